// The buttons above the canvas, and the help below it.
/** @import {Canvas} from "./canvas.js" */
/** @import {Editor} from "./editor.js" */
import { ACTIONS, obstacleTo, perform } from "./actions.js";
import { button, fill, html, IS_MAC } from "./dom.js";

/** @param {string} keys */
const local = keys => (IS_MAC ? keys.replaceAll("Ctrl+", "⌘") : keys);

/** The toolbar is one stop for Tab; the arrow keys go along it. @param {Canvas} canvas */
export function toolbar(canvas) {
  const { editor } = canvas;
  const groups = ACTIONS.map(group =>
    group.map(action => {
      const press = () => {
        canvas.focus();
        perform(action, canvas);
      };
      const element = button(action.label, press, { tabindex: -1, title: `${action.help} (${local(action.keys[0])})` });
      editor.views.push(() => {
        fill(element, { "aria-disabled": `${!!obstacleTo(action, editor)}` });
        if (action.isOn) fill(element, { "aria-pressed": `${action.isOn(editor)}` });
      });
      return element;
    }),
  );
  const buttons = groups.flat();
  buttons[0].tabIndex = 0;
  const bar = html("div", { role: "toolbar", "aria-label": "Drawing tools" }, ...groups.map(group => html("span", {}, ...group)));
  bar.onkeydown = event => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (by) buttons.at((buttons.findIndex(b => b.matches(":focus")) + by) % buttons.length)?.focus();
  };
  return bar;
}

const GESTURES = [
  ["Double-click", "(or double-tap) the background for a state, a state to make it final, an arrow to retype it"],
  ["Drag a rim", "to a state for an arrow, back to the same one for a loop, or into the open for a new state"],
  ["Drag", "a state to move it, an arrow to bend it, the background to select several"],
  ["Symbols", '0,1 is two moves, a-z a range, eps is ε, and "," is a comma'],
  ["← ↑ → ↓", "go to the next state that way; with Shift, move it, or bend an arrow"],
  [". and ,", "go through every state and arrow"],
  ["Space", "select several; Ctrl+A selects all"],
  ["Ctrl+Enter", "run the cell; Ctrl+S saves the notebook"],
  ["Tab, Escape", "go on to the words; cancel, and then leave the editor"],
];

/** @param {Editor} editor */
export function help(editor) {
  const entries = [...GESTURES, ...ACTIONS.flat().map(action => [action.keys[0], action.help])];
  const rows = entries.map(([keys, text]) => html("div", {}, html("dt", {}, local(keys)), html("dd", {}, local(text))));
  const list = html("dl", { tabindex: 0, "aria-label": "Help" }, ...rows);
  editor.views.push(() => {
    list.hidden = !editor.showsHelp;
  });
  return list;
}
