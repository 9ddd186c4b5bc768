// The US plan: cut-offs, break-even, and the trials.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { asShown, costsAndQalys, labelled, launch, open, openResults, polypath, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const PEOPLE = "40000";

async function openPlan(t) {
  const page = await open(t, browser);
  await openResults(page, "US plan", PEOPLE);
  return page;
}

test("the cut-off is a slider, and an extrapolation says so", async (t) => {
  const page = await openPlan(t);
  const caution = page.getByText(/above 40 µg\/g is an extrapolation/);
  assert.equal(await caution.count(), 0);
  await type(page, labelled(page, "FIT: cut-off, as a number"), "80");
  await settled(page);
  await caution.first().waitFor();
  const native = polypath("run", "us-plan", "--people", PEOPLE, "--set=tests.FIT.cut_off=80");
  assert.deepEqual(await costsAndQalys(page), asShown(native.strategies, "$"));
});

test("the cut-off is an axis of the grid", async (t) => {
  const page = await openPlan(t);
  await show(page, "Design a programme");
  await page.getByText("Choose tests, ages and intervals").click();
  await type(page, labelled(page, "FIT: cut-offs to try, in µg/g"), "15, 5");
  await page.getByText(/from 10 to 150/).waitFor();
  await type(page, labelled(page, "FIT: cut-offs to try, in µg/g"), "15, 120");
  await page.getByText(/^64 strategies/).waitFor();
});

test("break-even is one step, and has the command line's figures", async (t) => {
  const page = await openPlan(t);
  await page.getByText("What price or participation would make one test match another?").click();
  await labelled(page, "For").selectOption("COL 45-75, 10");
  const found = polypath("break-even", "us-plan", "--people", PEOPLE).strategies.find(({ test }) => test === "COL");
  await page.getByText(`if a test costs up to $${Math.round(found.matching_price).toLocaleString("en")}.`).waitFor();
  await page.getByText(`if ${Math.round(100 * found.matching_uptake)}% take each test`).waitFor();
});

test("the evidence has the command line's ratio for every trial", async (t) => {
  const page = await openPlan(t);
  await show(page, "Evidence");
  const { trials } = polypath("replicate", "us-plan", "--people", PEOPLE);
  const expected = trials.filter(({ of }) => of === "mortality").map(({ model }) => model.toFixed(3));
  const title = "Cancer deaths: the trials and the model";
  await page.getByText("The numbers").first().click();
  await page.getByRole("table", { name: title }).waitFor();
  const rows = await table(page, title);
  assert.deepEqual(rows.map((row) => row[2]), expected);
});
