// Tries each gesture on a plain page with three empty drawings. There the editor cannot reach a cell, and shows the text to copy.
import assert from "node:assert/strict";
import { Hand } from "./hand.js";
import { visit } from "./visit.js";

/** @typedef {import("./hand.js").Point} Point */

/** @param {Hand} hand */
const textOf = hand => hand.root.getByLabel("The cell's text").inputValue();

/** @param {Hand} hand */
async function byMouseAndKeys(hand) {
  /** @param {RegExp} pattern */
  const holds = async pattern => assert.match(await textOf(hand), pattern);
  await hand.says("cannot reach its cell");
  await hand.evenByMouse();
  await holds(/^%%draw one\nstate {2}a {3}b\n->\*q0 {2}q1 {2}q0\n {3}q1 {2}q0 {2}-\n.*q0 at 100 120\n.*q1 at 240 120$/s);
  await hand.says("A DFA with missing moves: q1 has no move on b");
  const even = await textOf(hand);

  // An arrow into the open makes its target too, and Escape drops both.
  await hand.drag(await hand.rim("q1"), await hand.spot(400, 180));
  await hand.press("Escape");
  assert.equal(await textOf(hand), even);
  await hand.drag(await hand.rim("q1"), await hand.spot(400, 180));
  await hand.enter("a,λ");
  await holds(/q1 +\{q0,q2\} +- +q2\n/);
  await hand.says("An NFA, not a DFA: q1 has several moves on a; q1 has an ε-move");
  assert.ok((await hand.items()).includes("State q1, lacks b; doubles a"));

  await hand.root.getByLabel("Try words").fill("b, a, abc, eps, aa");
  const verdicts = await hand.root.locator(".results button").allTextContents();
  assert.deepEqual(verdicts, ["✓ b", "✗ a", "✗ abc", "✓ ε", "✓ aa"]);
  await hand.button("Step back").click();
  await hand.says("After a: in {q1, q2}.");
  assert.deepEqual(await hand.root.locator(".state.lit .name").allTextContents(), ["q1", "q2"]);

  await hand.drag(await hand.state("q2"), await hand.spot(380, 125));
  await holds(/q2 at 380 120/);
  await hand.drag(await hand.label("Arrow from q1 to q2"), await hand.spot(310, 70));
  await holds(/q1 to q2 bend [3-8]\d/);
  await hand.drag(await hand.label("Loop at q0"), await hand.spot(100, 200));
  await holds(/q0 loop 270/);

  // A mistyped symbol leaves the alphabet when it is corrected.
  await hand.doubleClick(await hand.label("Arrow from q1 to q2"));
  await hand.enter("0-2");
  await holds(/state +a +b +0 +1 +2\n/);
  await hand.press("Enter");
  await hand.enter('b ","');
  await holds(/state +a +b +","\n/);

  const name = "<img src=x onerror=alert(1)>";
  await hand.press("ArrowRight Enter");
  await hand.enter("q0");
  await hand.says("Another state is called q0");
  await hand.press("Control+a");
  await hand.enter(name);
  await hand.state(name);
  assert.equal(await hand.root.locator(".editor img").count(), 0);

  await hand.drag(await hand.spot(20, 20), await hand.spot(280, 150));
  await hand.press("i Shift+ArrowDown");
  await holds(/->\*q0.*\n ->q1.*q0 at 100 140\n.*q1 at 240 140/s);
  await hand.press("Control+a u");
  const [x0, x1, x2] = [...(await textOf(hand)).matchAll(/ at (\d+) 140$/gm)].map(place => +place[1]);
  assert.ok(Math.abs(x2 - x1 - (x1 - x0)) <= 1, await textOf(hand));
  await hand.press("t");
  await holds(/q0 at 80 /);
  await hand.press("Escape ArrowLeft Space ArrowRight ArrowRight Space Delete");
  assert.equal((await hand.items()).length, 1);
  await hand.press("Control+z ".repeat(12).trim());
  assert.equal(await textOf(hand), even);

  await hand.press("?");
  await hand.root.getByText("leave the editor").waitFor();
  await hand.press("Escape Escape");
  assert.equal(await hand.root.locator(":focus").count(), 0);
}

/** @param {Hand} hand */
async function byTouch(hand) {
  const screen = await hand.page.context().newCDPSession(hand.page);
  // The events carry their own times, so that a busy machine cannot part the taps of a double tap.
  let timestamp = Date.now() / 1000;
  /** @param {number} pause before it, in seconds @param {Point[]} path */
  async function touch(pause, ...path) {
    timestamp += pause;
    for (const [i, point] of path.entries()) {
      await screen.send("Input.dispatchTouchEvent", { type: i ? "touchMove" : "touchStart", touchPoints: [point], timestamp });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [], timestamp });
  }
  /** @param {Point} p */
  const doubleTap = p => touch(1, p).then(() => touch(0.1, p));

  await doubleTap(await hand.spot(100, 120));
  await doubleTap(await hand.state("q0"));
  await touch(1, await hand.rim("q0"), await hand.spot(200, 120), await hand.spot(240, 120));
  await hand.enter("a");
  await hand.button("Arrow").tap();
  await touch(1, await hand.state("q0"));
  await hand.enter("b");
  await touch(1, await hand.state("q1"), await hand.spot(280, 160), await hand.spot(300, 200));
  assert.match(await textOf(hand), /->\*q0 +q1 +-\n +q1 +- +q0\n.*q1 at 300 200/s);
  await hand.button("Select several").tap();
  await touch(1, await hand.spot(20, 20), await hand.spot(80, 80), await hand.spot(130, 140));
  await hand.button("Delete").tap();
  await hand.says("No states yet");
}

/** @param {Hand} hand */
async function byTyping(hand) {
  // Long names and symbols get room.
  await hand.canvas.focus();
  await hand.page.keyboard.type("n\nwaiting for a coin\nancoin, token\n\nready to dispense\n");
  const [left, label, right] = await Promise.all(
    [".body >> nth=0", ".label", ".body >> nth=1"].map(part => hand.box(hand.root.locator(part))),
  );
  assert.ok(left.x + left.width < label.x && label.x + label.width < right.x, await textOf(hand));

  // Keys that belong to an input method leave the field open, and so does the blur of a visit to another window.
  await hand.press("l");
  const field = hand.root.locator(".field:focus");
  await field.fill("あ");
  for (const key of ["Escape", "Enter"]) await field.dispatchEvent("keydown", { key, isComposing: true });
  await field.dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  await field.dispatchEvent("blur");
  assert.equal(await field.count(), 1);
  await hand.press("Control+s");
  assert.match(await textOf(hand), /state +coin +token +"あ"\n/);

  // A mistyped symbol leaves the alphabet with its arrow.
  await hand.press(". Delete");
  assert.match(await textOf(hand), /state +coin +token\n/);

  const alphabet = hand.root.getByLabel("Alphabet");
  await alphabet.fill("coin, token, slug");
  await hand.press("Tab");
  await alphabet.fill("coin, token, other");
  await hand.press("Escape");
  assert.match(await textOf(hand), /state +coin +token +slug\n/);
}

await visit(
  async (page, requests) => {
    page.on("pageerror", error => assert.fail(error));
    const [one, two, three] = [0, 1, 2].map(i => new Hand(page.locator(".hfa-draw").nth(i)));
    await byMouseAndKeys(one);
    const first = await textOf(one);
    await byTouch(two);
    await byTyping(three);
    assert.equal(await textOf(one), first);
    assert.equal(requests.length, 1);
    return {};
  },
  { viewport: { width: 900, height: 1600 }, hasTouch: true },
);
