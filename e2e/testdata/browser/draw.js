// Draws in the notebooks that draw_test.go has laid out, in JupyterLab or in Notebook 6.
import assert from "node:assert/strict";
import { classic, lab } from "./frontends.js";
import { Hand } from "./hand.js";
import { visit } from "./visit.js";

/** @typedef {import("./frontends.js").FrontEnd} FrontEnd */

/** Runs a cell as a user would, and waits for its new editor. @param {FrontEnd} app @param {number} i */
async function run(app, i) {
  const hand = new Hand(app.cell(i).locator(".hfa-draw"));
  await hand.root.evaluateAll(old => old.map(root => root.classList.add("old")));
  await app.source(i).click();
  await hand.page.keyboard.press("Control+Enter");
  await app.cell(i).locator(".hfa-draw:not(.old) .canvas").waitFor();
  return hand;
}

/** Draws most of the answer, saves it and reopens it, and then finishes and runs it. @param {FrontEnd} app @param {"mouse" | "keyboard"} device */
async function answer(app, device) {
  const path = `class/${device}/even.ipynb`;
  await app.load(path);
  const hand = await run(app, 0);
  await hand.says("Nothing is drawn yet");
  if (device === "mouse") {
    await hand.evenByMouse();
  } else {
    await hand.press("Tab");
    await hand.evenByKeyboard();
  }
  await hand.says("q1 has no move on b");
  await hand.says("even is behind the drawing");
  const drawn = await hand.items();
  await app.save();

  // The output that was stored is still that of the empty drawing.
  await app.load(path);
  await hand.says("even is behind the drawing");
  assert.deepEqual(await hand.items(), drawn);
  if (device === "mouse") {
    await hand.click(await hand.state("q1"));
    await hand.button("Loop").click();
    // The symbol is still being typed when the notebook's own button runs the cell.
    await hand.press("b");
    await app.runButton.click();
    await hand.says("even is this machine");
    await hand.canvas.focus();
  } else {
    await app.cell(0).press("Tab");
    await hand.press("ArrowRight ArrowRight l b Control+Enter");
  }
  await hand.says("even is this machine");
  await hand.says("A complete DFA");

  // The new editor has the focus and the history of the old one.
  await hand.press("Control+z");
  await hand.says("even is behind the drawing");
  assert.deepEqual(await hand.items(), drawn);
  await hand.press("Control+y");
  await hand.says("even is this machine");
  assert.equal((await app.texts()).length, 2);
  await app.save();
}

/** The cell is so long that JupyterLab keeps only a part of it in the document. @param {FrontEnd} app */
async function editALongCellByHand(app) {
  const hand = await run(app, 0);
  const [original] = await app.texts();
  await hand.canvas.scrollIntoViewIfNeeded();
  await app.setText(0, original.replace("// line 1\n", "// by hand\n"));
  await hand.click(await hand.spot(300, 200));
  // If the editor has not yet seen the change, it drops the first gesture.
  await hand.press("n n");
  const [text] = await app.texts();
  const kept = original.replace("// line 1\n", "// by hand\n").split("state")[0];
  assert.ok(text.startsWith(kept), "the comments have changed");
  assert.match(text.slice(kept.length), /q0/, await hand.root.getByRole("status").first().innerText());
}

/** @param {FrontEnd} app */
async function editByHand(app) {
  const hand = await run(app, 1);
  const text = async () => (await app.texts())[1];
  await hand.says("m is this machine");

  // None of these keys adds, deletes, runs or converts a cell.
  const before = await app.texts();
  await hand.canvas.focus();
  await hand.press("b d d x m y 1 z 0 0 j k o");
  await hand.root.getByLabel("Try words").pressSequentially("abddxm");
  assert.deepEqual(await app.texts(), before);

  // The drawing follows the cell's own undo.
  await hand.canvas.focus();
  await hand.press("n");
  assert.match(await text(), /q0/);
  await app.undo(1);
  await hand.says("m is this machine");
  assert.deepEqual(await hand.items(), ["Loop at p on a", "State p, initial"]);

  // A symbol that is being typed when the output goes is kept, and the text that is seen stays that of the notebook.
  await hand.canvas.focus();
  await hand.press("ArrowRight l c");
  await app.clear(1);
  await run(app, 1);
  await hand.says("m is this machine");
  assert.deepEqual(await hand.items(), ["Loop at p on a, c", "State p, initial"]);

  // A table that only the kernel can read stops the editor, until it has been run.
  const typed = "%%draw m\n// mine\nstate,a\n>p,r\n*r,r";
  await app.setText(1, typed);
  await hand.says("text has been edited");
  await hand.canvas.focus();
  await hand.press("n Control+z t");
  await hand.doubleClick(await hand.spot(300, 200));
  assert.equal(await text(), typed);
  await hand.button("Run the cell").click();
  await hand.says("m is this machine");
  assert.equal(await text(), typed);
  await hand.press("n");
  assert.match(await text(), /\/\/ mine\nstate +a\n ->p +r\n.*q0/s);
  await hand.press("Control+z");
  assert.equal(await text(), typed);

  // A write that fails is said, and the next one makes up for it.
  await app.jam(1);
  await hand.press("n");
  await hand.says("could not be written");
  assert.equal(await text(), typed);
  assert.match(await hand.root.getByLabel("The cell's text").inputValue(), /q0/);
  await hand.press("n");
  assert.match(await text(), /q0.*q1/s);
  await hand.press("Control+z Control+z");

  // A copy of the cell has an editor of its own.
  await app.duplicate(1);
  const copy = await run(app, 2);
  await app.collapse?.(2);
  await copy.doubleClick(await copy.spot(400, 200));
  await copy.says("m is behind the drawing");
  assert.match((await app.texts())[2], /q0/);
  assert.equal(await text(), typed);

  await app.lock(1);
  await hand.doubleClick(await hand.spot(400, 200));
  await hand.says("read-only");
  assert.equal(await text(), typed);

  await hand.says("Another drawing of this name has run");
  await app.restart();
  await hand.says("may not have run in this kernel");

  // Escape hands the keys back to the notebook.
  await copy.canvas.focus();
  await copy.press("Escape Escape b");
  await app.cell(3).waitFor({ state: "attached" });
}

await visit(
  async page => {
    const app = (new URL(page.url()).pathname.startsWith("/lab") ? lab : classic)(page);
    await answer(app, "mouse");
    await answer(app, "keyboard");
    await app.load("scratch.ipynb");
    await editALongCellByHand(app);
    await editByHand(app);
    return {};
  },
  { viewport: { width: 1000, height: 900 } },
);
