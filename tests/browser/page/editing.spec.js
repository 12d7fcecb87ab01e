import { MOORE_BARD, centre, expect, test } from "./support.js";

test("solves a model as it is typed, and shows fractions exactly", async ({ app, page }) => {
  await app.open();
  await app.button("New").click();
  await app.editor.press("ControlOrMeta+a");
  await page.keyboard.type("leader\nreal x in [0, 1]\nmax y\nfollower\nreal y\nmax y\n9y <= 8x");
  await expect(app.verdict).toContainText("Optimal: 8/9 at x = 1, y = 8/9");
  await expect(app.editor.locator(".token-keyword").first()).toHaveText("real");
  await expect(app.line("9y").locator(".token-follower")).toHaveText("y");
});

test("an error is marked and explained, and the last picture stays as stale", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  await app.enter(MOORE_BARD.replace("2x - y", "2x - z"));
  await expect(page.locator(".parse-error")).toContainText(/Line 11, column 10: .*z/);
  await expect(app.editor.locator(".token-error")).toHaveText("z");
  await expect(page.locator(".stale-badge")).toBeVisible();
  await expect(app.verdict).toContainText("Stale");
  expect(await app.points("inducible")).toHaveLength(8);

  await app.button("Line 11, column 10").click();
  await page.keyboard.press("Delete");
  await page.keyboard.type("y");
  await expect(page.locator(".stale-badge")).toBeHidden();
  await expect(app.verdict).not.toContainText("Stale");
  expect(await app.text()).toBe(MOORE_BARD);
});

test("rows that contradict each other are marked", async ({ app }) => {
  await app.start("leader\nreal x\nmin x\nx <= 9\nfollower\nreal y\nmin y\nx + y <= 1\nx + y >= 2\n");
  await expect(app.verdict).toContainText("Infeasible");
  await expect(app.editor.locator(".line-conflict")).toHaveText(["x + y <= 1", "x + y >= 2"]);
});

test("an unbounded model says so", async ({ app }) => {
  await app.start("leader\nreal x\nmax x\nfollower\nreal y\nmin y\ny >= x\n");
  await expect(app.verdict).toContainText("Unbounded");
});

test("a param's slider rewrites its number, and one undo takes the slide back", async ({ app, page }) => {
  const text = `param cap = 10 in [6, 14] # roof\n${MOORE_BARD.replace("<= 10", "<= cap")}`;
  await app.start(text);
  const [x, y] = await centre(app.slider("cap"));
  await app.drag([x, y], [x - 250, y]);
  expect(await app.text()).toBe(text.replace("= 10", "= 6"));
  // x + 2y <= 6 leaves the replies y = 2 at x = 1 and 2, as before, and y = 1 at x = 3 and 4.
  expect(await app.points("inducible")).toEqual(["1,2", "2,2", "3,1", "4,1"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.slider("cap")).toHaveValue("10");
  expect(await app.text()).toBe(text);
  await app.slider("cap").press("ArrowRight");
  await expect(app.line("param")).toContainText("cap = 10.1 in");
});

test("the text trails a slide, and is up to date before a key or an undo reaches it", async ({ app, page }) => {
  const text = `param cap = 10 in [6, 14]\n${MOORE_BARD.replace("<= 10", "<= cap")}`;
  await page.clock.install();
  await app.start(text);
  await page.clock.pauseAt(Date.now() + 60_000);
  const slide = async (...values) => {
    for (const value of values) {
      await app.slider("cap").evaluate((slider, value) => {
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }, value);
      await expect(app.slider("cap")).toHaveAttribute("aria-valuetext", value);
    }
  };
  await app.slider("cap").focus();
  await slide("9", "8");
  expect(await app.text()).toBe(text.replace("= 10", "= 9"));
  await page.clock.runFor(100);
  expect(await app.text()).toBe(text.replace("= 10", "= 8"));

  await slide("7");
  await page.keyboard.press("ControlOrMeta+z");
  await page.clock.runFor(100);
  expect(await app.text()).toBe(text);

  await slide("11", "12");
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("# more");
  await page.clock.runFor(100);
  expect(await app.text()).toBe(`${text.replace("= 10", "= 12")}# more`);
});

test("one click moves a row to the other level", async ({ app, page }) => {
  // Unseen by the follower, the floor rejects its reply y = 0 everywhere but at x = 8, where it must play 1.
  await app.start(MOORE_BARD);
  await app.line("2x + 10y").hover();
  await page.getByTitle("Move this row to the leader").last().click();
  await expect(app.verdict).toContainText("Optimal: −18 at x = 8, y = 1");
  await expect(app.verdict.locator("[data-change]")).toHaveAttribute("data-change", "was −22");
  expect(await app.text()).toMatch(/2x \+ 10y >= 15[^]*follower/);
  await app.line("2x + 10y").click();
  await app.button("Move to the follower").click();
  await expect(app.verdict).toContainText("Optimal: −22");
  await app.button("Undo").click();
  await expect(app.verdict).toContainText("Optimal: −18");
  await app.button("Redo").click();
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("titles and notes stay text", async ({ app, page }) => {
  await app.start(`title "<b>a</b> & b"\nnote "if x<y then <i>y</i>"\n${MOORE_BARD}`);
  await expect(page.getByRole("region", { name: "Notes" })).toHaveText("<b>a</b> & bif x<y then <i>y</i>");
});
