import { shared } from "../share/support.js";
import { expect, expectAccessible, test } from "./support.js";

const pessimistic = (page) => page.getByRole("switch", { name: "Pessimistic" });

test("the switch changes the reading, the link keeps it, and a line says where the readings differ", async ({ app, page }) => {
  await app.open("#example=ties");
  await expect(app.verdict).toContainText(/Optimal: 11.*In the pessimistic reading the answer is 8/);
  await pessimistic(page).check();
  await expect(app.verdict).toContainText(/Optimal: 8.*In the optimistic reading the answer is 11/);
  await expectAccessible(page);
  await app.open(new URL(await shared(page)).hash);
  await expect(pessimistic(page)).toBeChecked();
  await expect(app.verdict).toContainText("Optimal: 8");

  await app.slider("cost").fill("0.5");
  await expect(page.locator(".readings-differ")).toBeHidden();
  await expect(app.verdict).toContainText("Optimal: 8");
});

test("where only one reading reaches the value, the line says which", async ({ app, page }) => {
  await app.open("#example=just-below");
  await expect(app.verdict).toContainText("In the optimistic reading the value 6 is reached.");
  await pessimistic(page).press("Space");
  await expect(app.verdict).toContainText("In the pessimistic reading the value 6 is approached, and never reached.");
});

test("a link's key overrides the text's reading, until the text's is changed", async ({ app, page }) => {
  await app.open("#example=pessimistic");
  expect(await app.points("inducible")).toEqual(["0,0", "1,1", "2,1", "4,2"]);
  await app.open("#example=pessimistic&reading=optimistic");
  await expect(app.verdict).toContainText("Optimal: 14");
  await app.editor.locator(".cm-line", { hasText: /^pessimistic$/ }).click();
  await app.editor.press("ControlOrMeta+/");
  await app.editor.press("ControlOrMeta+/");
  await expect(pessimistic(page)).toBeChecked();
  await expect(app.verdict).toContainText("Optimal: 4");
  await app.exported(/^MPS/, 2);
  await expect(page.getByRole("alert")).toContainText(/pessimistic/);
});

test("prices show only the variables that were typed, and their sliders work in links", async ({ app, page }) => {
  await app.open("#example=seller&params=cost:6&view=region&step=0");
  await expect(app.verdict).toContainText(/Optimal: 3 at p = 9, buy\[1\] = 1, buy\[2\] = 0, buy\[3\] = 0, buy\[4\] = 0 /);
  await expect(app.sentence).toContainText(/\(([\d.]+, ){4}[\d.]+\)/);
  await expect(page.getByRole("combobox", { name: "Up" }).locator("option")).toHaveCount(4);
  await expect(page.getByRole("region", { name: "Solution" })).toContainText("5 of 5 variables");
});

test("each follower has its colour, its objective and its part of the solution", async ({ app, page }) => {
  await app.open("#example=two-followers");
  const solution = page.getByRole("region", { name: "Solution" });
  await expect(solution).toContainText("north's objective 10.5 · south's objective 1");
  await expect(solution.locator("tbody tr")).toHaveText(["pleaderinteger5", "nnorthinteger3", "ssouthinteger2"]);
  const colour = (locator) => locator.evaluate((element) => getComputedStyle(element).color);
  const [north, south] = await Promise.all(["north", "south"].map((name) => colour(solution.getByText(name, { exact: true }))));
  expect(north).not.toBe(south);
  expect(await colour(app.line("s <= need").getByText("s", { exact: true }))).toBe(south);
  await expectAccessible(page);
});
