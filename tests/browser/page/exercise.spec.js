import { shared } from "../share/support.js";
import { PHONE, expect, expectAccessible, test } from "./support.js";

/** Moore and Bard (1990), figure 1. */
const REGION = [[1, 2], [2, 2], [3, 1], [4, 1], [5, 1], [6, 1], [7, 1], [8, 1]];

async function answer(page, values) {
  for (const [name, value] of Object.entries(values)) {
    await page.getByRole("textbox", { name, exact: true }).fill(String(value));
  }
  await page.keyboard.press("Enter");
}

test("an exercise gives nothing away, whatever else its link asks for", async ({ app, page }) => {
  const secrets = { "moore-bard": /[−-]22|region is 8/, unattained: /22\.5|never reached"|An optimum that/, "no-solution": /infeasible|no solution/i };
  for (const [id, secret] of Object.entries(secrets)) {
    await app.open(`#example=${id}&exercise=1&view=iterations&step=3&play=2&shortcuts=1&method=original`);
    await expect(page.locator(".question")).toContainText("The leader plays");
    const layers = await page.locator("[data-layer]").evaluateAll((all) => all.map((mark) => mark.dataset.layer));
    expect(layers).toContain("constraint");
    expect(layers.filter((layer) => !/^(constraint|relaxation|\w+-rows|variable-bounds)$/.test(layer))).toEqual([]);
    expect(`${await page.title()} ${await page.locator("main").textContent()}`).not.toMatch(secret);
    await expect(page.getByRole("tab")).toHaveCount(0);
    await expect(app.button("Export")).toBeHidden();
  }
});

test("by keyboard: each wrong try gets its reason, and the three tasks can be done", async ({ app, page }) => {
  await app.open("#example=moore-bard&exercise=1");
  await expect(page.locator(".question")).toContainText("The leader plays x = 6.");
  for (const [y, reason] of [["one", "Give y as a number"], [0, "2x + 10y ≥ 15"], [2, "At x = 6 the follower prefers y = 1"], [1, "✓"]]) {
    await answer(page, { y });
    await expect(app.verdict).toContainText(reason);
  }
  await expectAccessible(page);
  await app.button("Next task").press("Enter");
  await answer(page, { x: 2, y: 4 });
  await expect(app.verdict).toContainText("At x = 2 the follower prefers y = 2");
  for (const [x, y] of [[1, 2], ...REGION]) await answer(page, { x, y });
  await expect(app.verdict).toContainText("That is the whole region");
  await app.button("Next task").press("Enter");
  await answer(page, { x: 8, y: 1 });
  await expect(app.verdict).toContainText("worth −18. The leader can do better");
  await answer(page, { x: 2, y: 2 });
  await expect(app.verdict).toContainText("✓ (2, 2) is worth −22");
  await app.button(/^Leave the exercise/).press("Enter");
  await expect(app.verdict).toContainText("Optimal: −22");
  await expect(app.editor).toContainText("leader");
});

test("answers are shown on request, and an optimum may be missing", async ({ app, page }) => {
  await app.open("#example=unattained&exercise=1");
  await app.button("Show the answer").click();
  await expect(app.verdict).toContainText("can do no better than");
  await app.button("Check").click();
  await expect(app.verdict).toContainText("can do no better than");
  await app.button("Next task").click();
  await answer(page, { x: "5/2", y: 2 });
  await expect(app.verdict).toContainText("At x = 2.5 the follower prefers y = 1");
  await page.getByRole("combobox").selectOption({ index: 2 });
  await app.button("Check").click();
  await expect(app.verdict).toContainText("Not yet");
  await page.getByRole("combobox").selectOption({ index: 1 });
  await answer(page, { value: "-22.5" });
  await expect(app.verdict).toContainText("✓");
});

test("a model with many variables is an exercise too, without a figure", async ({ app, page }) => {
  await app.open("#example=knapsack-interdiction&exercise=1");
  await expect(app.plot).toBeHidden();
  await app.button(/Optimum/).click();
  await answer(page, { x1: 0, x2: 1, x3: 0, x4: 0, y1: 0, y2: 0, y3: 1, y4: 1 });
  await expect(app.verdict).toContainText("is worth 10, and nothing beats it");
});

test("the move that is posed keeps the leader's own rows, and its task is on the first screen", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  // The leader may cut one pipe.
  await app.open("#example=pipes&exercise=1");
  const question = page.locator(".question");
  await expect(question).toContainText("The leader plays");
  expect((await question.textContent()).split(/=\s1/).length - 1).toBeLessThanOrEqual(1);
  await expect(app.button("Check")).toBeInViewport();
  await app.button("Present").click();
  await expect(page.locator(".presenting")).toBeVisible();
  await expect(app.button("Check")).toBeInViewport();
  await app.open("#example=pipes&exercise=1&embed=1");
  expect((await page.getByRole("region", { name: "Problem" }).boundingBox()).width).toBeGreaterThan(640);
});

test("Share makes an exercise of any model, and a new problem's link gives the same one again", async ({ app, page }) => {
  await app.open("#example=projection&step=2");
  await shared(page);
  await page.getByRole("checkbox", { name: /^As an exercise/ }).check();
  await expect.poll(() => shared(page)).toMatch(/#example=projection&with&exercise=1&end$/);
  expect(await shared(page, "Element snippet")).toContain('exercise="1"');
  await app.open(new URL(await shared(page)).hash);

  const problem = page.getByRole("region", { name: "Problem" });
  await app.button("New problem").click();
  await expect(problem).toContainText(/Practice problem \d+/);
  await expect(app.button(/Region/)).toBeVisible();
  const posed = await problem.textContent();
  await app.open(new URL(await shared(page)).hash);
  await expect.poll(() => problem.textContent()).toBe(posed);
});

test.describe("on a phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("taps answer all three tasks", async ({ app, page }) => {
    await app.open("#example=moore-bard&exercise=1");
    const tap = async (x, y) => page.touchscreen.tap(...(await app.mapping("constraint"))(x, y));
    await tap(5.7, 1.1);
    await expect(app.verdict).toContainText("✓ At x = 6");
    await app.button("Next task").tap();
    for (const [index, [x, y]] of REGION.entries()) {
      await tap(x, y);
      await expect(page.locator(".tries .right")).toHaveCount(index + 1);
    }
    await app.button("Next task").tap();
    await tap(2, 2);
    await expect(app.verdict).toContainText("nothing beats it");
    await expectAccessible(page);
  });
});
