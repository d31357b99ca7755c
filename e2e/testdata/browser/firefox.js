// Draws "an even number of a" in JupyterLab in Firefox, which Playwright cannot drive unless it is Playwright's own build.
import puppeteer from "puppeteer-core";

const [executablePath, url] = process.argv.slice(2);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  timeout: 300_000,
  protocolTimeout: 300_000,
  defaultViewport: { width: 1000, height: 900 },
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);

  async function open() {
    await page.goto(url);
    await page.waitForFunction(() => window.lab !== undefined);
    await page.evaluate(async () => {
      window.panel = await window.lab.commands.execute("docmanager:open", { path: "class/firefox/even.ipynb" });
      await window.panel.context.ready;
      await window.panel.sessionContext.ready;
      await window.panel.sessionContext.session?.kernel?.info;
      window.lab.shell.activateById(window.panel.id);
    });
  }
  /** @param {string} text */
  const says = text =>
    page.waitForFunction(
      text => window.panel.node.querySelector(".hfa-draw")?.shadowRoot?.textContent?.includes(text),
      { polling: 100 },
      text,
    );
  const save = () => page.evaluate(() => window.panel.context.save());
  const editor = ".jp-NotebookPanel:not(.lm-mod-hidden) .hfa-draw >>>";

  await open();
  await page.evaluate(() => void window.lab.commands.execute("notebook:run-cell"));
  await says("Nothing is drawn yet");
  await page.locator(`${editor} .canvas`).click({ count: 2, offset: { x: 100, y: 120 } });
  await page.keyboard.type("fana\na.\na\nlb\n");
  await says("q1 has no move on b");
  await save();

  await open();
  await says("q1 has no move on b");
  await page.focus(`${editor} .canvas`);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("lb\n");
  await page.locator(`${editor} .variable button`).click();
  await says("even is this machine");
  await save();
} finally {
  await browser.close();
}
