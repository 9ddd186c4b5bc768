// The built page in Chromium, timed from inside by what appears in the document.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { PAGE, QUESTIONS, button, labelled, launch, openResults, settled, show, type } from "../tests/browser/support.js";

const browser = await launch();

/** @param {number[]} values @returns {number} */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** @param {string} name @param {number} value @param {string} [unit] */
const print = (name, value, unit = "ms") => console.log(`${name}: ${value.toFixed(value < 20 ? 2 : 0)} ${unit}`);

/** @param {string} study @param {number} [workers] */
async function open(study, workers = 2) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
    new MutationObserver((_, observer) => {
      if (!document.querySelector("tbody td")) return;
      performance.mark("first result");
      observer.disconnect();
    }).observe(document, { childList: true, subtree: true });
  }, workers);
  await page.goto(PAGE);
  await settled(page);
  await openResults(page, study);
  return page;
}

/**
 * Milliseconds from setting a control's value (or clicking it) until the first table changes, until the first chart is
 * there, until the frame after that change is painted, until the base case has settled, and until the named analysis is done.
 * @param {import("playwright-core").Locator} control
 * @param {string | null} value
 * @param {string} analysis
 * @returns {Promise<{ table: number, picture: number, painted: number, settled: number, done: number }>}
 */
function time(control, value, analysis) {
  return control.evaluate(
    (/** @type {HTMLInputElement} */ element, [value, analysis]) =>
      new Promise((resolve) => {
        // Without the small print, which can change while the figures stay as they were.
        const cell = () => [...(document.querySelector("tbody")?.querySelectorAll("td") ?? [])].map((td) => td.innerHTML.split("<small")[0]).join();
        let begun = false;
        let painted = Promise.resolve(0);
        const [before, start] = [cell(), performance.now()];
        const times = { table: 0, picture: 0, settled: 0, done: 0 };
        new MutationObserver((_, observer) => {
          const [elapsed, region] = [performance.now() - start, document.querySelector(`[data-analysis=${analysis}]`)];
          if (cell() !== before && !times.table) {
            times.table = elapsed;
            painted = new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))));
          }
          if (region?.querySelector("canvas[width]")) times.picture ||= elapsed;
          if (times.table && document.querySelector("[data-analysis=results]")?.ariaBusy === "false") times.settled ||= elapsed;
          begun ||= region?.ariaBusy === "true";
          if (!begun || region?.ariaBusy !== "false") return;
          observer.disconnect();
          painted.then((painted) => resolve({ ...times, painted, done: elapsed }));
        }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
        if (value === null) return element.click();
        element.value = value;
        element.dispatchEvent(new Event(element.type === "range" ? "input" : "change", { bubbles: true }));
      }),
    /** @type {const} */ ([value, analysis]),
  );
}

/** @param {import("playwright-core").Page} page @param {string} name @param {number} from @param {number} step @param {string} analysis */
async function moves(page, name, from, step, analysis) {
  const times = [];
  for (let move = 1; move <= 15; move += 1) {
    times.push(await time(page.getByRole("slider", { name, exact: true }), (from + move * step).toFixed(3), analysis));
    await page.waitForTimeout(450);
  }
  const middle = (/** @type {"table" | "painted" | "settled" | "done"} */ key) => median(times.map((each) => each[key]));
  return { table: middle("table"), painted: middle("painted"), settled: middle("settled"), done: middle("done") };
}

/** @param {import("playwright-core").Page} page @param {string} name @returns {Promise<number[]>} every task over 50 ms */
async function drag(page, name) {
  const box = (await page.getByRole("slider", { name, exact: true }).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const tasks = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((entry) => entry.duration))).observe({ type: "longtask" });
    return tasks;
  });
  await page.mouse.move(box.x + box.width * 0.2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.8, box.y + box.height / 2, { steps: 80 });
  await page.mouse.up();
  await settled(page);
  return tasks.jsonValue();
}

/** Leaves the first three strategies that screen. @param {import("playwright-core").Page} page */
async function keepThreeProgrammes(page) {
  const removers = page.locator(".strategies").getByRole("button", { name: /^Remove/ });
  await removers.first().click();
  while ((await removers.count()) > 3) await removers.last().click();
  await settled(page);
}

/** The resident memory of the renderers, which hold the page and its workers, in megabytes. Linux only. */
async function memory() {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = (/** @type {number} */ id) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1000;
  return Math.max(...processInfo.filter((process) => process.type === "renderer").map((process) => peak(process.id)));
}

/** @param {import("playwright-core").Page} page @returns {Promise<number>} the WebAssembly memory of it and its workers, in megabytes */
async function heaps(page) {
  const heap = "wasm_bindgen.initSync().memory.buffer.byteLength / 1e6";
  const sizes = await Promise.all([page, ...page.workers()].map((thread) => thread.evaluate(heap)));
  return sizes.reduce((sum, each) => sum + each);
}

print("Size of the single file", statSync("dist/polypath.html").size / 1e6, "MB");
const openings = [];
for (let run = 0; run < 5; run += 1) {
  const page = await open("Japan");
  openings.push(await page.evaluate(() => performance.getEntriesByName("first result")[0].startTime));
  await page.close();
}
print("Opening to first result", median(openings));

for (const [study, slider, from, step] of /** @type {const} */ ([
  ["Japan", "FIT participation", 0.5, 0.01],
  ["England", "FOBT participation", 0.5, 0.015],
  ["Norway", "Cost of a standard colonoscopy", 200, 5],
  ["United States", "FIT: cost", 10, 1],
])) {
  const page = await open(study);
  const { table, done } = await moves(page, slider, from, step, "psa");
  print(`${study}: slider to table`, table);
  print(`${study}: slider to 1,000 draws`, done);
  const tasks = await drag(page, slider);
  console.log(`${study}: tasks over 50 ms in a drag of 80 steps: ${tasks.length}, the longest ${Math.max(0, ...tasks)} ms`);
  await page.close();
}

for (const [study, slider, from, step] of /** @type {const} */ ([
  ["US plan", "FIT: participation", 0.62, 0.01],
  ["US plan", "FIT at 20 µg/g: sensitivity, 10 mm or more", 0.225, 0.002],
  ["US plan", "FIT: cut-off", 21, 1],
  ["US plan", "Colonoscopy after a positive test", 0.75, 0.01],
  ["Japan plan", "FIT: participation", 0.47, 0.01],
])) {
  const page = await open(study);
  if (slider.includes("sensitivity")) await page.locator(".inputs summary", { hasText: "Test accuracy" }).click();
  const { table, settled, done } = await moves(page, slider, from, step, "psa");
  print(`${study}, "${slider}": first answer`, table);
  print("  table settled", settled);
  print("  1,000 draws", done);
  await page.close();
}

// From another plan, so that it opens on its results.
const plan = await open("Japan plan");
const cold = await time(button(plan, "US plan"), null, "psa");
print("US plan, from its opening: table settled", cold.settled / 1000, "s");
print("  1,000 draws", cold.done / 1000, "s");
print("  WebAssembly memory of the page and its workers", await heaps(plan), "MB");
await show(plan, "Year by year");
print("  a projection's bands", (await time(labelled(plan, "Switch to"), "FIT 45-75, 2", "bands")).done / 1000, "s");
await plan.close();

for (const study of ["US plan", "Japan plan"]) {
  const page = await open(study);
  await show(page, "Questions", QUESTIONS[1]);
  for (const [place, question] of QUESTIONS.entries()) {
    const start = performance.now();
    await button(page, question).click();
    await page.locator("[data-analysis=answer] .sentences .finding").first().waitFor();
    print(`${study}, question ${place + 1}: first sentence`, (performance.now() - start) / 1000, "s");
    await settled(page);
    print("  with its ranges", (performance.now() - start) / 1000, "s");
  }
  await page.close();
}

const japan = await open("Japan");
await show(japan, "Uncertainty", "Your own results");
print("Japan: the full tornado, first time", (await time(button(japan, "One-way"), null, "tornado")).done);
print("Japan: the full tornado, after a move", (await moves(japan, "FIT participation", 0.5, 0.01, "tornado")).done);
await show(japan, "Evidence", "Calibration");
print("Japan: calibration", (await time(button(japan, "Calibrate"), null, "calibration")).done);
await japan.close();

for (const [study, slider, from] of /** @type {const} */ ([
  ["Japan", "FIT participation", 0.5],
  ["England", "FOBT participation", 0.5],
  ["Norway", "Participation, standard colonoscopy", 0.7],
  ["United States", "FIT: participation", 0.6],
])) {
  const page = await open(study);
  await keepThreeProgrammes(page);
  await show(page, "Year by year");
  await labelled(page, "Programme so far").selectOption({ index: 1 });
  await type(page, labelled(page, "Since (empty: always)"), "2005");
  await settled(page);
  const { painted, done } = await moves(page, slider, from, 0.01, "projection");
  print(`${study}: slider to a 30-year projection of three strategies, first picture`, painted);
  print("  done", Math.max(painted, done));
  await page.close();
}

const country = await open("Japan");
await show(country, "Your country");
const files = readdirSync("studies/japan-plan").filter((name) => name.endsWith(".csv"));
await labelled(country, "Choose or drop your country's files").setInputFiles(files.map((name) => `studies/japan-plan/${name}`));
await settled(country);
for (const test of ["", "FIT"]) {
  await labelled(country, "Test in use").selectOption(test);
  await settled(country);
  const fits = [];
  for (let year = 2016; year <= 2020; year += 1) fits.push((await time(labelled(country, "Year of the figures"), String(year), "fit")).done);
  print(`A fit to Japan's files, by sex, under ${test || "no screening"}`, median(fits) / 1000, "s");
}
await country.close();

const seconds = [];
for (const workers of [1, 2]) {
  const page = await open("Norway", workers);
  await show(page, "Uncertainty", "Probabilistic");
  seconds.push((await time(labelled(page, "Draws"), "100000", "psa")).done / 1000);
  print(`Norway: 100,000 draws on ${workers} worker(s)`, seconds[workers - 1], "s");
  await page.close();
}
print("  gain from the second worker", seconds[0] / seconds[1], "times");

for (const people of ["1200000", "6000000"]) {
  const page = await open("United States");
  await type(page, labelled(page, "People simulated"), people);
  await show(page, "Your study");
  const { picture, done } = await time(page.getByRole("tab", { name: "Design a programme" }), null, "sweep");
  print(`US grid, ${people} people: first picture`, picture / 1000, "s");
  print("  done", done / 1000, "s");
  print("  WebAssembly memory of the page and its workers", await heaps(page), "MB");
  print("  peak memory of the whole browser process", await memory(), "MB");
  await page.close();
}
await browser.close();
