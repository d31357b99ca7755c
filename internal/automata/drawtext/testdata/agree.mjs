// Reads cases as JSON from standard input, and prints what the editor's script makes of them.
import fs from "node:fs";
import { addState, copyOf, keyOf, remove, rename } from "../../../display/editor/js/drawing.js";
import { accepts, run } from "../../../display/editor/js/machine.js";
import { readLabel, spellSymbol, splitWord } from "../../../display/editor/js/symbols.js";
import { read, write } from "../../../display/editor/js/text.js";

/** @type {{Epsilon: string[], Cases: {Text: string, Words: string[]}[]}} */
const { Epsilon, Cases } = JSON.parse(fs.readFileSync(0, "utf8"));

const answers = Cases.map(({ Text, Words }) => {
  const d = read(Text);
  if (!d) return { Text: "refused" };
  const edited = copyOf(d);
  if (d.states.length > 1) {
    remove(edited, new Set([keyOf(d.states[0])]));
    rename(edited, d.states[1].name, d.states[0].name);
  }
  const redrawn = copyOf(d);
  remove(redrawn, new Set(d.states.map(keyOf)));
  addState(redrawn, { x: 1, y: 2 });
  const label = d.alphabet.map(x => spellSymbol(x, Epsilon)).join(", ");
  const Runs = Words.map(word => {
    const { symbols, stray } = splitWord(d.alphabet, word);
    const steps = run(d, symbols);
    const States = steps.map(step => [...step.states]);
    return { Symbols: symbols, Stray: stray, States, Accepted: accepts(d, steps[symbols.length]) };
  });
  return { Text: write(d), Edited: write(edited), Redrawn: write(redrawn), Label: readLabel(label, Epsilon), Runs };
});
console.log(JSON.stringify(answers));
