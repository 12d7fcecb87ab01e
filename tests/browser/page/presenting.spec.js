import { expect, expectAccessible, test } from "./support.js";

test.use({ viewport: { width: 1280, height: 720 } });

test("a clicker steps a large figure and one sentence from the problem to the end, with no scrolling", async ({ app, page }) => {
  for (const id of ["moore-bard", "mixed-integer"]) {
    await app.open(`#example=${id}&present=1`);
    await expect(app.editor).toBeHidden();
    await expect(app.sentence).toContainText("The leader picks");
    while (!(await app.sentence.textContent()).startsWith("After")) {
      const said = await app.sentence.textContent();
      await page.keyboard.press("PageDown");
      await expect(app.sentence).not.toHaveText(said);
      await expect(app.sentence).toBeInViewport({ ratio: 1 });
      expect((await app.plot.boundingBox()).height).toBeGreaterThan(id === "moore-bard" ? 500 : 350);
      expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
    }
    await page.keyboard.press("PageDown");
    await page.keyboard.press("PageUp");
    await expect(app.sentence).toContainText("Iteration 2.");
  }
  await expectAccessible(page);
});

test("the button presents, every clicker's keys work, and Escape brings the editor back", async ({ app, page }) => {
  await app.openSolved();
  await app.button("Present").click();
  await expect(app.sentence).toContainText("The leader picks");
  const presses = [
    ["ArrowRight", "it replies"],
    ["ArrowDown", "inducible region"],
    [" ", "Iteration 0."],
    ["ArrowUp", "inducible region"],
    ["Home", "The leader picks"],
    ["End", "After 3"],
  ];
  for (const [key, sentence] of presses) {
    await page.keyboard.press(key);
    await expect(app.sentence).toContainText(sentence);
  }
  await expect(page).toHaveURL(/stage=end&present=1/);
  await page.keyboard.press("Escape");
  await expect(app.editor).toBeVisible();
});
