import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";

import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Moves fingers, each given as its start and its end. */
export async function touch(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const at = (share) => fingers.map(([[x, y], [X, Y]], id) => ({ id, x: x + (X - x) * share, y: y + (Y - y) * share }));
  await send("touchStart", at(0));
  for (const share of [0.25, 0.5, 0.75, 1, 1]) await send("touchMove", at(share));
  await send("touchEnd", []);
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 150)}`))).toEqual([]);
}

/** The lines of a folder's `expected.tsv` under `tests/models`, each starting with its file's URL. */
export function expected(folder) {
  const table = new URL(`../../models/${folder}/expected.tsv`, import.meta.url);
  const lines = readFileSync(table, "utf8").split("\n").slice(1).filter(Boolean);
  expect(lines.length).toBeGreaterThan(5);
  return lines.map((line) => line.split("\t")).map(([name, ...rest]) => [new URL(name, table), ...rest]);
}

/** Moore and Bard's example, with a comment and a layout that edits must keep. */
export const MOORE_BARD = `leader
  integer x
  minimize -x - 10y

follower
  integer y
  minimize y
  subject to
    -25x + 20y <= 30
    top:  x + 2y <= 10   # the roof
    2x - y <= 15
    2x + 10y >= 15
`;

/**
 * A market split problem, which defeats branch and bound by design: doing nothing is feasible at once, the
 * bound stays at 0, and the search does not end.
 */
export function endlessModel(rows = 6, columns = 50) {
  let seed = 1;
  const draw = () => (seed = (seed * 48271) % 2147483647) % 100;
  const names = Array.from({ length: columns }, (_, index) => `x${index}`);
  const slacks = Array.from({ length: rows }, (_, index) => `s${index}`);
  const equations = slacks.map((slack) => {
    const weights = names.map(draw);
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return `  ${names.map((name, index) => `${weights[index]} ${name}`).join(" + ")} + ${slack} = ${half}`;
  });
  return [
    "leader",
    `  binary ${names.join(", ")}`,
    `  real ${slacks.join(", ")}`,
    `  minimize ${slacks.join(" + ")} + y`,
    ...equations,
    "follower",
    "  binary y",
    "  minimize y",
    "",
  ].join("\n");
}

/** The page, as a user works it. */
export class Playground {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Model" });
    this.verdict = page.getByRole("status");
    this.plot = page.getByRole("group", { name: "Plot", exact: true });
    this.sentence = page.locator(".sentence");
  }

  async open(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`./${fragment}`);
    if (!fragment.includes("exercise=1")) await expect(this.page.locator(".cm-editor")).toBeAttached();
    await this.settled();
  }

  async settled() {
    await expect(this.page.locator("main")).toHaveAttribute("data-state", /ready|stale/);
  }

  /** The first lesson as its plain link shows it: solved to the end. */
  async openSolved() {
    await this.open("#example=moore-bard");
  }

  /** Replaces the text, without waiting for an answer. */
  async enter(text) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async start(text) {
    await this.openSolved();
    await this.enter(text);
    await this.settled();
  }

  /** The text of a model short enough to be in view whole. */
  async text() {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  line(text) {
    return this.editor.locator(".cm-line", { hasText: text });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true });
  }

  /** The titles of the views that the model is offered. */
  async views() {
    const titles = await this.page.getByRole("tablist", { name: "Views" }).getByRole("tab").allTextContents();
    expect(titles).toEqual(expect.arrayContaining(["Region", "Bounds", "Search tree", "Math"]));
    return titles;
  }

  slider(name) {
    return this.page.getByRole("slider", { name, exact: true });
  }

  /** The model's coordinates of each mark in a layer, such as "2,4". */
  points(layer) {
    const marks = this.plot.locator(`[data-layer="${layer}"]`);
    return marks.evaluateAll((all) => [...new Set(all.map((mark) => mark.dataset.points))].sort());
  }

  /** From the model's coordinates to the window's, read off two points of a layer. */
  async mapping(layer = "inducible") {
    await this.plot.scrollIntoViewIfNeeded();
    const marks = await this.plot.locator(`[data-layer="${layer}"]`).evaluateAll((all) =>
      all
        .filter((mark) => !mark.dataset.points.includes(" ") && mark.tagName !== "text")
        .map((mark) => {
          const { x, y, width, height } = mark.getBoundingClientRect();
          return { model: mark.dataset.points.split(",").map(Number), pixel: [x + width / 2, y + height / 2] };
        }),
    );
    const along = (axis, value) => {
      const [one] = marks;
      const other = marks.findLast((mark) => mark.model[axis] !== one.model[axis]);
      const scale = (other.pixel[axis] - one.pixel[axis]) / (other.model[axis] - one.model[axis]);
      return one.pixel[axis] + (value - one.model[axis]) * scale;
    };
    return (x, y) => [along(0, x), along(1, y)];
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 6 });
    await this.page.mouse.up();
    await this.settled();
  }

  /** Picks an entry of the Export menu, and returns the files by name. */
  async exported(entry, count = 1) {
    const downloads = [];
    const collect = (download) => downloads.push(download);
    this.page.on("download", collect);
    await this.button("Export").click();
    await this.button(entry).click();
    await expect.poll(() => downloads.length).toBe(count);
    this.page.off("download", collect);
    const read = async (download) => [download.suggestedFilename(), await readFile(await download.path())];
    return Object.fromEntries(await Promise.all(downloads.map(read)));
  }

  /** Opens files, given as an object of name and content, through the Open button. */
  async pick(files) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open").click();
    const file = ([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await (await chooser).setFiles(Object.entries(files).map(file));
  }
}

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Every test also fails on an uncaught error in the page. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(new Playground(page));
    expect(errors).toEqual([]);
  },
});
