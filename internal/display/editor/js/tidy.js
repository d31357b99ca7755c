// Lays a drawing out afresh, on a grid, by simulated annealing. The same machine always gets the same layout.
/** @import {Drawing} from "./drawing.js" */
/** @import {Point} from "./geometry.js" */
import { cross, distance, point, toSegment } from "./geometry.js";
import { outlines, textWidth } from "./measure.js";
import { HOME } from "./place.js";
import { reroute } from "./route.js";

/** About how many pairs of parts the search may compare, which bounds its time on a large drawing. */
const EFFORT = 8e6;

/** Each state's distance from an initial one. A part that is out of their reach starts again at 0. @param {Drawing} d @param {number[][]} edges */
function ranksOf(d, edges) {
  /** @type {Map<number, number>} */
  const ranks = new Map(d.states.flatMap((s, i) => (s.initial ? [[i, 0]] : [])));
  for (let root = 0; ranks.size < d.states.length; root++) {
    for (const [i, rank] of ranks) {
      for (const [from, to] of edges) if (from === i && !ranks.has(to)) ranks.set(to, rank + 1);
    }
    if (!ranks.has(root)) ranks.set(root, 0);
  }
  return d.states.map((_, i) => ranks.get(i) ?? 0);
}

/** @param {Drawing} d @param {number} width of the room for it */
export function tidy(d, width) {
  const names = d.states.map(s => s.name);
  const arrows = d.arrows.filter(a => a.from !== a.to);
  const edges = arrows.map(a => [names.indexOf(a.from), names.indexOf(a.to)]);
  const ranks = ranksOf(d, edges);
  const shapes = Object.values(outlines(d));
  const label = Math.max(0, ...arrows.map(a => textWidth(a.symbols.join(", "))));
  const step = point(2 * Math.max(...shapes.map(e => e.rx)) + Math.max(74, label + 30), 2 * shapes[0].ry + 74);
  const columns = Math.max(Math.ceil(Math.sqrt(names.length)) + 1, Math.floor((width - HOME.x) / step.x + 0.5));
  const cells = search(edges, ranks, columns);
  const [left, top] = [Math.min(...cells.map(c => c.x)), Math.min(...cells.map(c => c.y))];
  for (const [i, s] of d.states.entries()) {
    s.x = Math.round(HOME.x + (cells[i].x - left) * step.x);
    s.y = Math.round(HOME.y + (cells[i].y - top) * step.y);
  }
  reroute(d);
}

/** Finds a cell for each state. Rows are half a step apart, so that a fork can be even. @param {number[][]} edges @param {number[]} ranks @param {number} columns */
function search(edges, ranks, columns) {
  const n = ranks.length;
  const isTwoWay = (/** @type {number[]} */ [a, b]) => edges.some(([c, e]) => c === b && e === a);
  const links = edges.filter(e => e[0] < e[1] || !isTwoWay(e)).map(e => ({ a: e[0], b: e[1], twoWay: isTwoWay(e) }));
  const linksAt = ranks.map((_, i) => links.filter(({ a, b }) => a === i || b === i));
  /** @type {Point[]} */
  const at = [];
  for (const rank of ranks) at.push(point(rank % columns, at.filter(p => p.x === rank % columns).length));

  /** The part of the layout's cost that depends on where state i is. @param {number} i */
  function cost(i) {
    /** An arrow that would pass through a state must bend. @param {Point} p @param {typeof links[0]} link */
    const blocking = (p, { a, b, twoWay }) => (toSegment(p, at[a], at[b]) < 0.3 ? (twoWay ? 3 : 0.7) : 0);
    let sum = ranks[i] ? 0 : 2 * at[i].x;
    for (let j = 0; j < n; j++) if (j !== i && distance(at[i], at[j]) < 1) sum += 100;
    for (const link of links) if (link.a !== i && link.b !== i) sum += blocking(at[i], link);
    for (const link of linksAt[i]) {
      const { a, b } = link;
      const [p, q] = [at[a], at[b]];
      // Arrows that lead away from the start should be short and level, and point to the right.
      const onward = ranks[b] > ranks[a] ? 1 : link.twoWay && ranks[a] > ranks[b] ? -1 : 0;
      sum += distance(p, q) * (onward ? 1.5 : 0.5) + 0.5 * (p.y - q.y) ** 2 + (p.y === q.y ? 0 : 0.3);
      if (onward && (q.x - p.x) * onward <= 0) sum += p.x === q.x ? 1 : 1.6;
      for (let j = 0; j < n; j++) if (j !== a && j !== b) sum += blocking(at[j], link);
      for (const other of links) if (cross(p, q, at[other.a], at[other.b])) sum += 3;
    }
    return sum;
  }

  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const pick = (/** @type {number} */ below) => Math.floor(random() * below);
  const tries = Math.min(4000 * n, EFFORT / (3 * (n + links.length) * (1 + (2 * links.length) / n)));
  for (let t = 0; t < tries; t++) {
    const i = pick(n);
    const [from, near] = [at[i], at[pick(2) ? i : pick(n)]];
    const to = point(Math.max(0, Math.min(columns - 1, near.x + pick(3) - 1)), near.y + (pick(5) - 2) / 2);
    const j = at.findIndex(p => p.x === to.x && p.y === to.y);
    if (j === i) continue;
    const both = () => cost(i) + (j < 0 ? 0 : cost(j));
    const before = both();
    at[i] = to;
    if (j >= 0) at[j] = from;
    const temperature = 1.5 * (1 - t / tries) ** 2;
    if (both() - before > -temperature * Math.log(random())) {
      at[i] = from;
      if (j >= 0) at[j] = to;
    }
  }
  return at;
}
