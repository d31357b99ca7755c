// The machine that a drawing stands for: its runs, and what keeps it from being a complete DFA.
/** @import {Arrow, Drawing} from "./drawing.js" */
import { EPSILON, keyOf } from "./drawing.js";

/**
 * @typedef {object} Step where a run is after some symbols
 * @property {Set<string>} states
 * @property {Set<string>} arrows the keys of those that it has just followed
 */

/** Returns a step for the start, and one for each symbol. @param {Drawing} d @param {string[]} symbols */
export function run(d, symbols) {
  /** @param {string[]} names @param {Arrow[]} arrows @returns {Step} */
  function closure(names, arrows) {
    const step = { states: new Set(names), arrows: new Set(arrows.map(keyOf)) };
    for (const name of step.states) {
      for (const a of d.arrows.filter(a => a.from === name && a.symbols.includes(EPSILON))) {
        step.states.add(a.to);
        step.arrows.add(keyOf(a));
      }
    }
    return step;
  }
  const initial = d.states.filter(s => s.initial).map(s => s.name);
  const steps = [closure(initial, [])];
  for (const [i, x] of symbols.entries()) {
    const arrows = d.arrows.filter(a => steps[i].states.has(a.from) && a.symbols.includes(x));
    const targets = arrows.map(a => a.to);
    steps.push(closure(targets, arrows));
  }
  return steps;
}

/** @param {Drawing} d @param {Step} step */
export const accepts = (d, step) => d.states.some(s => s.final && step.states.has(s.name));

/**
 * @typedef {object} Faults
 * @property {string[]} missing the symbols on which a state has no move
 * @property {string[]} doubled those on which it has several
 */

/** Returns each state's faults, by its name. @param {Drawing} d @returns {Map<string, Faults>} */
export function faultsOf(d) {
  return new Map(
    d.states.map(({ name }) => {
      const moves = d.arrows.filter(a => a.from === name).flatMap(a => a.symbols);
      const missing = d.alphabet.filter(x => !moves.includes(x));
      return [name, { missing, doubled: d.alphabet.filter(x => moves.indexOf(x) !== moves.lastIndexOf(x)) }];
    }),
  );
}

/** Says whether a drawing is a DFA, and if not, why. @param {Drawing} d @param {(symbols: string[]) => string} list */
export function verdict(d, list) {
  if (!d.states.length) return "No states yet.";
  const initial = d.states.filter(s => s.initial).length;
  if (!initial) return "Not a machine yet: no state is initial.";
  const faults = [...faultsOf(d)];
  /** @param {keyof Faults} kind @param {string} amount */
  function instances(kind, amount) {
    const found = faults.filter(([, f]) => f[kind].length).map(([name, f]) => `${name} has ${amount} on ${list(f[kind])}`);
    return found.length > 2 ? [`${found[0]} (and ${found.length - 1} more such states)`] : found;
  }
  const reasons = instances("doubled", "several moves");
  const silent = d.arrows.find(a => a.symbols.includes(EPSILON));
  if (silent) reasons.push(`${silent.from} has an ε-move`);
  if (initial > 1) reasons.push(`${initial} states are initial`);
  if (reasons.length) return `An NFA, not a DFA: ${reasons.join("; ")}.`;
  const missing = instances("missing", "no move");
  return missing.length ? `A DFA with missing moves: ${missing.join("; ")}.` : "A complete DFA.";
}
