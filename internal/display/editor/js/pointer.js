// Gestures of a mouse, a finger or a pen.
/** @import {Canvas} from "./canvas.js" */
/** @import {Arrow, Drawing, State} from "./drawing.js" */
/** @import {Point} from "./geometry.js" */
import { chosenIn, newState, toggleMark } from "./actions.js";
import { addState, connect, findArrow, isState, keyOf, setAngle } from "./drawing.js";
import { askSymbols, join, retype } from "./field.js";
import { bearing, boxAround, cheapest, curveBetween, distance, meets, minus, plus, pointAt } from "./geometry.js";
import { outlines } from "./measure.js";
import { snap } from "./place.js";
import { HALO, hit, stateAt } from "./scene.js";

/**
 * A drag shows what it would do with the pointer at p, and returns the function that does it.
 * @typedef {(p: Point) => () => void} Drag
 *
 * @typedef {object} Press a pointer that is down
 * @property {number} id
 * @property {Point} start
 * @property {ReturnType<typeof hit>} found what was there
 * @property {Drawing} drawing as it was then
 * @property {Drag} [drag]
 * @property {() => void} [drop]
 */

/** How many pixels from a line a state snaps to it. */
const SNAP = 8;
const DOUBLE_TAP_MS = 400;

/** Draws an arrow to the state under the pointer, or else to a new one there. @param {Canvas} canvas @param {State} from @returns {Drag} */
function drawArrow(canvas, from) {
  const { editor, scene } = canvas;
  return p => {
    editor.selectOnly(from);
    const target = stateAt(scene, p, 2 * HALO);
    const snapped = snap(canvas.within(p), editor.drawing.states, SNAP);
    let to = "";
    const drawing = editor.changed(d => {
      to = (target ?? addState(d, snapped)).name;
      connect(d, from.name, to);
    });
    editor.preview({ drawing, snapped: target ? undefined : snapped });
    return () => askSymbols(canvas, drawing, { from: from.name, to }, true);
  };
}

/** Moves the selected states. One state that is dropped on another goes back, and leaves an arrow. @param {Canvas} canvas @param {State} held @param {Point} start @returns {Drag} */
function moveStates(canvas, held, start) {
  const { editor, scene } = canvas;
  if (!editor.selection.has(keyOf(held))) editor.selectOnly(held);
  const moving = editor.selectedStates;
  const still = editor.drawing.states.filter(s => !moving.includes(s));
  const asArrow = drawArrow(canvas, held);
  return p => {
    if (moving.length === 1 && (stateAt(scene, p, 4) ?? held) !== held) return asArrow(p);
    const snapped = snap(canvas.within(plus(held, minus(p, start))), still, SNAP);
    const drawing = editor.changed(d => {
      for (const s of chosenIn(editor, d)) Object.assign(s, plus(s, minus(snapped, held)));
    });
    editor.preview({ drawing, snapped });
    return () => editor.commit(drawing, `Moved ${moving.map(s => s.name).join(", ")}.`);
  };
}

/** Bends an arrow so that it follows the pointer, or turns a loop. @param {Canvas} canvas @param {Arrow} arrow @param {Point} start @returns {Drag} */
function bendArrow(canvas, arrow, start) {
  const { editor, scene } = canvas;
  editor.selectOnly(arrow);
  const { [arrow.from]: from, [arrow.to]: to } = outlines(editor.drawing);
  const offset = minus(pointAt(scene.arrows[editor.drawing.arrows.indexOf(arrow)].line.curve, 0.5), start);
  // Small bends are left out, so that an arrow snaps straight.
  const bends = Array.from({ length: 91 }, (_, i) => 2 * i - 90).filter(bend => !bend || Math.abs(bend) > 8);
  return p => {
    const angle =
      from === to
        ? 15 * Math.round(bearing(from, p) / 15)
        : cheapest(bends, bend => distance(pointAt(curveBetween(from, to, bend), 0.5), plus(p, offset)));
    const drawing = editor.changed(() => {});
    setAngle(drawing, findArrow(drawing, arrow.from, arrow.to) ?? { ...arrow }, angle);
    editor.preview({ drawing });
    return () => editor.commit(drawing, from === to ? "Turned the loop." : "Bent the arrow.");
  };
}

/** Selects the states and labels in a box. @param {Canvas} canvas @param {Point} start @param {boolean} adding @returns {Drag} */
function selectBox(canvas, start, adding) {
  const { editor, scene } = canvas;
  const kept = adding ? [...editor.selection] : [];
  return p => {
    const box = boxAround([start, p]);
    const states = scene.states.filter(s => meets(box, s.state)).map(s => keyOf(s.state));
    const arrows = scene.arrows.filter(a => meets(box, a.label)).map(a => keyOf(a.arrow));
    editor.selection = new Set([...kept, ...states, ...arrows]);
    editor.cursor = [...editor.selection][0] ?? "";
    editor.preview({ box: [start, p] });
    return () => {
      editor.draft = {};
      editor.say(`${editor.selected.length} selected.`);
    };
  };
}

/** @param {Canvas} canvas */
export function listenToPointer(canvas) {
  const { editor, surface } = canvas;
  /** @type {Press | undefined} */
  let press;
  let lastTap = { time: -Infinity, x: 0, y: 0 };
  let byMouse = true;
  const under = (/** @type {MouseEvent} */ event) => hit(canvas.scene, canvas.locate(event), byMouse ? 7 : 14);
  const isAdding = (/** @type {MouseEvent} */ event) => editor.several || event.shiftKey || event.ctrlKey || event.metaKey;

  /** @param {PointerEvent} event @param {Point} start @param {ReturnType<typeof hit>} found */
  function beginDrag(event, start, found) {
    editor.source = undefined;
    if (!found && event.pointerType === "touch" && !editor.several) return undefined;
    if (!found) return selectBox(canvas, start, isAdding(event));
    if (!editor.mayEdit()) return undefined;
    if (!isState(found.item)) return bendArrow(canvas, found.item, start);
    return found.part === "halo" ? drawArrow(canvas, found.item) : moveStates(canvas, found.item, start);
  }

  /** @param {PointerEvent} event @param {ReturnType<typeof hit>} found */
  function tap(event, found) {
    const item = found?.item;
    if (editor.source) {
      if (item && isState(item)) join(canvas, editor.source, item.name);
      else newState(canvas, snap(canvas.locate(event), editor.drawing.states, 2 * SNAP));
    } else if (item && isAdding(event)) {
      editor.toggle(item);
    } else if (item) {
      editor.goTo(item);
    } else {
      editor.selectOnly();
      editor.say("");
    }
  }

  /** @param {MouseEvent} event */
  function doubleTap(event) {
    const item = under(event)?.item;
    if (isAdding(event) || editor.draft.drawing || !editor.mayEdit()) return;
    if (!item) newState(canvas, snap(canvas.within(canvas.locate(event)), editor.drawing.states, 2 * SNAP));
    else if (isState(item)) toggleMark(editor, "final");
    else retype(canvas, item);
  }

  function cancel() {
    if (press?.drag) editor.preview();
    press = undefined;
  }

  /** A gesture on a drawing that has since followed the cell's text would write over that text. */
  function cancelIfStale() {
    if (!press || press.drawing === editor.drawing) return;
    cancel();
    editor.overtaken();
  }

  surface.onpointerdown = event => {
    if (event.button || !event.isPrimary) return cancel();
    byMouse = event.pointerType === "mouse";
    canvas.focus();
    press = { id: event.pointerId, start: canvas.locate(event), found: under(event), drawing: editor.drawing };
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = event => {
    const p = canvas.locate(event);
    cancelIfStale();
    if (press?.id === event.pointerId) {
      if (!press.drag && distance(p, press.start) > (byMouse ? 4 : 8)) press.drag = beginDrag(event, press.start, press.found);
      press.drop = press.drag?.(p);
    } else if (event.pointerType !== "touch") {
      const found = under(event);
      surface.dataset.over = editor.source ? "halo" : (found?.part ?? "");
      hover(found ? keyOf(found.item) : "");
    }
  };
  surface.onpointerup = event => {
    cancelIfStale();
    if (press?.id !== event.pointerId) return;
    const { drop, found } = press;
    press = undefined;
    if (drop) return drop();
    const here = { time: event.timeStamp, x: event.clientX, y: event.clientY };
    const isSecond = !byMouse && here.time - lastTap.time < DOUBLE_TAP_MS && distance(here, lastTap) < 24;
    lastTap = { ...here, time: isSecond ? -Infinity : here.time };
    if (isSecond && !isAdding(event) && !editor.source) doubleTap(event);
    else tap(event, found);
  };
  surface.ondblclick = event => byMouse && doubleTap(event);
  surface.onpointercancel = cancel;
  surface.onpointerleave = () => hover("");
  canvas.element.addEventListener("keydown", event => /^(Shift|Control|Meta|Alt)$/.test(event.key) || cancel(), true);
  // A finger on the background scrolls the page. The mouse events that follow a touch would take the focus from a field.
  surface.addEventListener("touchstart", event => (press?.found || editor.several) && event.preventDefault(), { passive: false });
  surface.addEventListener("touchend", event => event.cancelable && event.preventDefault());

  /** @param {string} key */
  function hover(key) {
    if (canvas.hovered === key) return;
    canvas.hovered = key;
    canvas.render();
  }
}
