// What the pages under test put on their window.
interface Window {
  /** Jupyter Notebook 6. */
  Jupyter: { notebook: ClassicNotebook };
  /** JupyterLab, once it has restored its layout; see ../lab/build.js. */
  lab: import("@jupyterlab/application").JupyterLab;
  /** The notebook that a test has open there. */
  panel: import("@jupyterlab/notebook").NotebookPanel;
}

interface ClassicNotebook {
  kernel?: { info_reply?: { status: string }; restart(done: () => void): void };
  get_cells(): {
    get_text(): string;
    set_text(text: string): void;
    clear_output(): void;
    metadata: object;
    code_mirror: ClassicText;
  }[];
  select(index: number): void;
  copy_cell(): void;
  paste_cell_below(): void;
  save_notebook(): Promise<unknown>;
}

interface ClassicText {
  undo(): void;
  on(event: "beforeChange", listener: (text: ClassicText, change: { cancel(): void }) => void): void;
}
