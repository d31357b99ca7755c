// The lines below the canvas: whether the drawing is a DFA, and whether the cell and the variable have caught up with it.
/** @import {Editor} from "./editor.js" */
import { button, html, isComposing, onLeaving, setText, VERBATIM } from "./dom.js";
import { verdict } from "./machine.js";
import { readLabel } from "./symbols.js";

/** The last thing that the editor said. @param {Editor} editor */
export function messageLine(editor) {
  const line = html("p", { class: "message", role: "status" });
  // A screen reader says only what has changed.
  editor.views.push(() => setText(line, editor.message + (editor.said % 2 ? "" : "\u00a0")));
  return line;
}

/** @param {Editor} editor */
export function machineLine(editor) {
  const text = html("span", { class: "verdict", role: "status" });
  const alphabet = html("input", { size: 9, ...VERBATIM });
  const show = () => {
    alphabet.value = editor.list(editor.drawing.alphabet);
  };
  const accept = () => {
    if (alphabet.value !== editor.list(editor.drawing.alphabet)) editor.declare(readLabel(alphabet.value, editor.epsilon));
    show();
  };
  onLeaving(alphabet, accept);
  alphabet.onkeydown = event => {
    if (isComposing(event)) return;
    if (event.key === "Enter") accept();
    if (event.key === "Escape") show();
  };
  const marks = html("input", { type: "checkbox" });
  marks.onchange = () => {
    editor.showsFaults = marks.checked;
    editor.update();
  };
  editor.views.push(() => {
    if (editor.draft.isHeld) return;
    const list = (/** @type {string[]} */ symbols) => editor.list(symbols.slice(0, 5)) + (symbols.length > 5 ? ", …" : "");
    setText(text, verdict(editor.drawing, list));
    marks.checked = editor.showsFaults;
    // What is being typed stays, unless the alphabet has changed under it.
    const symbols = editor.list(editor.drawing.alphabet);
    if (symbols !== alphabet.defaultValue) alphabet.value = alphabet.defaultValue = symbols;
  });
  const options = [html("label", {}, marks, "Mark faults"), html("label", {}, "Alphabet", alphabet)];
  return html("div", { class: "row" }, text, ...options);
}

/** Says how the variable stands, and whether that calls for attention. @param {Editor} editor @param {string} doubt @returns {[string, boolean]} */
function standing({ sync, refusal }, doubt) {
  const { name, trouble, isAhead } = sync;
  if (trouble === "unreachable") {
    const advice = "put the text below into the cell, and run it";
    const what = isAhead ? `Your changes are not saved, and ${name} is behind them: ${advice}.` : `To keep a change, ${advice}.`;
    return [`Here the drawing cannot reach its cell. ${what}`, true];
  }
  if (trouble === "edited") return [`The cell's text has been edited, so this drawing and ${name} may be behind it.`, true];
  if (trouble === "unwritten")
    return ["The drawing could not be written to its cell. Put the text below there to keep it.", true];
  const note = refusal && ` ${refusal}`;
  if (isAhead) return [`${name} is behind the drawing until you run the cell.${note}`, true];
  if (sync.data.problem) return [sync.data.problem + note, true];
  if (doubt) return [`${doubt} Run the cell to set ${name}.${note}`, true];
  return [`${name} is this machine.${note}`, false];
}

/** @param {Editor} editor @param {() => string} doubt says why the variable may not be what was run, or returns "" @param {() => void} run */
export function variableLine(editor, doubt, run) {
  const { sync } = editor;
  const text = html("span", { role: "status" });
  const source = html("textarea", { readonly: "", rows: 6, wrap: "off", "aria-label": "The cell's text" });
  const runner = button("Run the cell", run);
  const copier = button("Copy the text", async () => {
    source.select();
    const copied = await navigator.clipboard?.writeText(source.value).then(
      () => true,
      () => false,
    );
    editor.say(copied || document.execCommand("copy") ? "Copied." : "The text is selected; copy it with the keyboard.");
  });
  const row = html("div", { class: "row variable" }, text, runner, copier, source);
  editor.views.push(() => {
    const [message, isBehind] = standing(editor, doubt());
    setText(text, message);
    row.classList.toggle("behind", isBehind);
    runner.hidden = !sync.cell;
    copier.hidden = source.hidden = sync.trouble !== "unreachable" && sync.trouble !== "unwritten";
    if (!source.hidden && source.value !== sync.text) source.value = sync.text;
  });
  return row;
}
