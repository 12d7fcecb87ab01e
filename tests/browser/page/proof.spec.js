import { readFileSync, readdirSync } from "node:fs";

import { MOORE_BARD, endlessModel, expect, expectAccessible, expected, test } from "./support.js";

/** Too many variables for the exact stage to run by itself. The follower copies each x, so the optimum is 16. */
const LARGE = `set I = 1..8
leader
  binary x[I]
  maximize sum(x[i] + y[i] for i in I)
follower
  binary y[I]
  minimize sum(y[i] for i in I)
  y[i] >= x[i] for i in I
`;

test("every lesson is proved in the browser", async ({ app, page }) => {
  const files = readdirSync("web/examples").filter((file) => file.endsWith(".blp"));
  expect(files.length).toBeGreaterThan(20);
  await app.open();
  for (const file of files) {
    await page.goto("./#example=");
    await expect(app.verdict).toContainText("No model");
    await page.goto(`./#example=${file.replace(".blp", "")}`);
    await expect(app.button("Proved exactly"), file).toBeVisible();
  }
});

test("every literature model is proved in the browser", async ({ app, page }) => {
  await app.open();
  for (const [file, status] of expected("literature")) {
    await page.goto("./#example=");
    await expect(app.verdict).toContainText("No model");
    await page.goto(`./#text=${encodeURIComponent(readFileSync(file, "utf8"))}`);
    await expect(app.verdict, file.pathname).toHaveText(new RegExp(`^${status}.*Proved exactly`, "i"));
  }
});

test("every classroom model is proved in the browser, with its exact value", async ({ app, page }) => {
  const models = readFileSync("tests/models/classroom.jsonl", "utf8").trim().split("\n").map((line) => JSON.parse(line));
  expect(models).toHaveLength(300);
  test.setTimeout(models.length * 3000);
  await app.open();
  const shows = (text) => page.waitForFunction((it) => document.querySelector("[role=status]").textContent.includes(it), text);
  for (const { name, model, status, exact } of models) {
    await page.goto("./#example=");
    await shows("No model");
    await page.goto(`./#text=${encodeURIComponent(model)}`);
    await shows("Proved exactly");
    const verdict = (await app.verdict.textContent()).replaceAll("−", "-");
    expect(verdict, name).toMatch(new RegExp(`^${status}${exact ? `: (\\w+ )?([-.\\d]+ = )?${exact} ` : ""}`, "i"));
  }
});

test("Proved exactly explains itself, gives fractions whole, and exports its proof", async ({ app, page }) => {
  await app.open("#example=mixed-integer");
  await expect(app.verdict).toContainText("−243.5 = −487/2");
  await app.button("Proved exactly").click();
  await expect(page.getByText(/checked a proof .* exact fractions/)).toBeVisible();
  await expectAccessible(page);

  await app.enter("leader\nreal x\nmax x\n70001x <= 100003\n");
  await expect(app.verdict).toContainText("Optimal: 100003/70001 = 1.428… at x = 100003/70001");
  await expect(app.verdict).not.toContainText("follower");
  expect((await app.exported(/^Proof/))["model.proof"].toString()).toContain("100003/70001");
});

test("a drag gets its pictures without the exact stage, which follows once the hand rests", async ({ app, page }) => {
  await page.clock.install();
  await app.start(MOORE_BARD);
  await expect(app.button("Proved exactly")).toBeVisible();
  const at = await app.mapping();
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.drag(at(5, 2.5), at(5, 1.5));
  await expect.poll(() => app.points("inducible")).toHaveLength(6);
  await expect(app.button("Proving…")).toBeVisible();
  await page.clock.resume();
  await expect(app.button("Proved exactly")).toBeVisible();
});

test("a larger model is proved on request", async ({ app }) => {
  await app.start(LARGE);
  await expect(app.verdict).toContainText("Optimal: 16");
  await expect(app.button("Checked numerically")).toBeVisible();
  await app.button("Prove").click();
  await expect(app.button("Proved exactly")).toBeVisible();
  await expect(app.button("Prove")).toBeHidden();
});

test("an open model whose follower changes its mind far away gets its true answer", async ({ app }) => {
  await app.start("leader\ninteger x\nmax x\nz <= 0\nfollower\nbinary z\nmax z\n20000z <= x\n");
  await expect(app.verdict).toContainText("Optimal: 19999");
  await expect(app.button("Proved exactly")).toBeVisible();
});

test("a link's reading is that of the proof that is exported", async ({ app }) => {
  await app.open("#example=ties&reading=pessimistic");
  const [proof] = Object.values(await app.exported(/^Proof/));
  expect(proof.toString()).toContain("reading pessimistic");
});

test("a long solve names the variables that have no bounds", async ({ app, page }) => {
  await app.open();
  await app.enter(endlessModel().replace("binary y", "integer y, free_one\n  free_one >= y"));
  await expect(page.locator(".advice")).toContainText(/free_one.*bound/i);
});

test("beside an error, the old verdict has no tick", async ({ app }) => {
  await app.openSolved();
  await expect(app.verdict.locator(".icon")).toHaveCount(1);
  await app.enter(`${MOORE_BARD}x y`);
  await expect(app.verdict).toContainText("Stale");
  await expect(app.verdict.locator(".icon")).toHaveCount(0);
});
