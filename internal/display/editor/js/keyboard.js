// The keys of the canvas.
/** @import {Canvas} from "./canvas.js" */
/** @import {Editor} from "./editor.js" */
import { ACTIONS, chosenIn, currentState, perform } from "./actions.js";
import { angleOf, connect, copyOf, findArrow, isState, itemsOf, keyOf, setAngle } from "./drawing.js";
import { join } from "./field.js";
import { bearing, cheapest, distance, heading, minus, plus, turn } from "./geometry.js";
import { snap } from "./place.js";

/** @type {Record<string, number | undefined>} */
const DIRECTIONS = { ArrowRight: 0, ArrowUp: 90, ArrowLeft: 180, ArrowDown: 270 };

/** Names a key as the table of actions does. On a keyboard with another script, a letter goes by its place. @param {KeyboardEvent} event */
export function keyName({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : /^\p{L}$/u.test(key) && /^Key(.)$/.exec(code)?.[1];
  const control = ctrlKey || metaKey;
  const shift = shiftKey && (control || key.length > 1);
  return `${altKey ? "Alt+" : ""}${control ? "Ctrl+" : ""}${shift ? "Shift+" : ""}${letter || key}`;
}

/** Goes to the nearest state in a direction. @param {Editor} editor @param {number} direction */
function goToward(editor, direction) {
  const { states } = editor.drawing;
  const here = currentState(editor);
  if (!here) return states.length && editor.goTo(states.find(s => s.initial) ?? states[0]);
  const deviation = (/** @type {typeof here} */ s) => Math.abs(turn(direction, bearing(here, s)));
  const ahead = states.filter(s => s !== here && deviation(s) < 80);
  editor.goTo(cheapest(ahead, s => distance(here, s) * (1 + deviation(s) / 30)) ?? here);
}

/** Goes to the next item or the one before. @param {Editor} editor @param {1 | -1} by */
function goAlong(editor, by) {
  const items = editor.source ? editor.drawing.states : itemsOf(editor.drawing);
  const i = items.findIndex(item => keyOf(item) === editor.cursor);
  const item = items.at((i < 0 ? Math.min(by, 0) : i + by) % items.length);
  if (item) editor.goTo(item);
}

/** Moves the selected states, or if there are none, bends the arrow that the keyboard is on. @param {Editor} editor @param {number} direction */
function nudge(editor, direction) {
  const { selectedStates: moving, current, drawing } = editor;
  if (moving.length) {
    const still = drawing.states.filter(s => !moving.includes(s));
    const goal = plus(moving[0], heading(direction), 20);
    const { x, y } = minus(snap(goal, still, 10), moving[0]);
    const shift = direction % 180 ? { x: 0, y } : { x, y: 0 };
    const d = editor.changed(d => {
      for (const s of chosenIn(editor, d)) Object.assign(s, plus(s, shift));
    });
    const [first] = chosenIn(editor, d);
    const level = still.find(s => (shift.x ? s.x === first.x : s.y === first.y));
    editor.commit(d, `Moved to ${first.x}, ${first.y}${level ? `, in line with ${level.name}` : ""}.`);
  } else if (current && !isState(current)) {
    const d = copyOf(drawing);
    const arrow = findArrow(d, current.from, current.to) ?? { ...current };
    const [from, to] = [current.from, current.to].map(name => d.states.find(s => s.name === name));
    const leftward = from && to && from !== to && turn(bearing(from, to), direction) > 0;
    setAngle(d, arrow, from === to ? angleOf(d, arrow) + (direction % 270 ? 45 : -45) : angleOf(d, arrow) + (leftward ? 9 : -9));
    editor.commit(d, `At ${angleOf(d, arrow)} degrees.`);
  }
}

/** Handles a key, and reports whether it means anything here. @param {Canvas} canvas @param {string} key */
function handle(canvas, key) {
  const { editor } = canvas;
  const { current, source } = editor;
  const direction = DIRECTIONS[key.replace(/^Shift\+/, "")];
  const action = ACTIONS.flat().find(a => a.keys.includes(key));
  if (source && (key === "Enter" || key === " ")) {
    join(canvas, source, currentState(editor)?.name ?? source);
  } else if (action) {
    perform(action, canvas);
  } else if (direction !== undefined) {
    (key.startsWith("Shift") && !source ? nudge : goToward)(editor, direction);
  } else if (key === "." || key === ",") {
    goAlong(editor, key === "." ? 1 : -1);
  } else if (key === " ") {
    if (current && editor.several) editor.toggle(current);
    else editor.say("Selecting several: go to each item and press Space. Escape ends this.");
    editor.several = true;
  } else if (key === "Ctrl+A") {
    editor.selection = new Set(itemsOf(editor.drawing).map(keyOf));
    editor.say("All selected.");
  } else if (key === "Escape" && (source || editor.several || editor.selected.length)) {
    if (!source) editor.selectOnly();
    editor.dropDraft();
    editor.say(source ? "No arrow was added." : "Nothing is selected. Escape again leaves the editor.");
  } else {
    return false;
  }
  return true;
}

/** @param {Canvas} canvas */
export function listenToKeys(canvas) {
  const { editor, element } = canvas;
  element.addEventListener("keydown", event => {
    if (event.target !== element || !handle(canvas, keyName(event))) return;
    event.preventDefault();
    const [from, to] = [editor.source, currentState(editor)?.name];
    if (from && to) editor.draft = from === to ? {} : { drawing: editor.changed(d => connect(d, from, to)) };
    editor.update();
    canvas.revealCursor();
  });
}
