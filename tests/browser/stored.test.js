// Links and storage. The fixtures in format-1/ and 61f742e/ must open in every later version: never regenerate them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PAGE, asShown, button, costsAndQalys, download, labelled, launch, open, polypath, savedWork, scratch, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const LINK = readFileSync("tests/fixtures/format-1/link.txt", "utf8").trim();
const THEN = JSON.parse(readFileSync("tests/fixtures/format-1/results.json", "utf8"));
const uptake = (page) => labelled(page, "FIT participation, as a number");

async function holdsTheFixture(page) {
  await page.getByRole("heading", { name: "A fixture <of> format 1" }).waitFor();
  await settled(page);
  const value = (name) => labelled(page, name).inputValue();
  assert.deepEqual(await Promise.all(["FOBT participation, as a number", "Threshold, as a number", "Seed"].map(value)), ["70%", "30,000", "42"]);
  assert.equal((await table(page, "What your changes do")).at(-1)[0], "Blood test every 2 years, ages 50 to 74");
  const costs = THEN.find(({ name }) => name === "link.txt").results.map(([cost]) => cost);
  assert.deepEqual((await table(page)).map((row) => row[1]), costs.sort((a, b) => a - b).map((cost) => `£${Math.round(cost)}`));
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
  await button(page, "England").click();
  await page.getByText(/new\.toml/).waitFor({ state: "detached" });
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
  await page.getByText("the browser gives this page no storage").waitFor();
  await page.reload();
  assert.equal(await uptake(page).inputValue(), "61%");
});

test("work on an earlier revision is offered the newer study, and both are kept", async (t) => {
  const page = await open(t, browser, { url: PAGE + LINK });
  await page.getByText(/keeps the inputs that it was made with.*kit/).waitFor();
  await button(page, "Open a copy on the newer study").click();
  await settled(page);
  const fobt = polypath("run", "england", "--set=tests.FOBT.uptake=0.7").strategies[1];
  assert.equal((await table(page)).find((row) => row[0] === "FOBT every 2 years, ages 50 to 69")[1], `£${Math.round(fobt.cost)}`);
  assert.equal(await page.getByText(/keeps the inputs/).count(), 0);
  await button((await savedWork(page)).last(), "Reopen").click();
  await holdsTheFixture(page);
});

test("choosing a study, or the same one, loses nothing, even after a reload", async (t) => {
  const page = await open(t, browser);
  await type(page, uptake(page), "61%");
  await button(page, "Japan").click();
  assert.equal(await uptake(page).inputValue(), "61%");
  await button(page, "England").click();
  await type(page, labelled(page, "FOBT participation, as a number"), "33%");
  await page.reload();
  assert.equal(await labelled(page, "FOBT participation, as a number").inputValue(), "33%");
  await button(page, "Japan").click();
  assert.equal(await uptake(page).inputValue(), "61%");
  assert.equal(await (await savedWork(page)).count(), 2);
});

test("saved work is named, reopened and deleted", async (t) => {
  const page = await open(t, browser);
  await type(page, uptake(page), "61%");
  await type(page, labelled(await savedWork(page), "Name"), "<b>Plan A</b>");
  await button(page, "Close").click();
  await page.getByText("Saved as “<b>Plan A</b>”").waitFor();
  await type(page, uptake(page), "70%");
  await page.getByText("Changed from “<b>Plan A</b>”").waitFor();
  await savedWork(page);
  await button(page, "Start again from the unchanged study").click();
  assert.equal(await uptake(page).inputValue(), "45.95%");
  await page.goto("about:blank");
  await page.goto(PAGE);
  const planA = (await savedWork(page)).filter({ hasText: "FIT participation: 61%" });
  assert.equal(await labelled(planA, "Name").inputValue(), "<b>Plan A</b>");
  await button(planA, "Reopen").click();
  assert.equal(await uptake(page).inputValue(), "61%");

  await savedWork(page);
  await button(planA, "Delete").click();
  await button(planA, "Yes, delete").click();
  await page.waitForURL(/#s=/);
  await page.reload();
  assert.deepEqual((await (await savedWork(page)).allTextContents()).map((text) => text.match(/\d+%/)[0]), ["70%"]);
});

test("two tabs never overwrite each other", async (t) => {
  const left = await open(t, browser);
  await type(left, uptake(left), "61%");
  await left.waitForURL(/#s=/);
  const right = await left.context().newPage();
  await right.goto(PAGE);
  assert.equal(await uptake(right).inputValue(), "61%");
  await type(right, uptake(right), "72%");
  const entries = await savedWork(right);
  await entries.filter({ hasText: "61%" }).waitFor();
  await left.close();
  await right.reload();
  assert.deepEqual((await (await savedWork(right)).allTextContents()).map((text) => text.match(/\d+%/)[0]).sort(), ["61%", "72%"]);
});

test("a full storage is shown, and the tab and the address keep the work", async (t) => {
  const page = await open(t, browser);
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
      try {
        localStorage.setItem(`other-${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await type(page, uptake(page), "61%");
  await page.getByText(/not being stored: the browser's storage is full/).waitFor();
  await button(page, "Norway").click();
  await button(page, "Japan").click();
  assert.equal(await uptake(page).inputValue(), "61%");
  await page.evaluate(() => localStorage.clear());
  await type(page, uptake(page), "62%");
  await page.getByText(/not being stored/).waitFor({ state: "detached" });
});

test("a reopened supplement says when it shows the reader's edits", async (t) => {
  const author = await open(t, browser);
  const url = pathToFileURL(await download(author, () => button(author, "Save this page").click(), scratch())).href;
  const page = await open(t, browser, { url });
  const warning = page.getByText("not the study as its authors saved it");
  await settled(page);
  assert.equal(await warning.count(), 0);
  await type(page, uptake(page), "61%");
  await page.goto("about:blank");
  await page.goto(url);
  await warning.waitFor();
  await button(page, "Back to the authors' study").click();
  assert.deepEqual([await uptake(page).inputValue(), await warning.count()], ["45.95%", 0]);
  assert.equal(await (await savedWork(page)).count(), 1);
});

test("a key that is put before another survives a reload", async (t) => {
  const page = await open(t, browser);
  await button(page, "Norway").click();
  await show(page, "Your study");
  await page.getByText("Edit the study file itself").click();
  const editor = labelled(page, "Applied when you leave the box");
  const table = "[model.transition.after_polypectomy.low.within]\n";
  await editor.fill((await editor.inputValue()).replace(table, `${table}1 = 0.1\n`));
  await editor.blur();
  const file = await download(page, () => button(page, "Save the study file (TOML)").click(), scratch());
  assert.ok(readFileSync(file, "utf8").includes(`${table}1 = 0.1\n5 = `));
  await page.reload();
  await show(page, "Results");
  assert.deepEqual(await costsAndQalys(page), asShown(polypath("run", file).strategies, "€"));
});

test("the link, the storage and the supplement of the second release give the answers that they gave", async (t) => {
  const fixture = (name) => readFileSync(`tests/fixtures/61f742e/${name}`, "utf8").trim();
  const then = JSON.parse(fixture("results.json"));
  const says = async (page, { answer }) => {
    await page.locator(".sentences .finding").first().waitFor();
    await settled(page);
    assert.deepEqual(await page.locator(".sentences .finding").allTextContents(), answer);
  };
  await says(await open(t, browser, { url: PAGE + fixture("link.txt") }), then["link.txt"]);

  const before = `if (!localStorage.length) Object.assign(localStorage, ${fixture("storage.json")})`;
  const page = await open(t, browser, { before });
  await says(page, then["supplement.html"]);
  await page.getByText("Saved as “Ruritania, as sent”").waitFor();
  await page.getByText("The age pattern of risk and of survival is assumed").waitFor();
  await labelled(page, "Open").setInputFiles("tests/fixtures/61f742e/supplement.html");
  await says(page, then["supplement.html"]);
  const entries = await savedWork(page);
  assert.equal(await entries.count(), 3);
  await button(entries.last(), "Reopen").click();
  await settled(page);
  const costs = then["survival.toml"].run.map(({ cost }) => cost).sort((a, b) => a - b);
  assert.deepEqual((await table(page)).map((row) => row[1]), costs.map((cost) => `¥${Math.round(cost).toLocaleString("en")}`));
});

test("a double click removes one strategy, and does not confirm a deletion", async (t) => {
  const page = await open(t, browser);
  const rows = page.locator(".strategies li");
  await settled(page);
  const count = await rows.count();
  await rows.nth(3).getByRole("button").dblclick();
  assert.equal(await rows.count(), count - 1);
  const entries = await savedWork(page);
  await button(entries, "Delete").dblclick();
  await button(entries, "Yes, delete").waitFor();
  assert.match(await entries.textContent(), /without “FIT every/);
});

test("Back returns to the last view and study, and undoes no change", async (t) => {
  const page = await open(t, browser);
  await show(page, "Brief");
  await page.goBack();
  await page.getByRole("tab", { name: "Results", selected: true }).waitFor();
  await page.goForward();
  await labelled(page, "The brief").waitFor();
  await show(page, "Outcomes");
  await type(page, uptake(page), "61%");
  await button(page, "England").click();
  await page.getByRole("heading", { name: /England/, level: 1 }).waitFor();
  await page.goBack();
  await page.getByRole("tab", { name: "Outcomes", selected: true }).waitFor();
  assert.equal(await uptake(page).inputValue(), "61%");
  await page.reload();
  await type(page, uptake(page), "62%");
  await page.goBack();
  await page.goBack();
  await page.getByRole("tab", { name: "Results", selected: true }).waitFor();
  await page.reload();
  assert.equal(await uptake(page).inputValue(), "62%");
});

for (const granted of [true, false]) {
  test(`lasting storage is asked for, and ${granted ? "is enough" : "without it a file is offered"}`, async (t) => {
    const page = await open(t, browser, { before: `navigator.storage.persist = async () => { window.asked = true; return ${granted}; }` });
    await settled(page);
    assert.equal(await page.evaluate(() => window.asked), undefined);
    await type(page, uptake(page), "61%");
    await page.waitForFunction(() => window.asked);
    await settled(page);
    assert.equal(await button(page, "Save a file").count(), Number(!granted));
    if (granted) return;
    assert.match(await download(page, () => button(page, "Save a file").click(), scratch()), /\.html$/);
    await button(page, "Save a file").waitFor({ state: "detached" });
  });
}
