// Every control on every view is set and undone, and then found again after a reload, in a link and in a supplement.
// The controls are found on the page, so one that is added later is tried too.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { CONTROLS, change, changeAll, changeQuickly, describeAll, unfold } from "./controls.js";
import { QUESTIONS, SIX_FIGURES, VIEWS, button, download, fillIn, give, labelled, launch, linkOf, open, scratch, settled, show, table } from "./support.js";

const browser = await launch();
after(() => browser.close());

const ANSWERS = "main :is(.finding, .verdict, .what-if, .how-sure, .ranges, table, .passages, .preview, .caution:not(:empty)):not(.reading *)";
/** The long lists and the reading of files have tests of their own, below. */
const FOLDED = /^(Sliders: (?!Programme)|Choose sheets|The numbers)/;
const controlsOf = (page, scope) => page.locator(`${scope} ${CONTROLS}`);

/** How a file is read lasts only as long as the file. What was read from it stays. */
const entriesOf = async (controls) => (await describeAll(controls)).map(({ label, value }) => [label, value]).filter(([label]) => label !== "Decimal mark");

/** The entries and the answers of each view. */
async function survey(page, views, kept = FOLDED) {
  const found = {};
  for (const view of views) {
    await show(page, ...view);
    await unfold(page, "main", kept);
    await settled(page);
    found[view.join(": ")] = {
      entries: await entriesOf(controlsOf(page, ":is(aside, main)")),
      answers: await page.locator(ANSWERS).allTextContents(),
    };
  }
  return found;
}

/** What `look` finds must be found again after a reload, and from the link in a fresh profile. A supplement must hold the same work. */
async function assertKept(t, page, look) {
  const expected = await look(page);
  await leaveForm(page);
  const url = await linkOf(page);
  await page.reload();
  assert.deepEqual(await look(page), expected);
  assert.deepEqual(await look(await open(t, browser, { url })), expected);

  // A supplement hides the views that were unticked, so it is opened as a file.
  const supplement = await download(page, () => button(page, "Save this page").click(), scratch());
  const reader = await open(t, browser);
  await labelled(reader, "Open").setInputFiles(supplement);
  await reader.waitForURL(/#s=/);
  assert.equal((await linkOf(reader)).match(/s=([^&]*)/)[1], url.match(/s=([^&]*)/)[1]);
}

const PSA = ["draw,strategy,cost,effect,p,q", ...Array.from({ length: 200 }, (_, draw) => ["A,0,1", `B,${500 * draw},2`, "C,9000,1.1"].map((row) => `${draw},${row},${draw},${(draw * 7) % 31}`).join("\n"))].join("\n");
const SURVIVAL = "stage,y1,y3,y5\nI,0.98,0.95,0.92\nII,0.95,0.87,0.8\nIII,0.9,0.75,0.65\nIV,0.5,0.2,0.1";

/** What must be done in a view before all its controls are there. */
const PREPARE = {
  "Your own results": (page) => give(page, "Choose or drop results", "psa.csv", PSA),
  "Your study": (page) => give(page, "Choose or drop a file of survival", "survival.csv", SURVIVAL),
  Outcomes: async (page) => (await button(page, "Another person").count()) && button(page, "Another person").click(),
};

const OF_STUDY = VIEWS.filter(([view]) => view !== "Your country");
const SUBJECTS = {
  "a published study": { views: OF_STUDY, least: 150, start: () => {} },
  "a user's own plan": {
    views: [["Your country"], ...OF_STUDY, ...QUESTIONS.map((question) => ["Questions", question])],
    least: 200,
    start: async (page) => {
      await show(page, "Your country");
      await fillIn(page, SIX_FIGURES);
      await settled(page);
    },
  },
};

/** The form has no bar of tabs. */
async function leaveForm(page) {
  if (await button(page, "Open the plan").count()) await button(page, "Open the plan").click();
}

for (const [subject, { views, least, start }] of Object.entries(SUBJECTS)) {
  test(`every entry of ${subject} is undone, reloaded, linked and saved`, async (t) => {
    const page = await open(t, browser);
    await start(page);
    let count = 0;
    for (const view of views) {
      if (view[0] === "Results") await page.getByRole("tab", { name: "Results" }).click();
      else await show(page, ...view);
      await PREPARE[view.at(-1)]?.(page);
      if (view[0] !== "Results") await settled(page);
      await unfold(page, "main", FOLDED);
      count += await changeAll(page, controlsOf(page, "main"));
      if (view[0] === "Outcomes") count += await changeAll(page, controlsOf(page, "aside"));
      await settled(page);
      await leaveForm(page);
    }
    t.diagnostic(`${count} controls`);
    assert.ok(count >= least, `only ${count} controls were found`);

    const inOrder = [...views.filter(([view]) => view !== "Your country"), ...views.filter(([view]) => view === "Your country")];
    await assertKept(t, page, (reader) => survey(reader, inOrder));
  });

  test(`every input of ${subject}, with its range, distribution and tick boxes, is reloaded, linked and saved`, async (t) => {
    const page = await open(t, browser);
    await start(page);
    await leaveForm(page);
    await show(page, "Your study");
    await unfold(page, "main", /^(?!Sliders: )/);
    const ticks = controlsOf(page, "main .ticks");
    for (const place of [0, 1, 2]) await change(page, ticks.nth(place));
    await unfold(page, "aside");
    await changeAll(page, page.locator("aside .group .input:has(.distribution)").first().locator(CONTROLS));
    const inputs = await changeQuickly(controlsOf(page, "aside .group"));
    const boxes = await changeQuickly(ticks);
    t.diagnostic(`${inputs.count} controls of inputs, and ${boxes.count} tick boxes`);
    assert.deepEqual([...inputs.unchanged, ...boxes.unchanged], []);
    assert.ok(inputs.count > least && boxes.count > 100);

    await assertKept(t, page, async (reader) => {
      await show(reader, "Your study");
      await unfold(reader, "aside");
      return survey(reader, [["Your study"], ["Results"]], /^(?!Sliders: )/);
    });
  });
}

const READERS = [
  { view: ["Uncertainty", "Your own results"], picker: "Choose or drop results", text: "strategy,cost,effect\nA,0,1\nB,500,2" },
  { view: ["Your study"], picker: "Choose or drop a file of survival", text: SURVIVAL },
  { view: ["Your study"], picker: "Choose or drop a file to import", text: "key,value\ntests.FIT.cost,7" },
  { view: ["Your country"], picker: "Choose or drop", text: "age,incidence\n0-49,4\n50-69,90\n70+,260" },
];

test("every choice of how a file is read is undone", async (t) => {
  for (const { view, picker, text } of READERS) {
    const page = await open(t, browser);
    await show(page, ...view);
    await give(page, picker, "mine.csv", text);
    await page.locator(".reading [aria-label=Columns] select").first().waitFor({ state: "attached" });
    await unfold(page, "main", /^(?!Choose sheets)/);
    const controls = controlsOf(page, ".reading").or(labelled(page, "Decimal mark"));
    const count = await controls.count();
    assert.ok(count >= 6, `only ${count} controls for “${picker}”`);
    for (let place = 0; place < count; place += 1) {
      assert.ok(await change(page, controls.nth(place)));
      // Few of these choices leave the file readable.
      await button(page, "Undo").click();
    }
    await page.close();
  }
});

test("what was read with a choice of sheet, rows and units is reloaded, linked and saved", async (t) => {
  const page = await open(t, browser);
  const view = ["Uncertainty", "Your own results"];
  await show(page, ...view);
  await page.getByLabel("Choose or drop results").setInputFiles("tests/browser/two-sheets-with-a-hidden-row.xlsx");
  await page.getByText("Choose sheets, columns, rows and units").click();
  for (const label of ["Society", "Leave out hidden rows and columns", "Units"]) await change(page, labelled(page, label));
  await settled(page);
  assert.deepEqual((await table(page)).map((row) => row.slice(0, 2)), [["A", "300,000"], ["B", "1,200,000"]]);
  await assertKept(t, page, async (reader) => {
    await show(reader, ...view);
    return table(reader);
  });
});
