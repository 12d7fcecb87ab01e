// The programs in the manual run, and print what their comments say.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { PACKAGE } from "../support/server.ts";

for (const page of ["docs/javascript.md", "crates/js/package/README.md"]) {
  test(`the program in ${page} runs`, () => {
    const [, program] = readFileSync(page, "utf8").match(/```js\n(.*?)```/s);
    const input = program.replace('"inducible"', JSON.stringify(pathToFileURL(`${PACKAGE}/index.js`)));
    const env = { ...process.env, FORCE_COLOR: "0" };
    const printed = execFileSync(process.execPath, ["--input-type=module"], { input, env, encoding: "utf8" });
    const promised = [...program.matchAll(/^console\.log\(.*\/\/ (.*)$/gm)].map(([, comment]) => `${comment}\n`);
    expect(printed).toBe(promised.join(""));
  });
}
