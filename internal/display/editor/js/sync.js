// Keeps a drawing and its cell's text the same, without ever writing over text that it has not read.
/** @import {Cell} from "./cell.js" */
/** @import {Drawing} from "./drawing.js" */
import { steadily } from "./cell.js";
import { placeAll } from "./place.js";
import { read, splitCell, trimmed, write } from "./text.js";

/**
 * @typedef {object} Data what the kernel puts in the output
 * @property {number} version
 * @property {string} name of the variable
 * @property {string} source the body of the cell, as it was run
 * @property {string} text the same as this script would write it, with every position
 * @property {string} problem why the variable has no value, or ""
 *
 * @typedef {object} Version
 * @property {string} body the cell's text below its first line
 * @property {Drawing} drawing what that means. It is never changed.
 * @property {boolean} [typed] it came from the cell while this editor was open
 *
 * @typedef {{past: Version[], present: Version, future: Version[]}} History
 * @typedef {"" | "edited" | "unreachable" | "unwritten"} Trouble
 */

export class Sync {
  /** @param {HTMLElement} root @param {Cell | null} cell @param {Data} data @param {Drawing} drawing of data.text @param {History} [earlier] editor's */
  constructor(root, cell, data, drawing, earlier) {
    this.root = root;
    this.cell = cell;
    this.data = data;
    /** @type {Version} */
    this.ran = { body: trimmed(data.source), drawing };
    /** @type {History} */
    this.history = earlier ?? { past: [], present: this.ran, future: [] };
    if (this.history.present.body !== this.ran.body) this.advance(this.ran);
    /** The body that the cell had when it was last read or written. */
    this.known = this.ran.body;
    this.head = `%%draw ${data.name}\n`;
    this.name = data.name;
    /** @type {Trouble} */
    this.trouble = cell ? "" : "unreachable";
  }

  /** The text that the cell should have. */
  get text() {
    return this.head + this.history.present.body;
  }

  /** Whether the drawing differs from what was run. */
  get isAhead() {
    return this.name !== this.data.name || ![this.ran.body, this.data.text].includes(this.history.present.body);
  }

  /** @param {Version} version */
  advance(version) {
    const { past, present } = this.history;
    // Typing in the cell is one step to undo, however many keys it took.
    if (!(version.typed && present.typed)) past.push(present);
    Object.assign(this.history, { present: version, future: [] });
  }

  /** Takes in the cell's text, and reports whether it is what this last knew. @param {string} text */
  follow(text) {
    const parts = splitCell(text);
    if (this.trouble === "edited") this.trouble = "";
    if (parts) Object.assign(this, { head: parts.head, name: parts.name });
    const { past, present, future } = this.history;
    if (parts?.body === present.body) Object.assign(this, { known: present.body, trouble: "" });
    if (parts?.body === this.known) return true;
    const seen = [this.ran, ...past, ...future].find(version => version.body === parts?.body);
    const drawing = seen?.drawing ?? (parts && read(parts.body));
    if (parts && drawing) {
      this.advance({ body: parts.body, drawing: placeAll(drawing, present.drawing), typed: true });
      Object.assign(this, { known: parts.body, trouble: "" });
    } else {
      this.trouble = "edited";
    }
    return false;
  }

  /** Looks for changes to the text, without disturbing someone who is typing it. */
  glance() {
    const seen = this.cell?.peek();
    if (seen?.whole) this.follow(seen.parts[0]);
    else if (seen?.parts.some(part => !(this.head + this.known).includes(part.trimEnd()))) this.trouble = "edited";
  }

  /** Looks for changes to any of the text. */
  look() {
    const { cell } = this;
    if (!cell || cell.peek().whole || cell.element.querySelector(".cm-content:focus")) return this.glance();
    const text = steadily(this.root, cell.read);
    if (text !== null) this.follow(text);
  }

  /**
   * Changes the history, and writes the result to the cell. If the text has changed meanwhile, it does neither,
   * and returns false.
   * @param {() => void} step
   */
  change(step) {
    const { cell } = this;
    return steadily(this.root, () => {
      const text = cell?.read() ?? null;
      if (text !== null && !this.follow(text)) return false;
      step();
      if (!cell) return true;
      if (text !== null && text !== this.text) cell.write(this.text);
      const written = text !== null && cell.read()?.trimEnd() === this.text.trimEnd();
      if (written) this.known = this.history.present.body;
      this.trouble = written ? "" : "unwritten";
      return true;
    });
  }

  /** @param {Drawing} drawing */
  commit(drawing) {
    const body = write(drawing);
    return this.change(() => this.advance({ body, drawing }));
  }

  /** Undoes a step or redoes one. @param {"past" | "future"} towards */
  travel(towards) {
    return this.change(() => {
      const { history } = this;
      const version = history[towards].pop();
      if (!version) return;
      history[towards === "past" ? "future" : "past"].push(history.present);
      history.present = version;
    });
  }
}
