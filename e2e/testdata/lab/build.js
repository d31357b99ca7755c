// Bundles JupyterLab from its npm packages, since Debian has no package of it.
// Run it in e2e, with the folder to write as its argument.
import fs from "node:fs";
import path from "node:path";
import esbuild from "esbuild";

/**
 * @typedef {object} Manifest what is needed of an extension's package.json
 * @property {string} [styleModule]
 * @property {{mimeExtension?: boolean, schemaDir?: string, themePath?: string}} jupyterlab
 */

const out = process.argv[2];
const extensions = Object.keys(JSON.parse(fs.readFileSync("package.json", "utf8")).devDependencies).filter(name =>
  name.endsWith("-extension"),
);

const imports = [`import { JupyterLab } from "@jupyterlab/application";`];
/** @type {string[]} */
const plugins = [];
/** @type {string[]} */
const renderers = [];
for (const [i, name] of extensions.entries()) {
  const folder = path.join("node_modules", name);
  const text = fs.readFileSync(path.join(folder, "package.json"), "utf8");
  /** @type {Manifest} */
  const { styleModule, jupyterlab } = JSON.parse(text);
  imports.push(`import extension${i} from "${name}";`);
  (jupyterlab.mimeExtension ? renderers : plugins).push(`extension${i}`);
  if (jupyterlab.themePath) {
    const outfile = path.join(out, "themes", name, "index.css");
    await esbuild.build({ entryPoints: [path.join(folder, jupyterlab.themePath)], bundle: true, outfile });
  } else if (styleModule) {
    imports.push(`import "${name}/${styleModule}";`);
  }
  if (jupyterlab.schemaDir) {
    const schemas = path.join(out, "schemas", name);
    fs.cpSync(path.join(folder, jupyterlab.schemaDir), schemas, { recursive: true });
    fs.writeFileSync(path.join(schemas, "package.json.orig"), text);
  }
}

const main = `${imports.join("\n")}
addEventListener("load", async () => {
  const lab = new JupyterLab({ mimeExtensions: [${renderers}] });
  lab.registerPluginModules([${plugins}]);
  await lab.start();
  await lab.restored;
  window.lab = lab;
});`;

/**
 * Resolves imports as JupyterLab's own webpack configuration does.
 * @type {esbuild.Plugin}
 */
const likeWebpack = {
  name: "like webpack",
  setup(build) {
    /** @param {esbuild.OnLoadArgs} file @returns {esbuild.OnLoadResult} */
    const asText = file => ({ contents: fs.readFileSync(file.path), loader: "text" });
    build.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) => build.resolve(path.slice(1), { kind, resolveDir }));
    build.onResolve({ filter: /^(fs|crypto|ws|node-fetch|util)$/ }, ({ path }) => ({ path, namespace: "empty" }));
    build.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {}" }));
    // An SVG is a data URL to a style sheet, but text to a script.
    build.onResolve({ filter: /\.svg$/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (kind === "url-token" || pluginData === "nested") {
        return undefined;
      }
      return { path: (await build.resolve(path, { kind, resolveDir, pluginData: "nested" })).path, namespace: "text" };
    });
    build.onLoad({ filter: /./, namespace: "text" }, asText);
    build.onLoad({ filter: /\.raw\.css$/ }, asText);
  },
};

await esbuild.build({
  stdin: { contents: main, resolveDir: "." },
  bundle: true,
  outfile: path.join(out, "bundle.js"),
  logLevel: "error",
  define: { global: "globalThis" },
  banner: { js: `var process = { env: {}, cwd: () => "/", argv: [] }, __webpack_public_path__ = "";` },
  loader: Object.fromEntries([".png", ".gif", ".jpg", ".woff", ".woff2", ".ttf", ".eot", ".svg"].map(type => [type, "dataurl"])),
  plugins: [likeWebpack],
});
// Otherwise it asks about fetching news, in a box that can cover a cell.
const overrides = { "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false } };
fs.mkdirSync(path.join(out, "settings"));
fs.writeFileSync(path.join(out, "settings", "overrides.json"), JSON.stringify(overrides));
fs.copyFileSync(new URL("index.html", import.meta.url), path.join(out, "index.html"));
