// Works the drawing editor as a person would, and reads what it shows.

/** @typedef {{x: number, y: number}} Point */

export class Hand {
  /** @param {import("playwright-core").Locator} root the editor's element */
  constructor(root) {
    this.root = root;
    this.page = root.page();
    this.canvas = root.getByRole("application");
  }

  /** Waits until the editor has had the frames in which it steadies itself, and returns where a part of it is. @param {import("playwright-core").Locator} part */
  async box(part) {
    await this.page.evaluate(async () => {
      for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    });
    const box = await part.boundingBox();
    if (!box) throw new Error(`${part} is not visible`);
    return box;
  }

  /** A point of the page, given from the canvas's top left. @param {number} x @param {number} y */
  async spot(x, y) {
    await this.canvas.scrollIntoViewIfNeeded();
    const box = await this.box(this.canvas);
    return { x: box.x + x, y: box.y + y };
  }

  /** @param {import("playwright-core").Locator} part */
  async centre(part) {
    await this.canvas.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await this.box(part);
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** The centre of a state. @param {string} name */
  state(name) {
    return this.centre(this.root.locator(".state .name").getByText(name, { exact: true }));
  }

  /** A point just outside a state, from which a drag draws an arrow. @param {string} name */
  async rim(name) {
    const { x, y } = await this.state(name);
    return { x: x + 16, y: y + 16 };
  }

  /** The label of the arrow whose description begins so. @param {string} description */
  label(description) {
    return this.centre(this.root.getByRole("img", { name: description }).locator("text"));
  }

  /** @param {Point} p */
  click(p) {
    return this.page.mouse.click(p.x, p.y);
  }

  /** @param {Point} p */
  doubleClick(p) {
    return this.page.mouse.dblclick(p.x, p.y);
  }

  /** @param {Point} from @param {Point} to */
  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Types into the field that a gesture has opened. @param {string} text */
  async enter(text) {
    await this.root.locator(".field:focus").waitFor();
    await this.page.keyboard.type(`${text}\n`);
  }

  /** @param {string} keys with spaces between them */
  async press(keys) {
    for (const key of keys.split(" ")) await this.page.keyboard.press(key);
  }

  /** @param {string} name */
  button(name) {
    return this.root.getByRole("button", { name, exact: true });
  }

  /** Waits until the editor shows some text. @param {string} text */
  says(text) {
    return this.root.getByRole("status").filter({ hasText: text }).first().waitFor();
  }

  /** What a screen reader is told of the states and arrows. */
  items() {
    return this.canvas.getByRole("img").evaluateAll(items => items.map(item => item.getAttribute("aria-label")).sort());
  }

  /** Draws "an even number of a" with the mouse, but for the loop at q1. */
  async evenByMouse() {
    await this.doubleClick(await this.spot(100, 120));
    await this.doubleClick(await this.state("q0"));
    await this.doubleClick(await this.spot(240, 126));
    await this.drag(await this.rim("q0"), await this.state("q1"));
    await this.enter("a");
    await this.drag(await this.state("q1"), await this.state("q0"));
    await this.enter("a");
    await this.drag(await this.rim("q0"), await this.state("q0"));
    await this.enter("b");
  }

  /** Draws the same with the keyboard, once the canvas has the focus. */
  evenByKeyboard() {
    return this.press("n f a n a Enter a ArrowLeft Enter a Enter l b Enter");
  }
}
