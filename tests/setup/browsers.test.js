// The browser versions that the manual and the page name, against MDN's compatibility data.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { featuresOf } from "./css-features.js";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** What the page cannot do without, apart from what can be read off its style sheet. */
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
  "css.properties.gap.flex_context",
];

/** Newer than the versions that are named, but nothing is lost where a browser passes over it. */
const HARMLESS = [
  // Safari before 18.2 prints with its own margins.
  "css.at-rules.page",
  // A phone has no pointer.
  "css.properties.cursor.default",
  "css.properties.cursor.pointer",
  // Safari has it only with a prefix, so there the labels of the download buttons can be selected.
  "css.properties.user-select",
];

const BROWSERS = ["chrome", "edge", "firefox", "safari", "safari_ios"];

/** The first version of `browser` that has a feature under its standard name, and with no flag to set. */
function firstWith(path, browser) {
  const feature = path.split(".").reduce((node, step) => node?.[step], data);
  assert.ok(feature, `MDN has no data on ${path}`);
  const standard = [feature.__compat.support[browser]].flat().filter((it) => !it.prefix && !it.alternative_name && !it.flags);
  return Math.min(...standard.map((it) => parseFloat(String(it.version_added).replace("≤", "")) || Infinity));
}

/** The first version of `browser` that has every feature. */
const earliest = (browser) => Math.max(...FEATURES.map((path) => firstWith(path, browser)));

/** The features of a style sheet that one of those versions lacks. */
function tooNew(css) {
  const isTooNew = (path) => BROWSERS.some((browser) => firstWith(path, browser) > earliest(browser));
  return featuresOf(css, data).filter((path) => !HARMLESS.includes(path) && isTooNew(path));
}

test("the versions that are named are the first that can run the page", () => {
  const [chrome, edge, firefox, safari] = ["chrome", "edge", "firefox", "safari"].map(earliest);
  assert.deepEqual([edge, earliest("safari_ios")], [chrome, safari]);
  const named = `Chrome and Edge ${chrome}, Firefox ${firefox} or Safari ${safari}`;
  for (const file of ["docs/page.md", "www/loader.js"]) {
    assert.ok(readFileSync(file, "utf8").includes(named), `${file} should say: ${named}`);
  }
});

test("those versions understand the whole style sheet", () => {
  assert.deepEqual(tooNew(readFileSync("www/style.css", "utf8")), []);
});

test("a selector, property, value or at-rule that is too new is found", () => {
  for (const [css, feature] of [
    ["a:is(b:has(c)) { top: 0 }", "selectors.has"],
    ["a:nth-child(2 of b) { top: 0 }", "selectors.nth-child.of_syntax"],
    ["a { & b { top: 0 } }", "selectors.nesting"],
    ["a { field-sizing: initial }", "properties.field-sizing"],
    ["a { grid-template-rows: subgrid }", "properties.grid-template-rows.subgrid"],
    ['a::before { content: "b" / "" }', "properties.content.alt_text"],
    ["a { color: color-mix(in srgb, red, blue) }", "types.color.color-mix"],
    ["a { --tall: 100dvh }", "types.length.viewport_percentage_units_dynamic"],
    ["a { height: 2lh }", "types.length.lh"],
    ["@layer a { b { top: 0 } }", "at-rules.layer"],
    ["@media (width < 1px) { a { top: 0 } }", "at-rules.media.range_syntax"],
    ["@media (scripting: none) { a { top: 0 } }", "at-rules.media.scripting"],
    ["@supports (top: 0) { a { grid-template-rows: subgrid } }", "properties.grid-template-rows.subgrid"],
  ]) {
    assert.deepEqual(tooNew(css), [`css.${feature}`], css);
  }
});
