// The browser versions that the manual and the page name, against MDN's compatibility data.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** What the page cannot do without. */
const FEATURES = [
  "http.headers.Content-Security-Policy.script-src.wasm-unsafe-eval",
  "webassembly.fixed-width-SIMD",
  // Rust turns these on for WebAssembly.
  "webassembly.bulk-memory-operations",
  "webassembly.multi-value",
  "webassembly.non-trapping-float-to-int-conversions",
  "webassembly.reference-types",
  "webassembly.sign-extension-operations",
  "webassembly.BigInt-to-i64-integration",
  "webassembly.api.compileStreaming_static",
  "api.DecompressionStream",
  "api.Blob.stream",
  "api.Blob.arrayBuffer",
  "api.ReadableStream.pipeThrough",
  "api.HTMLDialogElement.showModal",
  "api.ResizeObserver",
  "api.PointerEvent",
  "api.queueMicrotask",
  "javascript.operators.optional_chaining",
  "javascript.operators.nullish_coalescing",
  "css.selectors.is",
  "css.selectors.focus-visible",
  "css.properties.inset",
  "css.properties.gap.flex_context",
  "css.properties.overflow-wrap.anywhere",
];

/** The first version of `browser` that has every feature. */
function earliest(browser) {
  const versions = FEATURES.map((path) => {
    const { support } = path.split(".").reduce((node, step) => node[step], data).__compat;
    const [current] = [support[browser]].flat();
    assert.match(String(current.version_added), /^\d/, `${path} in ${browser}`);
    return Number(current.version_added);
  });
  return Math.max(...versions);
}

test("the versions that are named are the first that can run the page", () => {
  const [chrome, edge, firefox, safari] = ["chrome", "edge", "firefox", "safari"].map(earliest);
  assert.deepEqual([edge, earliest("safari_ios")], [chrome, safari]);
  const named = `Chrome and Edge ${chrome}, Firefox ${firefox} or Safari ${safari}`;
  for (const file of ["docs/page.md", "www/loader.js"]) {
    assert.ok(readFileSync(file, "utf8").includes(named), `${file} should say: ${named}`);
  }
});
