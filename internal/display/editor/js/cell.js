// What the editor needs of the cell whose output it is, whichever front end shows that.
import { classicCell } from "./classic.js";
import { labCell } from "./lab.js";

/**
 * @typedef {object} Cell
 * @property {HTMLElement} element outlives the cell's outputs
 * @property {HTMLElement} outputs
 * @property {() => string | null} read returns the whole text, if it can. It may move the caret.
 * @property {() => {parts: string[], whole: boolean}} peek returns the stretches of the text that can be seen with no side effect
 * @property {(text: string) => void} write tries to replace the text
 * @property {() => boolean} hasFocus as a whole, in command mode
 * @property {() => boolean} isReadOnly
 * @property {() => boolean} isRunning
 * @property {() => boolean} hasRun on this page, as far as the front end tells
 * @property {() => void} run
 * @property {() => void} save the notebook
 * @property {(edited: () => void, restarted: () => void, until: AbortSignal) => void} watch the text and the kernel
 */

/** Returns null where an output cannot reach its cell. @param {HTMLElement} root @returns {Cell | null} */
export const cellOf = root => classicCell(root) ?? labCell(root);

/** Returns a function that scrolls an element back to where it is on the screen now. @param {HTMLElement} element */
function pin(element) {
  const scroller = element.closest(".jp-WindowedPanel-outer, .jp-NotebookPanel-notebook, #site");
  const { top } = element.getBoundingClientRect();
  return () => {
    if (element.isConnected) scroller?.scrollBy({ top: element.getBoundingClientRect().top - top, behavior: "instant" });
  };
}

const nextFrame = () => new Promise(requestAnimationFrame);

/** Keeps root still while the text above it grows, shrinks or scrolls to its caret. @template T @param {HTMLElement} root @param {() => T} touchText */
export function steadily(root, touchText) {
  const restore = pin(root);
  const result = touchText();
  restore();
  nextFrame().then(restore).then(nextFrame).then(restore).then(nextFrame).then(restore);
  return result;
}

/**
 * Runs a cell, which destroys root. Until the next editor arrives, this holds its place, and swallows keys that would
 * be the notebook's shortcuts. It lets go when the user turns elsewhere, or the cell ends with no editor.
 * @param {Cell} cell @param {HTMLElement} root @returns {AbortController} by which the next editor ends the wait
 */
export function runInPlace(cell, root) {
  const wait = new AbortController();
  const { signal } = wait;
  const options = { capture: true, signal };
  const { outputs } = cell;
  const restore = pin(outputs);
  outputs.style.minHeight = `${outputs.offsetHeight}px`;
  signal.onabort = () => outputs.style.removeProperty("min-height");
  /** @param {KeyboardEvent} event */
  function swallow(event) {
    if (root.isConnected) return;
    if (event.key === "Escape" || event.key === "Tab") return wait.abort();
    event.stopImmediatePropagation();
    event.preventDefault();
  }
  addEventListener("keydown", swallow, options);
  addEventListener("pointerdown", event => event.composedPath().includes(outputs) || wait.abort(), options);
  addEventListener("wheel", () => wait.abort(), options);
  (async () => {
    for (; !signal.aborted; await nextFrame()) {
      if (root.isConnected) continue;
      restore();
      if (!cell.element.isConnected || (!cell.isRunning() && outputs.querySelector("pre"))) wait.abort();
    }
  })();
  cell.run();
  return wait;
}
