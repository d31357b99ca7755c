// What the buttons and the letter keys do. The toolbar, the keyboard and the help all read this one table.
/** @import {Canvas} from "./canvas.js" */
/** @import {Drawing, State} from "./drawing.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Point} from "./geometry.js" */
import { addState, connect, copyOf, isState, keyOf, pruneAlphabet, remove } from "./drawing.js";
import { askSymbols, join, retype } from "./field.js";
import { point } from "./geometry.js";
import { lineUp, makeRoom, room } from "./place.js";
import { tidy } from "./tidy.js";

/**
 * @typedef {object} Action
 * @property {string} label
 * @property {string[]} keys "Ctrl" is also the Mac's ⌘
 * @property {string} help
 * @property {(editor: Editor, canvas: Canvas) => unknown} run
 * @property {(editor: Editor) => string} [lacks] says what must be done first, or returns ""
 * @property {(editor: Editor) => boolean} [isOn] for a button that stays down
 * @property {boolean} [goesOnWithArrow] it has a meaning while an arrow waits for its target
 * @property {boolean} [looksOnly] it does not change the drawing
 */

/** The selected states of a copy of the drawing. @param {Editor} editor @param {Drawing} d */
export const chosenIn = (editor, d) => d.states.filter(s => editor.selection.has(keyOf(s)));

/** Adds a state, or if an arrow waits for its target, a state and that arrow. @param {Canvas} canvas @param {Point} at */
export function newState(canvas, at) {
  const { editor } = canvas;
  const from = editor.source;
  const d = editor.changed(d => {
    const { name } = addState(d, at);
    if (from) connect(d, from, name);
    makeRoom(d, name);
  });
  const state = d.states[d.states.length - 1];
  if (from) askSymbols(canvas, d, { from, to: state.name }, true);
  else editor.commit(d, `${editor.describe(state)}, added. Drag from its rim, or press A, for an arrow.`, state);
}

/** @param {Editor} editor @param {"initial" | "final"} mark */
const allAre = (editor, mark) => editor.selectedStates.length > 0 && editor.selectedStates.every(s => s[mark]);

/** Marks the selected states, or unmarks them if all are marked. They become the only initial ones. @param {Editor} editor @param {"initial" | "final"} mark */
export function toggleMark(editor, mark) {
  const on = !allAre(editor, mark);
  const d = editor.changed(d => {
    if (mark === "initial" && on) for (const s of d.states) s.initial = false;
    for (const s of chosenIn(editor, d)) s[mark] = on;
  });
  editor.commit(d, `${editor.selectedStates.map(s => s.name).join(", ")}: ${on ? "" : "not "}${mark}.`);
}

/** The state that the keyboard is on, or that the arrow it is on leaves. @param {Editor} editor @returns {State | undefined} */
export function currentState({ current, drawing }) {
  return current && (isState(current) ? current : drawing.states.find(s => s.name === current.from));
}

/** @param {Editor} editor */
const needsStates = editor => (editor.selectedStates.length ? "" : "Select a state first.");
/** @param {Editor} editor */
const needsCursor = editor => (editor.current ? "" : "Select a state or an arrow first.");

/** @type {Action[][]} in the toolbar's groups */
export const ACTIONS = [
  [
    {
      label: "State",
      keys: ["N"],
      help: "add a state",
      goesOnWithArrow: true,
      run(editor, canvas) {
        const after = currentState(editor) ?? editor.drawing.states.at(-1);
        newState(canvas, room(editor.drawing, after && point(after.x, after.y), canvas.origin.x + canvas.size.x - 90));
      },
    },
    {
      label: "Arrow",
      keys: ["A"],
      help: "start an arrow at the selected state; then choose its target",
      goesOnWithArrow: true,
      lacks: needsCursor,
      isOn: editor => !!editor.source,
      run(editor) {
        const state = currentState(editor);
        editor.selectOnly(state);
        editor.source = editor.source ? undefined : state?.name;
        editor.draft = {};
        editor.say(editor.source ? "Choose the target: tap it, or use the arrow keys and Enter. N makes a new one." : "");
      },
    },
    {
      label: "Loop",
      keys: ["L"],
      help: "add an arrow from the selected state to itself",
      lacks: needsCursor,
      run(editor, canvas) {
        const state = currentState(editor);
        if (state) join(canvas, state.name, state.name);
      },
    },
  ],
  [
    {
      label: "Initial",
      keys: ["I"],
      help: "make the selected states the initial ones, or not",
      lacks: needsStates,
      isOn: editor => allAre(editor, "initial"),
      run: editor => toggleMark(editor, "initial"),
    },
    {
      label: "Final",
      keys: ["F"],
      help: "make them final, or not",
      lacks: needsStates,
      isOn: editor => allAre(editor, "final"),
      run: editor => toggleMark(editor, "final"),
    },
    {
      label: "Rename",
      keys: ["Enter", "F2"],
      help: "type a state's name, or an arrow's symbols",
      lacks: needsCursor,
      run: ({ current }, canvas) => current && retype(canvas, current),
    },
    {
      label: "Delete",
      keys: ["Delete", "Backspace"],
      help: "delete what is selected",
      lacks: editor => (editor.selected.length ? "" : "Select something first."),
      run(editor) {
        const { selected, selection } = editor;
        const d = editor.changed(d => {
          remove(d, selection);
          pruneAlphabet(
            d,
            editor.drawing.arrows.flatMap(a => a.symbols),
            editor.declared,
          );
        });
        const what = selected.length > 1 ? `${selected.length} items` : editor.describe(selected[0]);
        if (editor.commit(d, `Deleted: ${what}.`)) editor.selectOnly();
      },
    },
  ],
  [
    {
      label: "Select several",
      keys: ["S"],
      help: "add to the selection with each tap or Space, and drag a box by touch",
      looksOnly: true,
      isOn: editor => editor.several,
      run(editor) {
        editor.several = !editor.several;
        editor.say(editor.several ? "Tap items, or go to them and press Space. Escape ends this." : "");
      },
    },
    {
      label: "Line up",
      keys: ["U"],
      help: "space the selected states evenly on a row or a column",
      lacks: editor => (editor.selectedStates.length > 1 ? "" : "Select two or more states first."),
      run(editor) {
        const d = editor.changed(d => lineUp(chosenIn(editor, d)));
        editor.commit(d, "Lined up.");
      },
    },
    {
      label: "Tidy",
      keys: ["T"],
      help: "lay out the whole drawing afresh",
      lacks: editor => (editor.drawing.states.length ? "" : "Add a state first."),
      run(editor, canvas) {
        const d = copyOf(editor.drawing);
        tidy(d, canvas.element.clientWidth);
        if (editor.commit(d, "Tidied.")) canvas.origin = point(0, 0);
      },
    },
  ],
  [
    {
      label: "Undo",
      keys: ["Ctrl+Z"],
      help: "undo",
      lacks: editor => (editor.sync.history.past.length ? "" : "There is nothing to undo."),
      run: editor => editor.travel("past"),
    },
    {
      label: "Redo",
      keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
      help: "redo",
      lacks: editor => (editor.sync.history.future.length ? "" : "There is nothing to redo."),
      run: editor => editor.travel("future"),
    },
    {
      label: "Help",
      keys: ["?"],
      help: "show or hide this",
      looksOnly: true,
      isOn: editor => editor.showsHelp,
      run(editor) {
        editor.showsHelp = !editor.showsHelp;
        editor.say(editor.showsHelp ? "The help is below the drawing." : "");
      },
    },
  ],
];

/** Says why an action cannot be done now, or returns "". @param {Action} action @param {Editor} editor */
export const obstacleTo = (action, editor) => (!action.looksOnly && editor.refusal) || (action.lacks?.(editor) ?? "");

/** Does an action, or says why it cannot be done. @param {Action} action @param {Canvas} canvas */
export function perform(action, canvas) {
  const { editor } = canvas;
  if (editor.source && !action.goesOnWithArrow) editor.dropDraft();
  const obstacle = obstacleTo(action, editor);
  if (obstacle) return editor.say(obstacle);
  action.run(editor, canvas);
  editor.update();
}
