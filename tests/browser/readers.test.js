// Settling how a file is read, and typing percentages.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { button, labelled, launch, open, settled, show, table, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

const give = (page, label, text) => page.getByLabel(label).setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
const openChoices = (page) => page.getByText("Choose sheets, columns, rows and units").click();

test("in a field that shows a percentage, 70 means 70%", async (t) => {
  const page = await open(t, browser);
  await settled(page);
  const field = labelled(page, "FIT participation, as a number");
  for (const [typed, shown] of [["70", "70%"], ["0.5", "0.5%"], ["35%", "35%"]]) {
    await type(page, field, typed);
    await settled(page);
    assert.equal(await field.inputValue(), shown);
  }
  await page.getByRole("slider", { name: "FIT participation" }).fill("0.8");
  await settled(page);
  assert.equal(await field.inputValue(), "80%");
});

test("the subgroup and the cost column of one's own results can be chosen", async (t) => {
  const page = await open(t, browser);
  await show(page, "Uncertainty", "Your own results");
  const rows = ["Sex,Strategy,Cost (payer),Cost (society),DALYs", "F,A,10,100,3", "F,B,30,700,1", "M,A,1,1,1", "M,B,2,2,2"];
  await give(page, "Choose or drop results", rows.join("\n"));
  await page.getByText(/Reading failed.*\(under “Only rows where”: Sex=F\)/).waitFor();
  await openChoices(page);
  await type(page, labelled(page, "Only rows where"), "Sex=F");
  await page.getByText(/Reading failed.*could each be the cost/).waitFor();
  await labelled(page, "Column Cost (society)").selectOption("cost");
  await page.getByText("per DALY averted, the best value is: B").waitFor();
  assert.equal((await table(page))[1][3], "300");
  assert.match(await labelled(page, "What was read").textContent(), /Columns not used: "Cost \(payer\)"/);
});

test("an import's column and unit can be chosen, and are forgotten with the file", async (t) => {
  const page = await open(t, browser);
  await show(page, "Your study");
  await give(page, "Choose or drop a file to import", "key,Tariff\ntests.FIT.cost,2.5\n");
  await page.getByText(/Nothing was imported.*no known headings/).waitFor();
  await openChoices(page);
  await labelled(page, "Column Tariff").selectOption("value");
  await type(page, labelled(page, "Units"), "value=thousands");
  await page.getByText(/tests\.FIT\.cost: from \d+ to 2500/).waitFor();
  await button(page, "Apply").click();
  await give(page, "Choose or drop a file to import", "key,value\ntests.FIT.cost,7\n");
  await page.getByText("tests.FIT.cost: from 2500 to 7", { exact: true }).waitFor();
});

test("leaving the view while a file is being read does no harm", async (t) => {
  const before = () => {
    const read = Blob.prototype.arrayBuffer;
    const released = new Promise((resolve) => (window.release = resolve));
    Blob.prototype.arrayBuffer = function () {
      if (this.name !== "mine.csv") return read.call(this);
      window.reading = released.then(() => read.call(this));
      return window.reading;
    };
  };
  const page = await open(t, browser, { before });
  await show(page, "Your study");
  await give(page, "Choose or drop a file to import", "key,value\ntests.FIT.cost,7\n");
  await page.waitForFunction(() => "reading" in window);
  await show(page, "Results");
  await page.evaluate(async () => {
    window.release();
    await window.reading;
  });
  await settled(page);
  const field = labelled(page, "FIT participation, as a number");
  await type(page, field, "70");
  await settled(page);
  assert.equal(await field.inputValue(), "70%");
});

test("which code is death is asked for, beside the file's first rows, and can be changed", async (t) => {
  const page = await open(t, browser);
  await show(page, "Your study");
  await give(page, "Choose or drop a file of survival", "years,dead,<b>note</b>\n1,1,\n5,1,\n2,2,\n4,2,\n3,2,");
  await page.getByText(/it is not clear what "1", "2" in "dead"/).waitFor();
  await page.getByText("Choose sheets, columns, rows and units").last().click();
  assert.match(await page.getByRole("group", { name: "The first rows of mine.csv" }).textContent(), /^AtimeBstatusCyearsdead<b>note<\/b>11/);
  await labelled(page, "dead: “1”").selectOption("dead");
  await page.getByText("Patients: 5. Deaths: 2.").waitFor();
  assert.equal(await labelled(page, "dead: “2”").inputValue(), "alive");
  await labelled(page, "dead: “1”").selectOption("alive");
  await page.getByText("Patients: 5. Deaths: 3.").waitFor();
  await page.reload();
  await page.getByText("Patients: 5. Deaths: 3.").waitFor();
  await give(page, "Choose or drop a file of survival", "years,dead\n1,1\n5,1\n2,2\n4,2\n3,2\n6,2");
  await page.getByText("Patients: 6. Deaths: 4.").waitFor();
});

test("a registry's period is asked about, and the answer is kept with the plan", async (t) => {
  const page = await open(t, browser);
  await show(page, "Your country");
  await give(page, "Choose or drop", "period,age,cases\n2011-2014,0-49,160\n2011-2014,50-69,1000\n2011-2014,70+,1400");
  await page.getByText(/total of those 4 years.*under “What each value means”: total=2011-2014/).waitFor();
  await labelled(page, "The period: “2011-2014”").selectOption("total");
  await page.getByText("640 a year, in 3 bands of age").waitFor();
  await openChoices(page);
  assert.equal(await labelled(page, "What each value means").inputValue(), "total=2011-2014");
  assert.match(await page.getByRole("group", { name: "The first rows of mine.csv" }).textContent(), /^AsubgroupBageCcases/);
  await page.reload();
  await page.getByText("640 a year, in 3 bands of age").waitFor();
  // The same file, corrected, is read as before.
  await give(page, "Choose or drop", "period,age,cases\n2011-2014,0-49,200\n2011-2014,50-69,1000\n2011-2014,70+,1400");
  await page.getByText("650 a year, in 3 bands of age").waitFor();
});
