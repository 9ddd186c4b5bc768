// The whole population year by year, and the best programme under a yearly limit.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { button, labelled, launch, open, polypath, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

/** A count as the tables of a projection show it. */
const shown = (count) => Number(count.toPrecision(3)).toLocaleString("en").replace("-", "−");

for (const { id, name, current, words, slider, key } of [
  { id: "japan", name: "Japan", current: "FIT 40-75, 1", words: "FIT every year, ages 40 to 75", slider: "FIT participation", key: "tests.FIT.uptake" },
  { id: "us", name: "United States", current: "FIT 45-75, 1", words: "FIT every year, ages 45 to 75", slider: "FIT: participation", key: "tests.FIT.uptake" },
]) {
  test(`${name}: a what-if on the programme so far has the command line's years, and outlasts a reload`, async (t) => {
    const page = await open(t, browser);
    await button(page, name).click();
    await show(page, "Year by year");
    await labelled(page, "Programme so far").selectOption(current);
    await type(page, labelled(page, "Since (empty: always)"), "2010");
    await type(page, labelled(page, "Participation so far (empty: the study's)"), "40");
    await type(page, labelled(page, "Years of roll-out"), "2");
    await type(page, labelled(page, "Participation from then"), "70");
    assert.equal(await labelled(page, `${slider}, as a number`).inputValue(), "70%");
    await settled(page);

    const flags = [`--current=${current}`, "--since=2010", "--current-uptake=40%", "--phase-in=2", `--set=${key}=0.7`];
    const { by_year: years } = polypath("project", id, ...flags).strategies.find((strategy) => strategy.name === current);
    const expected = years.map(({ year, invitations, deaths }) => [String(year), shown(invitations), shown(deaths)]);
    const found = async () => (await table(page, words)).map((row) => [row[0], row[1], row[4]]);
    assert.deepEqual(await found(), expected);
    await page.getByText(/Against the programme so far, .* together with a change in .* to 70%, rolled out over 2 years, prevents about .* more colonoscopies/).waitFor();

    await labelled(page, "Shown as").selectOption("differences");
    const last = (await table(page, "against the programme so far")).at(-1);
    assert.equal(last[4], shown(years.at(-1).against_current.deaths));

    await page.waitForTimeout(1000);
    await page.reload();
    await settled(page);
    await labelled(page, "Shown as").selectOption("totals");
    assert.deepEqual(await found(), expected);
  });
}

test("Japan's projection opens with its caution, and a year out of order is refused", async (t) => {
  const page = await open(t, browser);
  await show(page, "Year by year");
  const caution = await page.getByText("times the real cancer rate").boundingBox();
  assert.ok(caution.y < (await page.locator("main canvas").first().boundingBox()).y);
  await labelled(page, "Programme so far").selectOption("FIT 40-75, 1");
  await type(page, labelled(page, "Since (empty: always)"), "2040");
  await page.getByText("must be from 1800 to 2027").waitFor();
});

test("a yearly limit names the command line's best programme, or says that none fits", async (t) => {
  const page = await open(t, browser);
  await button(page, "England").click();
  await show(page, "Design a programme");
  await type(page, labelled(page, "At most: colonoscopies a year"), "30,000");
  assert.equal(polypath("sweep", "england", "--max-yearly-colonoscopies=30000").optimal, "SIG at 50");
  await page.getByText(/Within 30,000 colonoscopies a year, .* is “Sigmoidoscopy once, at 50”/).waitFor();
  await page.getByText(/would allow .* each further 1,000 colonoscopies/).waitFor();
  await type(page, labelled(page, "At most: programme cost a year"), "1000");
  await page.getByText(/No programme here stays within .* The nearest is/).waitFor();
});
