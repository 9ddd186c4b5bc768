// Every view of every study: it computes without an error, fits the screen, and satisfies axe.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { VIEWS, button, labelled, launch, open, settled, show, type } from "./support.js";

const browser = await launch();
after(() => browser.close());

async function inspect(page, view) {
  assert.deepEqual(await page.locator(".refusal:not(:empty), .notice p, .stale").allTextContents(), [], view);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} is wider than the screen`);
  await page.evaluate(() => Promise.all(document.getAnimations().map((animation) => animation.finished.catch(() => {}))));
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${view}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
}

for (const [study, width] of [["Japan", 1440], ["England", 390], ["Norway", 1440], ["United States", 390], ["US plan", 390], ["Japan plan", 1366]]) {
  test(`${study}, ${width} pixels wide`, async (t) => {
    const page = await open(t, browser, { viewport: { width, height: 900 } });
    await button(page, study).click();
    await page.evaluate(axe.source);
    if (/^U|plan/.test(study)) await type(page, labelled(page, "People simulated"), "40000");
    await button(page, "Pin as baseline").click();
    await page.locator("aside summary").first().click();
    for (const view of VIEWS) {
      await show(page, ...view);
      await inspect(page, view.join(": "));
    }
    await button(page, "Brief").click();
    await settled(page);
    await inspect(page, "Brief");
  });
}
