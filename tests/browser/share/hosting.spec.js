import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { expect, test } from "@playwright/test";

import { DIST, folder, serve } from "../support/server.ts";
import { editor, expectOptimum, model, packed } from "./support.js";

test.use({ serviceWorkers: "allow" });

const HASH = /(?<=[-"])[0-9a-f]{12,16}(?=["._])/g;

/** The built site as another release would be: the same program, with every hash and the version changed. */
function release(mark) {
  const renamed = (text) => text.replace(HASH, (hash) => hash + mark);
  const files = new Map();
  for (const name of readdirSync(DIST)) {
    const content = readFileSync(join(DIST, name));
    files.set(renamed(name), ["index.html", "service-worker.js"].includes(name) ? renamed(String(content)) : content);
  }
  return files;
}

const version = (page) => page.locator('meta[name="inducible-version"]').getAttribute("content");

async function expectInstalled(page, mark = "") {
  const newest = () => page.evaluate(async () => navigator.serviceWorker.controller && (await caches.keys()).at(-1));
  await expect.poll(newest).toMatch(new RegExp(` [0-9a-f]{16}${mark}$`));
  const isActive = async () => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    return !installing && !waiting && active.state === "activated";
  };
  await expect.poll(() => page.evaluate(isActive)).toBe(true);
}

const checkForUpdate = (page) => page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

for (const base of ["/", "/~a%20teacher/2027/or-101/"]) {
  test(`the site works at ${base}, and asks no other origin`, async ({ page, context }) => {
    const site = await serve(folder(DIST), { base });
    const strays = [];
    const note = (request) => request.url().startsWith(site.url) || strays.push(request.url());
    context.on("request", note);
    await page.goto(`${site.url}index.html?from=mail`);
    await expectOptimum(page, "−22");
    await expectInstalled(page);
    context.off("request", note);
    expect(strays.filter((url) => !/^(blob|data):/.test(url))).toEqual([]);
    await site.close();
  });
}

test("the first picture needs at most 1 MB, gzipped", async ({ browser }) => {
  const [files, sent] = [folder(DIST), new Map()];
  const site = await serve(async (path) => {
    const content = path.startsWith("editor-") ? undefined : await files(path);
    sent.set(path, content ? gzipSync(content).length : 0);
    return content;
  });
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${site.url}#example=moore-bard`);
  await expect(page.locator('[data-layer="optimum"][data-points="2,2"]').first()).toBeAttached();
  expect([...sent.values()].reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_000_000);
  await page.close();
  await site.close();
});

test("the first picture needs no editor, whose text shows until its script is in", async ({ page, context }) => {
  const files = folder(DIST);
  let sendEditor;
  const isSent = new Promise((resolve) => (sendEditor = resolve));
  const site = await serve((path) => (path.startsWith("editor-") ? isSent.then(() => files(path)) : files(path)));
  await page.goto(`${site.url}#m=${packed(`param top = 3 in [1, 9]\n${model("top")}`)}`);
  await expect(page.locator('[data-layer="optimum"][data-points="3,3"]').first()).toBeAttached();
  await page.getByRole("slider", { name: "top" }).press("End");
  await expectOptimum(page, 18);
  await expect(page.getByRole("region", { name: "Editor" })).toContainText("param top = 9");
  sendEditor();
  await expect(editor(page)).toContainText("param top = 9");
  await page.getByRole("button", { name: "Undo" }).click();
  await expectOptimum(page, 6);
  await site.close();

  const broken = await serve((path) => (path.startsWith("editor-") ? undefined : files(path)));
  const other = await context.newPage();
  await other.goto(broken.url);
  await expect(other.getByRole("alert")).toContainText("editor could not be loaded");
  await broken.close();
});

test("after one visit, links and the course page open with the server gone", async ({ page, context }) => {
  const site = await serve(folder(DIST));
  await page.goto(site.url);
  await expectInstalled(page);
  await page.close();
  await site.close();

  const offline = await context.newPage();
  await offline.goto(`${site.url}?from=mail#m=${packed(model(3))}`);
  await expectOptimum(offline, 6);
  await editor(offline).fill(model(4));
  await expectOptimum(offline, 8);
  await offline.goto(`${site.url}course.html`);
  await expectOptimum(offline.locator("iframe").first().contentFrame(), "−22");
});

test("a bare bucket will do: no front page, no type for WebAssembly, and the sample page removed", async ({ page }) => {
  const files = folder(DIST);
  const site = await serve((path) => (path === "course.html" ? undefined : files(path)), { bare: true });
  await page.goto(`${site.url}index.html`);
  await expectOptimum(page, "−22");
  await expectInstalled(page);
  await site.close();
  await page.reload();
  await expectOptimum(page, "−22");
});

test("a new release shows at the next load, whole, and is then the one kept offline", async ({ page }) => {
  let files = release("a");
  const site = await serve((path) => files.get(path));
  await page.goto(site.url);
  await expectInstalled(page, "a");
  const oldWorker = await page.locator("#worker").getAttribute("href");

  // While it is open, the old page may still start workers of its own.
  await page.goto("about:blank");
  files = release("b");
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await page.goto(site.url);
  await expectOptimum(page, "−22");
  expect(await version(page)).toMatch(/b$/);
  const hashed = loaded.filter((url) => /-[0-9a-f]{12,}/.test(url));
  expect(hashed.length).toBeGreaterThan(3);
  expect(hashed.filter((url) => !/b(_bg)?\.\w+$/.test(url))).toEqual([]);

  await checkForUpdate(page);
  await expectInstalled(page, "b");
  await site.close();
  await page.reload();
  await expectOptimum(page, "−22");
  expect(await version(page)).toMatch(/b$/);
  // A tab still open on the old release can start another solver.
  expect(await page.evaluate(async (url) => (await fetch(url)).ok, oldWorker)).toBe(true);
});

test("a release that is only half uploaded does not replace the one kept offline", async ({ page }) => {
  let files = release("a");
  const site = await serve((path) => files.get(path));
  await page.goto(site.url);
  await expectInstalled(page, "a");

  files = new Map([...release("b")].filter(([name]) => !name.endsWith(".wasm")));
  await checkForUpdate(page);
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).installing)).toBeNull();
  await site.close();
  await page.reload();
  await expectOptimum(page, "−22");
  expect(await version(page)).toMatch(/a$/);
});

test("a frame on another page installs nothing", async ({ page, baseURL }) => {
  const host = await serve(() => `<iframe sandbox="allow-scripts allow-same-origin" src="${baseURL}#embed=1"></iframe>`);
  await page.goto(host.url);
  const frame = page.locator("iframe").contentFrame();
  await expectOptimum(frame, "−22");
  expect(await frame.locator("html").evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  await host.close();
});
