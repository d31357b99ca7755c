// The sizes of labels and states, by the rules of internal/display/picture.
/** @import {Drawing} from "./drawing.js" */
/** @import {Shape} from "./geometry.js" */

export const FONT = "'Times New Roman',Times,'Liberation Serif','Latin Modern Math',serif";
export const RING_GAP = 3.5;

/** @type {Map<string, number>} */
const widths = new Map();
/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/** Makes text one visible line of at most 40 characters. @param {string} text */
export function shown(text) {
  const characters = [...text].map(c => (c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : c));
  return characters.length > 40 ? `${characters.slice(0, 39).join("")}…` : characters.join("");
}

/** @param {string} text */
export function textWidth(text) {
  if (!widths.has(text)) {
    ruler ??= document.createElement("canvas").getContext("2d");
    if (ruler) ruler.font = `16px ${FONT}`;
    widths.set(text, ruler?.measureText(shown(text)).width ?? 8 * text.length);
  }
  return widths.get(text) ?? 0;
}

/** Returns each state's outline, by its name. Those that can be circles are all one size. @param {Drawing} d @returns {Record<string, Shape>} */
export function outlines(d) {
  const needs = d.states.map(s => Math.ceil(textWidth(s.name) / 2 + 5 + (s.final ? RING_GAP : 0)));
  const common = Math.min(Math.max(18, ...needs.filter(r => r <= 31)), needs.some(r => r > 31) ? 20 : 31);
  const shapes = Object.create(null);
  for (const [i, { name, x, y }] of d.states.entries()) {
    const r = needs[i];
    shapes[name] = r > common ? { x, y, rx: r * 1.1 + 1, ry: common + Math.min(r / 25, 5) } : { x, y, rx: common, ry: common };
  }
  return shapes;
}
