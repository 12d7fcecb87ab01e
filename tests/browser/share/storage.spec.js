import { readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { editor, expectOptimum, model, openMenu, packed, replaceModel, stored } from "./support.js";

const savedWork = (page) => page.getByRole("group", { name: "Your saved work" });

/** Too long for the address, so that only storage can bring it back. */
const longModel = (size) => `${model(size)}# ${"long ".repeat(11_000)}\n`;

async function startWork(page, text, optimum) {
  await page.goto("./");
  await replaceModel(page, text);
  await expectOptimum(page, optimum);
}

async function resume(page, name) {
  await openMenu(page);
  await savedWork(page)
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .click();
}

test("work survives a reload at once, even with an error, and a new visit", async ({ page, context }) => {
  await startWork(page, model(3), 6);
  await page.keyboard.insertText("x <");
  await page.keyboard.insertText("= ");
  await page.reload();
  await expect(editor(page)).toContainText(/y >= xx <= $/);
  await replaceModel(page, longModel(4));
  await page.reload();
  await expectOptimum(page, 8);
  await page.close();

  const later = await context.newPage();
  await later.goto("./");
  await expectOptimum(later, 8);
  expect(Object.keys(await stored(later))).toHaveLength(1);
});

test("links and examples, even edited, leave the work alone, and the menu leads back to it", async ({ page }) => {
  await startWork(page, model(3), 6);
  await page.goto(`./#m=${packed(model(4))}`);
  await expectOptimum(page, 8);
  await replaceModel(page, model(5));
  await page.goto("./#example=projection");
  await expectOptimum(page, "−20");
  await page.reload();
  await expectOptimum(page, "−20");

  await resume(page, "Size 3");
  await expectOptimum(page, 6);
  await replaceModel(page, model(6));
  await resume(page, "Size 5");
  await expectOptimum(page, 10);
  await openMenu(page);
  await expect(savedWork(page).locator(".menu-item")).toHaveText([/^Size 6/, /^Size 5/]);

  page.once("dialog", (question) => question.accept());
  await page.getByRole("button", { name: "Delete Size 6" }).click();
  await expect(savedWork(page).locator(".menu-item")).toHaveText([/^Size 5/]);
});

test("an edit is kept when a link opens before the page has rendered it", async ({ page }) => {
  await page.goto(`./#m=${packed(model(4))}`);
  await expectOptimum(page, 8);
  await editor(page).press("ControlOrMeta+a");
  await editor(page).evaluate((box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    history.pushState(null, "", "#example=projection");
    dispatchEvent(new PopStateEvent("popstate"));
  }, model(5));
  await expectOptimum(page, "−20");
  expect(Object.values(await stored(page))).toEqual([expect.stringContaining(model(5))]);
});

for (const [how, open] of [
  ["the front page", async () => {}],
  ["the list", (page) => resume(page, "Size 3")],
]) {
  test(`two tabs keep their own work when the second opens the first's from ${how}`, async ({ page, context }) => {
    await startWork(page, model(3), 6);
    const second = await context.newPage();
    await second.goto("./");
    await open(second);
    await expectOptimum(second, 6);
    await replaceModel(second, model(4));
    await expect.poll(async () => Object.keys(await stored(page)).length).toBe(2);
    await page.reload();
    await expectOptimum(page, 6);
    await replaceModel(page, model(5));
    await second.reload();
    await expectOptimum(second, 8);
    await page.reload();
    await expectOptimum(page, 10);
  });
}

test("with storage blocked the page works, says so, and keeps the work in its address", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    });
  });
  await startWork(page, model(3), 6);
  await expect(page.getByRole("alert")).toContainText("blocked or full");
  await page.goto("./#example=projection");
  await expectOptimum(page, "−20");
  await resume(page, "Size 3");
  await expectOptimum(page, 6);
  await page.reload();
  await expectOptimum(page, 6);
});

test("with storage full, older work stays and newer work is not taken for it", async ({ page }) => {
  await startWork(page, model(3), 6);
  await page.evaluate(() => {
    let filler = "";
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // Try half as much.
      }
    }
  });
  await replaceModel(page, model(4, "A title that needs more room"));
  await expect(page.getByRole("alert")).toContainText("blocked or full");
  await page.reload();
  await expectOptimum(page, 8);
  await resume(page, "Size 3");
  await expectOptimum(page, 6);

  await replaceModel(page, longModel(5));
  const question = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await question).type()).toBe("beforeunload");
  await (await question).accept();
});

// Never edit the sample. A release that stores anything new adds a sample of its own.
test("what release 0.1.0 stored opens whole, beside records that make no sense", async ({ page }) => {
  const sample = JSON.parse(readFileSync(new URL("storage-0.1.0.json", import.meta.url), "utf8"));
  await page.goto("./");
  await page.evaluate((items) => Object.assign(localStorage, items, { "inducible.work.1": "{" }), sample);
  await page.goto("about:blank");
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("Unproven: 14");
  await expect(editor(page)).toContainText('title "Newer ≤ work"');
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  for (const key of ["method=original", "tightening=0", "view=bounds", "step=1", "time-limit=30"]) {
    expect(page.url()).toContain(key);
  }
  await resume(page, "minimize x");
  await expect(editor(page).locator(".cm-line")).toHaveText(["leader", "real x", "minimize x +", "", "# half done"]);
  expect(await stored(page)).toMatchObject(sample);
});

test("the first edit asks the browser to keep the storage", async ({ page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = true)));
  await page.goto("./");
  await expectOptimum(page, "−22");
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await replaceModel(page, model(3));
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
});

async function openFile(page, content) {
  await page.locator("[type=file]").setInputFiles({ name: "work.json", mimeType: "text/plain", buffer: Buffer.from(content) });
}

test("all saved work goes to one file, and comes back once the storage is cleared", async ({ page }) => {
  await startWork(page, model(3), 6);
  await page.getByRole("button", { name: "New" }).click();
  await replaceModel(page, model(4));
  await openMenu(page);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download them all" }).click();
  const file = readFileSync(await (await download).path());
  await page.keyboard.press("Escape");

  await page.goto("./#example=projection");
  await expectOptimum(page, "−20");
  await page.evaluate(() => localStorage.clear());
  await openFile(page, file.subarray(0, -9));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await openFile(page, file);
  await expect(page.getByRole("alert")).toContainText("Added 2 models");
  await openFile(page, file);
  await expect(page.getByRole("alert")).toContainText("It had 2 already");
  await resume(page, "Size 3");
  await expectOptimum(page, 6);
});

// Never edit the sample.
test("a file of saved work in version 1 opens whole", async ({ page }) => {
  await page.goto("./");
  await openFile(page, readFileSync(new URL("saved-work-1.json", import.meta.url)));
  await expect(page.getByRole("alert")).toContainText("Added 1 model");
  await resume(page, "Kept ≤ safe");
  await expectOptimum(page, 6);
  await expect(page).toHaveURL(/view=bounds&step=1/);
});
