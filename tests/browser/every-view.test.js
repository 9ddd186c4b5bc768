// Every view of every study: it computes without an error, fits the screen, and satisfies axe.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { QUESTIONS, VIEWS, button, launch, open, openResults, pagesOfBrief, press, settled, show } from "./support.js";

const browser = await launch();
after(() => browser.close());

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };

async function inspect(page, view) {
  assert.deepEqual(await page.locator(".refusal:not(:empty), .notice p, .stale").allTextContents(), [], view);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} is wider than the screen`);
  const clipped = (frames) => frames.filter((frame) => frame.scrollWidth > frame.clientWidth).map((frame) => frame.ariaLabel);
  assert.deepEqual(await page.locator(".scroll").evaluateAll(clipped), [], `${view} has a table that scrolls sideways`);
  await page.evaluate(() => Promise.all(document.getAnimations().map((animation) => animation.finished.catch(() => {}))));
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${view}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
}

/** At the size of a small laptop, and then of a phone. */
async function inspectAtBothSizes(page, view) {
  for (const viewport of [PHONE, LAPTOP]) {
    await page.setViewportSize(viewport);
    await settled(page);
    await inspect(page, `${view} at ${viewport.width}`);
  }
}

for (const study of ["Japan", "England", "Norway", "United States", "US plan", "Japan plan"]) {
  test(study, async (t) => {
    const page = await open(t, browser, { viewport: LAPTOP });
    await openResults(page, study, /^U|plan/.test(study) && "40000");
    await page.evaluate(axe.source);
    await press(page, page.getByRole("slider").nth(1), "ArrowLeft");
    await page.locator("aside summary").first().click();
    const questions = study.endsWith("plan") ? QUESTIONS.map((question) => ["Questions", question]) : [];
    for (const view of [...questions, ...VIEWS]) {
      await show(page, ...view);
      await inspectAtBothSizes(page, view.join(": "));
      if (["Questions", "Brief"].includes(view[0])) {
        await show(page, "Brief");
        assert.equal(await pagesOfBrief(page), 1, `the brief of ${view}`);
      }
    }
  });
}

test("a slider, the verdict, the table and the curves are all on a laptop's first screen", async (t) => {
  const page = await open(t, browser, { viewport: LAPTOP });
  await page.getByRole("slider", { name: "FIT participation" }).fill("0.7");
  await settled(page);
  await page.getByText("FIT is a home stool test").waitFor();
  const whatIf = page.getByText(/instead of 45.95%, .* fewer deaths, .* people now aged 40/);
  const parts = [page.getByRole("slider", { name: "FIT participation" }), page.locator(".verdict"), whatIf, page.getByRole("table").first(), page.locator("canvas").first()];
  for (const part of parts) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= LAPTOP.height, `${part} ends at ${y + height}`);
  }
});

test("on a phone the verdict is on the first screen, and the sliders and tools unfold", async (t) => {
  const page = await open(t, browser, { viewport: PHONE });
  await settled(page);
  assert.ok((await page.locator(".verdict").boundingBox()).y < 0.4 * PHONE.height);
  await press(page, button(page, "Show the sliders"));
  await press(page, page.getByRole("slider", { name: "FIT participation" }), "End");
  await page.getByText("at 100% instead of").waitFor();
  await press(page, button(page, "Menu"));
  await press(page, button(page, "Undo"));
  await page.getByText("Move a slider").waitFor();
  await press(page, page.getByRole("tab", { name: "Outcomes" }), "ArrowRight");
  await page.waitForFunction(() => document.activeElement.id === "tab-uncertainty");
});
