// Opens the built page in Chromium, and drives it by what a user sees.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const PAGE = pathToFileURL(resolve("dist/polypath.html")).href;

/** A browser named by an environment variable, or else the first of `names` on PATH. */
export function findBrowser(variable, names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env[variable] ?? paths.find(existsSync);
}

export function launch() {
  return chromium.launch({ executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]) });
}

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "polypath-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function polypath(...args) {
  const binary = process.env.POLYPATH ?? join(process.env.CARGO_TARGET_DIR ?? "target", "debug/polypath");
  return JSON.parse(execFileSync(binary, [...args, "--format=json"], { stdio: "pipe", maxBuffer: 1e8 }));
}

/** A page in a context of its own. When the test ends, it must have raised no error and fetched nothing else. */
export async function open(t, browser, { url = PAGE, before, allowed = /^$/, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(Number(process.env.PATIENCE ?? 180_000));
  const page = await context.newPage();
  const trouble = [];
  const own = url.startsWith("file:") ? url.split("#")[0] : new URL(url).origin;
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && !message.location().url.endsWith("favicon.ico") && trouble.push(message.text()));
  context.on("request", (request) => [own, "blob:", "data:"].some((start) => request.url().startsWith(start)) || trouble.push(request.url()));
  if (before) await page.addInitScript(before);
  t.after(async () => {
    await context.close();
    assert.deepEqual(trouble.filter((message) => !allowed.test(message)), []);
  });
  await page.goto(url);
  return page;
}

/** Waits until nothing is being computed and the charts are drawn. */
export async function settled(page) {
  await page.locator("main").waitFor();
  await page.evaluate(() => (window.calmFrames = 0));
  await page.waitForFunction(() => (window.calmFrames = document.querySelector("[aria-busy=true]") ? 0 : window.calmFrames + 1) > 3);
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const labelled = (page, name) => page.getByLabel(name, { exact: true });

/** Reaches a control by the Tab key alone, and presses a key on it. */
export async function press(page, control, key = "Enter") {
  const target = await control.elementHandle();
  const way = () =>
    target.evaluate((element) => {
      const active = document.activeElement;
      if (active === element) return null;
      return active.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab";
    });
  for (let steps = 0, next; (next = await way()); steps += 1) {
    assert.ok(steps < 400, `the keyboard cannot reach ${control}`);
    await page.keyboard.press(next);
  }
  await page.keyboard.press(key);
}

/** Types into a field, by keyboard alone. */
export async function type(page, field, text, commit = "Enter") {
  await press(page, field, "ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await page.keyboard.press(commit);
}

/** A phone folds the tools into a menu. */
export async function useTool(page, name) {
  if (!(await button(page, name).isVisible())) await button(page, "Menu").click();
  await button(page, name).click();
}

/** Opens a view, which on a phone may first have to be unfolded. */
export async function show(page, view, section) {
  await page.locator("main").waitFor();
  if (["Your country", "Brief"].includes(view)) {
    await useTool(page, view);
  } else {
    const tab = page.getByRole("tab", { name: view, exact: true });
    if (await button(page, "More views").isVisible()) await button(page, "More views").click();
    await tab.click();
  }
  if (section) await button(page, section).click();
  await settled(page);
}

/** Opens a study on its results, where a plan would open on its questions. `people` makes it quicker. */
export async function openResults(page, study, people) {
  await button(page, study).click();
  await page.getByRole("tab", { name: "Results" }).click();
  if (people) await type(page, labelled(page, "People simulated"), people);
  await settled(page);
}

/** The main text of each cell, without the small print. */
export function table(page, title = "Cost-effectiveness, per person") {
  const text = (rows) => rows.map((row) => [...row.cells].map((cell) => [...cell.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data).join("")));
  return page.getByRole("table", { name: title }).locator("tbody tr").evaluateAll(text);
}

export async function download(page, action, folder) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  const path = join(folder, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** The cost and QALYs of each strategy as the page shows them, cheapest first. */
export function asShown(strategies, currency) {
  const digits = (value, decimals) => value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const gain = Math.max(...strategies.map((strategy) => Math.abs(strategy.against_comparator.effect)));
  const decimals = Math.max(3, 2 - Math.floor(Math.log10(gain)));
  return [...strategies].sort((a, b) => a.cost - b.cost).map(({ cost, qalys }) => [currency + digits(cost, 0), digits(qalys, decimals)]);
}

export const costsAndQalys = async (page) => (await table(page)).map((row) => row.slice(1, 3));

/** Every tab, and every section of those that have them. */
export const VIEWS = [
  ["Results"],
  ["Outcomes"],
  ...["Probabilistic", "One-way", "Two-way", "Threshold", "Value of information", "Scenarios", "Your own results"].map((section) => ["Uncertainty", section]),
  ["Design a programme"],
  ["Year by year"],
  ...["The model", "Methods for a paper"].map((section) => ["How it works", section]),
  ...["Published results", "Calibration", "Inputs and sources"].map((section) => ["Evidence", section]),
  ["Your study"],
  ["Brief"],
  ["Your country"],
];

export const QUESTIONS = [
  "What if more people took part?",
  "Should we start younger, or stop later?",
  "We can do only so many colonoscopies. What is the best programme?",
  "Is a blood test, or another new test, worth it?",
  "What will it cost over five years, and when does it pay back?",
];

/** How many sheets of Letter paper, which is shorter than A4, the brief takes without its annex. */
export async function pagesOfBrief(page) {
  await labelled(page, "With its annex").uncheck();
  const pdf = await page.pdf({ format: "Letter" });
  await labelled(page, "With its annex").check();
  return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
}

/** The address that Link offers. */
export async function linkOf(page) {
  await useTool(page, "Link");
  const address = await labelled(page, "Text to copy").inputValue();
  await button(page, "Close").click();
  return address;
}

/** Gives a file picker some text as a file. */
export const give = (page, label, name, text) => page.getByLabel(label).setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

/** Types each of some fields, by its label. */
export async function fillIn(page, fields) {
  for (const [label, text] of Object.entries(fields)) {
    await labelled(page, label).fill(text);
    await page.keyboard.press("Enter");
  }
}

export const SIX_FIGURES = { "People, of all ages": "5,000,000", "Share aged 65 or more (%)": "9", "Years of life left at 60": "19", Incidence: "14", Mortality: "9", "Health spending (US$ a head)": "300" };

/** Opens the list of saved work, and gives its entries. */
export async function savedWork(page) {
  await button(page, "Saved work").click();
  await page.getByRole("dialog", { name: "Saved work" }).waitFor();
  return page.getByRole("dialog").getByRole("listitem");
}
