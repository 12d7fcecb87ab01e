import { readFileSync } from "node:fs";

import { MOORE_BARD, endlessModel, expect, test } from "./support.js";

const figure = (page, name) => page.locator(".live div", { hasText: name }).locator("dd");

async function startEndless(app) {
  await app.open();
  await app.enter(endlessModel());
  await expect(figure(app.page, "Upper")).toHaveText(/\d/);
}

/** Makes each worker run `fault` inside the solver, which reads the clock, once it has reported a few times. */
async function sabotage(page, fault) {
  const prelude = `{
    let reports = 0;
    const [post, now] = [postMessage, performance.now.bind(performance)];
    self.postMessage = (...message) => (reports++, post(...message));
    performance.now = () => { if (reports > 25) { console.log("fault"); ${fault} } return now(); };
  }`;
  await page.route(/worker[^/]*\.js/, async (route) => {
    await route.fulfill({ contentType: "text/javascript", body: prelude + (await (await route.fetch()).text()) });
  });
}

test("a long solve shows its bounds, and Stop keeps the best point", async ({ app, page }) => {
  await startEndless(app);
  await expect(app.verdict).toHaveText("Solving…");
  await expect(figure(page, "Gap")).toHaveText(/%/);
  await expect(figure(page, "Time")).toHaveText(/s$/);
  await expect(app.tab("Bounds")).toHaveAttribute("aria-selected", "true");
  await app.button("Stop").click();
  await expect(app.verdict).toContainText(/Stopped: best so far \d/);
  await expect(app.verdict).toContainText("checked");

  const rows = page.getByRole("region", { name: "Solution" }).locator("tbody tr");
  await expect(rows).toHaveCount(57);
  await page.getByRole("searchbox").fill("real");
  const slacks = await rows.locator("td:last-child").allTextContents();
  const best = Number((await app.verdict.textContent()).match(/so far (\d+)/)[1]);
  expect(slacks.map(Number).reduce((sum, slack) => sum + slack)).toBe(best);
  await page.getByRole("searchbox").fill("X4");
  await expect(rows).toHaveCount(11);

  await app.button("Solve again").click();
  await expect(app.verdict).toHaveText("Solving…");
});

test("an edit cancels a long solve", async ({ app, page }) => {
  await startEndless(app);
  // The first worker solves. The second, which proves, is idle and stays.
  const busy = page.workers().slice(0, 1);
  expect(busy).toHaveLength(1);
  await app.enter(MOORE_BARD);
  await expect(app.verdict).toContainText("Optimal: −22");
  await expect(app.tab("Region")).toHaveAttribute("aria-selected", "true");
  await expect.poll(() => page.workers().filter((worker) => busy.includes(worker))).toHaveLength(0);
});

test("the time limit stops a solve", async ({ app, page }) => {
  await startEndless(app);
  await app.tab("Settings").click();
  const limit = page.getByRole("textbox", { name: "Time limit" });
  await limit.fill("soon");
  await limit.press("Enter");
  await expect(page.getByRole("alert")).toContainText("number of seconds");
  await limit.fill("0.5");
  await limit.press("Enter");
  await expect(app.verdict).toContainText(/Stopped.*time limit/i);
});

test("a crashed worker is reported and replaced", async ({ app, page }) => {
  await sabotage(page, `throw new RangeError("out of memory");`);
  await app.open();
  await app.enter(endlessModel());
  await expect(page.getByRole("alert")).toContainText("crashed (out of memory)");
  await expect(app.verdict).toContainText(/Stopped: best so far \d/);
  await app.enter(MOORE_BARD);
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("a stuck worker is reported and replaced", async ({ app, page }) => {
  await sabotage(page, "for (;;);");
  await page.clock.install();
  await app.open();
  const hung = page.waitForEvent("console", (message) => message.text() === "fault");
  await app.enter(endlessModel());
  await hung;
  await page.clock.runFor(35_000);
  await expect(page.getByRole("alert")).toContainText("no sign");
  await expect(app.verdict).toContainText("Stopped");
  await app.enter(MOORE_BARD);
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("a worker that cannot load is reported", async ({ app, page }) => {
  await page.route(/worker[^/]*\.js/, (route) => route.abort());
  await app.open();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await expect(app.verdict).toContainText("Stopped");
  await page.unrouteAll();
  await app.button("Solve again").click();
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("generates the same model from the same seed, and draws a slice on request", async ({ app, page }) => {
  await app.open();
  const generate = async (seed) => {
    await app.button("Examples").click();
    await app.button(/^Generate…/).click();
    await page.getByRole("spinbutton", { name: "Seed" }).fill(seed);
    await app.button("Generate").click();
    await app.settled();
    return Object.values(await app.exported(/^Model text/))[0].toString();
  };
  const first = await generate("7");
  expect(await generate("8")).not.toBe(first);
  expect(await generate("7")).toBe(first);
  await expect(page.getByRole("region", { name: "Solution" })).toContainText("20 of 20 variables");
  await app.tab("Region").click();
  await app.button("Draw a slice").click();
  await expect(app.plot.locator('[data-layer="inducible"]').first()).toBeAttached();
});

test("generates a supply chain of the sizes asked for, indexed and with its flat twin's answer", async ({ app, page }) => {
  await app.open();
  await app.button("Examples").click();
  await app.button(/^Generate…/).click();
  await page.getByRole("radio", { name: /^Supply chain/ }).check();
  await page.getByRole("spinbutton", { name: "Plants" }).fill("3");
  await page.getByRole("spinbutton", { name: "Products" }).fill("2");
  await app.button("Generate").click();
  await app.settled();
  expect(Object.values(await app.exported(/^Model text/))[0].toString()).toContain("binary Y[Plants]");
  const headline = await app.verdict.locator("strong").textContent();
  const flat = new URL("../../../crates/model/tests/samples/supply-chain-3-2-seed-1.blp", import.meta.url);
  await app.open(`#text=${encodeURIComponent(readFileSync(flat, "utf8"))}`);
  await expect(app.verdict.locator("strong")).toHaveText(headline);
});

test("a model of 400 variables can be edited while it is being solved", async ({ app, page }) => {
  await app.open();
  await app.button("Examples").click();
  await app.button(/^Generate…/).click();
  await page.getByRole("spinbutton", { name: "Variables" }).fill("400");
  await app.button("Generate").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(app.button("Stop")).toBeVisible();
  await app.editor.press("ControlOrMeta+Home");
  await page.keyboard.type("oops\n");
  await expect(page.locator(".parse-error")).toContainText("Line 1");
  await expect(app.button("Stop")).toBeHidden();
  await expect(app.verdict).not.toContainText("−22");
});
