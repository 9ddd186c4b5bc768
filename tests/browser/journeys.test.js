// The policymaker, the author and the publisher, each from start to end and by keyboard.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.js";
import { asShown, button, costsAndQalys, download, labelled, launch, open, polypath, press, scratch, settled, table, type } from "./support.js";

const browser = await launch();
const folder = scratch();
cpSync("dist", join(folder, "journal/issue-7"), { recursive: true });
const server = await serve(folder, 0);
const host = `http://127.0.0.1:${server.address().port}/journal/issue-7/`;
after(async () => {
  await browser.close();
  server.close();
});

const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const saved = (page, name) => download(page, () => press(page, button(page, name)), folder);

async function choose(page, name, path) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, labelled(page, name), "Space")]);
  await chooser.setFiles(path);
}

test("the policymaker tries a change, sees it against where it started, and shares it", async (t) => {
  const page = await open(t, browser);
  await press(page, button(page, "England"));
  await settled(page);
  const unchanged = await table(page);
  await type(page, labelled(page, "FOBT participation, as a number"), "70%");
  await settled(page);
  const changed = await table(page);
  const deaths = (...changes) => polypath("run", "england", ...changes).strategies[1].deaths;
  const prevented = 1e5 * (deaths() - deaths("--set=tests.FOBT.uptake=0.7"));
  assert.equal((await table(page, "What your changes do"))[1][2], prevented.toFixed(1));

  await press(page, button(page, "Undo"));
  await settled(page);
  assert.deepEqual(await table(page), unchanged);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await settled(page);
  assert.deepEqual(await table(page), changed);

  await press(page, tab(page, "Outcomes"));
  await type(page, labelled(page, "Show outcomes for this many people"), "5,000,000");
  await settled(page);
  assert.equal((await table(page, "What your changes do"))[1][2], Math.round(50 * prevented).toLocaleString("en"));

  await press(page, button(page, "Brief"));
  await settled(page);
  assert.deepEqual(await table(page, "Changed inputs"), [["FOBT participation", "60%", "70%"]]);
  await page.getByText(/Polypath \d.*1,000 draws, seed 1\./).waitFor();
  assert.ok((await page.pdf()).length > 50_000);
  const firstPage = labelled(page, "The brief");
  assert.match(await firstPage.innerText(), /have been changed: see the annex\./);
  await press(page, labelled(page, "With its annex"), "Space");
  await firstPage.getByText("Some inputs differ from the study's own.").waitFor();
  assert.doesNotMatch(await firstPage.innerText(), /annex/);

  await press(page, tab(page, "Uncertainty"));
  await press(page, button(page, "Two-way"));
  await press(page, button(page, "Link"));
  await page.context().grantPermissions(["clipboard-read"]);
  await press(page, button(page, "Copy"));
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, await labelled(page, "Text to copy").inputValue());
  const colleague = await open(t, browser, { url: link });
  await page.reload();
  for (const reader of [colleague, page]) await labelled(reader, "Across").waitFor();
  await press(colleague, tab(colleague, "Results"));
  await page.goto("about:blank");
  await page.goto(link.split("#")[0]);
  for (const reader of [colleague, page]) {
    await settled(reader);
    assert.deepEqual(await table(reader), changed);
    assert.equal((await table(reader, "What your changes do, over the lifetimes of 5,000,000 people")).length, 6);
  }

  // A pinned baseline takes the place of the study's own inputs.
  await press(page, button(page, "Pin as baseline"));
  await type(page, labelled(page, "FOBT participation, as a number"), "80%");
  await page.getByText("at 80% instead of 70%").waitFor();
});

test("the reviewer reads how it works, and the author copies its methods and inputs", async (t) => {
  const page = await open(t, browser, { url: host, permissions: ["clipboard-read"] });
  await type(page, labelled(page, "FIT participation, as a number"), "70%");
  await press(page, tab(page, "How it works"));
  await page.getByRole("img", { name: /^The model's states/ }).waitFor();
  await press(page, button(page, "Methods for a paper"));
  await press(page, button(page, "Copy the methods"));
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /Participation was 70% for FIT/);
  await press(page, button(page, "Copy the table of inputs"));
  const html = await page.evaluate(async () => (await (await navigator.clipboard.read())[0].getType("text/html")).text());
  assert.match(html, /<table.*FIT participation.*>70%<.*Changed from 45.95%/s);
});

test("the author adapts a study, and its supplement opens, compares and saves again", async (t) => {
  const page = await open(t, browser, { url: host });
  const title = '</script><img src=x onerror="throw 1"> Ruritania';
  await press(page, button(page, "Norway"));
  await press(page, tab(page, "Your study"));
  await type(page, labelled(page, "Title"), title);
  await type(page, labelled(page, "Currency symbol"), "R");
  await type(page, labelled(page, "Test name"), "=Blood <b>test</b>");
  await press(page, button(page, "Add test"));

  await type(page, labelled(page, "Or paste cells here, and leave the box"), "Key\tValue\ntests.COL.cost\t450,50\nnonsense\t1", "Tab");
  await page.getByText(/Nothing was imported.*row 3, column A/).waitFor();
  await type(page, labelled(page, "Or paste cells here, and leave the box"), "Key\tValue\ntests.COL.cost\t450,50", "Tab");
  await page.getByText("tests.COL.cost: from 307 to 450.5").waitFor();
  assert.equal(await labelled(page, "Cost of a standard colonoscopy, as a number").inputValue(), "307");
  await press(page, button(page, "Apply"));
  writeFileSync(join(folder, "life.csv"), "age;qx\n50;0,01\n51;0,03\n");
  await choose(page, "Choose or drop a file to import", join(folder, "life.csv"));
  await press(page, button(page, "Apply"));
  await choose(page, "Choose or drop a file to import", await saved(page, "Parameter sheet (xlsx)"));
  await page.getByText(/Parameters: \d+ read, 0 changes/).waitFor();

  await press(page, labelled(page, "Evidence"), "Space");
  await press(page, page.getByText("Sliders: Costs"));
  await press(page, labelled(page, "All of these"), "Space");
  await press(page, tab(page, "Results"));
  await type(page, labelled(page, "Colonoscopy once, at 50"), "BLOOD 50-74, 2");
  await settled(page);
  const results = await table(page);
  assert.match(readFileSync(await saved(page, "SVG of Cost-effectiveness plane"), "utf8"), /=Blood &lt;b&gt;test/);
  assert.equal(readFileSync(await saved(page, "PNG of Cost-effectiveness plane")).readUInt32BE(16), 2560);
  assert.match(readFileSync(await saved(page, "CSV of Cost-effectiveness, per person"), "utf8"), /"BLOOD 50-74, 2",\d+\.\d{6}/);

  await press(page, tab(page, "Your study"));
  const studyFile = await saved(page, "Save the study file (TOML)");
  assert.deepEqual(results.map((row) => row.slice(1, 3)), asShown(polypath("run", studyFile).strategies, "R"));
  let path = await saved(page, "Save this page");
  for (let generation = 0; generation < 2; generation += 1) {
    const reader = await open(t, browser, { url: pathToFileURL(path).href, offline: true });
    await settled(reader);
    assert.equal(await reader.locator("h1").textContent(), title);
    assert.deepEqual(await table(reader), results);
    assert.equal((await tab(reader, "Evidence").count()) + (await reader.getByRole("slider", { name: /^Cost of/ }).count()), 0);
    path = await download(reader, () => press(reader, button(reader, "Save this page")), scratch());
  }

  await press(page, button(page, "Japan"));
  await choose(page, "Open", studyFile);
  await page.getByRole("heading", { name: title }).waitFor();
});

test("the publisher embeds the page in a sandboxed frame", async (t) => {
  const page = await open(t, browser, { url: `${host}examples/iframe.html`, allowed: /Download is disallowed/ });
  const frame = page.frames()[1];
  Object.assign(frame, { keyboard: page.keyboard });
  await settled(frame);
  await page.keyboard.press("Tab");
  await type(frame, labelled(frame, "FIT participation, as a number"), "70%");
  await settled(frame);
  assert.deepEqual(await costsAndQalys(frame), asShown(polypath("run", "japan", "--set=tests.FIT.uptake=0.7").strategies, "¥"));
  await frame.waitForFunction(() => Math.abs(innerHeight - document.body.offsetHeight) <= 2);
  await press(frame, button(frame, "xlsx of Cost-effectiveness, per person"));
  await frame.getByText("may forbid downloads").waitFor();
  assert.match(await labelled(frame, "Text to copy").inputValue(), /^Strategy,Cost,/);
});

test("the publisher fits a plan and a curve without the page", async (t) => {
  const page = await open(t, browser, { url: `${host}examples/api.html` });
  await page.getByText("FIT 40-75, 1: ¥").waitFor();
  const answers = await page.evaluate(async () => {
    const { fit, survival, params } = await import("../polypath.js");
    const plan = fit({}, { figures: { incidence: 20, mortality: 9 } });
    const bytes = new TextEncoder().encode("year,local,regional,distant\n1,0.97,0.9,0.5\n5,0.9,0.7,0.15\n");
    const { study } = survival({ "registry.csv": bytes }, { curve: "weibull", study: plan.study });
    const refusal = await Promise.try(() => fit({ "a.csv": 3 })).catch((error) => error.message);
    return { incidence: plan.targets[0].model, keys: params(study).parameters.map(({ key }) => key), refusal };
  });
  assert.ok(Math.abs(answers.incidence - 20) < 0.3);
  assert.ok(answers.keys.includes("cancer.survival_curve.IV.shape"));
  assert.match(answers.refusal, /as text or as a Uint8Array/);
});

test("the publisher runs a study without the page", async (t) => {
  const page = await open(t, browser, { url: `${host}examples/api.html` });
  const native = polypath("run", "japan", "--set=tests.FIT.uptake=0.7");
  await page.getByText(`FIT 40-75, 1: ¥${Math.round(native.strategies[1].cost)}`).waitFor();
  const answers = await page.evaluate(async (toml) => {
    const { run, psa, project, params } = await import("../polypath.js");
    const refusal = (options) => Promise.try(() => run("japan", options)).catch((error) => error.message);
    return {
      run: run("japan", { set: { "tests.FIT.uptake": "70%" } }),
      evpi: psa("england", { draws: 100, seed: 7 }).evpi,
      projection: project("england", { current: "FOBT 60-69, 2", since: 2006, phase_in: 2, years: 3 }),
      key: params(toml).parameters[0].key,
      refusals: [await refusal({ set: { "tests.FIT.uptake": 1.2 } }), await refusal({ drawz: 1 }), await refusal({ years: 3 })],
    };
  }, readFileSync("tests/fixtures/tiny.toml", "utf8"));
  assert.deepEqual(answers.run, native);
  assert.deepEqual(answers.projection, polypath("project", "england", "--current=FOBT 60-69, 2", "--since=2006", "--phase-in=2", "--years=3"));
  const { evpi } = polypath("psa", "england", "--draws=100", "--seed=7");
  assert.deepEqual([Math.abs(answers.evpi / evpi - 1) < 1e-9, answers.key], [true, "cohort.start_age"]);
  assert.match(answers.refusals.join(), /must be a probability.*unknown field `drawz`.*only project takes/);
});

test("the page's policy forbids it even its own host", async (t) => {
  const page = await open(t, browser, { url: host, allowed: /Content Security Policy/ });
  await settled(page);
  assert.equal(await page.evaluate(() => fetch("polypath.js").then(() => "fetched", () => "blocked")), "blocked");
});
