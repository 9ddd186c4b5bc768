// "Add your country", from files to a supplement; and survival from a registry.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { SIX_FIGURES, asShown, button, costsAndQalys, download, labelled, launch, open, polypath, scratch, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());
const folder = scratch();

const written = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
const rowsOf = (name) => readFileSync(`studies/japan-plan/${name}.csv`, "utf8").trim().split("\n").slice(2);

/** Japan's figures, with its registry as one file of two places. The other has half its rates. */
function threeFiles() {
  const deaths = new Map(rowsOf("vital-statistics-2019").map((row) => [row.replace(/,[^,]*$/, ""), row.split(",")[2]]));
  const bands = rowsOf("cancer-registry-2020").map((row) => row.split(",")).filter(([sex, age]) => deaths.has(`${sex},${age}`));
  const rows = (place, times) => bands.map(([sex, age, rate]) => [place, sex, age, rate * times, deaths.get(`${sex},${age}`) * times].join(","));
  const registry = ["country,sex,age,incidence,mortality", ...rows("Elsewhere", 0.5), ...rows("<b>Here</b>", 1)].join("\n");
  return ["studies/japan-plan/un-wpp-2024-life-table.csv", "studies/japan-plan/un-wpp-2024-population.csv", written("registry.csv", registry)];
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

test("three files become a supplement with the command line's numbers", async (t) => {
  const files = threeFiles();
  const page = await open(t, browser);
  await show(page, "Your country");
  await labelled(page, "Choose or drop your country's files").setInputFiles(files);
  await page.getByRole("alert").filter({ hasText: "choose in each of the lists" }).waitFor();
  await labelled(page, "country in registry.csv").selectOption("<b>Here</b>");
  await type(page, labelled(page, "Health spending (US$ a head)"), "3,889");
  const understood = await table(page, "What was understood");
  assert.deepEqual(understood[0].slice(0, 2), ["Life expectancy at 60", "Men 23.9 years, women 29.1"]);
  assert.match(understood[1][1], /^124,997,578,/);

  await labelled(page, "Test in use").selectOption("FIT");
  await type(page, labelled(page, "Since the year (empty: always)"), "2010");
  await type(page, labelled(page, "Share who take part (%)"), "45");
  await settled(page);
  assert.match(await page.locator(".finding").first().textContent(), /under “FIT every 2 years, ages 50 to 74” since 2010/);
  await type(page, labelled(page, "Your currency's symbol"), "¥");
  await type(page, labelled(page, "Units of it to the US dollar"), "150");
  await settled(page);
  assert.equal(await page.locator(".prices .note").filter({ hasText: "borrowed" }).count(), 5);
  await type(page, page.locator(".prices").getByLabel("Colonoscopy: cost"), "32000");
  await type(page, labelled(page, "Threshold: the most to pay for a QALY"), "5,000,000");
  await assertAccessible(page);

  // The answers outlast a visit to another tab.
  await button(page, "Japan").click();
  await show(page, "Your country");
  const supplement = await download(page, () => button(page, "Save the plan as a supplement (HTML)").click(), folder);

  const plan = join(folder, "plan.toml");
  const programme = ["--current=FIT 50-74, 2", "--since=2010", "--set=tests.FIT.uptake=0.45"];
  const money = ["--figure=health_spending=3889", "--currency=¥", "--exchange-rate=150", "--set=tests.COL.cost=32000"];
  polypath("fit", "--import", ...files, "--where=country=<b>Here</b>", ...programme, ...money, "--output", plan);
  const reader = await open(t, browser, { url: pathToFileURL(supplement).href });
  await reader.getByText(/^Raising participation from 45% to 70% would prevent/).waitFor();
  await show(reader, "Results");
  assert.equal(await reader.getByRole("heading", { level: 1 }).textContent(), "<b>Here</b>: a plan");
  assert.equal(await labelled(reader, "Threshold, as a number").inputValue(), "5,000,000");
  assert.deepEqual(await costsAndQalys(reader), asShown(polypath("run", plan).strategies, "¥"));
});

test("six figures on a phone give a plan that opens, projects and shows its evidence", async (t) => {
  const page = await open(t, browser, { viewport: { width: 390, height: 900 } });
  await show(page, "Your country");
  await type(page, labelled(page, "Years of life left at 60"), "79");
  await page.getByText("life expectancy at 60 is 79").waitFor();
  for (const [label, text] of Object.entries(SIX_FIGURES)) await type(page, labelled(page, label), text);
  await settled(page);
  await assertAccessible(page);

  await button(page, "Open the plan").click();
  await page.getByText(/^Offering “.*”, with 75% taking part, would prevent about/).waitFor();
  await page.getByRole("tab", { name: "Results" }).click();
  await type(page, labelled(page, "People simulated"), "40000");
  await show(page, "Year by year");
  await page.getByText(/5,000,000 people/).waitFor();
  await show(page, "Evidence");
  await page.getByText(/cases per 100,000, standardised, against 14.0/).waitFor();
});

test("a registry's records give a study new survival, as on the command line", async (t) => {
  const record = (stage, scale) => (_, patient) => {
    const [death, lastSeen] = [-scale * Math.log((patient + 0.5) / 80), 1 + ((patient * 37) % 80) / 8];
    return [Math.ceil(12 * Math.min(death, lastSeen)), Number(death < lastSeen), stage].join(",");
  };
  const rows = Object.entries({ Localized: 15, Regional: 6, Distant: 1 }).flatMap(([stage, scale]) => Array.from({ length: 80 }, record(stage, scale)));
  const records = written("records.csv", ["months,status,stage", ...rows].join("\n"));
  const page = await open(t, browser);
  await button(page, "Norway").click();
  await show(page, "Your study");
  await labelled(page, "Choose or drop a file of survival").setInputFiles(records);
  await labelled(page, "Curve to use").selectOption("weibull");
  assert.equal((await table(page, "The fitted curves")).length, 15);
  await assertAccessible(page);
  await button(page, "Apply this curve").click();
  await show(page, "Results");

  const study = join(folder, "curves.toml");
  polypath("survival", records, "--curve=weibull", "--study=norway", "--output", study);
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", study).strategies, "€"));
});
