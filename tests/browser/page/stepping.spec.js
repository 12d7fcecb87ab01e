// The expected figures are those of Yue, Gao, Zeng and You (2019), tables 1 to 3.
import { expect, test } from "./support.js";

const table = (page) =>
  page
    .getByRole("table", { name: "Iterations" })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText)));

test("the link to Moore and Bard's example opens it solved and drawn", async ({ app, page }) => {
  await app.openSolved();
  await expect(app.verdict).toContainText("Optimal: −22 at x = 2, y = 2");
  await expect(app.verdict).toContainText("follower's reply checked");
  expect(await app.points("inducible")).toEqual(["1,2", "2,2", "3,1", "4,1", "5,1", "6,1", "7,1", "8,1"]);
  expect(await table(page)).toEqual([
    ["0", "(2, 4)", "−42", "−22", "y = 2", "passes", "[1 ≤ x ≤ 6] ⇒ [y ≤ 2]"],
    ["1", "(6, 2)", "−26", "−22", "y = 1", "passes", "[3 ≤ x ≤ 8] ⇒ [y ≤ 1]"],
    ["2", "(2, 2)", "−22", "−22", "–", "–", "bounds meet"],
  ]);
});

test("steps through toy example 1 with the buttons", async ({ app, page }) => {
  await app.openSolved();
  const steps = [
    ["master", /\(2, 4\), worth −42/],
    ["follower", /At x = 2 the follower would rather play y = 2/],
    ["check", /\(2, 2\).* worth −22, the best so far/],
    ["cut", /\[1 ≤ x ≤ 6\] ⇒ \[y ≤ 2\]/],
    ["master", /With 1 cut, .*\(6, 2\), worth −26/],
    ["follower", /At x = 6 the follower would rather play y = 1/],
    ["check", /worth −16, which does not beat the best so far, −22/],
    ["cut", /\[3 ≤ x ≤ 8\] ⇒ \[y ≤ 1\]/],
    ["master", /\(2, 2\), worth −22.* the search ends/],
  ];
  for (const [phase, sentence] of steps) {
    await app.button("Next step").click();
    await expect(page.locator(".phases [aria-current]")).toHaveText(phase);
    await expect(app.sentence).toHaveText(sentence);
  }
  await app.button("Previous step").click();
  await expect(app.sentence).toContainText("[y ≤ 1]");
});

test("the slider moves the picture and the place in the table", async ({ app, page }) => {
  await app.openSolved();
  await app.slider("Step").fill("0");
  expect(await app.points("master")).toEqual(["2,4"]);
  expect(await app.points("removed")).toEqual([]);
  await expect(page.locator(".iterations td:not(.ahead)")).toHaveText(["(2, 4)", "−42"]);
  await app.slider("Step").fill("4");
  expect(await app.points("master")).toEqual(["6,2"]);
  expect(await app.points("removed")).toEqual(["2,3", "2,4", "3,3", "4,3"]);
  await app.button("cut").click();
  await expect(app.sentence).toContainText(/Iteration 1\..*\[y ≤ 1\]/);
  await app.button("Go to iteration 2").click();
  expect(await app.points("master")).toEqual(["2,2"]);
});

test("steps through toy example 2 with the arrow keys", async ({ app, page }) => {
  await app.open("#example=projection");
  await expect(app.verdict).toContainText("Optimal: −20 at x = 8, y = 6");
  const sentences = [
    /\(6, 8\), worth −22/,
    /play y = 12/,
    /breaks the leader's row/,
    /\[5 ≤ x ≤ 6\] ⇒ \[y ≥ 12\]/,
    /\(7, 7\), worth −21/,
    /play y = 9/,
    /breaks the leader's row/,
    /\[4 ≤ x ≤ 7\] ⇒ \[y ≥ 9\]/,
    /\(8, 6\), worth −20/,
    /no better reply than y = 6/,
    /worth −20, the best so far/,
  ];
  for (const sentence of sentences) {
    await page.keyboard.press("ArrowRight");
    await expect(app.sentence).toHaveText(sentence);
  }
  await page.keyboard.press("ArrowLeft");
  await expect(app.sentence).toHaveText(sentences.at(-2));
  await app.editor.press("ArrowLeft");
  await expect(app.sentence).toHaveText(sentences.at(-2));
});

test("key presses that come faster than the page renders all count", async ({ app, page }) => {
  await app.openSolved();
  await page.evaluate(() => {
    for (let press = 0; press < 5; press++) dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  });
  await expect(app.sentence).toContainText("(6, 2), worth −26");
});

test("Play starts from the first step and goes on until paused", async ({ app, page }) => {
  await page.clock.install();
  await app.openSolved();
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.button("Play").click();
  await expect(app.sentence).toContainText("(2, 4)");
  await page.clock.runFor(7500);
  await expect(app.sentence).toContainText("would rather play");
  await app.button("Pause").click();
  await page.clock.runFor(10_000);
  await expect(app.sentence).toContainText("would rather play");
});

test("Play goes on at once from a sentence that is on the screen", async ({ app, page }) => {
  await page.clock.install();
  await app.open("");
  await page.clock.pauseAt(Date.now() + 60_000);
  await expect(app.sentence).toContainText("The leader picks x first");
  await app.button("Play").click();
  await expect(app.sentence).toContainText("The follower sees the leader's move");
});

test("toy example 3 has an infimum, and needs more iterations without tightening", async ({ app, page }) => {
  await app.open("#example=mixed-integer");
  await expect(app.verdict).toContainText("Unattained: infimum −243.5");
  await expect(app.verdict).toContainText("3 iterations");
  await app.button("Next step").click();
  await expect(app.sentence).toContainText("real variables at their best");
  await app.tab("Settings").click();
  await page.getByRole("checkbox", { name: "Tightening" }).uncheck();
  await expect(app.verdict).toContainText("5 iterations");
});

test("the original method is shown beside the true answer", async ({ app, page }) => {
  await app.open("#example=projection");
  await app.tab("Settings").click();
  await page.getByRole("radio", { name: /^Original/ }).check();
  await expect(app.verdict).toContainText("Unproven");
  const comparison = page.getByRole("region", { name: /original method/ });
  await expect(comparison).toContainText("Optimal: −20 at x = 8, y = 6");
  await expect(comparison).toContainText(/reply y = 12 .* throws away x = 8/);
  await app.button("Use the projection").click();
  await expect(app.verdict).toContainText("Optimal: −20");
  await expect(comparison).toBeHidden();
});

test("one tree gives the same answer, with no steps", async ({ app, page }) => {
  await app.openSolved();
  await app.tab("Settings").click();
  await page.getByRole("radio", { name: /^One tree/ }).check();
  await expect(app.button("Method")).toBeHidden();
  await expect(app.sentence).toContainText("form the inducible region");
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("a figure that was reached step by step is the one that its link opens on", async ({ app, page }) => {
  const figure = () => page.locator(".drawing").innerHTML();
  await app.open("#example=unattained&step=5");
  const direct = await figure();
  await app.open("#example=unattained&view=iterations&step=9");
  await app.tab("Region").click();
  for (const step of [8, 2, 7, 0, 5]) await app.slider("Step").fill(String(step));
  await expect.poll(figure).toBe(direct);
  expect(await app.points("master")).toEqual(["6,2"]);
});
