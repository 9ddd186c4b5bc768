// What the page says when a result should not be taken as it stands.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { asShown, button, costsAndQalys, labelled, launch, open, polypath, settled, show, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

test("a calibration cannot be applied once an input has moved, until it moves back", async (t) => {
  const page = await open(t, browser);
  await show(page, "Evidence", "Calibration");
  await button(page, "Calibrate").click();
  await button(page, "Apply the result").waitFor();
  await type(page, labelled(page, "FIT participation, as a number"), "70%");
  await page.getByText("has changed since this calibration").waitFor();
  assert.deepEqual([await button(page, "Apply the result").count(), await page.locator(".stale").count()], [0, 1]);
  await button(page, "Undo").click();
  await button(page, "Apply the result").waitFor();
});

test("a strategy that starts before the start age offers to move it", async (t) => {
  const page = await open(t, browser);
  await button(page, "England").click();
  await type(page, labelled(page, "FOBT every 2 years, ages 50 to 69"), "FOBT 45-69, 2");
  await button(page, "Move the start age to 45").click();
  await settled(page);
  const names = polypath("run", "england").strategies.map(({ name }) => `--strategy=${name.replace("50-69", "45-69")}`);
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", "england", "--set=cohort.start_age=45", ...names).strategies, "£"));
  assert.equal(await page.getByText("start age of").count(), 0);
});

test("Results says where it is far from the paper, and Evidence counts every figure", async (t) => {
  const page = await open(t, browser);
  await page.getByText("the QALYs gained are 0.058 here and 0.043 in the paper").waitFor();
  await button(page, "Norway").click();
  await page.getByText("the extra cost is −€641 here and −€70 in the paper").waitFor();
  await show(page, "Evidence");
  const { comparisons } = polypath("replicate", "norway");
  const far = comparisons.filter(({ grade }) => grade === "far").length;
  await page.getByText(new RegExp(`Of ${comparisons.length} published figures.* far from ${far},`)).waitFor();
});

test("a study that says something to no effect opens, with a caution", async (t) => {
  const page = await open(t, browser);
  const study = readFileSync("tests/fixtures/tiny.toml", "utf8").replace("initial = 1000", "initial = 1000, terminal = 9");
  await labelled(page, "Open").setInputFiles({ name: "tiny.toml", mimeType: "text/plain", buffer: Buffer.from(study) });
  await page.getByText('model.costs.care has a case for "terminal" that has no effect').waitFor();
});
