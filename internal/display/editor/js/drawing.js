// A drawing, and the changes that can be made to one. Its twin in Go is package drawtext.

/**
 * @typedef {object} State
 * @property {string} name
 * @property {number} x NaN, like y, until the state has a position
 * @property {number} y
 * @property {boolean} initial
 * @property {boolean} final
 * @property {string[]} comments the lines above its row
 *
 * @typedef {object} Arrow all the moves from one state to another
 * @property {string} from
 * @property {string} to
 * @property {string[]} symbols
 * @property {number} [angle] its bend to the left, or the side of a loop, in degrees
 *
 * @typedef {object} Drawing
 * @property {string[]} opening the comments above the header
 * @property {string[]} closing the comments below the table
 * @property {string[]} alphabet
 * @property {State[]} states
 * @property {Arrow[]} arrows
 *
 * @typedef {State | Arrow} Item
 */

/** Stands for ε among an arrow's symbols. No real symbol is empty. */
export const EPSILON = "";

/** @param {Item} item @returns {item is State} */
export const isState = item => "name" in item;

/** Identifies an item across copies of a drawing. @param {{name: string} | {from: string, to: string}} item */
export const keyOf = item => JSON.stringify("name" in item ? [item.name] : [item.from, item.to]);

/** Lists each state, followed by the arrows that leave it. @param {Drawing} d @returns {Item[]} */
export const itemsOf = d => d.states.flatMap(s => [s, ...d.arrows.filter(a => a.from === s.name)]);

/** @param {Drawing} d @param {string} name */
export const findState = (d, name) => d.states.find(s => s.name === name);

/** @param {Drawing} d @param {string} from @param {string} to */
export const findArrow = (d, from, to) => d.arrows.find(a => a.from === from && a.to === to);

/** @param {Drawing} d @param {Arrow} a */
export const defaultAngle = (d, a) => (a.from === a.to ? 90 : findArrow(d, a.to, a.from) ? 18 : 0);

/** @param {Drawing} d @param {Arrow} a */
export const angleOf = (d, a) => a.angle ?? defaultAngle(d, a);

/** @param {Drawing} d @param {Arrow} a @param {number} degrees */
export function setAngle(d, a, degrees) {
  const angle = Math.round(a.from === a.to ? degrees + 720 : Math.max(-90, Math.min(90, degrees))) % 360;
  a.angle = angle === defaultAngle(d, a) ? undefined : angle;
}

/** @param {Drawing} d @returns {Drawing} */
export const copyOf = d => ({ ...d, states: d.states.map(s => ({ ...s })), arrows: d.arrows.map(a => ({ ...a })) });

// The functions below change a copy. They replace the lists of strings that copies share.

/** Adds a state under the first free name. The first state is initial. @param {Drawing} d @param {{x: number, y: number}} at */
export function addState(d, { x, y }) {
  let n = 0;
  while (findState(d, `q${n}`)) n++;
  /** @type {State} */
  const state = { name: `q${n}`, x: Math.round(x), y: Math.round(y), initial: !d.states.length, final: false, comments: [] };
  // Markers that have no row between them are waiting for one.
  const [begin, end] = ["BEGIN", "END"].map(word => d.closing.findIndex(line => line.includes(`${word} SOLUTION`)));
  if (begin >= 0 && begin < end) [state.comments, d.closing] = [d.closing.slice(0, end), d.closing.slice(end)];
  d.states.push(state);
  return state;
}

/** Returns the arrow between two states, adding one with no symbols if need be. @param {Drawing} d @param {string} from @param {string} to */
export function connect(d, from, to) {
  const arrow = findArrow(d, from, to) ?? { from, to, symbols: [] };
  if (!d.arrows.includes(arrow)) d.arrows.push(arrow);
  return arrow;
}

/**
 * Drops the symbols that have just lost their last move, since they were probably mistyped.
 * @param {Drawing} d @param {string[]} used symbols that had a move before
 * @param {string[]} declared symbols that stay in the alphabet even so
 */
export function pruneAlphabet(d, used, declared) {
  d.alphabet = d.alphabet.filter(x => !used.includes(x) || declared.includes(x) || isUsed(d, x));
}

/** Gives an arrow its symbols. @param {Drawing} d @param {Arrow} arrow @param {string[]} symbols @param {string[]} declared as for pruneAlphabet */
export function relabel(d, arrow, symbols, declared) {
  const before = arrow.symbols;
  arrow.symbols = symbols;
  d.alphabet = [...new Set([...d.alphabet, ...symbols])].filter(x => x !== EPSILON);
  pruneAlphabet(d, before, declared);
  d.arrows = d.arrows.filter(a => a.symbols.length);
}

/** @param {Drawing} d @param {string} symbol */
export const isUsed = (d, symbol) => d.arrows.some(a => a.symbols.includes(symbol));

/** @param {Drawing} d @param {string} old @param {string} name */
export function rename(d, old, name) {
  for (const s of d.states) if (s.name === old) s.name = name;
  for (const a of d.arrows) {
    if (a.from === old) a.from = name;
    if (a.to === old) a.to = name;
  }
}

/** Removes items. A state's comments pass to the next row. @param {Drawing} d @param {Set<string>} keys */
export function remove(d, keys) {
  /** @type {string[]} */
  const orphans = [];
  d.states = d.states.filter(s => {
    orphans.push(...s.comments);
    if (keys.has(keyOf(s))) return false;
    s.comments = orphans.splice(0);
    return true;
  });
  d.closing = [...orphans, ...d.closing];
  d.arrows = d.arrows.filter(a => !keys.has(keyOf(a)) && findState(d, a.from) && findState(d, a.to));
}
