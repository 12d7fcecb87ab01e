// Times the way from an edit or a drag step to the new picture, on each lesson with two variables and a row.
// `tests/browser/bench/run` runs it.
import { readdirSync } from "node:fs";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../support/browsers.ts";
import { DIST, folder, serve } from "../support/server.ts";

const WARM_UP = 5;
const RUNS = 40;

/** In the page: a sample runs from the input event until the new figure is in the document and laid out. */
function installStopwatch() {
  const main = document.querySelector("main");
  const drawing = document.querySelector(".stage .drawing");
  let [start, hasWorked, hasDrawn] = [undefined, false, false];
  window.samples = [];
  for (const name of ["keydown", "pointermove"]) {
    addEventListener(name, () => ([start, hasDrawn] = [performance.now(), false]), true);
  }
  new MutationObserver((changes) => {
    hasDrawn ||= changes.some(({ target }) => drawing.contains(target));
    hasWorked ||= main.dataset.state === "working";
    if (start === undefined || !hasWorked || main.dataset.state !== "ready" || !hasDrawn) return;
    drawing.firstElementChild.getBoundingClientRect();
    window.samples.push(performance.now() - start);
    [start, hasWorked] = [undefined, false];
  }).observe(main, { subtree: true, childList: true, attributes: true });
}

async function measure(page, step) {
  await page.evaluate(() => (window.samples = []));
  for (let run = 0; run < WARM_UP + RUNS; run++) {
    await step(run);
    await page.waitForFunction((count) => window.samples.length > count, run);
  }
  return (await page.evaluate(() => window.samples)).slice(WARM_UP);
}

function summary(edit, drag) {
  const at = (samples, share) => Number(samples.toSorted((a, b) => a - b)[Math.floor(share * samples.length)].toFixed(1));
  return {
    "edit, median ms": at(edit, 0.5),
    "edit, 90%": at(edit, 0.9),
    "drag, median ms": at(drag, 0.5),
    "drag, 90%": at(drag, 0.9),
  };
}

/** Adds a constant to the last row, and types over its last digit again and again. */
async function edits(page) {
  await page.getByRole("textbox", { name: "Model" }).press("ControlOrMeta+End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.insertText(" + 0.9");
  await page.waitForSelector('main[data-state="ready"]');
  return measure(page, async (run) => {
    await page.keyboard.press("Shift+ArrowLeft");
    await page.keyboard.type(String(1 + (run % 8)));
  });
}

/** Drags a row to and fro, far enough for a new number at each step. */
async function drags(page) {
  const [x, y, across, up] = await page.locator('[data-handle="shift"]').evaluateAll((handles) => {
    for (const line of handles) {
      const along = (share) => line.getPointAtLength(share * line.getTotalLength()).matrixTransform(line.getScreenCTM());
      const [from, to] = [along(0), along(1)];
      const length = Math.hypot(to.x - from.x, to.y - from.y);
      const grip = [0.45, 0.55, 0.37].map(along).find((it) => document.elementFromPoint(it.x, it.y) === line);
      if (grip) return [grip.x, grip.y, (from.y - to.y) / length, (to.x - from.x) / length];
    }
    return [];
  });
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = await measure(page, (run) => page.mouse.move(x + across * (run % 2 ? 22 : -22), y + up * (run % 2 ? 22 : -22)));
  await page.mouse.up();
  return times;
}

const site = await serve(folder(DIST));
const browser = await chromium.launch(chromiumOptions());
const [results, allEdits, allDrags] = [{}, [], []];
for (const file of readdirSync("web/examples").filter((name) => name.endsWith(".blp") && name !== "blank.blp")) {
  const id = file.replace(".blp", "");
  const page = await browser.newPage({ viewport: { width: 1320, height: 860 }, serviceWorkers: "block" });
  await page.goto(`${site.url}#example=${id}`);
  await page.waitForSelector('main[data-state="ready"]');
  if ((await page.locator('[data-view="region"] [data-handle="shift"]').count()) && !(await page.locator(".slice").count())) {
    await page.evaluate(installStopwatch);
    const edit = await edits(page);
    await page.getByRole("button", { name: "Reset" }).click();
    await page.waitForSelector('main[data-state="ready"]');
    const drag = await drags(page);
    results[id] = summary(edit, drag);
    allEdits.push(...edit);
    allDrags.push(...drag);
  }
  await page.close();
}
console.table({ ...results, all: summary(allEdits, allDrags) });
await browser.close();
await site.close();
