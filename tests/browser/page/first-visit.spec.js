import { expect, test } from "./support.js";

const METHOD_LAYERS = ["master", "removed", "cut"];

test("a first visit meets the problem, a reply, the region, and only then the method", async ({ app, page }) => {
  const drawn = async (layers) => (await Promise.all(layers.map((layer) => app.points(layer)))).flat();
  const table = page.getByRole("table", { name: "Iterations" });
  await app.open();
  await expect(app.sentence).toContainText("The leader picks x first, and wants −x − 10y low.");
  expect(await app.points("constraint")).toHaveLength(16);
  expect(await drawn([...METHOD_LAYERS, "inducible", "optimum"])).toEqual([]);

  await app.button(/^Next: /).click();
  await expect(app.sentence).toContainText("At x = 2 it replies y = 2, though the leader would love y = 4.");
  expect(await app.points("play")).toContain("2,2");
  await page.mouse.click(...(await app.mapping("constraint"))(5, 1.6));
  await expect(page.locator(".played")).toHaveText(/x = 5.*y = 1/);

  await page.keyboard.press("ArrowRight");
  await expect(app.sentence).toContainText(/form the inducible region.*\(2, 2\), worth −22/);
  expect(await app.points("inducible")).toHaveLength(8);
  expect(await drawn(METHOD_LAYERS)).toEqual([]);
  await expect(table).toBeHidden();
  await expect(page).toHaveURL(/stage=region/);
  await page.reload();
  await expect(app.sentence).toContainText("form the inducible region");

  await app.button(/^Next: /).click();
  await expect(app.sentence).toContainText("The master is the leader choosing for both");
  await expect(table).toBeVisible();
});

test("a link without a stage opens at the end, and its steps count from the first master", async ({ app }) => {
  await app.open("#example=moore-bard");
  await expect(app.sentence).toContainText("After 3 iterations");
  expect(await app.points("removed")).toContain("2,4");
  await app.open("#example=moore-bard&step=0");
  expect(await app.points("master")).toEqual(["2,4"]);
});

test("an edit on a first visit shows what comes of it", async ({ app }) => {
  await app.open();
  await app.slider("floor").fill("17");
  await expect.poll(() => app.points("optimum")).toEqual(["3,2"]);
});

test("the lessons stand in chapters, and the method's come after the region's", async ({ app, page }) => {
  await app.open();
  await app.button("Examples").click();
  const menu = await page.locator(".menu-panel").innerText();
  const places = ["1. first steps", "linear, yet not convex", "the method", "why the projection"];
  expect(menu).toMatch(new RegExp(places.join("[^]*"), "i"));
});

test("beside an open edge, the steps claim nothing of the edge itself", async ({ app }) => {
  await app.open("#example=mixed-integer&step=9");
  await expect(app.sentence).toContainText(/At xu just above 3, yu = 8 the follower has no better reply/);
  await app.button("Next step").click();
  await expect(app.sentence).toContainText("their value tends to −243.5");
});
