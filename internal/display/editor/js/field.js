// Typing in place: a state's name, or an arrow's symbols.
/** @import {Canvas} from "./canvas.js" */
/** @import {Arrow, Drawing, State} from "./drawing.js" */
/** @import {Point} from "./geometry.js" */
import { html, isComposing, onLeaving, VERBATIM } from "./dom.js";
import { connect, copyOf, findArrow, findState, isState, relabel, rename } from "./drawing.js";
import { textWidth } from "./measure.js";
import { makeRoom } from "./place.js";
import { reroute } from "./route.js";
import { readLabel } from "./symbols.js";

/**
 * Opens a field over a point of the drawing. Enter or leaving it accepts the text, and Escape drops it.
 * @param {Canvas} canvas @param {Point} at @param {import("./dom.js").Attributes} attributes
 * @param {(text: string) => void} accept
 * @param {(text: string) => string} [objection] says why the text will not do, or returns ""
 */
function ask(canvas, at, attributes, accept, objection = () => "") {
  const { editor } = canvas;
  const before = editor.drawing;
  const input = html("input", { class: "field", enterkeyhint: "done", ...VERBATIM, ...attributes });
  input.oninput = () => {
    const { x, y } = canvas.onSheet(at);
    const width = Math.max(textWidth(input.value || input.placeholder) + 20, 44);
    input.style.cssText = `left:${Math.max(0, x - width / 2)}px;top:${Math.max(0, y - 13)}px;width:${width}px`;
  };
  /** @param {boolean} accepted */
  function close(accepted) {
    input.onblur = null;
    if (input.matches(":focus")) canvas.focus();
    input.remove();
    editor.draft = {};
    if (editor.drawing !== before) editor.overtaken();
    else if (accepted && !objection(input.value)) accept(input.value);
    else editor.say(`${accepted ? objection(input.value) : ""} Nothing changed.`.trim());
  }
  onLeaving(input, () => close(true));
  input.onkeydown = event => {
    const runsCell = event.ctrlKey || event.metaKey || event.shiftKey;
    if (isComposing(event) || runsCell || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    if (event.key === "Enter" && objection(input.value)) editor.say(objection(input.value));
    else close(event.key === "Enter");
  };
  canvas.sheet.append(input);
  input.dispatchEvent(new Event("input"));
  input.focus();
  input.select();
  return input;
}

/** @param {Canvas} canvas @param {State} state */
function askName(canvas, state) {
  const { editor } = canvas;
  const nameIn = (/** @type {string} */ text) => (text === shownName ? state.name : text.normalize().trim());
  const shownName = state.name.replace(/[\r\n]/g, "");
  /** @param {string} text */
  function objection(text) {
    if (!nameIn(text)) return "A state needs a name.";
    return (findState(editor.drawing, nameIn(text)) ?? state) === state ? "" : `Another state is called ${nameIn(text)}.`;
  }
  /** @param {string} text */
  function accept(text) {
    const [d, name] = [copyOf(editor.drawing), nameIn(text)];
    rename(d, state.name, name);
    makeRoom(d, name);
    editor.commit(d, `Renamed ${state.name} to ${name}.`, findState(d, name));
  }
  ask(canvas, state, { value: shownName, "aria-label": `Name of state ${state.name}` }, accept, objection);
}

/**
 * Asks for the symbols of an arrow, which may be new, as may its target.
 * @param {Canvas} canvas @param {Drawing} draft a drawing that has the arrow @param {Pick<Arrow, "from" | "to">} ends
 * @param {boolean} adding whether what is typed adds to the symbols that the arrow has
 */
export function askSymbols(canvas, draft, { from, to }, adding) {
  const { editor } = canvas;
  editor.source = undefined;
  editor.draft = { drawing: draft };
  editor.say("Type the symbols, such as a or 0,1, and press Enter. For ε, type eps.");
  const placed = canvas.scene.arrows.find(({ arrow }) => arrow.from === from && arrow.to === to);
  if (!placed) return;
  const old = placed.label.text;
  /** @param {string} text */
  function accept(text) {
    const symbols = readLabel(text, editor.epsilon);
    if (!symbols.length && !old) return editor.say("No arrow was added, since it had no symbols. For ε, type eps.");
    const d = copyOf(draft);
    relabel(d, connect(d, from, to), symbols, editor.declared);
    makeRoom(d, to);
    reroute(d, editor.drawing);
    const arrow = findArrow(d, from, to);
    const long = symbols.find(x => [...x].length > 1 && !editor.drawing.alphabet.includes(x));
    const caution = long ? ` ${editor.list([long])} is one symbol; for several, put commas between them.` : "";
    editor.commit(d, arrow ? `${editor.describe(arrow)}.${caution}` : "Deleted the arrow.", adding ? findState(d, to) : arrow);
  }
  const value = adding && old ? `${old}, ` : old;
  const input = ask(canvas, placed.label, { value, placeholder: "a, b", "aria-label": `Symbols from ${from} to ${to}` }, accept);
  if (adding) input.setSelectionRange(value.length, value.length);
}

/** Starts to edit an item's text. @param {Canvas} canvas @param {State | Arrow} item */
export function retype(canvas, item) {
  if (!canvas.editor.mayEdit()) return;
  if (isState(item)) askName(canvas, item);
  else askSymbols(canvas, canvas.editor.drawing, item, false);
}

/** Starts a new arrow between two states. @param {Canvas} canvas @param {string} from @param {string} to */
export function join(canvas, from, to) {
  const draft = canvas.editor.changed(d => connect(d, from, to));
  askSymbols(canvas, draft, { from, to }, true);
}
