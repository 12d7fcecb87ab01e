import { MOORE_BARD, centre, expect, test } from "./support.js";

test("dragging a row shifts it to a round number, and one undo takes it back", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  const at = await app.mapping();
  await app.drag(at(5, 2.5), at(5, 1.5));
  expect(await app.text()).toBe(MOORE_BARD.replace("<= 10", "<= 8"));
  expect(await app.points("inducible")).toEqual(["1,2", "2,2", "3,1", "4,1", "5,1", "6,1"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toBe(MOORE_BARD);
});

test("the plot holds still while a drag makes the model infeasible", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  const at = await app.mapping();
  const before = await app.plot.boundingBox();
  await page.mouse.move(...at(5, 2.5));
  await page.mouse.down();
  await page.mouse.move(...at(1, 0.2), { steps: 4 });
  await expect(app.verdict).toContainText("Infeasible");
  expect(await app.plot.boundingBox()).toEqual(before);
  await page.mouse.up();
  await expect.poll(async () => (await app.plot.boundingBox()).y).toBeGreaterThan(before.y);
});

test("a knob turns a row", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  const at = await app.mapping();
  await page.mouse.move(...at(5, 2.5));
  const knob = app.plot.locator('[data-handle="turn"][data-row="1"]').first();
  const [x, y] = (await knob.getAttribute("data-pivot")).split(",").map(Number);
  const from = await centre(knob);
  await app.drag(from, [from[0], at(x, y)[1]]);
  const [, height] = (await app.text()).match(/top: {2}y <= (\d(?:\.\d)?) +# the roof/);
  expect(Math.abs(height - y)).toBeLessThanOrEqual(0.25);
});

test("dragging an arrow aims its objective", async ({ app }) => {
  await app.start(MOORE_BARD);
  const aim = async (level, by) => {
    const arrow = app.plot.locator(`[data-handle="objective"][data-level="${level}"]`);
    const [x, y] = (await app.mapping())(...(await arrow.getAttribute("data-pivot")).split(",").map(Number));
    await app.drag(await centre(arrow), [x + by[0], y + by[1]]);
  };
  await aim("follower", [0, -40]);
  await expect(app.verdict).toContainText("Optimal: −42 at x = 2, y = 4");
  await aim("leader", [40, 0]);
  await expect(app.verdict).toContainText("Optimal: −8 at x = 8, y = 1");
  expect(await app.text()).toBe(MOORE_BARD.replace("minimize y", "minimize -y").replace("-x - 10y", "-x"));
});

test("hovering lights a row in the text and in the plot", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  const at = await app.mapping();
  await page.mouse.move(...at(5, 2.5));
  await expect(app.editor.locator(".line-lit")).toContainText("top:");
  await page.mouse.move(0, 0);
  await expect(app.editor.locator(".line-lit")).toHaveCount(0);

  const drawn = (row) => app.plot.locator(`[data-row="${row}"]`).evaluateAll((all) => all.map((it) => it.outerHTML));
  const [floor, roof] = [await drawn(3), await drawn(1)];
  await app.line("2x + 10y").hover();
  await expect.poll(() => drawn(3)).not.toEqual(floor);
  expect(await drawn(1)).toEqual(roof);
});

test("a point tells its coordinates and both objectives", async ({ app, page }) => {
  await app.openSolved();
  await page.mouse.move(...(await app.mapping())(5, 1));
  await expect(page.getByRole("tooltip")).toHaveText(/5.*1[^]*leader.*−15[^]*follower.*1/i);
});

test("playing the leader shows the reply, or why a move fails", async ({ app, page }) => {
  await app.openSolved();
  const played = page.locator(".played");
  await page.mouse.click(...(await app.mapping())(4.1, 2.4));
  await expect(played).toHaveText(/x = 4.*y = 1.*−14/);
  await app.slider("x").press("ArrowRight");
  await expect(played).toHaveText(/x = 5.*y = 1.*−15/);
  await app.button("Play the leader").click();
  await expect(played).toBeEmpty();

  await app.open("#example=projection");
  await app.button("Play the leader").click();
  await app.slider("x").fill("6");
  await expect(played).toHaveText(/y = 12.*leader's row/);
});

test("the shortcuts land where the paper says", async ({ app }) => {
  await app.openSolved();
  await app.button("Tempting shortcuts").click();
  await app.settled();
  expect(await app.points("ignoring-follower")).toEqual(["2,4"]);
  // Without integrality the follower stays on the floor of the polygon, whose end is then the leader's best.
  expect(await app.points("dropping-integrality")).toEqual(["0,1.5 7.5,0", "7.5,0 8,1", "8,1"]);
});

test("the legend switches layers", async ({ app }) => {
  await app.openSolved();
  await app.button(/inducible region/).click();
  expect(await app.points("inducible")).toEqual([]);
  await app.button(/inducible region/).click();
  expect(await app.points("inducible")).toHaveLength(8);
});

test("zooms and pans by button, wheel, drag and key", async ({ app, page }) => {
  await app.openSolved();
  const seen = async () => {
    const at = await app.mapping();
    return { unit: at(4, 2)[0] - at(3, 2)[0], left: at(3, 2)[0] };
  };
  const home = await seen();
  await app.button("Zoom out").click();
  expect((await seen()).unit).toBeLessThan(home.unit * 0.8);
  await app.button("Fit").click();
  expect(await seen()).toEqual(home);

  const [x, y] = (await app.mapping())(3.5, 1.5);
  await app.drag([x, y], [x + 50, y]);
  expect(Math.abs((await seen()).left - home.left - 50)).toBeLessThan(8);
  await page.keyboard.press("0");
  await page.keyboard.press("Shift+ArrowRight");
  expect((await seen()).left).toBeLessThan(home.left - 30);
  await page.keyboard.press("0");
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await seen()).unit).toBeGreaterThan(home.unit * 1.1);
});

test("a model with more variables has axes to choose and sliders for the rest", async ({ app, page }) => {
  await app.start("leader\ninteger a, b in [0, 2]\nmin a + b + y\nfollower\ninteger y in [0, 9]\nmin y\ny >= a + 3b\n");
  await app.tab("Region").click();
  const across = page.getByRole("combobox", { name: "Across" });
  await across.selectOption("a");
  await expect.poll(() => app.points("inducible")).toEqual(["0,0", "1,1", "2,2"]);
  await app.slider("b").fill("2");
  await expect.poll(() => app.points("inducible")).toEqual(["0,6", "1,7", "2,8"]);
  await expect(page.locator(".caption")).toContainText("b = 2");
  await app.button("Hold at the optimum").click();
  await expect(app.slider("b")).toHaveValue("0");
  await across.selectOption("b");
  await expect.poll(() => app.points("inducible")).toEqual(["0,0", "1,3", "2,6"]);
});

test("the other views show the same solve", async ({ app, page, context }) => {
  await app.openSolved();
  await app.tab("All iterations").click();
  expect(await app.points("master")).toEqual(["2,2", "2,4", "6,2"]);
  await app.plot.locator('[data-iteration="1"]').first().click({ force: true });
  await expect(app.sentence).toContainText("[y ≤ 1]");
  for (const view of ["Value functions", "Bounds", "Search tree"]) {
    await app.tab(view).click();
    await expect(page.getByRole("tabpanel", { name: view }).getByRole("img")).toBeVisible();
  }

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.tab("Math").click();
  const arrows = async () => (await page.locator(".formula").textContent()).match(/[⇒⟹]/g)?.length ?? 0;
  expect(await arrows()).toBe(2);
  await app.button("Previous step").click();
  await expect.poll(arrows).toBe(1);
  await app.button("Copy as LaTeX").click();
  await expect(app.button("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\min");
});
