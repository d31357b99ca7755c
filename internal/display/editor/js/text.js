// A drawing as the text of a %%draw cell, and back. docs/drawing.md describes the text.
/** @import {Drawing, State} from "./drawing.js" */
import { connect, EPSILON, findArrow, findState, isUsed } from "./drawing.js";
import { QUOTED, quote, unquote } from "./quote.js";

const RESERVED =
  /^(states?|delta|nxt|eps|(var)?epsilon|lambda|final|accept(s|ing)?|(remark|note|comment|description|meaning)s?)$/i;
const NAME = `(?:${QUOTED}|\\w+)`;
const CELL = `(?:-+|${NAME}|\\{${NAME}(?:,${NAME})*\\})`;
const HEADER = new RegExp(`^ *state((?: +${NAME})*)( +ε)?$`);
const ROW = new RegExp(`^ *(->)?(\\*)?(${NAME})((?: +${CELL})*)$`);
const GAP = "[ \\t]+";
const [WORD, NUMBER] = [`(${QUOTED}|[^ \\t"]+)${GAP}`, `${GAP}(-?\\d{1,6})`];
const LAYOUT = new RegExp(`^\\s*//@[ \\t]*${WORD}(?:at${NUMBER}${NUMBER}|to${GAP}${WORD}bend${NUMBER}|loop${NUMBER})$`);

/** @param {string} name */
const isBare = name => /^\w+$/.test(name) && !RESERVED.test(name);

/** @param {string} name */
const spell = name => (isBare(name) ? name : quote(name));

/** Returns the name that text spells, or "". @param {string} text */
const nameIn = text => (text[0] === '"' ? (unquote(text.normalize()) ?? "") : isBare(text) ? text : "");

/** @param {string} text @param {string} pattern @returns {string[]} */
const matches = (text, pattern) => text.match(new RegExp(pattern, "g")) ?? [];

/** Drops the empty lines that end a text. @param {string} text */
export const trimmed = text => text.replace(/(^|\n)\s*$/, "");

/** Cuts a cell after its %%draw line. @param {string} text */
export function splitCell(text) {
  const head = /^(?:[^\n]*\n)*?[ \t]*%%draw\b[ \t]*(\S*)[^\n]*\n/.exec(`${text}\n`);
  return head && { head: head[0], name: head[1], body: trimmed(text.slice(head[0].length)) };
}

/** @param {Drawing} d */
export function write(d) {
  const columns = isUsed(d, EPSILON) ? [...d.alphabet, EPSILON] : d.alphabet;
  const braces = d.states.some(s => s.name.includes("{"));
  let none = "-";
  while (findState(d, none)) none += "-";
  const rows = [["state", ...columns.map(x => (x === EPSILON ? "ε" : spell(x)))]];
  const places = ["//@ layout 1"];
  const angles = [];
  for (const s of d.states) {
    const arrows = d.states.flatMap(to => findArrow(d, s.name, to.name) ?? []);
    const cells = columns.map(x => {
      const [first, ...rest] = arrows.filter(a => a.symbols.includes(x)).map(a => a.to);
      if (!rest.length) return first ? spell(first) : none;
      return `{${braces ? quote(first) : spell(first)},${rest.map(spell)}}`;
    });
    const name = spell(s.name);
    rows.push([((s.initial ? "->" : "") + (s.final ? "*" : "")).padStart(3) + name, ...cells]);
    if (!Number.isNaN(s.x)) places.push(`//@ ${name} at ${s.x} ${s.y}`);
    for (const { to, angle } of arrows) {
      if (angle !== undefined) angles.push(`//@ ${name} ${to === s.name ? "loop" : `to ${spell(to)} bend`} ${angle}`);
    }
  }
  const [header, ...lines] = aligned(rows);
  return [
    ...d.opening,
    ...(lines.length || columns.length ? [header] : []),
    ...d.states.flatMap((s, i) => [...s.comments, lines[i]]),
    ...(lines.length ? [...places, ...angles] : []),
    ...d.closing,
  ].join("\n");
}

/** @param {string[][]} rows */
function aligned(rows) {
  const length = (/** @type {string} */ cell) => Math.min(40, [...cell].length);
  const widths = rows[0].map((_, i) => Math.max(...rows.map(row => length(row[i]))));
  return rows.map(row =>
    row
      .map((cell, i) => cell + " ".repeat(widths[i] - length(cell)))
      .join("  ")
      .trimEnd(),
  );
}

/**
 * Reads what write writes, however it is spaced. For any other table it returns null, and leaves the reading to the kernel.
 * @param {string} body @returns {Drawing | null}
 */
export function read(body) {
  /** @type {Drawing} */
  const d = { opening: [], closing: [], alphabet: [], states: [], arrows: [] };
  /** @type {string[] | undefined} */
  let columns;
  /** @type {[State, string[]][]} */
  const rows = [];
  const layout = [];
  for (const verbatim of body.split(/\r?\n/)) {
    const line = verbatim.trimEnd();
    const version = /^\s*\/\/@[ \t]*layout[ \t]+(-?\d{1,6})$/.exec(line)?.[1];
    const place = layoutIn(line);
    if (version && version !== "1") return null;
    if (!line || version) continue;
    if (place) {
      layout.push(place);
    } else if (/^(# |\s*\/\/)/.test(verbatim)) {
      d.closing.push(verbatim);
    } else if (!columns) {
      const header = HEADER.exec(line);
      if (!header) return null;
      d.alphabet = matches(header[1], NAME).map(nameIn);
      if (d.alphabet.includes("") || new Set(d.alphabet).size < d.alphabet.length) return null;
      columns = header[2] ? [...d.alphabet, EPSILON] : d.alphabet;
      d.opening = d.closing.splice(0);
    } else {
      const row = ROW.exec(line);
      const name = row && nameIn(row[3]);
      if (!row || !name || findState(d, name)) return null;
      const state = { name, x: NaN, y: NaN, initial: !!row[1], final: !!row[2], comments: d.closing.splice(0) };
      d.states.push(state);
      rows.push([state, matches(row[4], CELL)]);
    }
  }
  if (!columns) {
    const end = d.closing.findIndex(line => line.includes("END SOLUTION"));
    d.opening = d.closing.splice(0, end < 0 ? Infinity : end);
  }
  for (const [state, cells] of rows) {
    if (cells.length !== columns?.length) return null;
    for (const [i, cell] of cells.entries()) {
      // The library takes such a cell for the state of that name, if there is one.
      if (/^[-{]/.test(cell) && !cell.includes('"') && findState(d, cell)) return null;
      for (const to of new Set(matches(cell, NAME).map(nameIn))) {
        if (!findState(d, to)) return null;
        connect(d, state.name, to).symbols.push(columns[i]);
      }
    }
  }
  for (const { from, to, x, y, angle } of layout) {
    if (to) Object.assign(findArrow(d, from, to) ?? {}, { angle });
    else Object.assign(findState(d, from) ?? {}, { x, y });
  }
  return d;
}

/** Reads a line that places a state, or else, if "to" is not empty, shapes an arrow. @param {string} line */
function layoutIn(line) {
  const [, name, x, y, target, bend, side] = LAYOUT.exec(line) ?? [];
  const [from, other] = [name, target].map(word => (word?.[0] === '"' ? (unquote(word) ?? word) : word));
  const to = side ? from : other;
  const valid = x || (side ? +side >= 0 && +side < 360 : to && to !== from && Math.abs(+bend) <= 90);
  return from && valid ? { from, to, x: +x, y: +y, angle: +(side ?? bend) } : null;
}
