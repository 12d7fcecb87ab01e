import { expect, test } from "@playwright/test";

import { serve } from "../support/server.ts";
import { editor, expectOptimum, model, packed, replaceModel, shared, stored } from "./support.js";

let host, body;
test.beforeAll(async () => {
  host = await serve(() => `<!doctype html><meta charset="utf-8"><body style="max-width: 60rem">${body}`);
});
test.afterAll(() => host.close());

/** Shows a course page. Under the name localhost it is of another site than the playground at 127.0.0.1. */
async function showCourse(page, html, hostname = "localhost") {
  body = html;
  await page.goto(host.url.replace("127.0.0.1", hostname));
}

const script = (site) => `<script src="${site}embed.js" defer></script>`;
const inside = (element) => element.locator("iframe").contentFrame();

async function expectFit(frame) {
  const spare = () =>
    frame.locator("#app").evaluate((app) => innerHeight - Math.ceil(app.getBoundingClientRect().bottom + scrollY));
  await expect.poll(spare).toBe(0);
}

test("ten on a page of another origin load as they come into view, each at its own height", async ({ page, baseURL }) => {
  test.slow();
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  const element = (size) => `${script(baseURL)}<inducible-playground>${model(size)}</inducible-playground>`;
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await showCourse(page, sizes.map(element).join("<p>Between two figures.</p>"));
  const elements = page.locator("inducible-playground");
  await expectOptimum(inside(elements.first()), 2);
  expect(await page.locator("iframe").count()).toBeLessThan(4);
  for (const size of sizes) {
    await elements.nth(size - 1).scrollIntoViewIfNeeded();
    await expectOptimum(inside(elements.nth(size - 1)), 2 * size);
    await expectFit(inside(elements.nth(size - 1)));
  }
  expect(errors).toEqual([]);
});

test("the height follows the content both ways, and the wheel scrolls the host", async ({ page, baseURL }) => {
  const element = '<inducible-playground example="moore-bard"></inducible-playground>';
  await showCourse(page, `${script(baseURL)}${element}<p style="height: 300vh">`);
  const frame = inside(page);
  await expectOptimum(frame, "−22");
  for (const width of [380, 1200]) {
    await page.setViewportSize({ width, height: 860 });
    await expect.poll(() => frame.locator("html").evaluate(() => innerWidth > 500)).toBe(width > 500);
    await expectFit(frame);
  }
  await frame.locator('[data-layer="optimum"]').first().hover({ force: true });
  await page.mouse.wheel(0, 400);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(300);
});

test("attributes hide the editor, lock it, and set the theme and the view", async ({ page, baseURL }) => {
  const attributes = 'example="projection" read-only theme="dark" view="bounds" step="2"';
  await showCourse(page, `${script(baseURL)}<inducible-playground ${attributes}></inducible-playground>`);
  const frame = inside(page);
  await expectOptimum(frame, "−20");
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(frame.getByRole("tab", { name: "Bounds" })).toHaveAttribute("aria-selected", "true");
  await expect(frame.getByRole("slider", { name: "Step" })).toHaveValue("2");
  await expect(frame.getByRole("button", { name: "Share" })).toHaveCount(0);
  await editor(frame).click();
  await page.keyboard.type("QQ");
  await expect(editor(frame)).not.toContainText("QQ");

  const entries = await page.evaluate(() => history.length);
  await page.locator("inducible-playground").evaluate((element) => {
    element.setAttribute("hide-editor", "");
    element.setAttribute("theme", "light");
  });
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "light");
  await expectOptimum(frame, "−20");
  await expect(frame.locator(".cm-editor")).toBeAttached();
  await expect(frame.locator(".cm-editor")).toBeHidden();
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("the content may be indented, or come from a rich-text editor", async ({ page, baseURL }) => {
  const plain = `${model(3)}  x <= 2\n`;
  const contents = [
    `\n${plain.replace(/^/gm, "      ")}`,
    `<p>${plain.replaceAll("\n", "<br>")}</p>`,
    `\n    <pre>\n${plain}</pre>\n  `,
  ];
  for (const content of contents) {
    await showCourse(page, `<script src="${baseURL}embed.js"></script><inducible-playground>${content}</inducible-playground>`);
    await expectOptimum(inside(page), 4);
    expect(await page.locator("iframe").getAttribute("src")).toContain(`#text=${encodeURIComponent(plain)}&`);
  }
});

test("an embed leaves saved work alone, and links to the full page with its edits", async ({ page, baseURL }) => {
  await page.goto("./");
  await replaceModel(page, model(3));
  await expectOptimum(page, 6);
  const before = await stored(page);
  // The same site, so that the frame has the very same storage.
  await showCourse(page, `${script(baseURL)}<inducible-playground></inducible-playground>`, "127.0.0.1");
  const frame = inside(page);
  await expectOptimum(frame, "−22");
  await editor(frame).fill(model(4));
  await expectOptimum(frame, 8);
  const opened = page.context().waitForEvent("page");
  await frame.getByRole("link", { name: "Open the full page" }).click();
  const full = await opened;
  await expectOptimum(full, 8);
  await expect(full.getByRole("button", { name: "Share" })).toBeVisible();
  await page.close();
  expect(await stored(full)).toEqual(before);
});

test("both snippets from Share work, the iframe in a sandbox, and keep the user's text as text", async ({ page }) => {
  const title = "<b>&amp;</inducible-playground><img src=x>";
  await page.goto(`./#m=${packed(model(3, title))}&view=values`);
  await expectOptimum(page, 6);
  await shared(page);
  await page.getByRole("checkbox", { name: "Read-only" }).check();
  await page.getByRole("combobox", { name: "Theme" }).selectOption("dark");
  const iframe = await shared(page, "Iframe snippet");
  const element = await shared(page, "Element snippet");
  for (const snippet of [iframe.replace("<iframe", '<iframe sandbox="allow-scripts allow-same-origin"'), element]) {
    await showCourse(page, snippet);
    const frame = inside(page);
    await expectOptimum(frame, 6);
    await expect(editor(frame)).toContainText(title);
    await expect(editor(frame)).toHaveAttribute("aria-readonly", "true");
    await expect(frame.locator("html")).toHaveCSS("color-scheme", "dark");
    await expect(frame.getByRole("tab", { name: "Value functions" })).toHaveAttribute("aria-selected", "true");
    await expect(page.locator("img, b")).toHaveCount(0);
  }
});

test("in a sandbox that opens no tabs, the link to the full page says what to do", async ({ page, baseURL }) => {
  await showCourse(page, `<iframe sandbox="allow-scripts allow-same-origin" src="${baseURL}#embed=1"></iframe>`);
  await expectOptimum(inside(page), "−22");
  await inside(page).getByRole("link", { name: "Open the full page" }).click();
  await expect(inside(page).getByRole("alert")).toContainText("Right-click");
});

test("every figure of the sample course page is solved", async ({ page, baseURL }) => {
  await page.goto("course.html");
  for (const [index, optimum] of ["−22", "−20", 2].entries()) {
    const element = page.locator("inducible-playground").nth(index);
    await element.scrollIntoViewIfNeeded();
    await expectOptimum(inside(element), optimum);
  }
  await expect(page.getByText(`IFrame("${baseURL}#text="`)).toBeVisible();
});

test("the element can be an exercise", async ({ page, baseURL }) => {
  await showCourse(page, `${script(baseURL)}<inducible-playground example="moore-bard" exercise></inducible-playground>`);
  await inside(page).getByRole("button", { name: "Show the answer" }).click();
  await expect(inside(page).getByRole("status")).toContainText("no better than y = 1");
  await expectFit(inside(page));
});

test("in a column as narrow as Quarto's, the editor shows a lesson's last row", async ({ page, baseURL }) => {
  await page.setViewportSize({ width: 800, height: 1400 });
  await showCourse(page, `${script(baseURL)}<inducible-playground example="mixed-integer"></inducible-playground>`);
  await expect(inside(page).locator(".cm-line", { hasText: "9 xu" })).toBeInViewport({ ratio: 1 });
});

test("the snippets keep Quarto from copying them in, and a copied script says what to do", async ({ page, baseURL }) => {
  await page.goto("./");
  for (const label of ["Iframe snippet", "Element snippet"]) expect(await shared(page, label)).toContain('data-external="1"');
  const copy = await (await page.request.get(`${baseURL}embed.js`)).body();
  await showCourse(page, `<script src="data:text/javascript;base64,${copy.toString("base64")}"></script><inducible-playground>`);
  await expect(page.getByText('Add data-external="1"')).toBeVisible();
});

test("on a slide the figure fits its frame, and hands the slide keys back after a click", async ({ page, baseURL }) => {
  // What reveal.js does: it tells a frame that its slide is up, and takes keys by message.
  const deck = `<script>keys = []; onmessage = ({ data }) => typeof data === "string" && keys.push(...JSON.parse(data).args)</script>
    <iframe width="960" height="560" src="${baseURL}#example=moore-bard&embed=1" onload="contentWindow.postMessage('slide:start', '*')"></iframe>`;
  await showCourse(page, deck);
  const frame = inside(page);
  await frame.getByRole("button", { name: "Next step" }).click();
  await expect.poll(() => frame.locator("html").evaluate((root) => root.scrollHeight - innerHeight)).toBe(0);
  const [stage, plot] = await Promise.all([".stage", ".stage .drawing > svg"].map((part) => frame.locator(part).boundingBox()));
  expect(plot.height).toBeLessThanOrEqual(stage.height + 1);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => page.evaluate(() => window.keys)).toEqual([39]);
  await expect(frame.getByRole("slider", { name: "Step" })).toHaveValue("0");
});
