import { readFileSync } from "node:fs";

import { MOORE_BARD, expect, expectAccessible, test } from "./support.js";

const cells = (table) => table.locator("tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText)));

test("all of a text's mistakes show at once", async ({ app, page }) => {
  await app.start(MOORE_BARD.replace("2x - y", "2x - z").replace("x + 2y <= 10", "x + 2y < 10"));
  await expect(page.locator(".parse-error")).toHaveText([/^Line 10,/, /^Line 11,/]);
  await expect(app.editor.locator(".line-error")).toHaveCount(2);
});

test("a warning leaves the meaning alone, and one click mends it", async ({ app, page }) => {
  await app.start("leader\nreal x\nminimize x\nx >= -5\n");
  await expect(app.verdict).toContainText("Optimal: 0");
  await expect(page.locator(".warning")).toContainText("Line 4");
  await expectAccessible(page);
  await page.locator(".warning .button").click();
  await expect(app.verdict).toContainText("Optimal: −5");
  await expect(page.locator(".warning")).toBeHidden();
  await app.button("Undo").click();
  await expect(app.verdict).toContainText("Optimal: 0");
});

test("a word is a keyword only where it acts as one, and declared names are completed", async ({ app, page }) => {
  await app.start("set Items = 1..2\nparam weight[Items] = [3, 4]\nleader\nreal for_sale, set in [0, 1]\nmax set + sum(weight[i] for i in Items)\n");
  await expect(app.line("max").locator(".token-keyword")).toHaveText(["max", "sum", "for", "in"]);
  await page.keyboard.type("we");
  await expect(page.getByRole("option", { name: /^weight/ })).toBeVisible();
  await page.keyboard.type("i");
  await page.keyboard.press("Tab");
  expect(await app.text()).toMatch(/\nweight$/);
});

test("Enter starts a line, whatever is on offer", async ({ app, page }) => {
  await app.start("leader\nreal xx, xxl in [0, 1]\nmax xxl + ");
  await page.keyboard.type("xx");
  await expect(page.getByRole("option", { name: /^xxl/ })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  expect(await app.text()).toMatch(/\+ xx\n$/);
});

test("a generated row is not dragged, and the page says why", async ({ app, page }) => {
  const text = MOORE_BARD.replace("top:  x + 2y <= 10", "x + 2y <= k for k in {10, 20}");
  await app.start(text);
  const at = await app.mapping();
  await app.drag(at(5, 2.5), at(5, 1.5));
  expect(await app.text()).toBe(text);
  await expect(page.getByText("Line 10 makes several rows")).toBeVisible();
});

test("results come by family, and export as CSV and JSON", async ({ app, page }) => {
  await app.open("#example=plants");
  expect(await cells(page.getByRole("table", { name: /^Cap/ }))).toEqual([["plant", "value"], ["1", "30"], ["2", "40"]]);
  expect((await cells(page.getByRole("table", { name: /^X/ }))).slice(1)).toEqual([["1", "0", "1"], ["2", "1", "0"]]);
  await expectAccessible(page);
  const only = async (entry) => Object.values(await app.exported(entry))[0].toString();
  expect(JSON.parse(await only(/^JSON/))).toMatchObject({ objective: 280, certainty: "proved", values: { "X[1,b]": 1 } });
  expect(await only(/^Solution/)).toMatch(/Cap.*,30/);
  expect(await only(/^Iterations/)).toMatch(/280/);
});

test("Math keeps the sums, and writes them out on request", async ({ app, page }) => {
  await app.open("#example=interdiction&view=math");
  const formula = page.getByRole("group", { name: "The model, typeset" });
  await expect(formula).toContainText(/∑.*∀/);
  expect(Object.values(await app.exported(/^LaTeX/))[0].toString()).toContain("\\sum");
  await app.button("Expand").click();
  await expect(formula).not.toContainText("∑");
  expect(Object.values(await app.exported(/^LaTeX/))[0].toString()).not.toContain("\\sum");
});

test("an LP file opens with its AUX file, also when that comes later", async ({ app, page }) => {
  const file = (name) => ({ [name]: readFileSync(`tests/models/habits/${name}`) });
  await app.open();
  await app.pick(file("lp-format.lp"));
  await expect(page.getByRole("alert")).toContainText("alone has no follower");
  await app.pick(file("lp-format.aux"));
  await expect(app.verdict).toContainText("Optimal: 22");
  await expect(page.getByTitle("lp-format.lp + lp-format.aux")).toBeVisible();
});

test("an LP file opens alone as a plain program, and no step speaks of a follower", async ({ app, page }) => {
  await app.open();
  await app.pick({ "plain.lp": "Maximize\n obj: 3 x + 2 y\nSubject To\n c: x + y <= 4\n d: x <= 3\nEnd\n" });
  await expect(app.verdict).toContainText("Optimal: 11");
  for (const stage of ["form the inducible region", "the whole problem", "that is the optimum"]) {
    await expect(app.sentence).toContainText(stage);
    await expect(page.getByRole("region", { name: "Steps" })).not.toContainText("follower");
    await app.button("Next step").click();
  }
});

test("the flat lessons have left the menu, and their links still open them", async ({ app }) => {
  await app.open("#example=supply-chain");
  await expect(app.verdict).toContainText("Optimal: 280");
  const [text] = Object.values(await app.exported(/^Model text/));
  expect(text.toString()).toBe(readFileSync("web/examples/supply-chain.blp", "utf8"));
});
