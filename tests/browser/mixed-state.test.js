// Nothing of an earlier scenario, file or run is shown as if it were of the present one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { QUESTIONS, asShown, button, costsAndQalys, download, fillIn, give, labelled, launch, open, openResults, polypath, savedWork, scratch, settled, show, table } from "./support.js";

const browser = await launch();
after(() => browser.close());

test("one scenario leaves nothing to the next, and Reset brings the strategies back", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "Norway");
  const shows = async (...flags) => {
    await settled(page);
    assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", "norway", ...flags).strategies, "€"));
  };
  const choose = (label) => labelled(page, "Scenario").selectOption({ label });
  await choose("Cohort aged 55");
  await choose("70% participation");
  await shows("--scenario=70% participation");
  await choose("Cohort aged 55");
  await page.reload();
  await page.getByRole("button", { name: /^Reset \d+ changed/ }).click();
  await shows();
});

test("the comparator stays the comparator when it is edited", async (t) => {
  const page = await open(t, browser);
  await fillIn(page, { "FIT every 2 years, ages 40 to 75": "FIT 40-70, 3" });
  assert.equal(await labelled(page, "Comparator").inputValue(), "FIT 40-70, 3");
});

test("a table that is saved while the PSA is being made again waits for its own intervals", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "United States", "60000");
  const save = async () => readFileSync(await download(page, () => button(page, "CSV of Cost-effectiveness, per person").click(), scratch()), "utf8");
  const before = await save();
  await fillIn(page, { "FIT: participation, as a number": "50" });
  await page.locator("[data-analysis=table][aria-busy=false] .unsettled").waitFor();
  const meanwhile = await save();
  await settled(page);
  assert.equal(meanwhile, await save());
  assert.notEqual(meanwhile, before);
});

test("a group of inputs does not outlast its file, and matrices can be chosen one at a time", async (t) => {
  const psa = (input) => [`draw,strategy,cost,effect,${input}`, ...Array.from({ length: 200 }, (_, draw) => `${draw},A,0,1,${draw}\n${draw},B,${500 * draw},2,${draw}`)].join("\n");
  const page = await open(t, browser);
  await show(page, "Uncertainty", "Your own results");
  await give(page, "Choose or drop results", "first.csv", psa("price"));
  await labelled(page, "Add an input to a group of your own").selectOption("price");
  await give(page, "Choose or drop results", "second.csv", psa("tariff"));
  await page.getByRole("option", { name: "tariff", exact: true }).first().waitFor({ state: "attached" });
  await settled(page);
  assert.equal(await button(page, "Empty the group").count(), 0);
  await page.locator("[data-analysis=evppi] summary").click();
  await page.locator("[data-analysis=evppi] tbody tr").first().waitFor();
  assert.deepEqual((await table(page.locator("[data-analysis=evppi]"), "")).map((row) => row[0]), ["tariff"]);

  await give(page, "Choose or drop results", "costs.csv", "A,B\n10,30\n12,34\n11,29");
  await page.getByText("Now choose the file of effects").waitFor();
  await give(page, "Choose or drop results", "effects.csv", "A,B\n1,2\n1.1,2.2\n0.9,1.9");
  await page.getByText(/the best value is: B.* costs 20\b/).waitFor();
});

test("an answer and its brief name every change that they count", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "Japan plan", "20000");
  await show(page, "Questions");
  await fillIn(page, { "People who take part, as a number": "70" });
  await show(page, "Year by year");
  await fillIn(page, { "Colonoscopy after a positive test, as a number": "90", "Years of roll-out": "3" });
  for (const view of ["Questions", "Brief"]) {
    await show(page, view);
    const [effects, value] = await page.locator(".sentences .finding").allTextContents();
    assert.match(effects, /^Raising .* to 70%, together with a change in “Colonoscopy after a positive test” from 70.4% to 90%, rolled out over 3 years, would/);
    assert.match(value, /^With those other changes made either way, it is/);
  }
});

test("today's participation, entered as it is shown, is no change", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "Japan plan", "20000");
  await show(page, "Questions");
  await fillIn(page, { "People who take part, as a number": "46" });
  await page.getByText("Carrying on as now would change nothing.").waitFor();
});

test("after both ages are changed, both are costed", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "Japan plan", "20000");
  await show(page, "Questions", QUESTIONS[1]);
  await fillIn(page, { "Start at age, as a number": "45", "Stop at age, as a number": "85" });
  await button(page, "What will this cost?").click();
  await page.locator(".sentences").getByText(/^Inviting ages 45 to 85 instead of 40 to 75/).waitFor();
});

test("the form for a new test reads 30 as 30%", async (t) => {
  const page = await open(t, browser);
  await show(page, "Your study");
  await fillIn(page, { Uptake: "30" });
  await button(page, "Add test").click();
  await page.getByText("“Blood test” was added").waitFor();
  await labelled(page, "Search the inputs").fill("BLOOD.uptake");
  assert.equal(await labelled(page, "Blood test: uptake, as a number").inputValue(), "30%");
});

test("the methods say that the cost of AI colonoscopy is drawn as a gap", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "Norway");
  await show(page, "How it works", "Methods for a paper");
  assert.match(await page.locator("main").textContent(), /was drawn as “[^”]*” plus a gamma-distributed gap/);
});

test("a calibration is not named by its key", async (t) => {
  const page = await open(t, browser);
  await openResults(page, "England");
  await show(page, "Evidence", "Calibration");
  assert.doesNotMatch(await page.locator("main").textContent(), /illegible.inputs/i);
});

test("saved work says what was changed in it", async (t) => {
  const page = await open(t, browser);
  await show(page, "Year by year");
  await fillIn(page, { "Years of roll-out": "3" });
  assert.match(await (await savedWork(page)).textContent(), /roll-out/i);
});
