// The surface on which the drawing is shown: its size, its scale, and the elements on it.
/** @import {State} from "./drawing.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Point} from "./geometry.js" */
/** @import {Faults} from "./machine.js" */
import { fill, html, svg } from "./dom.js";
import { point } from "./geometry.js";
import { faultsOf } from "./machine.js";
import { FONT } from "./measure.js";
import { build, paint } from "./paint.js";
import { arrange } from "./scene.js";

const MIN_HEIGHT = 260;
/** A drawing that is too wide shrinks as far as this, and then scrolls. */
const MIN_SCALE = 0.7;
/** The least room that is left to draw in, to the right of the drawing and below it. */
const SPARE = 60;

export class Canvas {
  /** The point of the drawing that is at the top left. */
  origin = point(0, 0);
  size = point(0, 0);
  /** The key of the item under the mouse. */
  hovered = "";
  /** @type {string[]} what each of the surface's children was built from */
  painted = [];

  /** @param {Editor} editor @param {Point} [origin] that of the cell's last editor */
  constructor(editor, origin) {
    this.editor = editor;
    this.surface = svg("svg", { "font-family": FONT, role: "group", "aria-label": "States and arrows" });
    this.prompt = html("p", { class: "prompt" }, "Double-click or double-tap to add a state, or press N.");
    this.sheet = html("div", { class: "sheet" }, this.surface, this.prompt);
    const label = `Drawing of ${editor.sync.name}. Press the question mark for its keys, and Tab to leave.`;
    this.element = html("div", { class: "canvas", tabindex: 0, role: "application", "aria-label": label }, this.sheet);
    this.scene = this.arrange(new Map());
    const { x, y, rx, ry } = this.scene.bounds;
    const margin = (/** @type {number} */ edge) => (edge > 150 ? Math.floor(edge) - SPARE : 0);
    this.origin = origin ?? point(margin(x - rx), margin(y - ry));
    editor.views.push(() => this.render());
    new ResizeObserver(() => requestAnimationFrame(() => this.render())).observe(this.element);
  }

  /** @param {Map<string, Faults>} faults */
  arrange(faults) {
    const { editor } = this;
    /** @param {State} state */
    function noteOf(state) {
      const { missing = [], doubled = [] } = faults.get(state.name) ?? {};
      const list = (/** @type {string[]} */ symbols) => (symbols.length > 3 ? `${symbols.length} symbols` : editor.list(symbols));
      return [missing.length && `lacks ${list(missing)}`, doubled.length && `doubles ${list(doubled)}`]
        .filter(Boolean)
        .join("; ");
    }
    return arrange(editor.draft.drawing ?? editor.drawing, a => editor.list(editor.symbolsOf(a)), noteOf);
  }

  render() {
    const { editor, surface } = this;
    const faults = editor.showsFaults ? faultsOf(editor.drawing) : new Map();
    this.scene = this.arrange(faults);
    // A gesture would lose its place if the surface moved under it.
    if (!editor.draft.isHeld) this.fit();
    this.prompt.hidden = this.scene.states.length > 0;
    this.element.classList.toggle("locked", !!editor.refusal);
    const markup = paint(editor, this.scene, faults, this.hovered);
    while (surface.children.length > markup.length) surface.lastChild?.remove();
    this.painted = markup.map((part, i) => {
      const source = JSON.stringify(part);
      if (!surface.children[i]) surface.append(build(part));
      else if (source !== this.painted[i]) surface.children[i].replaceWith(build(part));
      return source;
    });
  }

  /** Makes the surface large enough for the drawing. */
  fit() {
    const { x, y, rx, ry } = this.scene.bounds;
    const room = this.element.clientWidth || 600;
    const origin = point(Math.min(this.origin.x, Math.floor(x - rx) - 4), Math.min(this.origin.y, Math.floor(y - ry) - 4));
    const needed = point(x + rx + SPARE - origin.x, y + ry + SPARE - origin.y);
    const scale = Math.max(MIN_SCALE, Math.min(1, room / needed.x));
    const size = point(Math.max(needed.x, room / scale), Math.max(needed.y, MIN_HEIGHT / scale));
    Object.assign(this, { origin, size });
    const [width, height] = [Math.floor(size.x * scale), Math.floor(size.y * scale)];
    fill(this.surface, { width, height, viewBox: `${origin.x} ${origin.y} ${width / scale} ${height / scale}` });
  }

  /** The point of the drawing that is under a pointer. @param {MouseEvent} event */
  locate({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.surface.getScreenCTM()?.inverse());
    return point(x, y);
  }

  /** The nearest point to p at which a state would be wholly on the surface. @param {Point} p */
  within(p) {
    const clamp = (/** @type {"x" | "y"} */ axis) =>
      Math.max(this.origin[axis] + 22, Math.min(this.origin[axis] + this.size[axis] - 22, p[axis]));
    return point(clamp("x"), clamp("y"));
  }

  /** Where a point of the drawing is on the sheet, in pixels. @param {Point} p */
  onSheet(p) {
    const scale = this.surface.width.baseVal.value / this.size.x;
    return point((p.x - this.origin.x) * scale, (p.y - this.origin.y) * scale);
  }

  /** Scrolls the canvas, but not the page, until the keyboard's cursor is in view. */
  revealCursor() {
    const item = this.surface.querySelector(".cursor")?.getBoundingClientRect();
    const view = this.element.getBoundingClientRect();
    if (!item) return;
    const overshoot = (/** @type {number} */ before, /** @type {number} */ after) =>
      Math.min(0, before) || Math.max(0, after + 16);
    this.element.scrollBy(
      overshoot(item.left - view.left, item.right - view.right),
      overshoot(item.top - view.top, item.bottom - view.bottom),
    );
  }

  focus() {
    this.element.focus({ preventScroll: true });
  }
}
