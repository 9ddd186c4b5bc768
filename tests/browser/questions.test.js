// A policymaker's five questions: each within three actions of opening a plan, by keyboard, with the command line's numbers.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { changeQuickly } from "./controls.js";
import { QUESTIONS, button, labelled, launch, open, openResults, pagesOfBrief, polypath, press, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const PEOPLE = "60000";
const PLAN = ["japan-plan", "--people", PEOPLE];
const MOST_ACTIONS = 3;

/** As a sentence gives it: two digits, and a word from a million on. */
function inWords(count) {
  const size = Number(Math.abs(count).toPrecision(2));
  const [unit, word] = [[1e12, " trillion"], [1e9, " billion"], [1e6, " million"]].find(([least]) => size >= least) ?? [1, ""];
  return (size / unit).toLocaleString("en") + word;
}

/** As a table gives it. */
const shown = (count) => Number(count.toPrecision(2)).toLocaleString("en").replace("-", "−");
const sum = (years, figure) => years.reduce((total, year) => total + figure(year.against_current), 0);
const mean = (years, figure) => sum(years, figure) / years.length;
const forProgramme = ({ colonoscopies, colonoscopies_by_reason }) => colonoscopies - colonoscopies_by_reason.symptoms;

/** The Japan plan, just opened from the first screen. From then on the page counts each click and entry. */
async function openPlan(t) {
  const page = await open(t, browser, { viewport: { width: 1366, height: 768 } });
  await openResults(page, "Japan plan", PEOPLE);
  await button(page, "Japan").click();
  await button(page, "Deciding policy? Ask the Japan plan →").click();
  await page.evaluate(() => {
    window.actions = 0;
    for (const kind of ["click", "change"]) addEventListener(kind, () => (window.actions += 1), true);
  });
  return page;
}

/** The answer's words, once it is whole. Its sentence, range and first chart must be on the screen. */
async function answer(page) {
  await settled(page);
  assert.ok((await page.evaluate(() => window.actions)) <= MOST_ACTIONS);
  const { y, height } = await page.locator("main canvas").first().boundingBox();
  assert.ok(y + height <= 768, `the chart ends at ${y + height}`);
  assert.match(await page.locator(".how-sure").last().textContent(), /ikely range \(95%\): .* to /);
  return (await page.locator(".sentences, .how-sure").allTextContents()).join(" ");
}

function assertSays(text, ...phrases) {
  for (const phrase of phrases) assert.ok(text.includes(phrase), `“${phrase}” is not in: ${text}`);
}

function assertEffects(text, { by_year: years }) {
  const colonoscopies = mean(years, forProgramme);
  const cost = mean(years, (year) => year.programme_cost);
  const deaths = mean(years, (year) => year.deaths);
  assertSays(
    text,
    deaths < 0 ? `prevent about ${inWords(deaths)} deaths a year` : `about ${inWords(deaths)} more deaths a year`,
    `about ${inWords(colonoscopies)} ${colonoscopies < 0 ? "fewer" : "more"} colonoscopies`,
    `about ¥${inWords(cost)} ${cost < 0 ? "less" : "more"}`,
  );
}

test("1. more people take part", async (t) => {
  const page = await openPlan(t);
  await type(page, labelled(page, "People who take part, as a number"), "80");
  const text = await answer(page);
  const [native] = polypath("project", ...PLAN, "--strategy=FIT 40-75, 1", "--set=tests.FIT.uptake=0.8", "--draws").strategies;
  assertEffects(text, native);
  const [low, high] = native.intervals.deaths_prevented.map((end) => inWords(end / native.by_year.length));
  assertSays(text, "from about 46% to 80%", `${low} to ${high} fewer deaths`);
  const [before, after] = [[], ["--set=tests.FIT.uptake=0.8"]].map((flags) => polypath("run", ...PLAN, "--strategy=FIT 40-75, 1", ...flags).strategies.at(-1));
  const ratio = (after.cost - before.cost) / (after.qalys - before.qalys);
  assertSays(text, ratio < 0 ? "It is good value: it should gain health" : `it gains costs about ¥${inWords(ratio)}`, "for each further test taken");
});

test("2. younger, or later", async (t) => {
  const page = await openPlan(t);
  await press(page, button(page, QUESTIONS[1]));
  await type(page, labelled(page, "Start at age, as a number"), "45");
  await type(page, labelled(page, "Stop at age, as a number"), "85");
  const text = await answer(page);
  const names = ["FIT 45-75, 1", "FIT 40-85, 1"].map((name) => `--strategy=${name}`);
  for (const native of polypath("project", ...PLAN, ...names).strategies) assertEffects(text, native);
  const [now, , later] = polypath("run", ...PLAN, "--strategy=FIT 40-75, 1", ...names).strategies;
  assertSays(text, `costs about ¥${inWords((later.cost - now.cost) / (later.qalys - now.qalys))}`, "chance that it is good value");

  // The budget gives the same verdict on the same change.
  await press(page, button(page, QUESTIONS[4]));
  await labelled(page, "Which change").selectOption("last_age");
  await settled(page);
  const [, verdict] = (await page.locator(".sentences").textContent()).split("Against carrying on as now, it ");
  assertSays(text, `It ${verdict}`);
  await press(page, button(page, QUESTIONS[1]));

  await type(page, labelled(page, "Start at age, as a number"), "76");
  await page.getByText(/the start age is 76, but must be at most 75/).waitFor();
});

test("3. only so many colonoscopies, and then what that costs", async (t) => {
  const page = await openPlan(t);
  await press(page, button(page, QUESTIONS[2]));
  // What is typed outlasts the search's own first guesses at a limit.
  const limit = labelled(page, "Colonoscopies a year, at most, as a number");
  await type(page, limit, "1 millio", "n");
  await page.getByText(/just above today's busiest year/).waitFor();
  await settled(page);
  await page.keyboard.press("Enter");
  const text = await answer(page);
  const { optimal, strategies, next_beyond_limits: next } = polypath("sweep", ...PLAN, "--max-yearly-colonoscopies=1000000");
  // Those that are named are projected again, on all the people.
  const [best, better] = [optimal, next.name].map((name) => polypath("project", ...PLAN, `--strategy=${name}`).strategies[0]);
  const furtherDeaths = (better.deaths_prevented - best.deaths_prevented) / 30;
  const further = `about ${inWords(furtherDeaths)} fewer deaths a year`;
  assertSays(await page.locator(".further").textContent(), `${strategies.length} programmes were compared`, furtherDeaths > 0 ? `${further} up to 2056` : "no fewer deaths");
  assertSays(text, "Today's programme is over the limit", "Within 1,000,000 colonoscopies a year", "goes over the limit in some year");
  assertSays(await page.locator("main").textContent(), "Today's is 20 µg/g");
  const isWithinReach = next.extra_colonoscopies < 50_000 && furtherDeaths > 0;
  assert.equal(text.includes(`with ${further} than the best`), isWithinReach);
  assertEffects(text, best);
  // This is among the longest of answers.
  await press(page, button(page, "Make a one-page brief"));
  await settled(page);
  assertSays(await page.getByRole("article", { name: "The brief" }).textContent(), "Best value goes by healthy years");
  assert.equal(await pagesOfBrief(page), 1);
  await show(page, "Questions");
  await press(page, button(page, QUESTIONS[4]));
  assert.equal(await page.getByRole("option", { name: /^Found for the limit/ }).getAttribute("value"), optimal);
  await press(page, button(page, QUESTIONS[2]));
  await press(page, button(page, "What will this cost?"));
  assert.equal(await labelled(page, "Which change").inputValue(), optimal);
  await press(page, button(page, "Make a one-page brief"));
  await settled(page);
  const brief = await page.getByRole("article", { name: "The brief" }).textContent();
  assertSays(brief, "the limit of 1,000,000 colonoscopies a year", "leaving the limit aside, it is", "Extra deaths", "Today's is 20 µg/g");
  assert.equal(await pagesOfBrief(page), 1);
  await show(page, "Questions");

  // The search is not made again.
  await press(page, button(page, QUESTIONS[2]));
  await page.getByText("Within 1,000,000 colonoscopies a year").waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.equal(await page.locator("[aria-busy=true]").count(), 0);
});

test("4. a blood test", async (t) => {
  const page = await openPlan(t);
  await press(page, button(page, QUESTIONS[3]));
  await type(page, labelled(page, "Years between tests, as a number"), "1");
  await type(page, page.locator(".asking").getByLabel(/blood test: price, as a number/), "20000");
  const text = await answer(page);
  const flags = ["--set=tests.BLOOD.cost=20000", "--strategy=BLOOD 40-75, 1"];
  assertEffects(text, polypath("project", ...PLAN, ...flags).strategies[0]);
  const [now, blood] = polypath("run", ...PLAN, "--strategy=FIT 40-75, 1", ...flags).strategies;
  const netBenefit = 5e6 * (blood.qalys - now.qalys) - (blood.cost - now.cost);
  assertSays(text, netBenefit > 0 ? "It is good value:" : "It is poor value:");
});

test("5. five years' cost and its payback, as a link and as a brief of one page", async (t) => {
  const page = await openPlan(t);
  await press(page, button(page, QUESTIONS[4]));
  await type(page, labelled(page, "People who take part, as a number"), "60");
  const text = await answer(page);
  const [native] = polypath("project", ...PLAN, "--strategy=FIT 40-75, 1", "--set=tests.FIT.uptake=0.6").strategies;
  const years = native.by_year.slice(0, 5);
  assertSays(
    text,
    `about ¥${inWords(sum(years, (year) => year.programme_cost))} more from 2027 to 2031`,
    native.paid_back_in ? `pay it back by ${native.paid_back_in}` : "has not paid for itself",
    "Against carrying on as now, it is good value",
  );
  const expected = years.map(({ year, against_current: change }) => [String(year), shown(0 - change.deaths), shown(forProgramme(change))]);
  const firstYears = async (reader) => (await table(reader, "Raising participation")).slice(0, 5).map((row) => row.slice(0, 3));
  assert.deepEqual(await firstYears(page), expected);

  await press(page, button(page, "Make a one-page brief"));
  await press(page, button(page, "Link"));
  await page.getByText("only on this device").waitFor();
  const minister = await open(t, browser, { url: await labelled(page, "Text to copy").inputValue() });
  await settled(minister);
  assert.deepEqual(await firstYears(minister), expected);
  const brief = minister.getByRole("article", { name: "The brief" });
  assertSays(await brief.textContent(), QUESTIONS[4], new Date().toLocaleDateString("en-GB", { dateStyle: "long" }), "Likely range");
  assert.equal(await brief.locator("canvas").count(), 3);
  assert.equal(await pagesOfBrief(minister), 1);
});

test("a brief that names many what-ifs is still one page", async (t) => {
  const page = await openPlan(t);
  await page.getByRole("tab", { name: "Results" }).click();
  await labelled(page, "Search the inputs").fill("tests.FIT.");
  const { count } = await changeQuickly(page.locator("aside [type=search] ~ * [type=text]"));
  assert.ok(count >= 8, `only ${count} what-ifs`);
  await show(page, "Questions", QUESTIONS[2]);
  await show(page, "Brief");
  assert.equal(await pagesOfBrief(page), 1);
  const size = await page.getByRole("article", { name: "The brief" }).evaluate((sheet) => sheet.style.getPropertyValue("--type"));
  assert.ok(parseFloat(size) < 1, "it was not too long for type of the usual size");
});

test("on a phone, each answer starts on the first screen", async (t) => {
  const page = await open(t, browser, { viewport: { width: 390, height: 844 } });
  await openResults(page, "Japan plan", PEOPLE);
  await show(page, "Questions");
  for (const question of await page.locator(".question-list button").all()) {
    await question.click();
    await settled(page);
    const top = await page.locator(".sentences").first().evaluate((it) => it.getBoundingClientRect().top + scrollY);
    assert.ok(top < 650, `the answer starts at ${top}`);
  }
  await page.getByRole("button", { name: "New test" }).click();
  await press(page, page.getByText("Its price, how often, and who takes it"));
  await type(page, labelled(page, "Years between tests, as a number"), "1");
  await page.getByText(/^Switching to “Basic blood test every year/).first().waitFor();
});
