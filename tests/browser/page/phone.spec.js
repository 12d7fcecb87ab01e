import { MOORE_BARD, PHONE, centre, expect, test, touch } from "./support.js";

test.use(PHONE);

const scrolled = (page) => page.evaluate(() => scrollY);

test("the lesson's text, Play and the step's sentence are on the first screen", async ({ app, page }) => {
  for (const fragment of ["", "#example=projection", "#example=mixed-integer"]) {
    await app.open(fragment);
    for (const part of [page.locator(".notes > p").first(), app.button("Play"), app.sentence]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
  }
});

test("a swipe that starts on a line, an arrow or a slider scrolls, and edits nothing", async ({ app, page }) => {
  const text = `param cap = 10 in [6, 14]\n${MOORE_BARD.replace("<= 10", "<= cap")}`;
  await app.start(text);
  const starts = [
    async () => (await app.mapping())(5, 2.5),
    () => centre(app.plot.locator('[data-handle="objective"]').first()),
    async () => {
      await app.slider("cap").evaluate((slider) => slider.scrollIntoView({ block: "center" }));
      const [x, y] = await centre(app.slider("cap"));
      return [x + 60, y];
    },
  ];
  for (const start of starts) {
    await expect(async () => {
      await page.evaluate(() => scrollTo(0, 0));
      await page.evaluate(() => new Promise((later) => setTimeout(later, 100)));
      expect(await scrolled(page)).toBe(0);
    }).toPass();
    const [x, y] = await start();
    const before = await scrolled(page);
    await touch(page, [[x, y], [x + 6, y - 90]]);
    await expect.poll(() => scrolled(page)).toBeGreaterThan(before + 30);
    expect(await app.text()).toBe(text);
  }
  await expect(app.slider("cap")).toHaveValue("10");
  await app.slider("cap").tap({ position: { x: 2, y: 10 } });
  await expect(app.line("param")).toContainText("cap = 6 in");
  const [x, y] = await centre(app.slider("cap"));
  await touch(page, [[x, y], [x + 150, y]]);
  await expect(app.line("param")).toContainText("cap = 14 in");
});

test("a line that a tap has picked up follows the finger, until a tap puts it down", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  let at = await app.mapping();
  await page.touchscreen.tap(...at(5, 2.5));
  await expect(page.getByText("Picked up")).toBeVisible();
  await touch(page, [at(5, 2.5), at(5, 1.5)]);
  await expect(app.line("top:")).toContainText("x + 2y <= 8 ");
  await app.settled();

  at = await app.mapping();
  await page.touchscreen.tap(...at(5.5, 3.2));
  await expect(page.getByText("Picked up")).toBeHidden();
  await touch(page, [at(4, 2), at(5.5, 2)]);
  await expect(app.line("top:")).toContainText("x + 2y <= 8 ");
});

test("the view that a link names has its tab in sight", async ({ app }) => {
  await app.open("#example=moore-bard&view=math");
  await expect(app.tab("Math")).toBeInViewport({ ratio: 0.9 });
});

test("a tap plays the leader, and two fingers zoom", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  let at = await app.mapping();
  await page.touchscreen.tap(...at(3, 2.2));
  await expect(page.locator(".played")).toContainText("x = 3");

  at = await app.mapping();
  await touch(page, [at(1, 3.9), at(2, 3.9)], [at(5, 3.9), at(4, 3.9)]);
  const unit = (map) => map(2, 0)[0] - map(1, 0)[0];
  await expect.poll(async () => unit(await app.mapping()) / unit(at)).toBeCloseTo(0.5, 1);
});
