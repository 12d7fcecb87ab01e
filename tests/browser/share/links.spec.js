import { readFileSync } from "node:fs";

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import jsQR from "jsqr";

import { Playground } from "../page/support.js";
import { editor, expectOptimum, model, openMenu, packed, replaceModel, shared } from "./support.js";

test("each form of link opens, also when pasted into an open tab, and Back and Forward retrace them", async ({ page }) => {
  await page.goto(`./#text=${encodeURIComponent(model(3))}`);
  await expectOptimum(page, 6);
  await page.evaluate(() => (window.sameDocument = true));
  await page.goto(`./#m=${packed(model(4))}&unknown=1`);
  await expectOptimum(page, 8);
  await page.goto("./#example=projection");
  await expectOptimum(page, "−20");
  await page.goBack();
  await expectOptimum(page, 8);
  await page.goBack();
  await expectOptimum(page, 6);
  await page.goForward();
  await expectOptimum(page, 8);
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
});

// Add to the sample; never change a link in it.
test("links in the form that release 0.1.0 wrote open on their answer, view and step", async ({ page }) => {
  const samples = JSON.parse(readFileSync("tests/browser/share/links-0.1.0.json", "utf8"));
  for (const { link, verdict, view, step, marks = {} } of samples) {
    await page.goto("about:blank");
    await page.goto(`./${link}`);
    await expect(page.getByRole("status"), link).toContainText(verdict);
    await expect(page.getByRole("tab", { name: view, exact: true }), link).toHaveAttribute("aria-selected", "true");
    if (step) await expect(page.getByRole("slider", { name: "Step" }), link).toHaveValue(String(step));
    for (const [layer, points] of Object.entries(marks)) {
      await expect.poll(() => new Playground(page).points(layer), link).toEqual(points);
    }
    await expect(page.getByRole("alert"), link).toBeHidden();
  }
});

test("Back undoes a choice from the menu, and edits add no entries", async ({ page }) => {
  await page.goto("./");
  await expectOptimum(page, "−22");
  await page.getByRole("button", { name: "New" }).click();
  await replaceModel(page, model(3));
  await replaceModel(page, model(4));
  await expectOptimum(page, 8);
  await page.goBack();
  await expectOptimum(page, "−22");
  await page.goForward();
  await expectOptimum(page, 8);
});

test("Share copies a link that restores the model, slider, settings, view and step", async ({ page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./");
  await replaceModel(page, `param top = 3 in [1, 9]  # ≤ & é\n${model("top")}`);
  await page.getByRole("slider", { name: "top" }).press("End");
  await page.getByRole("tab", { name: "Settings" }).click();
  await page.getByRole("radio", { name: /^Paper/ }).check();
  await page.getByRole("checkbox", { name: /^Tightening/ }).uncheck();
  await expectOptimum(page, 18);
  await page.getByRole("tab", { name: "Bounds" }).click();
  await page.getByRole("slider", { name: "Step" }).fill("1");
  const link = await shared(page);
  await expect(page.getByText("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await expect(page).toHaveURL(link);

  const reader = await browser.newPage();
  await reader.goto(link);
  await expectOptimum(reader, 18);
  await expect(editor(reader)).toContainText("param top = 9 in [1, 9]  # ≤ & é");
  await expect(reader.getByRole("slider", { name: "Step" })).toHaveValue("1");
  await expect(reader.getByRole("tab", { name: "Bounds" })).toHaveAttribute("aria-selected", "true");
  await reader.getByRole("tab", { name: "Settings" }).click();
  await expect(reader.getByRole("radio", { name: /^Paper/ })).toBeChecked();
  await expect(reader.getByRole("checkbox", { name: /^Tightening/ })).not.toBeChecked();
  await reader.close();
});

test("the way of looking survives a link, and nonsense in it is ignored", async ({ page }) => {
  const keys = { "time-limit": "5", window: "-1,4,0,3.5", hide: "removed", play: "2", shortcuts: "1", by: "time" };
  await page.goto(`./#example=moore-bard&${new URLSearchParams(keys)}`);
  await expect(page.locator('main [data-layer="inducible"]').first()).toBeAttached();
  await expect(page.locator('main [data-layer="removed"][data-points]')).toHaveCount(0);
  expect(Object.fromEntries(new URLSearchParams(new URL(await shared(page)).hash.slice(1)))).toMatchObject(keys);

  await page.goto("./#example=projection&step=999&view=x&method=x&window=3,1,NaN&play=inf&axes=p,q&time-limit=-1");
  await expectOptimum(page, "−20");
});

test("the toy examples' links are under 400 characters, by name and as text", async ({ page }) => {
  for (const [id, file] of [
    ["moore-bard", "moore-bard-1990-ex1"],
    ["projection", "yue-2019-toy2"],
    ["mixed-integer", "yue-2019-toy3"],
  ]) {
    await page.goto(`./#example=${id}&step=1`);
    await expect.poll(() => shared(page)).toContain(`#example=${id}`);
    const text = readFileSync(`tests/models/literature/${file}.blp`, "utf8").replace(/^#.*\n/gm, "");
    await page.goto(`./#text=${encodeURIComponent(text)}`);
    await expect.poll(() => shared(page)).toContain("#m=");
    expect((await shared(page)).length).toBeLessThan(400);
  }
});

test("a link that was cut short says so, and is not solved", async ({ page }) => {
  const whole = `m=${packed(model(3))}`;
  for (const cut of [whole.slice(0, -1), whole.slice(0, 40), "m=", "tex", "example=moore-b", "text=leader%0"]) {
    await page.goto("./#example=moore-bard");
    await expectOptimum(page, "−22");
    await page.goto(`./#${cut}`);
    await expect(page.getByRole("alert")).toContainText("cut short");
    await expect(page.getByRole("status")).toContainText("No model");
  }
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("cut short");
  await expect(page.getByRole("status")).toContainText("No model");
});

test("a link that lost only settings opens, and says so", async ({ page }) => {
  await page.goto(`./#m=${packed(model(3))}&with&step=1&meth`);
  await expect(page.getByRole("alert")).toContainText("settings are missing");
  await expectOptimum(page, 6);
});

test("a link that inflates past the limit is refused", async ({ page }) => {
  await page.goto(`./#m=${packed(Buffer.alloc(100_000_000, "\n"))}`);
  await expect(page.getByRole("alert")).toContainText("past the limit");
  await openMenu(page);
});

test("the QR code scans as the link, and the dialog is accessible", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`./#m=${packed(model(3))}`);
  const link = await shared(page);
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
  await page.getByRole("button", { name: "Show QR code" }).click();
  const picture = await page.getByRole("img", { name: "QR code" }).screenshot();
  const side = 300;
  const pixels = await page.evaluate(
    async ([png, size]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
      const canvas = new OffscreenCanvas(size, size).getContext("2d");
      canvas.drawImage(image, 0, 0, size, size);
      return canvas.getImageData(0, 0, size, size).data.join();
    },
    [[...picture], side],
  );
  const scanned = jsQR(Uint8ClampedArray.from(pixels.split(",")), side, side, { inversionAttempts: "dontInvert" });
  expect(scanned?.data).toBe(link);
});
