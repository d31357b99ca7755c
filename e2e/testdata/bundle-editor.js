// Joins and minifies the drawing editor's modules and styles, since every %%draw output stores them.
// With --check it writes nothing, and fails if the stored result is not what it would write.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";

const folder = fileURLToPath(new URL("../../internal/display/editor/js", import.meta.url));
const target = path.join(folder, "..", "script_generated.js");
const textOf = (/** @type {string} */ file) => fs.readFileSync(file, "utf8").replaceAll("\r", "");

/** @type {esbuild.CommonOptions} */
const small = { minify: true, charset: "utf8" };
const style = esbuild.transformSync(textOf(path.join(folder, "editor.css")), { ...small, loader: "css" }).code.trim();
// script.go supplies the variable epsilon.
const contents = `import { start } from "./main.js"; start({ style: ${JSON.stringify(style)}, epsilon });`;
const stdin = { contents, resolveDir: folder };
const [bundle] = esbuild.buildSync({ ...small, stdin, bundle: true, format: "esm", target: "es2022", write: false }).outputFiles;

// The hash lets go test tell, with no Node, that the sources have changed.
const sources = fs.readdirSync(folder).filter(name => /\.(js|css)$/.test(name));
const hash = createHash("sha256");
for (const name of sources.sort()) hash.update(textOf(path.join(folder, name)));
const script = `// Code generated from js/ (SHA-256 ${hash.digest("hex")}). DO NOT EDIT.\n${bundle.text}`;

if (!process.argv.includes("--check")) fs.writeFileSync(target, script);
else if (textOf(target) !== script) throw new Error(`${target} is stale: run go generate ./internal/display/editor`);
