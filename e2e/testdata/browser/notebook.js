// Types two cells into the page of Jupyter Notebook 6, and reports what appears.
import { visit } from "./visit.js";

await visit(async page => {
  await page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.status === "ok");

  /** @param {number} index @param {string} code */
  async function run(index, code) {
    const cell = page.locator(".code_cell").nth(index);
    await cell.locator(".CodeMirror").click();
    await page.keyboard.type(code);
    await page.keyboard.press("Shift+Enter");
    await cell.locator(".input_prompt", { hasText: `[${index + 1}]` }).waitFor();
    await page.locator(".kernel_idle_icon").waitFor();
    if (await cell.locator(".output_error").count()) {
      throw new Error(await cell.locator(".output_error").innerText());
    }
    return cell;
  }

  const first = await run(0, 'm := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()\nm');
  const diagram = first.locator(".output_html img").first();
  const table = first.locator(".output_html table");
  await diagram.waitFor();
  await table.waitFor();
  const second = await run(1, 'fmt.Println(m.NumStates(), m.Accepts("aabb"))');
  if (process.env.HFA_SCREENSHOT) {
    await first.screenshot({ path: process.env.HFA_SCREENSHOT });
  }
  return {
    ...(await diagram.boundingBox()),
    labels: await diagram.evaluate((/** @type {HTMLImageElement} */ image) => {
      const markup = atob(image.src.slice(image.src.indexOf(",") + 1));
      return [...new DOMParser().parseFromString(markup, "image/svg+xml").querySelectorAll("text")].map(text => text.textContent);
    }),
    rows: await table.evaluate((/** @type {HTMLTableElement} */ element) =>
      [...element.rows].map(row => [...row.cells].map(cell => cell.textContent.trim())),
    ),
    next: (await second.locator(".output_stdout").innerText()).trim(),
  };
});
