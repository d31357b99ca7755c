// Puts an editor in place of the still picture in each %%draw output.
/** @import {Point} from "./geometry.js" */
/** @import {Data, History} from "./sync.js" */
import { Canvas } from "./canvas.js";
import { cellOf, runInPlace } from "./cell.js";
import { html, isComposing } from "./dom.js";
import { Editor } from "./editor.js";
import { keyName, listenToKeys } from "./keyboard.js";
import { placeAll } from "./place.js";
import { listenToPointer } from "./pointer.js";
import { machineLine, messageLine, variableLine } from "./status.js";
import { Sync } from "./sync.js";
import { tester } from "./tester.js";
import { read } from "./text.js";
import { help, toolbar } from "./toolbar.js";

/**
 * @typedef {{style: string, epsilon: string[]}} Options the text of editor.css, and the spellings of ε
 *
 * @typedef {object} Memory what an editor leaves on its cell's element, for the editor that the next run brings
 * @property {History} history
 * @property {string} words
 * @property {AbortController} watching ends its watch on the cell
 * @property {AbortController} [waiting] for a run that it started
 * @property {{origin: Point}} [canvas]
 * @property {Pick<Editor, "selection" | "cursor" | "showsFaults" | "showsHelp">} [editor]
 */

/** @param {Options} options */
export function start(options) {
  for (const root of document.querySelectorAll("div.hfa-draw[data-hfa-draw]")) {
    if (!(root instanceof HTMLElement) || root.shadowRoot) continue;
    /** @type {Data} */
    const data = JSON.parse(root.dataset.hfaDraw ?? "{}");
    if (data.version === 1) mount(root, data, options);
  }
}

/** @param {HTMLElement} root @param {Data} data @param {Options} options */
function mount(root, data, options) {
  const drawing = read(data.text);
  if (!drawing) return root.append(html("p", {}, "The editor cannot read this table. Edit the cell's text instead."));
  const cell = cellOf(root);
  const holder = /** @type {{hfaDraw1?: Memory}} */ (cell?.element ?? {});
  const earlier = holder.hfaDraw1;
  const hadFocus = earlier?.waiting?.signal.aborted === false;
  earlier?.watching.abort();
  earlier?.waiting?.abort();
  // An output that came with the notebook's file says nothing about the kernel that is running now.
  const isLive = !!earlier || !!cell?.hasRun();
  const mayNotHaveRun = "This cell may not have run in this kernel.";
  let doubt = isLive ? "" : mayNotHaveRun;

  const sync = new Sync(root, cell, data, placeAll(drawing), earlier?.history);
  const editor = new Editor(sync, options.epsilon);
  if (earlier?.editor) {
    const { selection, cursor, showsFaults, showsHelp } = earlier.editor;
    Object.assign(editor, { selection, cursor, showsFaults, showsHelp });
  }
  const canvas = new Canvas(editor, earlier?.history.present.body === sync.ran.body ? earlier.canvas?.origin : undefined);
  /** @type {Memory} */
  const memory = { history: sync.history, words: earlier?.words ?? "", watching: new AbortController(), canvas, editor };
  holder.hfaDraw1 = memory;
  const { signal } = memory.watching;

  function run() {
    if (!cell) return editor.say("Here the editor cannot run its cell.");
    canvas.focus();
    if (sync.trouble === "unwritten") sync.change(() => {});
    if (sync.trouble === "unwritten") return editor.say("The cell was not run, since it does not have this drawing.");
    memory.waiting?.abort();
    memory.waiting = runInPlace(cell, root);
    if (root.isConnected && !cell.isRunning()) editor.say("If the cell does not start, check that the notebook has a kernel.");
  }

  const frame = html(
    "div",
    { class: "editor", role: "group", "aria-label": `Editor of ${data.name}` },
    toolbar(canvas),
    canvas.element,
    messageLine(editor),
    help(editor),
    machineLine(editor),
    ...tester(editor, memory),
    variableLine(editor, () => doubt, run),
  );
  // A shadow root hides the still picture, and keeps the page's styles and MathJax out.
  root.attachShadow({ mode: "open" }).append(html("style", {}, options.style), frame);
  listenToPointer(canvas);
  listenToKeys(canvas);

  /** Puts what is being typed into the cell, by leaving its field. */
  function finishTyping() {
    if (root.shadowRoot?.activeElement instanceof HTMLInputElement) canvas.focus();
  }
  // JupyterLab's buttons run and save without taking the focus.
  addEventListener("pointerdown", event => event.target === root || finishTyping(), { capture: true, signal });

  // JupyterLab sees keys first, and heeds this attribute. Other front ends see only the events that bubble.
  root.dataset.lmSuppressShortcuts = "true";
  for (const type of ["keydown", "keypress", "keyup", "mousedown", "click", "dblclick", "copy", "cut", "paste"]) {
    frame.addEventListener(type, event => event.stopPropagation());
  }
  frame.addEventListener("keydown", event => {
    const key = keyName(event);
    if (event.defaultPrevented || isComposing(event)) return;
    if (key === "Ctrl+S") finishTyping();
    if (key === "Ctrl+Enter" || key === "Shift+Enter") run();
    else if (key === "Ctrl+S" && cell) cell.save();
    else if (key !== "Escape") return;
    else if (event.target !== canvas.element) canvas.focus();
    else if (cell) cell.element.focus({ preventScroll: true });
    else canvas.element.blur();
    event.preventDefault();
  });

  /** Tab goes from the cell straight to the drawing; in Notebook 6 it would pass to the next cell. @param {KeyboardEvent} event */
  function enter(event) {
    if (event.key !== "Tab" || event.shiftKey || !cell?.hasFocus() || !root.isConnected) return;
    event.preventDefault();
    canvas.element.focus();
  }
  addEventListener("keydown", enter, { signal });

  /** Brings the editor up to date after a look at the cell's text. @param {"look" | "glance"} how */
  function refresh(how) {
    const before = editor.drawing;
    if (root.isConnected) sync[how]();
    if (editor.drawing === before) return editor.update();
    editor.dropDraft();
    editor.say("The drawing has followed the cell's text.");
  }
  /** @param {string} reason why the variable may not be what this cell gave it */
  const doubting = reason => () => {
    doubt = reason;
    editor.update();
  };
  cell?.watch(() => queueMicrotask(() => refresh("glance")), doubting(mayNotHaveRun), signal);
  // A copy of a cell sets the same variable, so the editors of one notebook tell each other when they have run.
  const [notebook, ran] = [cell?.element.parentElement, `hfa-draw-ran ${data.name}`];
  if (isLive) notebook?.dispatchEvent(new Event(ran));
  notebook?.addEventListener(ran, doubting("Another drawing of this name has run since."), { signal });
  // The front end makes the cell active only after this event.
  root.addEventListener("focusin", () => setTimeout(() => refresh("look")));
  // A glance at a part of the text may have stopped the editor. The whole decides, before a gesture is refused.
  for (const type of ["pointerdown", "keydown"]) {
    frame.addEventListener(type, () => sync.trouble === "edited" && refresh("look"), true);
  }
  // After a reload, the text may be ahead of the output that was stored.
  const sighting = new IntersectionObserver(entries => {
    if (!entries.some(entry => entry.isIntersecting)) return;
    sighting.disconnect();
    refresh(doubt ? "look" : "glance");
  });
  sighting.observe(root);
  editor.update();
  if (hadFocus) canvas.focus();
}
