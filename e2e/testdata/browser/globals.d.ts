// What the pages under test put on their window.
interface Window {
  /** Jupyter Notebook 6. */
  Jupyter?: { notebook?: { kernel?: { info_reply?: { status: string } } } };
  /** JupyterLab, once it has restored its layout; see ../lab/build.js. */
  lab: import("@jupyterlab/application").JupyterLab;
  /** The notebook that lab.js has open there. */
  panel: import("@jupyterlab/notebook").NotebookPanel;
}
