// Words to try: which are accepted, and the run of one of them, step by step.
/** @import {Drawing} from "./drawing.js" */
/** @import {Editor} from "./editor.js" */
import { button, html, setText, VERBATIM } from "./dom.js";
import { accepts, run } from "./machine.js";
import { isEpsilon, isSpaced, splitWord, wordsIn } from "./symbols.js";

/** @param {Drawing} d @param {string} typed @param {string[]} spellings of ε */
function trial(d, typed, spellings) {
  const split = splitWord(d.alphabet, typed);
  const { symbols, stray } = split.stray && isEpsilon(typed, spellings) ? { symbols: [], stray: "" } : split;
  const steps = run(d, symbols);
  const accepted = !stray && accepts(d, steps[symbols.length]);
  return { word: symbols.length || stray ? typed : "ε", symbols, stray, steps, accepted };
}

/** @param {Editor} editor @param {{words: string}} memory holds the words across runs of the cell */
export function tester(editor, memory) {
  const input = html("textarea", { rows: 1, placeholder: "ab, aab, eps", ...VERBATIM });
  input.value = memory.words;
  const results = html("span", { class: "results" });
  const tape = html("span", { class: "tape", "aria-hidden": "true" });
  const account = html("span", { role: "status" });
  /** Which word is shown, and how many of its symbols have been read. Either may be past the end, which means the last. */
  let [chosen, position] = [Infinity, Infinity];
  /** @type {ReturnType<typeof trial>[]} */
  let trials = [];
  /** @type {Drawing | undefined} the one on which the words were tried */
  let tried;

  /** @param {string} label @param {string} name @param {(at: number) => number} next */
  const stepper = (label, name, next) => {
    const press = () => {
      position = Math.max(0, next(Math.min(position, current()?.symbols.length ?? 0)));
      editor.update();
    };
    return button(label, press, { "aria-label": name, title: name });
  };
  const controls = [
    stepper("Start", "Go to the start of the run", () => 0),
    stepper("‹ Back", "Step back", at => at - 1),
    stepper("Step ›", "Step forward", at => at + 1),
  ];
  const stepping = html("div", { class: "row" }, html("span", { class: "steps" }, ...controls), tape, account);
  const current = () => trials.at(Math.min(chosen, trials.length - 1));

  input.oninput = () => {
    memory.words = input.value;
    [chosen, position, tried] = [Infinity, Infinity, undefined];
    editor.update();
  };

  function tryWords() {
    const d = editor.drawing;
    tried = d;
    input.rows = Math.min(6, input.value.split("\n").length);
    trials = wordsIn(d.alphabet, input.value).map(typed => trial(d, typed, editor.epsilon));
    const chips = trials.map(({ word, accepted }, i) => {
      const choose = () => {
        [chosen, position] = [i, 0];
        editor.update();
      };
      const name = `${word}: ${accepted ? "accepted" : "rejected"}`;
      return button(`${accepted ? "✓" : "✗"} ${word}`, choose, { class: accepted ? "good" : "bad", "aria-label": name });
    });
    results.replaceChildren(...chips);
  }

  // This goes before the canvas, which draws the run.
  editor.views.unshift(() => {
    const d = editor.drawing;
    if (tried !== d) tryWords();
    const shown = current();
    stepping.hidden = !shown;
    editor.run = undefined;
    if (!shown) return;
    for (const [i, chip] of [...results.children].entries()) chip.setAttribute("aria-current", `${trials[i] === shown}`);
    const { symbols, stray, steps, accepted } = shown;
    const at = Math.min(position, symbols.length);
    const atEnd = at === symbols.length;
    editor.run = { step: steps[at], tone: atEnd ? (accepted ? "good" : "bad") : "lit" };
    const join = (/** @type {string[]} */ part) => part.join(isSpaced(d.alphabet) ? " " : "");
    const [done, rest] = [join(symbols.slice(0, at)), join([...symbols.slice(at), stray])];
    tape.replaceChildren(html("b", {}, done), rest);
    const names = d.states.map(s => s.name).filter(name => steps[at].states.has(name));
    const where = steps.some(step => step.states.size > 1) ? `{${names.join(", ")}}` : names[0];
    const end = stray ? ` Rejected: ${stray} is not in the alphabet.` : accepted ? " Accepted." : " Rejected.";
    setText(account, `${at ? `After ${done}` : "At the start"}: in ${names.length ? where : "no state"}.${atEnd ? end : ""}`);
  });
  return [html("div", { class: "row" }, html("label", {}, "Try words", input), results), stepping];
}
