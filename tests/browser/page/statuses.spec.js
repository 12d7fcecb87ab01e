// The page's verdict on the models that trip solvers up, and its refusal of those that are no models.
import { readFileSync } from "node:fs";

import { expect, expected, test } from "./support.js";

test("every edge case has its status and value, and opens in every view", async ({ app, page }) => {
  test.slow();
  await app.open();
  for (const [file, status, objective] of expected("edges")) {
    await app.button("New").click();
    await app.settled();
    await app.enter(readFileSync(file, "utf8"));
    await app.settled();
    await expect(app.button("Proved exactly"), file.pathname).toBeVisible();
    const headline = app.verdict.locator("strong");
    await expect(headline, file.pathname).toHaveText(new RegExp(`^${status}`, "i"));
    if (objective) {
      const shown = (await headline.textContent()).split(" ").at(-1).replace("−", "-");
      const [numerator, denominator = 1] = shown.split("/").map(Number);
      expect(Math.abs(numerator / denominator - objective)).toBeLessThanOrEqual(1e-6 * (1 + Math.abs(objective)));
      await expect(app.verdict).toContainText("checked");
    }
    if (status !== "optimal") await expect(page.locator(".reason")).not.toBeEmpty();
    for (const view of await app.views()) {
      await app.tab(view).dispatchEvent("click");
      await expect(page.getByRole("tabpanel", { name: view }).locator("svg, math, .placeholder").first()).toBeAttached();
    }
  }
});

test("every refused text is marked on its line", async ({ app, page }) => {
  await app.open();
  for (const [file, line] of expected("refused")) {
    await app.button("New").click();
    await expect(page.locator(".parse-error")).toBeHidden();
    await app.enter(readFileSync(file, "utf8"));
    await expect(page.locator(".parse-error"), file.pathname).toContainText(`Line ${line}, column`);
    await expect(app.editor.locator(".line-error")).toHaveText(readFileSync(file, "utf8").split("\n")[line - 1]);
  }
});

test("an unattained value comes with its reason and a point near it", async ({ app }) => {
  await app.open("#example=mixed-integer");
  await expect(app.verdict).toContainText("at xu = 3 the follower switches to yl = 1");
  await expect(app.verdict).toContainText(/A point that can happen, worth −243\.\d+…?: xu = 3\.0/);
});

test("the leader's row that rejects every reply is named and marked", async ({ app }) => {
  await app.open("#example=no-solution");
  await expect(app.verdict).toContainText(/Infeasible.*leader's row.*target/);
  await expect(app.editor.locator(".line-conflict")).toContainText("target:");
});

test("a long fraction is exact in the verdict, with its decimals", async ({ app }) => {
  await app.start("leader\nreal x\nmax x\n45x <= 11066\n");
  await expect(app.verdict).toContainText("Optimal: 11066/45 = 245.911… at x = 11066/45");
});

test("so is a short fraction whose size is hard to see", async ({ app }) => {
  await app.start("leader\nreal x\nmin -x\n3x <= 545\n");
  await expect(app.verdict).toContainText("Optimal: −545/3 = −181.666…");
});
