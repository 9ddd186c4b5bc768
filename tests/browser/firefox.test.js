// Playwright drives only its own build of Firefox, so the installed one is driven over WebDriver BiDi.
import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { PAGE, findBrowser, polypath } from "./support.js";

test("in Firefox, from disk, a slider moves the table and the PSA finishes", async (t) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]), timeout: 120_000, defaultViewport: { width: 1366, height: 768 } });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(PAGE);
  const until = async (condition, argument) => {
    // The page's policy forbids the evaluation of strings that waitForFunction relies on.
    for (let tries = 0; !(await page.evaluate(condition, argument)); tries += 1) {
      assert.ok(tries < 1200, `never came true: ${condition}`);
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  };
  await until(() => document.querySelector("tbody") !== null);
  await page.evaluate(() => document.getElementById("main-tests.FIT.uptake").focus());
  await page.keyboard.press("End");
  const { cost } = polypath("run", "japan", "--set=tests.FIT.uptake=1").strategies[1];
  await until((text) => document.querySelector("tbody").textContent.includes(text), `¥${Math.round(cost).toLocaleString("en")}`);
  await until(() => document.querySelectorAll(":is([data-analysis=psa], [data-analysis=plane])[aria-busy=false] canvas[width]").length === 2);
  assert.deepEqual(errors, []);
});
