// Places for states: in line with others, where there is room, or evenly along a line.
/** @import {Drawing, State} from "./drawing.js" */
/** @import {Point} from "./geometry.js" */
import { findArrow } from "./drawing.js";
import { boxAround, cheapest, distance, point } from "./geometry.js";
import { outlines, textWidth } from "./measure.js";

/** A comfortable distance between the centres of neighbours. */
const STEP = 110;

/** Where the first state goes. */
export const HOME = point(80, 100);

/** Moves p into line with others that it is nearly level with or above. @param {Point} p @param {Point[]} others @param {number} reach */
export function snap(p, others, reach) {
  /** @param {"x" | "y"} axis */
  function along(axis) {
    const near = others.map(q => q[axis]).filter(v => Math.abs(v - p[axis]) <= reach);
    return Math.round(cheapest(near, v => Math.abs(v - p[axis])) ?? p[axis]);
  }
  return point(along("x"), along("y"));
}

/** Finds room for a state, to the right of a point or else on the rows below. @param {Drawing} d @param {Point} after @param {number} right the largest x */
export function room(d, after = HOME, right = 700) {
  const left = Math.min(after.x, ...d.states.map(s => s.x).filter(Number.isFinite));
  let p = point(after.x, after.y);
  while (d.states.some(s => distance(s, p) < 0.7 * STEP)) {
    p = p.x + STEP <= right ? point(p.x + STEP, p.y) : point(left, p.y + STEP);
  }
  return p;
}

/** Gives a position to each state that has none: the one it had before, if any. @param {Drawing} d @param {Drawing} [before] */
export function placeAll(d, before) {
  const unplaced = () => d.states.filter(s => Number.isNaN(s.x));
  for (const s of unplaced()) {
    const old = before?.states.find(old => old.name === s.name);
    if (old) Object.assign(s, point(old.x, old.y));
  }
  for (const s of unplaced()) Object.assign(s, room(d));
  return d;
}

/**
 * Parts a state from those beside it, where a long name or the symbols between them do not fit. All that is to the
 * right of such a gap moves right, so that rows and columns stay.
 * @param {Drawing} d @param {string} name
 */
export function makeRoom(d, name) {
  const shapes = outlines(d);
  const labelWidth = (/** @type {State} */ s, /** @type {State} */ t) =>
    textWidth(findArrow(d, s.name, t.name)?.symbols.join(", ") ?? "");
  for (const s of d.states) {
    for (const t of d.states) {
      const [left, right] = [shapes[s.name], shapes[t.name]];
      if ((s.name !== name && t.name !== name) || s.x >= t.x || Math.abs(s.y - t.y) > left.ry + right.ry) continue;
      const lack = Math.ceil(left.rx + Math.max(labelWidth(s, t), labelWidth(t, s)) + right.rx - (t.x - s.x));
      if (lack > 0) for (const moved of d.states.filter(u => u.x >= t.x)) moved.x += lack + 30;
    }
  }
}

/** Spaces states evenly on a row, or on a column if they are more nearly in one. @param {State[]} states */
export function lineUp(states) {
  const box = boxAround(states);
  /** @type {["x" | "y", "x" | "y"]} */
  const [along, across] = box.rx >= box.ry ? ["x", "y"] : ["y", "x"];
  const [first] = states.sort((s, t) => s[along] - t[along]);
  const gap = Math.max(0.7 * STEP, (2 * Math.max(box.rx, box.ry)) / (states.length - 1));
  for (const [i, s] of states.entries()) {
    s[along] = Math.round(first[along] + i * gap);
    s[across] = first[across];
  }
}
