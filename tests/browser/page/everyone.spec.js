import { MOORE_BARD, endlessModel, expect, expectAccessible, test } from "./support.js";

for (const [colorScheme, width] of [["light", 1320], ["dark", 360]]) {
  test(`axe finds nothing: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    await app.open("#example=mixed-integer");
    await app.button("Next step").click();
    for (const view of await app.views()) {
      await app.tab(view).click();
      await expectAccessible(page);
    }
    await app.open("#example=supply-chain");
    await app.tab("Settings").click();
    await app.button("Examples").click();
    await expectAccessible(page);
    await app.button("Help").click();
    await expectAccessible(page);
    await app.start(`${MOORE_BARD}x y`);
    await expectAccessible(page);
    await app.open("#example=no-solution&play=2&method=original");
    await expectAccessible(page);
    await app.enter(endlessModel());
    await app.button("Stop").click();
    await expectAccessible(page);
  });

  test(`axe finds nothing in any mode: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    for (const mode of ["stage=problem", "exercise=1", "present=1", "exercise=1&present=1", "embed=1", "embed=1&exercise=1"]) {
      for (const id of ["pessimistic", "plants"]) {
        await app.open(`#example=${id}&${mode}`);
        await test.step(`${id}&${mode}`, () => expectAccessible(page));
      }
    }
  });
}

test("every lesson opens from the menu and fits 360 px in every view", async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open();
  await app.button("Examples").click();
  const titles = await page.locator(".menu-item > span").filter({ hasNotText: /Generate|New problem/ }).allTextContents();
  expect(titles.length).toBeGreaterThanOrEqual(12);
  await page.keyboard.press("Escape");
  for (const title of titles) {
    await app.button("Examples").click();
    await page.locator(".menu-item", { hasText: title }).click();
    await app.settled();
    await expect(page.getByRole("region", { name: "Notes" }).getByRole("heading")).toHaveText(title);
    await expect(app.verdict).toHaveText(/^(Optimal|Unattained|Infeasible)/);
    for (const view of await app.views()) {
      await app.tab(view).click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), `${title}: ${view}`).toBe(360);
    }
    // The last view is Math. Fonts differ, so a line may overhang by a little.
    const formula = page.getByRole("group", { name: "The model, typeset" });
    expect(await formula.evaluate((box) => box.scrollWidth / box.clientWidth), title).toBeLessThan(1.1);
  }
});

test("menus, tabs and dialogs work by keyboard", async ({ app, page }) => {
  await app.open();
  for (const key of ["Tab", "Enter", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(app.verdict).toContainText("Optimal: −12");
  await expect(app.button("Examples")).toBeFocused();

  await app.tab("Region").press("ArrowRight");
  await expect(app.tab("All iterations")).toBeFocused();
  await expect(page.getByRole("tabpanel", { name: "All iterations" })).toBeVisible();
  await expect(app.sentence).toContainText(/After \d iteration/);

  await app.editor.press("Tab");
  await expect(app.editor).not.toBeFocused();

  await app.button("Help").press("Enter");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText("Inducible region");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(app.button("Help")).toBeFocused();
});

test("the figure follows the size of the window", async ({ app, page }) => {
  await app.open();
  for (const width of [360, 1920, 900]) {
    await page.setViewportSize({ width, height: 900 });
    const [figure, room] = [app.plot.getByRole("img"), app.plot];
    const spare = async () => Math.abs((await room.boundingBox()).width - (await figure.boundingBox()).width);
    await expect.poll(spare).toBeLessThan(2);
  }
});

test("on a laptop the picture, the stepper and the lesson are in view together", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 660 });
  await app.open();
  for (const part of [app.verdict, app.plot, app.button("Play"), app.sentence, page.locator(".notes h2")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
});

test("lessons lead to each other, and an edited one can be reset", async ({ app }) => {
  await app.open();
  await app.button("Following lesson").click();
  await expect(app.verdict).toContainText("Optimal: −12");
  await app.button("Earlier lesson").click();
  await app.line("2x + 10y").click();
  await app.editor.press("ControlOrMeta+/");
  // With no floor the follower plays y = 0 up to x = 7, and must play 1 at x = 8.
  await expect(app.verdict).toContainText("Optimal: −18");
  await app.button("Reset").click();
  await expect(app.verdict).toContainText("Optimal: −22");
});

test("the figure has a text description", async ({ app }) => {
  await app.openSolved();
  await expect(app.plot).toHaveAccessibleDescription(/inducible region/i);
});

test("the theme follows the system until one is chosen, and the choice lasts", async ({ app, page }) => {
  const isDark = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128);
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  expect(await isDark()).toBe(true);
  await app.tab("Settings").click();
  await page.getByRole("radio", { name: "Light" }).check();
  expect(await isDark()).toBe(false);
  await app.open();
  expect(await isDark()).toBe(false);
  expect(await page.evaluate(() => localStorage.getItem("inducible.theme"))).toBe("light");
});

test("with reduced motion nothing is animated", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  const moving = await page.locator("#app *").evaluateAll((all) =>
    all.map((it) => getComputedStyle(it)).filter((it) => it.transitionDuration !== "0s" || it.animationName !== "none"),
  );
  expect(moving).toHaveLength(0);
});

test("at 1280 by 720 the step's sentence is on the screen, in every view and under a long verdict", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const id of ["moore-bard", "mixed-integer", "projection&method=original"]) {
    await app.open(`#example=${id}&step=3`);
    for (const view of await app.views()) {
      await app.tab(view).click();
      await expect(app.sentence, `${id}: ${view}`).toBeInViewport({ ratio: 1 });
    }
  }
});

test("no colour needs light-dark(), which Safari lacks before 17.5", async ({ app, page }) => {
  await app.open();
  const rules = await page.evaluate(() => [...document.styleSheets].flatMap((it) => [...it.cssRules].map((rule) => rule.cssText)));
  expect(rules.length).toBeGreaterThan(100);
  expect(rules.filter((rule) => rule.includes("light-dark("))).toEqual([]);
  await app.button("Examples").click();
  await expect(page.locator(".menu-panel")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator(".menu-panel")).toHaveCSS("background-color", "rgb(31, 38, 48)");
});
