// Every control on every view is set and undone, and then found again after a reload, in a link and in a supplement.
// The controls are found on the page, so one that is added later is tried too.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { QUESTIONS, SIX_FIGURES, VIEWS, button, download, fillIn, give, labelled, launch, linkOf, open, scratch, settled, show } from "./support.js";

const browser = await launch();
after(() => browser.close());

/** A slider and its field are one entry. How a file is read lasts only as long as the file. */
const CONTROLS = ":is([type=text], [type=checkbox], select, textarea):not(.reading *):visible";
const OF_FILES = ["Decimal mark"];
const ANSWERS = "main :is(.finding, .verdict, .what-if, .how-sure, .ranges, table, .passages, .preview, .caution:not(:empty))";
/** Long lists of one kind of control, and what only a file's reading needs. */
const FOLDED = /^(Sliders: (?!Programme)|Choose sheets|Edit the study file|The numbers)/;
/** Of a list whose rows are all alike, such as hundreds of calibration targets. */
const MOST_ROWS = 10;

/** Where a small change would be refused, or would take long. */
const ENTRIES = {
  "People simulated": "8000",
  Draws: "200",
  "Sets to draw": "60",
  "Sets to keep": "6",
  "Your currency's symbol": "R",
  "Units of it to the US dollar": "5",
  "Year of the figures": "2022",
  "Since the year (empty: always)": "2012",
  "Since (empty: always)": "2011",
  "At most: colonoscopies per 1,000": "3000",
  "At most: extra cost a person": "90000",
  "At most: colonoscopies a year": "900000",
  "At most: programme cost a year": "900000000000",
  "Colonoscopies a year, at most, as a number": "9000",
  "SIG+FIT: years between": "10_2",
  "One on each line": "FIT at 61",
  "Or paste cells here, and leave the box": "key,value\ntests.FIT.cost,7",
};

/** What to try in a box that holds `text`, until one is taken. */
function variations(text) {
  const moved = (step) => text.replace(/[\d,]*\.?\d+(?=\D*$)/, (digits) => {
    const unit = 10 ** -(digits.split(".")[1]?.length ?? 0);
    return String(Number((Number(digits.replaceAll(",", "")) + step * unit).toPrecision(10)));
  });
  return text === "" ? ["60", "5"] : [moved(-1), moved(1), text.replace(/\d+/, (age) => String(Number(age) + 1)), `${text}x`, "FIT at 62", "0.001", "0.9"];
}

const describe = (control) => ({
  label: control.ariaLabel ?? control.labels[0].textContent,
  value: control.type === "checkbox" ? control.checked : control.value,
  options: control.options && [...control.options].map(({ value }) => value).filter(Boolean),
  isRefused: control.ariaInvalid === "true",
});

async function unfold(page) {
  for (const summary of await page.locator("main summary:visible").all()) {
    if (!FOLDED.test(await summary.textContent())) await summary.evaluate((it) => (it.parentElement.open = true));
  }
  for (const details of await page.locator("main details details").all()) await details.evaluate((it) => (it.open = true));
}

/** Changes one control, and checks that Undo and Redo take the change back and make it again. */
async function change(page, control) {
  const read = () => control.evaluate(describe);
  /** What a control shows may follow from results that are still on their way. */
  const expect = async (value, step) => {
    if ((await read()).value !== value) await settled(page);
    assert.equal((await read()).value, value, `${step} of “${label}”`);
  };
  if ((await read()).options) await settled(page);
  const { label, value, options } = await read();
  if (OF_FILES.includes(label)) return;
  if (typeof value === "boolean") {
    await control.setChecked(!value);
  } else if (options) {
    const others = options.filter((option) => option !== value);
    if (others.length === 0) return;
    await control.selectOption(others[Math.min(1, others.length - 1)]);
  } else {
    let isTaken = false;
    for (const text of [ENTRIES[label] ?? [], variations(value)].flat().filter((text) => text !== value)) {
      await control.fill(text);
      await control.blur();
      if ((isTaken = !(await read()).isRefused)) break;
    }
    assert.ok(isTaken, `nothing could be entered under “${label}”, which holds “${value}”`);
  }
  const entered = await read();
  // A list that adds something goes back to its first entry.
  if (!label.startsWith("Add ")) assert.notEqual(entered.value, value, label);
  await button(page, "Undo").click();
  await expect(value, "Undo");
  await button(page, "Redo").click();
  await expect(entered.value, "Redo");
}

/** Gives how many there were. A control may bring others into view. */
async function changeAll(page, scope) {
  const controls = page.locator(`${scope} ${CONTROLS}`);
  const changed = [];
  for (let place = 0; place < (await controls.count()); place += 1) {
    const { label } = await controls.nth(place).evaluate(describe);
    // A list that adds a row is met again after that row.
    const most = label.startsWith("Add ") ? 1 : MOST_ROWS;
    if (changed.filter((earlier) => earlier === label).length === most) continue;
    // Which prices the form asks for follows from its fit.
    if (await labelled(page, "Your currency's symbol").count()) await settled(page);
    await change(page, controls.nth(place));
    changed.push(label);
  }
  return changed.length;
}

/** The entries and the answers of each view. */
async function survey(page, views) {
  const found = {};
  for (const view of views) {
    await show(page, ...view);
    await unfold(page);
    await settled(page);
    const controls = await Promise.all((await page.locator(`:is(aside, main) ${CONTROLS}`).all()).map((it) => it.evaluate(describe)));
    found[view.join(": ")] = {
      entries: controls.filter(({ label }) => !OF_FILES.includes(label)).map(({ label, value }) => [label, value]),
      answers: await page.locator(ANSWERS).allTextContents(),
    };
  }
  return found;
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
      await unfold(page);
      count += await changeAll(page, "main");
      if (view[0] === "Outcomes") count += await changeAll(page, "aside");
      await settled(page);
      await leaveForm(page);
    }
    t.diagnostic(`${count} controls`);
    assert.ok(count >= least, `only ${count} controls were found`);

    const inOrder = [...views.filter(([view]) => view !== "Your country"), ...views.filter(([view]) => view === "Your country")];
    const expected = await survey(page, inOrder);
    await leaveForm(page);
    const url = await linkOf(page);
    await page.reload();
    assert.deepEqual(await survey(page, inOrder), expected);
    assert.deepEqual(await survey(await open(t, browser, { url }), inOrder), expected);

    // A supplement hides the views that were unticked, so it is opened as a file.
    const supplement = await download(page, () => button(page, "Save this page").click(), scratch());
    const reader = await open(t, browser);
    await labelled(reader, "Open").setInputFiles(supplement);
    await reader.waitForURL(/#s=/);
    assert.equal((await linkOf(reader)).match(/s=([^&]*)/)[1], url.match(/s=([^&]*)/)[1]);
  });
}
