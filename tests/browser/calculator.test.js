// The main job, and the analyses that must give the command line's numbers.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { asShown, button, costsAndQalys, download, labelled, launch, open, polypath, scratch, settled, show, table, type } from "./support.js";

const browser = await launch();
const folder = scratch();
after(() => browser.close());

const curves = (page) => page.getByRole("img", { name: /^Acceptability curves/ }).evaluate((canvas) => canvas.toDataURL());
const workers = (count) => `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${count} })`;

async function exportedDraws(page) {
  await show(page, "Uncertainty", "Probabilistic");
  return readFileSync(await download(page, () => button(page, "Export the draws").click(), folder), "utf8").slice(1);
}

test("from disk and offline, a slider moves the table and the curves", async (t) => {
  const page = await open(t, browser, { offline: true });
  await settled(page);
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", "japan").strategies, "¥"));
  const before = await curves(page);
  await page.getByRole("slider", { name: "FIT participation" }).fill("0.7");
  await settled(page);
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", "japan", "--set=tests.FIT.uptake=0.7").strategies, "¥"));
  assert.notEqual(await curves(page), before);
  const chances = polypath("psa", "japan", "--set=tests.FIT.uptake=0.7").strategies.map((strategy) => `${(100 * strategy.probability_best).toFixed(0)}%`);
  assert.deepEqual((await table(page)).map((row) => row.at(-1)).sort(), chances.sort());
});

test("bad input stands beside its field, and the last good result stays", async (t) => {
  const page = await open(t, browser);
  await settled(page);
  const good = await table(page);
  for (const [name, text, message] of [
    ["FIT participation, as a number", "120", /FIT participation is 120%, but must be from 0% to 100%/],
    ["Cost of a FIT, as a number", "-5", /Cost of a FIT is -5, but must be a cost from 0/],
    ["Threshold, as a number", "NaN", /the threshold is NaN, but must be a finite number/],
    ["FIT every year, ages 40 to 75", "FIT 75-40, 1", /the stop age is 40/],
  ]) {
    await type(page, labelled(page, name), text);
    assert.match(await page.locator(`#${await labelled(page, name).getAttribute("aria-describedby")}`).textContent(), message);
    assert.equal(await labelled(page, name).inputValue(), text);
  }
  await page.getByText("These are the last good results").waitFor();
  assert.deepEqual(await table(page), good);
  await type(page, labelled(page, "FIT participation, as a number"), "９８％");
  await page.getByText(/narrowed/).waitFor();
});

test("strategies are added, edited and removed", async (t) => {
  const page = await open(t, browser);
  await button(page, "Add strategy").click();
  await type(page, labelled(page, "FIT every year, ages 50 to 75"), "col at 55");
  await button(page, "Remove No screening").click();
  await settled(page);
  const names = ["40-75, 1", "40-75, 2", "45-75, 1", "45-75, 2", "50-75, 2", "50-74, 2"].map((ages) => `FIT ${ages}`).concat("COL at 55");
  const { strategies } = polypath("run", "japan", ...names.map((name) => `--strategy=${name}`));
  assert.deepEqual(await costsAndQalys(page), asShown(strategies, "¥"));
});

test("one seed gives the same draws on any number of workers, on none, and natively", async (t) => {
  const results = [];
  for (const before of [workers(1), workers(3), "delete window.Worker"]) {
    const page = await open(t, browser, { before });
    await button(page, "Norway").click();
    results.push(await exportedDraws(page));
  }
  polypath("psa", "norway", `--save-draws=${join(folder, "native.csv")}`);
  assert.ok(results.every((draws) => draws === results[0]));
  const [own, native] = [results[0], readFileSync(join(folder, "native.csv"), "utf8")].map((text) => text.split(/[,\n]/));
  assert.equal(own.length, native.length);
  assert.equal(own.findIndex((cell, place) => cell !== native[place] && !(Math.abs(cell / native[place] - 1) < 1e-9)), -1);
});

test("the US study gives the command line's numbers, and a cost needs no new simulation", async (t) => {
  const page = await open(t, browser, {
    before: () => {
      const post = Worker.prototype.postMessage;
      window.jobs = [];
      Worker.prototype.postMessage = function (message) {
        window.jobs.push(message[0]?.Work?.kind ?? "");
        post.call(this, message);
      };
    },
  });
  await button(page, "United States").click();
  await type(page, labelled(page, "People simulated"), "60000");
  await settled(page);
  await page.evaluate(() => (window.jobs = []));
  await type(page, labelled(page, "FIT: cost, as a number"), "44");
  await settled(page);
  assert.deepEqual(await page.evaluate(() => [...new Set(window.jobs)].filter(Boolean).map((kind) => kind.split("::").pop())), ["PsaJob"]);
  const changes = ["--people=60000", "--set=tests.FIT.cost=44"];
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", "us", ...changes).strategies, "$"));
  writeFileSync(join(folder, "page.csv"), await exportedDraws(page));
  const [native, own] = [polypath("psa", "us", ...changes), polypath("cea", join(folder, "page.csv"), "--threshold=100000")];
  assert.ok(Math.abs(own.evpi / native.evpi - 1) < 1e-9 && Math.abs(own.strategies[3].cost / native.strategies[3].cost - 1) < 1e-9);
});

test("a worker that dies is reported and replaced", async (t) => {
  const page = await open(t, browser, { before: workers(1) });
  await settled(page);
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => self.close();
  });
  await page.getByRole("slider", { name: "FIT participation" }).fill("0.9");
  await page.getByText("A background worker stopped and was replaced").waitFor();
  await settled(page);
  const best = Math.max(...polypath("psa", "japan", "--set=tests.FIT.uptake=0.9").strategies.map((strategy) => strategy.probability_best));
  assert.ok((await table(page)).some((row) => row.at(-1) === `${(100 * best).toFixed(0)}%`));
  assert.equal(page.workers().length, 1);
});

test("long work can be cancelled, and the page goes on", async (t) => {
  const page = await open(t, browser);
  await button(page, "United States").click();
  await type(page, labelled(page, "People simulated"), "100000000");
  await page.getByRole("tab", { name: "Design a programme" }).click();
  await button(page, "Cancel").click();
  await page.getByText("Cancelled.").waitFor();
  await button(page, "England").click();
  await settled(page);
  const chart = page.getByRole("img", { name: /^Every strategy/ });
  await chart.focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await show(page, "Results");
  assert.equal((await table(page)).length, 7);
});

test("a click on a bar of the tornado goes to its slider", async (t) => {
  const page = await open(t, browser);
  await show(page, "Uncertainty", "One-way");
  await page.getByRole("img", { name: /^One-way analysis/ }).click({ position: { x: 400, y: 30 } });
  await page.waitForFunction((key) => document.activeElement.id === `all-${key}`, polypath("dsa", "japan").parameters[0].key);
});

test("a calibration runs, warns, and is applied with one click", async (t) => {
  const page = await open(t, browser);
  await show(page, "Evidence", "Calibration");
  await button(page, "Calibrate").click();
  await page.getByText("These targets cannot identify the parameters").waitFor();
  await button(page, "Apply the result").click();
  await show(page, "Evidence", "Published results");
  assert.deepEqual((await table(page, "Calibration targets")).map((row) => row[3]), ["9.269", "2.67"]);
});

test("anyone's matrices can be dropped on the page", async (t) => {
  const page = await open(t, browser);
  await show(page, "Uncertainty", "Your own results");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["A,<b>B</b>\n2,0\n2,0\n2,12\n"], "effects.csv"));
    transfer.items.add(new File(["A,<b>B</b>\n0,0\n0,0\n0,0\n"], "costs.csv"));
    return transfer;
  });
  await page.getByText("Choose or drop results").dispatchEvent("drop", { dataTransfer });
  await page.getByText("is worth 66,667 a person").waitFor();
  assert.deepEqual((await table(page)).map((row) => [row[0], row.at(-1)]), [["<b>B</b>", "33%"], ["A", "67%"]]);
  await show(page, "Results");
  await show(page, "Uncertainty", "Your own results");
  await page.getByText("is worth 66,667 a person").waitFor();
});

test("a browser without SIMD is told so", async (t) => {
  const page = await open(t, browser, { before: "WebAssembly.validate = () => false" });
  assert.match(await page.getByRole("status").textContent(), /needs WebAssembly with SIMD/);
});
