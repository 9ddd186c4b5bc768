// Links and storage. The fixtures in format-1/ must open in every later version: never regenerate them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { PAGE, button, labelled, launch, open, settled, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const LINK = readFileSync("tests/fixtures/format-1/link.txt", "utf8").trim();
const uptake = (page) => labelled(page, "FIT participation, as a number");

async function holdsTheFixture(page) {
  await page.getByRole("heading", { name: "A fixture <of> format 1" }).waitFor();
  await settled(page);
  const value = (name) => labelled(page, name).inputValue();
  assert.deepEqual(await Promise.all(["FOBT participation, as a number", "Threshold, as a number", "Seed"].map(value)), ["70%", "30,000", "42"]);
  assert.equal((await table(page, "Change from the baseline")).at(-1)[0], "Blood test every 2 years, ages 50 to 74");
}

test("a link of format 1 opens, and so does the same in storage", async (t) => {
  await holdsTheFixture(await open(t, browser, { url: PAGE + LINK }));
  await holdsTheFixture(await open(t, browser, { before: `localStorage.setItem("polypath", "${LINK.slice(3)}")` }));
});

test("a supplement's data of format 1 opens", async (t) => {
  const page = await open(t, browser);
  await labelled(page, "Open").setInputFiles("tests/fixtures/format-1/supplement.html");
  await holdsTheFixture(page);
});

test("a broken link or file leaves the work as it was", async (t) => {
  const page = await open(t, browser);
  await type(page, uptake(page), "61%");
  await page.waitForURL(/#s=/);
  await page.evaluate((link) => (location.hash = link), LINK.slice(0, -30));
  await page.getByText(/Nothing was changed: the link cannot be opened/).waitFor();
  await page.reload();
  await page.getByText(/the link cannot be opened/).waitFor();
  await labelled(page, "Open").setInputFiles({ name: "new.toml", mimeType: "text/plain", buffer: Buffer.from("format = 9") });
  await page.getByText(/new\.toml: this was saved by a newer version/).waitFor();
  assert.equal(await uptake(page).inputValue(), "61%");
});

test("a link can be undone, back to the work that it replaced", async (t) => {
  const page = await open(t, browser);
  await type(page, uptake(page), "61%");
  await page.goto("about:blank");
  await page.goto(PAGE + LINK);
  await button(page, "Undo").click();
  assert.equal(await uptake(page).inputValue(), "61%");
});

test("without storage the page works, and the address keeps the work", async (t) => {
  const page = await open(t, browser, { before: 'Object.defineProperty(window, "localStorage", { get() { throw new Error("none"); } })' });
  await type(page, uptake(page), "61%");
  await page.waitForURL(/#s=/);
  await page.reload();
  assert.equal(await uptake(page).inputValue(), "61%");
});
