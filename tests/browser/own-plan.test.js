// A user's own plan is a piece of work like any other: it is kept with its answers, shared, and corrected.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PAGE, QUESTIONS, SIX_FIGURES, button, download, fillIn, labelled, launch, linkOf, open, pagesOfBrief, savedWork, scratch, settled, show } from "./support.js";

const browser = await launch();
after(() => browser.close());

const THRESHOLD = "Threshold: the most to pay for a QALY";
const colonoscopy = (page) => page.locator(".prices").getByLabel("Colonoscopy: cost");
const heading = (page) => page.getByRole("heading", { level: 1 }).textContent();
const values = (page, ...labels) => Promise.all(labels.map((label) => labelled(page, label).inputValue()));

/** On the form of a plan that has been fitted. Its results are of few people, to be quick. */
async function makePlan(t, figures) {
  const page = await open(t, browser);
  await show(page, "Your country");
  await fillIn(page, figures);
  await button(page, "Open the plan").click();
  await page.getByRole("tab", { name: "Results" }).click();
  await fillIn(page, { "People simulated": "20000" });
  await show(page, "Your country");
  return page;
}

test("a plan keeps its answers and its amounts through a new visit, a new symbol and a new fit", async (t) => {
  const page = await makePlan(t, SIX_FIGURES);
  await fillIn(page, { "Your currency's symbol": "zł", "Units of it to the US dollar": "4" });
  await settled(page);
  await colonoscopy(page).fill("900");
  await fillIn(page, { "Title of the plan": "Ours", "Your currency's symbol": "PLN" });
  await settled(page);
  await button(page, "Open the plan").click();
  await show(page, "Results");
  await fillIn(page, { "Threshold, as a number": "77,000", "FIT: cost, as a number": "11" });
  await labelled(await savedWork(page), "Name").fill("Version 1");
  await page.keyboard.press("Enter");

  await page.goto("about:blank");
  await page.goto(PAGE);
  await button(page, "Edit the figures that it is fitted to →").click();
  assert.deepEqual(await values(page, "Incidence", "Share aged 65 or more (%)", "Your currency's symbol"), ["14", "9%", "PLN"]);
  await fillIn(page, { Incidence: "24" });
  await page.getByText(/cases per 100,000, standardised, against 24.0/).waitFor();
  await settled(page);
  assert.deepEqual([await colonoscopy(page).inputValue(), ...(await values(page, THRESHOLD))], ["900", "77,000"]);
  await button(page, "Undo").click();
  await page.getByText(/cases per 100,000, standardised, against 14.0/).waitFor();
  await button(page, "Redo").click();
  await button(page, "Open the plan").click();
  await show(page, "Results");
  assert.deepEqual(await values(page, "Threshold, as a number", "FIT: cost, as a number"), ["77,000", "11"]);

  await savedWork(page);
  await button(page, "Start again from the unchanged study").click();
  assert.equal(await heading(page), "Ours");
  assert.notDeepEqual(await values(page, "FIT: cost, as a number"), ["11"]);
  await show(page, "Your country");
  assert.equal(await colonoscopy(page).inputValue(), "900");
});

test("on the form, Link and Save this page give the form, and opening other work leaves it", async (t) => {
  const page = await open(t, browser);
  await fillIn(page, { "FIT participation, as a number": "61" });
  const japan = await download(page, () => button(page, "Save this page").click(), scratch());
  await show(page, "Your country");
  await fillIn(page, { "People, of all ages": "7,000,000" });
  const saved = pathToFileURL(await download(page, () => button(page, "Save this page").click(), scratch())).href;
  for (const url of [await linkOf(page), saved]) {
    assert.deepEqual(await values(await open(t, browser, { url }), "People, of all ages"), ["7,000,000"]);
  }

  const showsJapan = async (reader) => {
    await reader.locator(".verdict").waitFor();
    assert.deepEqual(await values(reader, "FIT participation, as a number"), ["61%"]);
  };
  await button((await savedWork(page)).filter({ hasText: "61%" }), "Reopen").click();
  await showsJapan(page);
  await show(page, "Your country");
  await labelled(page, "Open").setInputFiles(japan);
  await showsJapan(page);
  const reader = await open(t, browser, { url: pathToFileURL(japan).href });
  await show(reader, "Your country");
  await button(reader, "Back to the authors' study").click();
  await showsJapan(reader);
});

test("without health spending there are health results, no verdict, and every caution of the fit", async (t) => {
  const page = await makePlan(t, { "People, of all ages": "38,000,000", Incidence: "30", Mortality: "16" });
  const cautions = await page.locator("[data-analysis=fit] .caution").allTextContents();
  assert.ok(cautions.length >= 4 && cautions[0].startsWith("No health spending"));
  await button(page, "Open the plan").click();
  const verdicts = /(good|poor|best) value|saves? money|pa(y|id) it back|paid (back|for itself)|close call/i;
  const assertWithheld = async (view) => {
    const said = (await page.locator("main :is(.finding, .verdict, .how-sure, h3)").allTextContents()).join(" ");
    assert.doesNotMatch(said, verdicts, view);
    assert.match(await page.locator("main").textContent(), /No health spending|cannot be judged/, view);
  };
  for (const question of QUESTIONS) {
    await show(page, "Questions", question);
    await assertWithheld(question);
    assert.match(await page.locator(".sentences").first().textContent(), /deaths a year/);
    await show(page, "Brief");
    const brief = await labelled(page, "The brief").textContent();
    for (const caution of cautions) assert.ok(brief.includes(caution), caution);
    assert.equal(await pagesOfBrief(page), 1, question);
  }
  for (const view of ["Results", "Uncertainty", "Design a programme", "Year by year"]) {
    await show(page, view);
    await assertWithheld(view);
  }
  await show(page, "Your country");
  await fillIn(page, { "Health spending (US$ a head)": "1,200" });
  await button(page, "Open the plan").click();
  await page.getByText(/It is (good|poor) value/).waitFor();
});
