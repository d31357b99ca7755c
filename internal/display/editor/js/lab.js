// A cell of JupyterLab. An output gets no API there, so this sends CodeMirror 6 the events that a user would,
// and reaches Lab's commands through its command linker.
/** @import {Cell} from "./cell.js" */
import { html, IS_MAC } from "./dom.js";

const KERNEL_ENDS = /restarting|starting|terminating|dead|unknown/;

/** Sends an event that does not bubble, and reports whether it was handled. @param {Element} target @param {string} type @param {object} fields */
function send(target, type, fields = {}) {
  const event = new Event(type, { cancelable: true });
  return !target.dispatchEvent(Object.assign(event, fields));
}

/** @param {Element} target @param {KeyboardEventInit} key */
const press = (target, key) => !target.dispatchEvent(new KeyboardEvent("keydown", { cancelable: true, ...key }));

/** @param {HTMLElement} root @returns {Cell | null} */
export function labCell(root) {
  const element = root.closest(".jp-Notebook .jp-CodeCell");
  const panel = root.closest(".jp-NotebookPanel");
  const outputs = root.closest(".jp-Cell-outputWrapper");
  const input = element?.querySelector(".jp-Cell-inputWrapper");
  if (!(element instanceof HTMLElement && outputs instanceof HTMLElement && panel && input)) return null;
  // A collapsed cell's text is not in the document.
  const content = () => input.querySelector(".cm-content");

  /** Lab's commands act on the selected cells of the notebook that has the focus, which must be this cell alone. @param {string} id */
  const command = id => {
    if (!element.matches(".jp-mod-active:focus-within")) return;
    for (const commandlinkerCommand of ["notebook:deselect-all", id]) {
      const link = root.appendChild(html("span"));
      Object.assign(link.dataset, { commandlinkerCommand });
      link.click();
      link.remove();
    }
  };

  /** Calls use with all the text selected, unless that cannot be done. @template T @param {(content: Element) => T} use */
  const withAllSelected = use => {
    const collapsed = !content();
    if (collapsed) command("notebook:show-cell-code");
    const target = content();
    let result = null;
    input.toggleAttribute("data-lm-suppress-shortcuts", true);
    if (target && press(target, { key: "a", keyCode: 65, [IS_MAC ? "metaKey" : "ctrlKey"]: true })) result = use(target);
    input.toggleAttribute("data-lm-suppress-shortcuts", false);
    if (collapsed) command("notebook:hide-cell-code");
    return result;
  };

  const isRunning = () => !!input.querySelector(".jp-InputPrompt")?.textContent?.includes("*");
  return {
    element,
    outputs,
    // Only the visible lines are in the document. CodeMirror hands over its selection when a drag starts.
    // It does so for a copy too, but only while it has the focus.
    read: () =>
      withAllSelected(target => {
        /** @type {string | null} */
        let text = null;
        const setData = (/** @type {string} */ _, /** @type {string} */ data) => {
          text = data;
        };
        send(target, "dragstart", { dataTransfer: { setData } });
        send(target, "dragend");
        press(target, { key: "ArrowRight", keyCode: 39 });
        return text;
      }),
    peek() {
      /** @type {string[][]} */
      const runs = [[]];
      for (const line of content()?.children ?? []) {
        if (line.matches(".cm-line") && !line.querySelector("[contenteditable=false]")) runs.at(-1)?.push(line.textContent ?? "");
        else runs.push([]);
      }
      return { parts: runs.map(lines => lines.join("\n")), whole: runs.length === 1 && runs[0].length > 0 };
    },
    write: text => void withAllSelected(target => send(target, "paste", { clipboardData: { getData: () => text } })),
    hasFocus: () => document.activeElement === element,
    isReadOnly: () => content()?.getAttribute("aria-readonly") === "true",
    isRunning,
    hasRun: isRunning,
    run: () => command("notebook:run-cell"),
    save: () => command("docmanager:save"),
    watch(edited, restarted, until) {
      const text = new MutationObserver(edited);
      text.observe(input, { subtree: true, childList: true, characterData: true, attributeFilter: ["aria-readonly"] });
      const kernel = new MutationObserver(() => {
        const status = panel.querySelector(".jp-Notebook-ExecutionIndicator")?.getAttribute("data-status");
        if (KERNEL_ENDS.test(status ?? "")) restarted();
      });
      kernel.observe(panel, { subtree: true, attributeFilter: ["data-status"] });
      until.addEventListener("abort", () => {
        text.disconnect();
        kernel.disconnect();
      });
    },
  };
}
