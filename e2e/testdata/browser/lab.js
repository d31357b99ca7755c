// A reader in JupyterLab: opens the tour, which someone else saved, and then
// works in scratch.ipynb, which is empty. It reports what appears.
import { visit } from "./visit.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Locator} Locator */

/** @param {Page} page */
const cells = page => page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell");

/** @param {Page} page @param {string} id one of JupyterLab's commands, as a menu would run it */
const command = (page, id) => page.evaluate(id => void window.lab.commands.execute(id), id);

/** @param {Page} page @param {string} path */
async function open(page, path) {
  await page.evaluate(async path => {
    window.panel = await window.lab.commands.execute("docmanager:open", { path });
    await window.panel.context.ready;
    await window.panel.sessionContext.ready;
    await window.panel.sessionContext.session?.kernel?.info;
    window.lab.shell.collapseLeft();
    window.lab.shell.activateById(window.panel.id);
  }, path);
  await cells(page).first().waitFor({ state: "attached" });
}

/** Waits until no cell is running or queued. @param {Page} page */
const settled = page =>
  page.waitForFunction(() =>
    [...(window.panel.model?.cells ?? [])].every(cell => !("executionState" in cell) || cell.executionState === "idle"),
  );

/** @param {Page} page */
async function runAll(page) {
  // The command's promise is rejected if a cell fails.
  await page.evaluate(() =>
    window.lab.commands.execute("notebook:run-all-cells").then(
      () => {},
      () => {},
    ),
  );
  await settled(page);
}

/** Scrolls through the notebook, and lists the pictures in its outputs. @param {Page} page */
async function pictures(page) {
  const found = [];
  const count = await page.evaluate(() => window.panel.content.widgets.length);
  for (let i = 0; i < count; i++) {
    const inCell = await page.evaluate(async i => {
      const cell = window.panel.content.widgets[i];
      await window.panel.content.scrollToItem(i);
      await cell.ready;
      const images = [...cell.node.querySelectorAll("img")].filter(image => image.closest(".jp-OutputArea"));
      await Promise.allSettled(images.map(image => image.decode()));
      return images.map(image => ({
        alt: image.alt,
        // An editor that has started stands in for its picture.
        drawn: image.naturalWidth > 0 && (image.closest(".hfa-draw") ?? image).getBoundingClientRect().height > 20,
      }));
    }, i);
    found.push(...inCell);
  }
  return found;
}

/** @param {Page} page */
async function readTour(page) {
  await open(page, "00-tour.ipynb");
  const trusted = await page.evaluate(() =>
    [...(window.panel.model?.cells ?? [])].some(
      cell => cell.type === "code" && cell.trusted && JSON.stringify(cell.toJSON()).includes("<img"),
    ),
  );
  const before = await pictures(page);
  if (process.env.HFA_LAB_SCREENSHOT) {
    await page.evaluate(() => window.panel.content.scrollToItem(0));
    await page.screenshot({ path: process.env.HFA_LAB_SCREENSHOT });
  }
  const executions = await page.evaluate(async () => {
    const reply = await window.panel.sessionContext.session?.kernel?.requestExecute({ code: "", silent: true }).done;
    return reply?.content.execution_count;
  });
  await page.evaluate(() => window.lab.commands.execute("notebook:clear-all-cell-outputs"));
  await runAll(page);
  const after = await pictures(page);
  await page.evaluate(() => window.panel.context.save());
  return { trusted, executions, before, after };
}

/** Types code into the last cell, which is empty. @param {Page} page @param {string} code */
async function enter(page, code) {
  const cell = cells(page).nth((await cells(page).count()) - 1);
  await cell.locator(".cm-content").click();
  await page.keyboard.insertText(code);
  return cell;
}

/** Starts code in the last cell, which adds a new one. @param {Page} page @param {string} code */
async function start(page, code) {
  const count = await cells(page).count();
  const cell = await enter(page, code);
  await page.keyboard.press("Shift+Enter");
  await cells(page).nth(count).waitFor();
  return cell;
}

/** Waits for a cell to end, and returns the text of its outputs. @param {Locator} cell */
async function result(cell) {
  await cell.locator(".jp-InputPrompt", { hasText: /\[\d+\]/ }).waitFor();
  const texts = await cell.locator(".jp-OutputArea-output").allTextContents();
  return texts.join("").trim();
}

/** Types a line into a cell's input box. @param {Locator} cell @param {string} line */
async function answer(cell, line) {
  const box = await cell.locator(".jp-Stdin-input").elementHandle();
  await box?.fill(line);
  await box?.press("Enter");
  await box?.waitForElementState("hidden");
}

/** @param {Page} page */
async function work(page) {
  await open(page, "scratch.ipynb");
  await result(await start(page, 'm := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()'));
  const run = await result(await start(page, "m.NumStates()"));

  const completing = await enter(page, "m.Acce");
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer-item", { hasText: "Accepts" }).first().click();
  await page.keyboard.insertText('("abb")');
  const completed = await completing.locator(".cm-content").innerText();
  await result(await start(page, ""));

  const asking = await start(
    page,
    `fmt.Println("words?")
n := 0
for lines := bufio.NewScanner(os.Stdin); lines.Scan(); { n++ }
for began := time.Now(); time.Since(began) < 1500*time.Millisecond; { automata.MustRegex("(a+b)*a(a+b)^15").NFA().Determinize() }
automata.MustRegex("(a+b)*a(a+b)^15").NFA().Determinize()
n`,
  );
  for (const line of ["one", "two", "^D"]) {
    await answer(asking, line);
  }
  const input = await result(asking);

  const spinning = await start(page, 'fmt.Println("spinning"); for {}');
  await spinning.locator(".jp-OutputArea", { hasText: "spinning" }).waitFor();
  await command(page, "notebook:interrupt-kernel");
  const interrupted = await result(spinning);
  const kept = await result(await start(page, "m.NumStates()"));

  const converted = await start(page, "%draw small = m.Renumber()");
  await converted.locator(".cm-content", { hasText: "%%draw" }).waitFor();
  const written = await converted.locator(".cm-line").first().innerText();
  return { run, completed, input, interrupted, kept, written };
}

/** Runs a notebook whose second cell fails, and returns each cell's prompt. @param {Page} page */
async function runAllToAFailure(page) {
  await open(page, "failing.ipynb");
  await runAll(page);
  const prompts = cells(page).locator(".jp-InputPrompt");
  await prompts.nth((await page.evaluate(() => window.panel.content.widgets.length)) - 1).waitFor();
  return prompts.allTextContents();
}

await visit(
  async page => {
    await page.waitForFunction(() => window.lab !== undefined);
    return { tour: await readTour(page), ...(await work(page)), prompts: await runAllToAFailure(page) };
  },
  { viewport: { width: 1100, height: 1600 } },
);
