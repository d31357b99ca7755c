// Turns a scene into SVG elements that look like those of internal/display/picture.
/** @import {Editor} from "./editor.js" */
/** @import {Point} from "./geometry.js" */
/** @import {Faults} from "./machine.js" */
/** @import {Line, PlacedArrow, PlacedState, Scene} from "./scene.js" */
import { svg } from "./dom.js";
import { EPSILON, findState, keyOf } from "./drawing.js";
import { bearing, boxAround, distance, heading, plus, pointAt, upTo } from "./geometry.js";
import { RING_GAP, shown } from "./measure.js";
import { HALO } from "./scene.js";

/**
 * An element, as plain data that can be compared with the last frame's.
 * @typedef {[keyof SVGElementTagNameMap, import("./dom.js").Attributes, ...(Markup | string)[]]} Markup
 */

/** @param {Markup} markup @returns {SVGElement} */
export const build = ([tag, attributes, ...children]) =>
  svg(tag, attributes, ...children.map(child => (typeof child === "string" ? child : build(child))));

/** @param {Point[]} points */
const path = (...points) => points.map(p => `${p.x.toFixed(1)} ${p.y.toFixed(1)}`).join(" ");

/** @param {Point} p @param {string} kind @param {(Markup | string)[]} content @returns {Markup} */
const text = (p, kind, ...content) => ["text", { class: kind, x: Math.round(p.x), y: Math.round(p.y), dy: ".3em" }, ...content];

/** @param {Line} line @returns {Markup[]} */
function arrowParts({ curve }) {
  const tip = curve[3];
  let t = 1;
  while (t > 0.1 && distance(pointAt(curve, t), tip) < 6) t -= 1 / Math.max(64, distance(curve[0], tip));
  const [start, ...rest] = upTo(curve, t);
  const back = bearing(tip, rest[2]);
  const wing = (/** @type {number} */ side) => plus(plus(tip, heading(back), 9), heading(back + side), 3.4);
  return [
    ["path", { class: "line", d: `M${path(start)}C${path(...rest)}` }],
    ["path", { d: `M${path(tip, wing(90), plus(tip, heading(back), 6.75), wing(-90))}z` }],
  ];
}

/** @param {Editor} editor @param {string} key @param {string} hovered */
const marks = (editor, key, hovered) =>
  (editor.selection.has(key) ? " selected" : "") + (editor.cursor === key ? " cursor" : "") + (hovered === key ? " hovered" : "");

/** @param {Editor} editor @param {PlacedArrow} placed @param {string[]} doubled @param {string} hovered @returns {Markup} */
function arrowMarkup(editor, { arrow, line, label }, doubled, hovered) {
  const tone = editor.run?.step.arrows.has(keyOf(arrow)) ? " lit" : arrow.symbols.length ? "" : " proposed";
  const [start, ...rest] = line.curve;
  /** @type {(Markup | string)[]} */
  const symbols = editor.symbolsOf(arrow).flatMap((x, i) => {
    const spelt = editor.list([x]);
    return [i ? ", " : "", doubled.includes(x) ? ["tspan", { class: "fault" }, spelt] : spelt];
  });
  return [
    "g",
    { class: `arrow${tone}${marks(editor, keyOf(arrow), hovered)}`, role: "img", "aria-label": editor.describe(arrow) },
    ["path", { class: "glow", d: `M${path(start)}C${path(...rest)}` }],
    ...arrowParts(line),
    text(label, "label", ...(shown(label.text) === label.text ? symbols : [shown(label.text)])),
  ];
}

/** @param {Editor} editor @param {PlacedState} placed @param {string} hovered @returns {Markup} */
function stateMarkup(editor, { state, outline, entry, note }, hovered) {
  const { run } = editor;
  const isNew = !findState(editor.drawing, state.name);
  const inRun = run?.step.states.has(state.name) && (run.tone === "good" && !state.final ? "lit" : run.tone);
  const tone = isNew ? " proposed" : inRun ? ` ${inRun}` : "";
  /** @param {string} kind @param {number} grown @returns {Markup} */
  const ring = (kind, grown) => [
    "ellipse",
    { class: kind, cx: outline.x, cy: outline.y, rx: outline.rx + grown, ry: outline.ry + grown },
  ];
  return [
    "g",
    {
      class: `state${tone}${marks(editor, keyOf(state), hovered)}`,
      role: "img",
      "aria-label": editor.describe(state) + (note ? `, ${note.text}` : ""),
    },
    ring("halo", HALO / 2),
    ring("focus", HALO),
    ring("body", 0),
    ...(state.final ? [ring("ring", -RING_GAP)] : []),
    ...(entry ? arrowParts(entry) : []),
    text(outline, "name", shown(state.name)),
    ...(note ? [text(note, "note", shown(note.text))] : []),
  ];
}

/** Returns the scene's elements from back to front. @param {Editor} editor @param {Scene} scene @param {Map<string, Faults>} faults @param {string} hovered an item's key */
export function paint(editor, scene, faults, hovered) {
  const { snapped, box } = editor.draft;
  /** @type {Markup[]} */
  const aids = [];
  for (const axis of /** @type {const} */ (["x", "y"])) {
    const level = scene.states.map(s => s.outline).filter(p => p[axis] === snapped?.[axis]);
    if (level.length > 1) aids.push(["path", { class: "guide", d: `M${path(...level)}` }]);
  }
  if (box) {
    const { x, y, rx, ry } = boxAround(box);
    aids.push(["rect", { class: "box", x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry }]);
  }
  const doubled = (/** @type {string} */ name) => (faults.has(name) ? [EPSILON, ...(faults.get(name)?.doubled ?? [])] : []);
  return [
    /** @type {Markup} */ (["g", {}, ...aids]),
    ...scene.arrows.map(a => arrowMarkup(editor, a, doubled(a.arrow.from), hovered)),
    ...scene.states.map(s => stateMarkup(editor, s, hovered)),
  ];
}
