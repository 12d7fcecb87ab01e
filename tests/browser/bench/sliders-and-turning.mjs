// Times a slider's step on each lesson, in the view that it opens on, and the frames while space turns.
// `tests/browser/bench/run` runs it.
import { readdirSync } from "node:fs";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../support/browsers.ts";
import { DIST, folder, serve } from "../support/server.ts";

const WARM_UP = 8;
const RUNS = 30;
const FRAMES = 240;

/** In the page: each sample runs from the input event until the worker's picture is in the document and laid out. */
async function slide(slider, count) {
  const main = document.querySelector("main");
  const [times, start] = [[], slider.valueAsNumber];
  const way = start < Number(slider.max) ? 1 : -1;
  for (let run = 0; run < count; run++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 10)));
    const from = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => main.dataset.state === "ready" && resolve(observer.disconnect()));
      observer.observe(main, { attributeFilter: ["data-state"] });
      slider.valueAsNumber = start + (run % 2 ? 0 : way * Number(slider.step));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
    document.querySelector(".stage svg").getBoundingClientRect();
    times.push(performance.now() - from);
  }
  return times;
}

/** In the page: turns by one key press a frame, and gives the frames a second. */
async function turn(plot, count) {
  const from = await new Promise(requestAnimationFrame);
  let now = from;
  for (let frame = 0; frame < count; frame++) {
    plot.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", cancelable: true }));
    now = await new Promise(requestAnimationFrame);
  }
  return (1000 * count) / (now - from);
}

const site = await serve(folder(DIST));
const browser = await chromium.launch(chromiumOptions());
const results = {};
for (const file of readdirSync("web/examples").filter((name) => name.endsWith(".blp") && name !== "blank.blp")) {
  const id = file.replace(".blp", "");
  const page = await browser.newPage({ viewport: { width: 1320, height: 860 }, serviceWorkers: "block" });
  const settle = () => page.waitForSelector('main[data-state="ready"]:not(:has([aria-busy="true"]))');
  await page.goto(`${site.url}#example=${id}`);
  const row = (results[id] = {});
  for (const [name, selector] of [["param", ".params input"], ["move", ".slice input:visible"]]) {
    await settle();
    const slider = page.locator(selector).first();
    if (!(await slider.count())) continue;
    const times = (await slider.evaluate(slide, WARM_UP + RUNS)).slice(WARM_UP).toSorted((a, b) => a - b);
    row[`${name}, median ms`] = Number(times[RUNS / 2].toFixed(1));
  }
  const space = page.getByRole("tab", { name: "Space" });
  if (await space.count()) {
    await space.click();
    await settle();
    row["turning, frames a second"] = Math.round(await page.locator(".canvas.turning").evaluate(turn, FRAMES));
  }
  await page.close();
}
console.table(results);
await browser.close();
await site.close();
