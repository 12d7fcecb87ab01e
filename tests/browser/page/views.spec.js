// The views of a model with more than two variables.
import { PHONE, centre, expect, expectAccessible, test, touch } from "./support.js";

const tabs = (page) => page.getByRole("tablist", { name: "Views" }).getByRole("tab");
const selected = (page) => page.getByRole("tablist", { name: "Views" }).getByRole("tab", { selected: true });
const link = (text) => `#text=${encodeURIComponent(text)}`;

const TWO = "leader\n integer x in [0, 4]\n max y - x\nfollower\n integer y in [0, 3]\n max y\n y <= x\n";
const THREE = `${TWO} integer z in [0, 2]\n`;

test("the views follow the model, until one is chosen", async ({ app, page }) => {
  await app.open(link(TWO));
  await expect(selected(page)).toHaveText("Region");
  await expect(app.tab("Space")).toHaveCount(0);
  await app.enter(THREE);
  await expect(tabs(page)).toHaveText([
    "Follower's plane", "Space", "Region", "Value functions", "Bounds", "Search tree", "Math",
  ]);
  await expect(selected(page)).toHaveText("Follower's plane");
  await app.tab("Space").click();
  await app.enter(`${THREE} z <= x\n`);
  await app.settled();
  await expect(selected(page)).toHaveText("Space");
  await app.enter(TWO);
  await expect(selected(page)).toHaveText("Region");
});

test("a link that sets up the region still opens it", async ({ app, page }) => {
  for (const keys of ["view=region", "axes=x,z", "play=2"]) {
    await app.open(`${link(THREE)}&${keys}`);
    await expect(selected(page)).toHaveText("Region");
  }
});

test("the follower's reply moves with the leader's slider, and with the steps", async ({ app, page }) => {
  await app.open("#example=two-products");
  expect(await app.points("inducible")).toEqual(["3,4"]);
  await app.slider("x").fill("5");
  await expect.poll(() => app.points("inducible")).toEqual(["5,1"]);
  await expect(page.locator(".played")).toContainText("the leader's value is 0");
  await expect(page).toHaveURL(/x.*5/);
  await app.open(new URL(page.url()).hash);
  expect(await app.points("inducible")).toEqual(["5,1"]);

  // The first master takes the fewest hours that allow four tables.
  await app.button("Method").click();
  await expect(app.slider("x")).toHaveValue("6");
  await expect.poll(() => app.points("inducible")).toEqual(["4,2"]);
  expect(await app.points("master")).toEqual(["0,4"]);
});

test("each cut adds its projection to the leader's plane", async ({ app }) => {
  await app.open("#example=two-moves&step=2");
  expect(await app.points("cut")).toEqual([]);
  await app.button("Next step").click();
  await expect.poll(() => app.points("cut")).toHaveLength(1);
  const [corners] = await app.points("cut");
  expect(corners.split(" ").sort()).toEqual(["0,2", "0,5", "2,0", "2,6", "8,0"]);
});

test("space turns by drag and by keys, and a link keeps the side", async ({ app, page }) => {
  await app.open("#example=roof");
  const star = app.plot.locator('[data-layer="optimum"]');
  const [start, roof] = [await centre(star), await app.points("inducible")];
  expect(roof).toHaveLength(4);
  const [x, y] = await centre(app.plot);
  await app.drag([x, y], [x + 100, y + 20]);
  await expect(page).toHaveURL(/turn=-78(,|%2C)30/);
  await page.keyboard.press("ArrowLeft");
  await expect(page).toHaveURL(/turn=-68(,|%2C)30/);
  const turned = await centre(star);
  expect(turned).not.toEqual(start);
  expect(await app.points("inducible")).toEqual(roof);

  await app.open(new URL(page.url()).hash);
  expect(await centre(star)).toEqual(turned);
  await app.button("Turn back").click();
  await expect.poll(() => centre(star)).toEqual(start);
});

test("a click on a leader's binary plays that move", async ({ app, page }) => {
  await app.open("#example=pipes");
  const box = (name) => app.plot.locator(`[data-variable][data-tip^="${name}"]`);
  await box("cut[c,t]").click();
  await expect(page.locator(".played")).toContainText("is 11, which is 6 worse than the optimum of 5");
  await box("cut[s,a]").click();
  await expect(page.locator(".played")).toContainText("is 8, which is 3 worse");
  await expect.poll(() => decodeURIComponent(page.url())).toMatch(/held=[^&]*cut\[s,a\]:1/);
  await app.open(new URL(page.url()).hash);
  await expect(page.locator(".played")).toContainText("is 8, which is 3 worse");
  await box("cut[s,b]").click();
  await expect(page.locator(".played")).toContainText("breaks the leader's row “cuts”");
  await app.button("Back to the optimum").click();
  await expect(app.plot).not.toContainText("Your move");
  await app.button("Method").click();
  await expect(app.plot).toContainText("Master's plan");
});

test("a slider's strip fills in, stays while it slides, and follows an edit", async ({ app, page }) => {
  const text = "param t = 2 in [0, 6]\nleader\n integer x in [0, 4]\n min x + y\n x >= t\nfollower\n integer y\n min y\n y >= x\n";
  await app.open(link(text));
  const strip = page.getByRole("group", { name: "Sensitivity to t" });
  const samples = () =>
    strip.locator('[data-layer="sampled"]').evaluateAll((marks) =>
      marks.map((mark) => mark.dataset.points.split(" ").map((point) => point.split(",").map(Number))),
    );
  await expect(strip).toHaveAttribute("aria-busy", "false");
  await expect(strip).toContainText("sampled");
  await expect(strip.locator('[data-layer="no-optimum"]')).toHaveAttribute("data-tip", "infeasible");
  const first = await samples();
  expect(first.length).toBeGreaterThan(10);
  for (const mark of first) for (const [, value] of mark) expect(value).toBe(2 * Math.ceil(mark[0][0]));

  await app.slider("t").fill("3");
  await expect(app.verdict).toContainText("6");
  expect(await samples()).toEqual(first);
  await app.enter(text.replace("x + y", "x + 2y"));
  await expect.poll(async () => Math.max(...(await samples()).flat().map(([, value]) => value))).toBe(12);
});

for (const [example, view] of [
  ["two-products", "follower-plane"],
  ["two-moves", "leader-plane"],
  ["roof", "space"],
  ["pipes", "solution"],
  ["roof", "sensitivity"],
]) {
  test(`the view ${view} has a link, a description and three exports`, async ({ app, page }) => {
    await app.open(`#example=${example}&view=${view}`);
    await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
    await expect(app.plot).toHaveAccessibleDescription(/\d/);
    await expectAccessible(page);
    for (const [entry, end, mark] of [[/^SVG/, "svg", "data-layer"], [/^PNG/, "png", "PNG"], [/^TikZ/, "tex", "tikzpicture"]]) {
      const [[name, content]] = Object.entries(await app.exported(entry));
      expect(name).toMatch(new RegExp(`-${view}\\.${end}$`));
      expect(content.toString()).toContain(mark);
    }
  });
}

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the open view's tab is in sight, and a slider stands right under its figure", async ({ app, page }) => {
    await app.open("#example=two-products&view=tree");
    await expect(selected(page)).toBeInViewport({ ratio: 1 });
    await app.tab("Follower's plane").tap();
    await expect(app.slider("x")).toBeVisible();
    const [plot, slider] = [await app.plot.boundingBox(), await app.slider("x").boundingBox()];
    expect(slider.y - plot.y - plot.height).toBeLessThan(40);
  });

  test("a finger turns space sideways, and taps a box", async ({ app, page }) => {
    await app.open("#example=roof");
    await app.plot.scrollIntoViewIfNeeded();
    const [x, y] = await centre(app.plot);
    await touch(page, [[x - 50, y], [x + 50, y]]);
    await expect(page).toHaveURL(/turn=-78/);

    await app.open("#example=pipes");
    await app.plot.locator('[data-variable][data-value="0"]').tap();
    await expect(app.plot).toContainText("Your move");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
