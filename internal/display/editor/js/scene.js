// Works out where each part of a drawing goes, and what is at a point.
/** @import {Arrow, Drawing, State} from "./drawing.js" */
/** @import {Curve, Point, Shape} from "./geometry.js" */
import { angleOf } from "./drawing.js";
import {
  bearing,
  beyond,
  boxAround,
  cheapest,
  curveBetween,
  heading,
  meets,
  plus,
  pointAt,
  pointsOn,
  rim,
  straight,
  toSegment,
} from "./geometry.js";
import { outlines, textWidth } from "./measure.js";

/**
 * @typedef {{curve: Curve, points: Point[], box: Shape}} Line
 * @typedef {Shape & {text: string}} Label
 * @typedef {{state: State, outline: Shape, entry?: Line, note?: Label}} PlacedState entry is the arrow that marks it initial
 * @typedef {{arrow: Arrow, line: Line, label: Label}} PlacedArrow
 * @typedef {{states: PlacedState[], arrows: PlacedArrow[], bounds: Shape}} Scene
 */

/** The width of the ring around a state from which an arrow is dragged. */
export const HALO = 14;

/** The size of a note's letters, relative to a label's. */
const NOTE_SCALE = 0.75;

/** @param {Curve} curve @returns {Line} */
function lineOf(curve) {
  const points = pointsOn(curve);
  return { curve, points, box: boxAround(points) };
}

/** A label that stands just clear of a point, on one side. @param {string} text @param {Point} p @param {number} side @returns {Label} */
function beside(text, p, side) {
  const [v, rx, ry] = [heading(side), textWidth(text) / 2 + 1, 7.5];
  const { x, y } = plus(p, v, 3 + rx * Math.abs(v.x) + ry * Math.abs(v.y));
  return { x, y, rx, ry, text };
}

/** A note whose nearest corner or edge is at a state's rim. @param {string} text @param {Shape} outline @param {number} side a multiple of 45 @returns {Label} */
function noteAt(text, outline, side) {
  const [p, v, rx, ry] = [rim(outline, side), heading(side), (NOTE_SCALE * textWidth(text)) / 2 + 1, NOTE_SCALE * 7.5];
  return { x: p.x + Math.round(v.x) * (rx + 3), y: p.y + Math.round(v.y) * (ry + 3), rx, ry, text };
}

/**
 * @param {Drawing} d
 * @param {(arrow: Arrow) => string} labelOf
 * @param {(state: State) => string} noteOf a remark to put beside a state, or ""
 * @returns {Scene}
 */
export function arrange(d, labelOf, noteOf) {
  const shapes = outlines(d);
  const boxes = Object.values(shapes);
  const lines = d.arrows.map(a => lineOf(curveBetween(shapes[a.from], shapes[a.to], angleOf(d, a))));
  /** What it costs to put a box among those and the lines that are there. @param {Shape} box @param {Shape | Line} own */
  function crowding(box, own) {
    let cost = 0;
    for (const other of boxes) if (other !== own && meets(box, other, 1)) cost += 120;
    for (const other of lines) {
      if (other !== own && meets(box, other.box, 5) && other.points.some(p => meets(box, p, 5))) cost += 50;
    }
    return cost;
  }
  /** @type {PlacedState[]} */
  const states = d.states.map(state => {
    const outline = shapes[state.name];
    if (!state.initial) return { state, outline };
    const choices = [180, 135, 225, 90, 270, 0].map(side => {
      const tip = rim(outline, side);
      return lineOf(straight(plus(tip, heading(side), 26), tip));
    });
    const entry = cheapest(choices, (line, i) => i + crowding(boxAround(line.points.slice(0, 8)), outline));
    lines.push(entry);
    return { state, outline, entry };
  });
  const arrows = d.arrows.map((arrow, i) => {
    const [line, text, angle] = [lines[i], labelOf(arrow), angleOf(d, arrow)];
    const isLoop = arrow.from === arrow.to;
    const eastward = shapes[arrow.to].x >= shapes[arrow.from].x;
    // It is best outside the bend, or above a straight arrow.
    const outside = isLoop || (angle ? angle > 0 : eastward) ? 90 : -90;
    const spots = (isLoop ? [outside] : [outside, -outside]).flatMap(side =>
      [0.5, 0.38, 0.62, 0.26, 0.74].map(t => {
        const [before, at] = [pointAt(line.curve, t - 0.001), pointAt(line.curve, t)];
        return beside(text, at, isLoop && t === 0.5 ? angle : bearing(before, at) + side);
      }),
    );
    const label = spots.find(spot => !crowding(spot, line)) ?? cheapest(spots, (spot, k) => k + crowding(spot, line));
    boxes.push(label);
    return { arrow, line, label };
  });
  for (const placed of states) {
    const text = noteOf(placed.state);
    if (!text) continue;
    const spots = [270, 90, 315, 225, 45, 135, 0].map(side => noteAt(text, placed.outline, side));
    placed.note = cheapest(spots, (spot, i) => i + crowding(spot, placed.outline));
    boxes.push(placed.note);
  }
  return { states, arrows, bounds: boxAround(boxes.length ? [...boxes, ...lines.map(l => l.box)] : [{ x: 60, y: 60 }]) };
}

/** The state nearest to p, if p is within a margin of it. @param {Scene} scene @param {Point} p @param {number} margin */
export function stateAt(scene, p, margin) {
  const near = scene.states.filter(s => beyond(s.outline, p) <= margin).reverse();
  return near.length ? cheapest(near, s => beyond(s.outline, p)).state : undefined;
}

/**
 * Finds what is at p.
 * @param {Scene} scene @param {Point} p @param {number} slack how far off a line p may be
 * @returns {{part: "body" | "halo", item: State} | {part: "line" | "label", item: Arrow} | undefined}
 */
export function hit(scene, p, slack) {
  const body = stateAt(scene, p, -2);
  if (body) return { part: "body", item: body };
  const labelled = scene.arrows.find(a => meets(a.label, p, 3));
  if (labelled) return { part: "label", item: labelled.arrow };
  const halo = stateAt(scene, p, HALO);
  if (halo) return { part: "halo", item: halo };
  const gap = (/** @type {PlacedArrow} */ { line: { points } }) =>
    Math.min(...points.slice(1).map((q, i) => toSegment(p, points[i], q)));
  const near = scene.arrows.filter(a => meets(a.line.box, p, slack) && gap(a) <= slack);
  return near.length ? { part: "line", item: cheapest(near, gap).arrow } : undefined;
}
