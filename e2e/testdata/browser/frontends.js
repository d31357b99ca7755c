// JupyterLab and Notebook 6 behind one interface, for tests that must pass in both.

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {import("playwright-core").Locator} Locator
 *
 * @typedef {object} FrontEnd
 * @property {(path: string) => Promise<unknown>} load loads the page afresh, with this notebook and a ready kernel
 * @property {(i: number) => Locator} cell
 * @property {(i: number) => Locator} source the element in which a cell's text is typed
 * @property {Locator} runButton in the notebook's toolbar
 * @property {() => Promise<string[]>} texts of all cells
 * @property {(i: number, text: string) => Promise<unknown>} setText
 * @property {(i: number) => Promise<unknown>} undo as the cell's own text editor does
 * @property {(i: number) => Promise<unknown>} duplicate a cell, with its output
 * @property {(i: number) => Promise<unknown>} clear a cell's output
 * @property {(i: number) => Promise<unknown>} lock makes a cell read-only
 * @property {(i: number) => Promise<unknown>} jam makes a cell ignore the next change, as an unknown extension might
 * @property {() => Promise<unknown>} restart the kernel
 * @property {() => Promise<unknown>} save
 * @property {(i: number) => Promise<unknown>} [collapse] a cell's text
 */

/** @param {Page} page @returns {FrontEnd} */
export function lab(page) {
  const home = page.url();
  /** @param {number} i */
  const cell = i => page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell").nth(i);
  /** @param {number} i @param {string} id */
  const command = (i, id) =>
    page.evaluate(
      async ({ i, id }) => {
        window.panel.content.activeCellIndex = i;
        await window.lab.commands.execute(id);
      },
      { i, id },
    );
  let loaded = "";
  return {
    async load(path) {
      // Starting JupyterLab is slow, so the page is loaded again only to reopen a notebook.
      if (path === loaded) await page.goto(home);
      loaded = path;
      await page.waitForFunction(() => window.lab !== undefined);
      await page.evaluate(async path => {
        window.panel = await window.lab.commands.execute("docmanager:open", { path });
        await window.panel.context.ready;
        await window.panel.sessionContext.ready;
        await window.panel.sessionContext.session?.kernel?.info;
        window.lab.shell.collapseLeft();
        window.lab.shell.activateById(window.panel.id);
      }, path);
    },
    cell,
    source: i => cell(i).locator(".cm-content"),
    runButton: page.locator('.jp-NotebookPanel:not(.lm-mod-hidden) [data-command="notebook:run-cell-and-select-next"]'),
    texts: () => page.evaluate(() => window.panel.content.widgets.map(c => c.model.sharedModel.getSource())),
    setText: (i, text) => page.evaluate(c => window.panel.content.widgets[c.i].model.sharedModel.setSource(c.text), { i, text }),
    undo: i => page.evaluate(i => window.panel.content.widgets[i].editor?.undo(), i),
    duplicate: i => command(i, "notebook:duplicate-below"),
    clear: i => command(i, "notebook:clear-cell-output"),
    collapse: i => command(i, "notebook:hide-cell-code"),
    lock: i => page.evaluate(i => window.panel.content.widgets[i].model.setMetadata("editable", false), i),
    jam: i =>
      cell(i).evaluate(cell => cell.addEventListener("paste", event => event.stopPropagation(), { capture: true, once: true })),
    restart: () => page.evaluate(() => window.panel.sessionContext.restartKernel()),
    save: () => page.evaluate(() => window.panel.context.save()),
  };
}

/** @param {Page} page @returns {FrontEnd} */
export function classic(page) {
  const home = page.url();
  /** @param {number} i */
  const cell = i => page.locator(".code_cell").nth(i);
  page.on("dialog", dialog => dialog.accept());
  return {
    async load(path) {
      await page.goto(new URL(`/notebooks/${path}`, home).href);
      await page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.status === "ok");
    },
    cell,
    source: i => cell(i).locator(".CodeMirror"),
    runButton: page.locator('#run_int [data-jupyter-action$="run-cell-and-select-next"]'),
    texts: () => page.evaluate(() => window.Jupyter.notebook.get_cells().map(c => c.get_text())),
    setText: (i, text) => page.evaluate(c => window.Jupyter.notebook.get_cells()[c.i].set_text(c.text), { i, text }),
    undo: i => page.evaluate(i => window.Jupyter.notebook.get_cells()[i].code_mirror.undo(), i),
    duplicate: i =>
      page.evaluate(i => {
        const { notebook } = window.Jupyter;
        notebook.select(i);
        notebook.copy_cell();
        notebook.paste_cell_below();
      }, i),
    clear: i => page.evaluate(i => window.Jupyter.notebook.get_cells()[i].clear_output(), i),
    lock: i => page.evaluate(i => Object.assign(window.Jupyter.notebook.get_cells()[i].metadata, { editable: false }), i),
    jam: i =>
      page.evaluate(i => {
        let changes = 0;
        window.Jupyter.notebook.get_cells()[i].code_mirror.on("beforeChange", (_, change) => changes++ || change.cancel());
      }, i),
    restart: () => page.evaluate(() => new Promise(done => window.Jupyter.notebook.kernel?.restart(() => done(null)))),
    save: () => page.evaluate(async () => void (await window.Jupyter.notebook.save_notebook())),
  };
}
