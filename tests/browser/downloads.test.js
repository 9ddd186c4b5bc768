// A downloaded chart or table can be read away from the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { after, test } from "node:test";
import { button, download, launch, open, polypath, scratch, settled, show } from "./support.js";

const browser = await launch();
after(() => browser.close());
const folder = scratch();

const JAPAN = "Japan: annual or biennial FIT";

const saved = (page, name) => download(page, () => page.getByRole("button", { name }).first().click(), folder);
const textOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1].trim()).join(" ");

test("a chart has its title, study, threshold and footnote in every format", async (t) => {
  const page = await open(t, browser);
  await settled(page);
  const title = "Acceptability curves (multi-way)";
  const svg = readFileSync(await saved(page, `SVG of ${title}`), "utf8");
  const csv = readFileSync(await saved(page, `CSV of ${title}`), "utf8");
  for (const words of [title, JAPAN, "¥5,000,000 per QALY", "together they make 100%"]) {
    assert.ok(textOf(svg).includes(words), `the SVG lacks: ${words}`);
    assert.ok(csv.includes(words), `the CSV lacks: ${words}`);
  }

  // The PNG is the same picture, at twice the size.
  const png = readFileSync(await saved(page, `PNG of ${title}`));
  const height = Number(svg.match(/height="(\d+)"/)[1]);
  assert.equal(png.readUInt32BE(16), 2560);
  assert.ok(Math.abs(png.readUInt32BE(20) - 2 * height) <= 2);
});

test("the table of results can be read again, as CSV and as xlsx", async (t) => {
  const page = await open(t, browser);
  await settled(page);
  const costs = ({ strategies }) => strategies.map(({ cost }) => Math.round(cost)).sort();
  for (const format of ["CSV", "xlsx"]) {
    const file = await saved(page, `${format} of Cost-effectiveness, per person`);
    assert.deepEqual(costs(polypath("cea", file)), costs(polypath("run", "japan")));
  }
});

test("neither a caution nor a download gives a study's id", async (t) => {
  const page = await open(t, browser);
  await show(page, "Year by year");
  const csv = readFileSync(await saved(page, "CSV of Deaths prevented"), "utf8");
  for (const text of [await page.locator("main").innerText(), csv]) {
    assert.ok(text.includes("Japan plan") && !text.includes("japan-plan"));
  }
});

test("a table for 100,000 people says so in its name", async (t) => {
  const page = await open(t, browser);
  await show(page, "Outcomes");
  const name = basename(await saved(page, "CSV of Cancers and deaths"));
  assert.equal(name, "cancers-and-deaths-over-the-lifetimes-of-100000-people-now-aged-40.csv");
});

test("another model's results are not credited to the open study", async (t) => {
  const page = await open(t, browser);
  await show(page, "Uncertainty", "Your own results");
  const buffer = Buffer.from("strategy,cost,effect\nA,0,1\nB,10,2\n");
  await page.locator("main input[type=file]").first().setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer });
  const own = readFileSync(await saved(page, "CSV of Cost-effectiveness, per person"), "utf8");
  assert.ok(own.includes("another model's results") && !own.includes(JAPAN));

  await button(page, "Probabilistic").click();
  await settled(page);
  assert.ok(readFileSync(await saved(page, "CSV of Expected loss"), "utf8").includes(JAPAN));
});
