import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { DIST } from "../support/server.ts";
import { MOORE_BARD, expect, expected, test } from "./support.js";

test("opens files as Windows and word processors save them", async ({ app }) => {
  for (const [file, , value] of expected("typed")) {
    await app.open("#example=mixed-integer");
    await app.pick({ "model.blp": readFileSync(file) });
    await expect(app.verdict, file.pathname).toContainText(`Optimal: ${String(Number(value)).replace("-", "−")}`);
  }
});

test("opens a file that is dropped on the editor", async ({ app, page }) => {
  await app.open("#example=projection");
  const bytes = [...Buffer.from(`\ufeff${MOORE_BARD}`, "utf16le")];
  const dataTransfer = await page.evaluateHandle((content) => {
    const data = new DataTransfer();
    data.items.add(new File([new Uint8Array(content)], "model.blp"));
    return data;
  }, bytes);
  await app.editor.dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop a model")).toBeVisible();
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.verdict).toContainText("Optimal: −22");
  expect(await app.text()).toBe(MOORE_BARD);
});

test("MPS+AUX goes out and comes back, together or one file at a time", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  const files = await app.exported(/^MPS/, 2);
  expect(Object.keys(files).sort()).toEqual(["model.aux", "model.mps"]);

  await app.open("#example=projection");
  await app.pick(files);
  await expect(app.verdict).toContainText("Optimal: −22");

  await app.open("#example=projection");
  await app.pick({ "model.aux": files["model.aux"] });
  await expect(page.getByRole("alert")).toContainText("Now open or drop its MPS or LP file");
  await app.pick({ "model.mps": files["model.mps"] });
  await expect(app.verdict).toContainText("Optimal: −22");
  await expect(app.editor).toContainText("follower");

  const before = await app.text();
  await app.pick({ ...files, "model.aux": files["model.aux"].toString().replace(/^y\b/m, "nobody") });
  await expect(page.getByRole("alert")).toContainText("nobody");
  expect(await app.text()).toBe(before);
});

test("a file that is no model leaves the text alone", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  await app.pick({ "photo.png": await page.screenshot() });
  await expect(page.getByRole("alert")).toContainText("photo.png");
  expect(await app.text()).toBe(MOORE_BARD);
  await app.button("Dismiss").click();
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a file past the size limit is refused, and the text stays", async ({ app, page }) => {
  await app.start(MOORE_BARD);
  await app.pick({ "huge.blp": Buffer.alloc(22 << 20, "# filler\n") });
  await expect(page.getByRole("alert")).toContainText(/huge\.blp.*20 MB/);
  expect(await app.text()).toBe(MOORE_BARD);
});

test("every view that is a plot exports in every format", async ({ app }) => {
  await app.start(MOORE_BARD);
  const views = { "All iterations": "iterations", "Value functions": "values", "Search tree": "tree" };
  const formats = [[/^SVG/, "svg", "</svg>"], [/^PNG/, "png", "IEND"], [/^TikZ/, "tex", "\\end{tikzpicture}"]];
  for (const [view, id] of Object.entries(views)) {
    await app.tab(view).click();
    for (const [entry, extension, ending] of formats) {
      expect((await app.exported(entry))[`model-${id}.${extension}`].includes(ending)).toBe(true);
    }
  }
});

test("exports the figure on screen, and the model", async ({ app }) => {
  await app.start(MOORE_BARD);
  await app.slider("Step").fill("4");
  const svg = (await app.exported(/^SVG/))["model-region.svg"].toString();
  expect(svg).toMatch(/data-layer="master"[^>]* data-points="6,2"/);
  expect(svg).not.toContain("data-handle=");
  const png = (await app.exported(/^PNG/))["model-region.png"];
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(3 * Number(svg.match(/ width="(\d+)"/)[1]));
  await app.tab("Bounds").click();
  expect((await app.exported(/^TikZ/))["model-bounds.tex"].toString()).toContain("\\begin{tikzpicture}");
  expect((await app.exported(/^LaTeX/))["model.tex"].toString()).toContain("\\begin{document}");
  expect((await app.exported(/^Model text/))["model.blp"].toString()).toBe(MOORE_BARD);
});

test("an opened file's name is shown until another model opens, and names the exports", async ({ app, page }) => {
  await app.open();
  await app.pick({ "homework-3.blp": MOORE_BARD });
  await expect(page.getByText("homework-3.blp")).toBeVisible();
  expect(Object.keys(await app.exported(/^Model text/))).toEqual(["homework-3.blp"]);
  await app.button("New").click();
  await expect(page.getByText("homework-3.blp")).toBeHidden();
});

test("from a file, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL(`${DIST}/index.html`).href);
  await expect(page.locator("#app")).toContainText("python3 -m http.server");
});
