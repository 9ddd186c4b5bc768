// Writes the page into dist/, from www/ and the output of wasm-bindgen in the folder that is given.
import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const [bindgen] = process.argv.slice(2);

/** @param {string} path @returns {string} */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} text @returns {string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const style = read("www/style.css");
const bindings = read(`${bindgen}/polypath.js`);
const loader = read("www/loader.js");

/** @type {Record<string, string>} */
const parts = {
  style,
  bindings,
  loader,
  worker: read("www/worker.js"),
  wasm: gzipSync(readFileSync(`${bindgen}/polypath_bg.wasm`), { level: 9 }).toString("base64"),
  icon: `data:image/svg+xml;base64,${readFileSync("www/icon.svg").toString("base64")}`,
  policy: [
    "default-src 'none'",
    `script-src ${hash(bindings)} ${hash(loader)} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; "),
};

const page = read("www/page.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
writeFileSync("dist/polypath.html", page);
// The hosted page is self-contained too: a sandboxed frame has no origin, and could not fetch files beside it.
writeFileSync("dist/index.html", page);
cpSync("www/examples", "dist/examples", { recursive: true });
console.log(`dist/polypath.html: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
