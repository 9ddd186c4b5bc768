// Finds the page's controls, changes them, and reads them back.
import assert from "node:assert/strict";
import { button, labelled, settled } from "./support.js";

/** A slider and its field are one entry. */
export const CONTROLS = ":is([type=text], [type=checkbox], select, textarea):visible";
/** In a list whose rows are all alike, such as hundreds of calibration targets, only these are also undone. */
const ROWS_UNDONE = 5;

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
  "What each value means": "dead=0",
  "Only rows where": "stage=I",
  Units: "cost=thousands",
  "Or paste cells here, and leave the box": "key,value\ntests.FIT.cost,7",
};

/** What to try in a box that holds `text`, until one is taken. */
function variations(text) {
  if (text.startsWith("format = ")) return [text.replace(/^title = "/m, '$&Edited ')];
  const moved = (step) => text.replace(/[\d,]*\.?\d+(?=\D*$)/, (digits) => {
    const unit = 10 ** -(digits.split(".")[1]?.length ?? 0);
    return String(Number((Number(digits.replaceAll(",", "")) + step * unit).toPrecision(10)));
  });
  return text === "" ? ["60", "5"] : [moved(-1), moved(1), text.replace(/\d+/, (age) => String(Number(age) + 1)), `${text}x`, "FIT at 62", "0.001", "0.9", "0.0000001"];
}

/** What each of the controls that a locator finds is, and holds. */
export const describeAll = (controls) => controls.evaluateAll((all) => all.map((control) => ({
  label: control.ariaLabel ?? control.labels[0].textContent,
  value: control.type === "checkbox" ? control.checked : control.value,
  options: control.options && [...control.options].map(({ value }) => value).filter(Boolean),
  isRefused: control.ariaInvalid === "true",
})));

async function describe(control) {
  await control.waitFor();
  return (await describeAll(control))[0];
}

/** Opens every fold within `scope` but those that are `kept`, and then the folds within them. */
export async function unfold(page, scope, kept = /^$/) {
  const open = async (folds, kept) => {
    const closed = folds.filter((fold) => !fold.open && !kept.test(fold.firstElementChild.textContent));
    await Promise.all(closed.map((fold) => new Promise((opened) => {
      fold.addEventListener("toggle", opened, { once: true });
      fold.open = true;
    })));
    return closed.length;
  };
  while (await page.locator(`${scope} details:visible`).evaluateAll(open, kept));
}

/** Gives a control another value, as a user would. False where it has no other. */
async function set(control) {
  const { label, value, options } = await describe(control);
  if (typeof value === "boolean") {
    await control.setChecked(!value);
    return true;
  }
  if (options) {
    const others = options.filter((option) => option !== value);
    if (others.length > 0) await control.selectOption(others[Math.min(1, others.length - 1)]);
    return others.length > 0;
  }
  for (const text of [ENTRIES[label] ?? [], variations(value)].flat().filter((text) => text !== value)) {
    await control.fill(text);
    await control.blur();
    if (!(await describe(control)).isRefused) return true;
  }
  assert.fail(`nothing could be entered under “${label}”, which holds “${value}”`);
}

/** Changes one control, and checks that Undo and Redo take the change back and make it again. */
export async function change(page, control) {
  const read = () => describe(control);
  /** What a control shows may follow from results that are still on their way. */
  const expect = async (value, step) => {
    if ((await read()).value !== value) await settled(page);
    assert.equal((await read()).value, value, `${step} of “${label}”`);
  };
  if ((await read()).options) await settled(page);
  const { label, value } = await read();
  if (!(await set(control))) return false;
  const entered = await read();
  // A list that adds something goes back to its first entry.
  if (!label.startsWith("Add ")) assert.notEqual(entered.value, value, label);
  await button(page, "Undo").click();
  await expect(value, "Undo");
  await button(page, "Redo").click();
  await expect(entered.value, "Redo");
  return true;
}

/** Changes each of `controls`, and gives how many there were. One may bring others into view. */
export async function changeAll(page, controls) {
  const changed = [];
  for (let place = 0; place < (await controls.count()); place += 1) {
    // Which prices the form asks for follows from its fit.
    if (await labelled(page, "Your currency's symbol").count()) await settled(page);
    const { label } = await describe(controls.nth(place));
    const alike = changed.filter((earlier) => earlier === label).length;
    // A list that adds a row is met again after that row.
    if (alike > 0 && label.startsWith("Add ")) continue;
    // Another mark would leave the file unread, and the controls after it hidden.
    if (label === "Decimal mark") continue;
    await (alike < ROWS_UNDONE ? change(page, controls.nth(place)) : set(controls.nth(place)));
    changed.push(label);
  }
  return changed.length;
}

/** Changes thousands of controls without leaving the page. Gives how many took a change, and the labels of the rest. */
export async function changeQuickly(controls) {
  const entries = await describeAll(controls);
  // A range that ends at 0 would leave no room to move its start.
  const texts = (text) => variations(text).filter((other) => parseFloat(other) !== 0);
  const tries = entries.map(({ value, options }) => (typeof value === "boolean" ? [!value] : (options ?? texts(value)).filter((other) => other !== value)));
  return controls.evaluateAll(async (elements, tries) => {
    const unchanged = [];
    const takes = async (control, value) => {
      if (control.type === "checkbox") control.checked = value;
      else control.value = value;
      control.dispatchEvent(new Event("change", { bubbles: true }));
      await new Promise((resume) => setTimeout(resume));
      return control.ariaInvalid !== "true";
    };
    // From the last, because a list or a tick box may do away with the controls after it.
    for (const [place, control] of [...elements.entries()].reverse()) {
      if (tries[place].length === 0) continue;
      let isTaken = false;
      for (const value of tries[place]) isTaken ||= await takes(control, value);
      if (!isTaken) unchanged.push(`${control.closest("[data-key]")?.dataset.key}: ${control.ariaLabel ?? control.labels[0].textContent}`);
    }
    return { count: tries.filter((each) => each.length > 0).length - unchanged.length, unchanged };
  }, tries);
}
