// The lesion model's PSA and ranges: the command line's numbers, whatever was moved before and on any number of workers.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { asShown, costsAndQalys, labelled, launch, open, openResults, polypath, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const PEOPLE = "60000";
const percent = (share) => `${Math.round(100 * share)}%`;

async function openStudy(t, name, workers = 2) {
  const before = `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${workers} })`;
  const page = await open(t, browser, { before });
  await openResults(page, name, PEOPLE);
  return page;
}

/** The table's last column, in order of size. */
const chancesShown = async (page) => (await table(page, "Cost-effectiveness, per person")).map((row) => row.at(-1)).sort();
const chances = (psa) => psa.strategies.map((each) => percent(each.probability_best)).sort();

for (const workers of [1, 3]) {
  test(`after several sliders, ${workers} worker(s) give what the command line gives afresh`, async (t) => {
    const page = await openStudy(t, "US plan", workers);
    const sets = [];
    for (const [label, key, typed] of [
      ["FIT: participation", "tests.FIT.uptake", "70%"],
      ["FIT: cut-off", "tests.FIT.cut_off", "30"],
      ["Colonoscopy after a positive test", "participation.follow_up", "85%"],
      ["FIT: cost", "tests.FIT.cost", "25"],
    ]) {
      await type(page, labelled(page, `${label}, as a number`), typed);
      await settled(page);
      sets.push(`--set=${key}=${typed}`);
    }
    const run = polypath("run", "us-plan", "--people", PEOPLE, ...sets);
    assert.deepEqual(await costsAndQalys(page), asShown(run.strategies, "$"));
    assert.deepEqual(await chancesShown(page), chances(polypath("psa", "us-plan", "--people", PEOPLE, ...sets)));
  });
}

test("until the new draws come, the earlier ones are said to be so", async (t) => {
  const page = await openStudy(t, "US plan");
  const notice = page.getByText("The faded ranges and curves are of earlier inputs.");
  await type(page, labelled(page, "People simulated"), "2000000");
  await notice.waitFor();
  assert.equal(await page.locator(":is([data-analysis=psa], [data-analysis=plane]).stale canvas").count(), 2);
  await type(page, labelled(page, "People simulated"), PEOPLE);
  await settled(page);
  assert.equal(await notice.count(), 0);
});

test("the published study says where its verdict fails, and pools its natural histories at a switch", async (t) => {
  const page = await openStudy(t, "United States");
  const apart = polypath("psa", "us", "--people", PEOPLE);
  const pooled = polypath("psa", "us", "--people", PEOPLE, "--pool-profiles");
  assert.notDeepEqual(chances(apart), chances(pooled));
  assert.deepEqual(await chancesShown(page), chances(apart));
  await page.getByText(/Under “Short dwell”, “FIT/).waitFor();

  await show(page, "Uncertainty", "Probabilistic");
  await labelled(page, "Draw among all the natural histories").check();
  await settled(page);
  assert.deepEqual(await chancesShown(page), chances(pooled));
  await page.reload();
  await settled(page);
  assert.deepEqual(await chancesShown(page), chances(pooled));
});

test("a projection gets the command line's range", async (t) => {
  const page = await openStudy(t, "Japan plan");
  await show(page, "Year by year");
  await labelled(page, "Switch to").selectOption("FIT 50-75, 2");
  await settled(page);
  await page.getByText(/^The 95% ranges are/).waitFor();
  const native = polypath("project", "japan-plan", "--people", PEOPLE, "--strategy=FIT 50-75, 2", "--draws");
  const [low, high] = native.strategies[0].intervals.peak_colonoscopies.map((end) => Number(end.toPrecision(2)).toLocaleString("en"));
  await page.getByText(`${low} to ${high} colonoscopies in the busiest year`).waitFor();
});
