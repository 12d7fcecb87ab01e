// Every test model through the WebAssembly build, as scripts/package wrote it.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { PACKAGE } from "../support/server.ts";

let inducible;
test.beforeAll(async () => {
  inducible = await import(pathToFileURL(`${PACKAGE}/index.js`));
  await inducible.init();
});

function lines(path) {
  return readFileSync(`tests/models/${path}`, "utf8").split(/\r?\n/).filter(Boolean);
}

function table(folder) {
  return lines(`${folder}/expected.tsv`)
    .slice(1)
    .map((line) => line.split("\t"))
    .map(([name, ...rest]) => [name, readFileSync(`tests/models/${folder}/${name}`), ...rest]);
}

function folderCases(folder) {
  return table(folder).map(([name, model, status, value]) => ({
    name,
    model,
    status,
    objective: value ? Number(value) : null,
  }));
}

function textCases(file) {
  return lines(file)
    .map((line) => JSON.parse(line))
    .map((known) => ({ ...known, model: known.text }));
}

const CORPORA = {
  classroom: () => lines("classroom.jsonl").map((line) => JSON.parse(line)),
  edges: () => folderCases("edges"),
  literature: () => folderCases("literature"),
  pessimistic: () => textCases("pessimistic.jsonl"),
  prices: () => textCases("prices.jsonl"),
  typed: () => folderCases("typed"),
};

function agrees(result, { status, objective = null, exact }) {
  if (result.status !== status || result.certainty !== "proved") return false;
  if (exact && result.exact?.objective !== exact) return false;
  if (objective === null || result.objective === null) return objective === result.objective;
  return Math.abs(result.objective - objective) <= 1e-6 * Math.max(1, Math.abs(objective));
}

for (const [corpus, read] of Object.entries(CORPORA)) {
  for (const method of ["paper", "one-tree"]) {
    test(`${method} proves the status and value of every ${corpus} model`, () => {
      const cases = read();
      expect(cases.length).toBeGreaterThan(5);
      const wrong = cases.flatMap((known) => {
        const result = inducible.solve(known.model, { method });
        if (agrees(result, known)) return [];
        return `${known.name}: ${result.certainty} ${result.status} ${result.objective}, not ${known.status} ${known.objective}`;
      });
      expect(wrong).toEqual([]);
    });
  }
}

test("every refused model throws with its line", () => {
  for (const [name, model, line] of table("refused")) {
    expect(() => inducible.solve(model), name).toThrow(`line ${line}, column `);
  }
});
