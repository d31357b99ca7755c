// A cell of Jupyter Notebook 6, through its global Jupyter and CodeMirror 5.
/** @import {Cell} from "./cell.js" */

/**
 * @typedef {{on(events: string, listener: () => void): void, off(events: string, listener: () => void): void}} Emitter
 * @typedef {{line: number, ch: number}} Position
 *
 * @typedef {object} ClassicCell
 * @property {HTMLElement[]} element
 * @property {string | null} last_msg_id
 * @property {number | string | null} input_prompt_number
 * @property {() => string} get_text
 * @property {() => boolean} is_editable
 * @property {() => void} execute
 * @property {Emitter & {lineCount(): number, replaceRange(text: string, from: Position, to: Position): void}} code_mirror
 *
 * @typedef {object} ClassicNotebook
 * @property {() => ClassicCell[]} get_cells
 * @property {() => void} save_checkpoint
 * @property {{enable(): void}} keyboard_manager
 * @property {Emitter} events
 */

const KERNEL_ENDS = "kernel_restarting.Kernel kernel_killed.Kernel kernel_killed.Session kernel_dead.Kernel";

/** @param {HTMLElement} root @returns {Cell | null} */
export function classicCell(root) {
  const notebook = /** @type {{Jupyter?: {notebook?: ClassicNotebook}}} */ (window).Jupyter?.notebook;
  const cell = notebook?.get_cells?.().find(c => c.element[0].contains(root));
  const outputs = root.closest(".output_wrapper");
  if (!notebook || !cell || !(outputs instanceof HTMLElement)) return null;
  const text = cell.code_mirror;
  return {
    element: cell.element[0],
    outputs,
    read: () => cell.get_text(),
    peek: () => ({ parts: [cell.get_text()], whole: true }),
    write: value => text.replaceRange(value, { line: 0, ch: 0 }, { line: text.lineCount(), ch: 0 }),
    // Leaving a cell's text leaves the focus nowhere.
    hasFocus: () => cell.element[0].matches(document.activeElement === document.body ? ".selected" : ":focus"),
    isReadOnly: () => !cell.is_editable(),
    isRunning: () => cell.input_prompt_number === "*",
    hasRun: () => !!cell.last_msg_id,
    run() {
      // The notebook turned its keys off when the output took the focus, and would leave them off if the run failed.
      notebook.keyboard_manager.enable();
      cell.execute();
    },
    save: () => notebook.save_checkpoint(),
    watch(edited, restarted, until) {
      text.on("changes", edited);
      notebook.events.on(KERNEL_ENDS, restarted);
      until.addEventListener("abort", () => {
        text.off("changes", edited);
        notebook.events.off(KERNEL_ENDS, restarted);
      });
    },
  };
}
