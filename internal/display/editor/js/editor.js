// The state of one editor: its drawing, what is selected, and the gesture under way. The views draw it.
/** @import {Arrow, Drawing, Item} from "./drawing.js" */
/** @import {Point} from "./geometry.js" */
/** @import {Step} from "./machine.js" */
/** @import {Sync} from "./sync.js" */
import { copyOf, EPSILON, isState, isUsed, itemsOf, keyOf } from "./drawing.js";
import { reroute } from "./route.js";
import { spellSymbol } from "./symbols.js";
import { write } from "./text.js";

/**
 * @typedef {(d: Drawing) => unknown} Change alters a copy of the drawing
 * @typedef {object} Draft what a gesture shows before it ends
 * @property {Drawing} [drawing]
 * @property {boolean} [isHeld] a pointer is dragging it
 * @property {Point} [snapped] a state's centre, to be shown in line with others
 * @property {[Point, Point]} [box] the corners of a selection
 */

export class Editor {
  /** @type {(() => void)[]} each shows a part of the editor */
  views = [];
  /** @type {Draft} */
  draft = {};
  /** @type {Set<string>} the keys of items */
  selection = new Set();
  /** The key of the item that the keyboard is on. */
  cursor = "";
  /** Whether choosing an item adds it to the selection, or replaces that. */
  several = false;
  /** @type {string | undefined} the state from which an arrow waits for its target */
  source;
  /** @type {{step: Step, tone: "lit" | "good" | "bad"} | undefined} */
  run;
  showsFaults = true;
  showsHelp = false;
  message = "";
  /** Counts messages, so that a repeated one can be told from the last. */
  said = 0;

  /** @param {Sync} sync @param {string[]} epsilon its spellings */
  constructor(sync, epsilon) {
    this.sync = sync;
    this.epsilon = epsilon;
    /** The symbols that stay in the alphabet with no moves. */
    this.declared = sync.ran.drawing.alphabet;
  }

  get drawing() {
    return this.sync.history.present.drawing;
  }

  get selected() {
    return itemsOf(this.drawing).filter(item => this.selection.has(keyOf(item)));
  }

  get selectedStates() {
    return this.selected.filter(isState);
  }

  /** @returns {Item | undefined} */
  get current() {
    return itemsOf(this.drawing).find(item => keyOf(item) === this.cursor);
  }

  /** Why the drawing cannot be changed now, or "". */
  get refusal() {
    if (this.sync.cell?.isReadOnly()) return "This cell is read-only, so the drawing cannot be changed.";
    return this.sync.trouble === "edited" ? "The cell's text has been edited. Run the cell to go on drawing." : "";
  }

  update() {
    for (const view of this.views) view();
  }

  /** Shows a message, and has a screen reader say it. @param {string} message */
  say(message) {
    this.message = message;
    this.said++;
    this.update();
  }

  /** Reports whether the drawing may be changed, and if not, says why. */
  mayEdit() {
    if (this.refusal) this.say(this.refusal);
    return !this.refusal;
  }

  /** Returns the drawing as a change would leave it. @param {Change} change */
  changed(change) {
    const d = copyOf(this.drawing);
    change(d);
    reroute(d, this.drawing);
    return d;
  }

  /** Shows what a drag would do, or with no argument, drops that. @param {Draft} [draft] */
  preview(draft) {
    this.draft = { ...draft, isHeld: !!draft };
    this.update();
  }

  /** Drops an arrow that waits for its target or its symbols. */
  dropDraft() {
    this.source = undefined;
    this.draft = {};
  }

  /** Makes d the drawing, and reports whether that was done. @param {Drawing} d @param {string} message @param {Item} [chosen] is then selected */
  commit(d, message, chosen) {
    this.dropDraft();
    if (!this.mayEdit()) return false;
    const done = write(d) === write(this.drawing) || this.sync.commit(d);
    if (done && chosen) this.selectOnly(chosen);
    if (done) this.say(message);
    else this.overtaken();
    return done;
  }

  /** @param {"past" | "future"} towards */
  travel(towards) {
    if (this.sync.travel(towards)) this.say(towards === "past" ? "Undone." : "Redone.");
    else this.overtaken();
  }

  /** Says why a gesture that began well has had no effect. */
  overtaken() {
    this.say(this.refusal || "That was not done: the cell's text had changed, and the drawing now follows it.");
  }

  /** @param {Item} [item] */
  selectOnly(item) {
    this.cursor = item ? keyOf(item) : "";
    this.selection = new Set(item && [this.cursor]);
    this.several = false;
  }

  /** Moves the cursor to an item, and unless several are being selected, the selection too. @param {Item} item */
  goTo(item) {
    if (this.several) this.cursor = keyOf(item);
    else this.selectOnly(item);
    this.say(this.describe(item) + (this.several && this.selection.has(this.cursor) ? ", selected" : ""));
  }

  /** Adds an item to the selection, or takes it out. @param {Item} item */
  toggle(item) {
    this.cursor = keyOf(item);
    if (!this.selection.delete(this.cursor)) this.selection.add(this.cursor);
    this.say(`${this.selected.length} selected.`);
  }

  /** @param {string[]} symbols */
  list(symbols) {
    return symbols.map(x => spellSymbol(x, this.epsilon)).join(", ");
  }

  /** An arrow's symbols in the table's order. @param {Arrow} arrow */
  symbolsOf(arrow) {
    return [...this.drawing.alphabet, EPSILON].filter(x => arrow.symbols.includes(x));
  }

  /** @param {Item} item */
  describe(item) {
    if (isState(item)) return `State ${item.name}${item.initial ? ", initial" : ""}${item.final ? ", final" : ""}`;
    const ends = item.from === item.to ? `Loop at ${item.from}` : `Arrow from ${item.from} to ${item.to}`;
    return `${ends} on ${this.list(item.symbols)}`;
  }

  /** Sets the alphabet, in which the symbols that moves use stay. @param {string[]} symbols */
  declare(symbols) {
    const alphabet = symbols.filter(x => x !== EPSILON);
    const kept = this.drawing.alphabet.filter(x => !alphabet.includes(x) && isUsed(this.drawing, x));
    const message = kept.length ? `Moves use ${this.list(kept)}, so the alphabet keeps that.` : "Set the alphabet.";
    if (this.commit({ ...this.drawing, alphabet: [...alphabet, ...kept] }, message)) this.declared = alphabet;
  }
}
