// Trunk's last step: fills each {{part}} of index.html, so that the page is one file that needs no other.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("This is a hook of Trunk's: run scripts/build.");

/** @param {string} path @returns {string} */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} text @returns {string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * A page opened from disk may start only classic workers, so it needs wasm-bindgen's module as a classic script.
 * @param {string} module
 * @returns {string}
 */
function asClassicScript(module) {
  const body = module
    .replace(/^export (?=function |class )/gm, "")
    .replace(/^export \{.*\};?$/m, "")
    .replaceAll("import.meta.url", "location.href");
  const exported = "Object.assign(__wbg_init, { initSync, __startPage, __serveJobs })";
  const script = `const wasm_bindgen = (() => {\n"use strict";\n${body}\nreturn ${exported};\n})();\n`;
  // Fails the build, and not the page, if wasm-bindgen comes to write its module differently.
  runInNewContext(script, { TextDecoder, TextEncoder });
  return script;
}

/**
 * It takes two minutes, so only scripts/build asks for it. With the two passes that are skipped, the compressed file grows.
 * @param {string} wasmOpt
 * @param {string} path
 */
function optimise(wasmOpt, path) {
  const features = ["bulk-memory", "multivalue", "mutable-globals", "nontrapping-float-to-int", "reference-types", "sign-ext", "simd"];
  const passes = ["-Os", "--skip-pass=inlining-optimizing", "--skip-pass=merge-similar-functions"];
  execFileSync(process.execPath, [wasmOpt, ...features.map((name) => `--enable-${name}`), ...passes, path, "-o", path], { stdio: "inherit" });
}

/**
 * Base 85 is a sixteenth shorter than base 64. Its digits are the characters from "(" on, with "~" for "<", which
 * could end the script. The last group may be short, as in Ascii85. www/loader.js reads it.
 * @param {Buffer} bytes
 * @returns {string}
 */
function toBase85(bytes) {
  const padding = (4 - (bytes.length % 4)) % 4;
  const padded = Buffer.concat([bytes, Buffer.alloc(padding)]);
  const digits = Buffer.alloc((padded.length / 4) * 5);
  for (let group = 0; group < padded.length / 4; group += 1) {
    let value = padded.readUInt32BE(4 * group);
    for (let place = 4; place >= 0; place -= 1) {
      digits[5 * group + place] = 40 + (value % 85);
      value = Math.floor(value / 85);
    }
  }
  return digits.toString("latin1", 0, digits.length - padding).replaceAll("<", "~");
}

if (process.env.WASM_OPT) optimise(process.env.WASM_OPT, `${staging}/polypath_bg.wasm`);

const style = read("www/style.css");
const bindings = asClassicScript(read(`${staging}/polypath.js`));
const loader = read("www/loader.js");

/** @type {Record<string, string>} */
const parts = {
  style,
  bindings,
  loader,
  worker: read("www/worker.js"),
  wasm: toBase85(gzipSync(readFileSync(`${staging}/polypath_bg.wasm`), { level: 9 })),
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

const page = read(`${staging}/index.html`).replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
writeFileSync(`${staging}/polypath.html`, page);
// The hosted page is self-contained too: a sandboxed frame has no origin, and could not fetch files beside it.
writeFileSync(`${staging}/index.html`, page);
console.log(`polypath.html: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
