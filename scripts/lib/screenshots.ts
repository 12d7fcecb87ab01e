// The manual's screenshots of the built site: screenshots.ts FOLDER TEXT_OF_THE_TUTORIALS_MODEL
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../../tests/browser/support/browsers.ts";
import { DIST, folder, serve } from "../../tests/browser/support/server.ts";

const [out, towns] = process.argv.slice(2);

/** Each picture's name, its link, and a text that shows once the page is ready for it. */
const SHOTS: [string, string, string][] = [
  ["page", "example=moore-bard&step=5", "Proved exactly"],
  ["towns", `text=${encodeURIComponent(`${towns}\n`)}`, "Proved exactly"],
  ["exercise", "example=moore-bard&exercise=1", "Show the answer"],
];

const site = await serve(folder(DIST));
const browser = await chromium.launch(chromiumOptions());
try {
  for (const [name, link, text] of SHOTS) {
    const page = await browser.newPage({ viewport: { width: 1320, height: 860 }, reducedMotion: "reduce" });
    await page.goto(`${site.url}#${link}`, { waitUntil: "networkidle" });
    await page.getByText(text).first().waitFor();
    await page.locator("[data-layer]").first().waitFor({ state: "attached" });
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    await page.screenshot({ path: join(out, `${name}.png`), animations: "disabled" });
    await page.close();
  }
} finally {
  await browser.close();
  await site.close();
}
