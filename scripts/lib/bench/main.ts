// The options of scripts/bench.
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchmark } from "./bilevel.ts";
import { openChromium } from "./chromium.ts";
import { readCorpus } from "./corpus.ts";
import { compareWithHighs } from "./highs.ts";
import { timedByMibs } from "./mibs.ts";

const USAGE = `Usage: scripts/bench CORPUS... [OPTIONS]

Solves each model natively and in Chromium, checks the answers, and prints the times as Markdown tables.
The exit code is 1 if an answer is wrong.

CORPUS is a folder with an expected.tsv, a .jsonl or .mps file, or a folder of those, such as tests/models.
  expected.tsv          columns: file, then status and objective or else best_known, and perhaps mibs_seconds
  .jsonl                keys: name, text, status, objective, and perhaps exact

  --filter REGEX        only the instances whose name or family matches
  --time-limit SECONDS  for each solve (default 60)
  --method NAME         auto (default), paper or one-tree
  --runs N              take the fastest of N runs, for solves of up to 2 s (default 3)
  --mibs PROGRAM        also run this MibS binary on each MPS file, and compare with its time
  --native              leave out Chromium
  --highs               instead: ignore the follower's objective, and time the npm package beside HiGHS in Node
  --no-build            use target/release and target/npm as they are`;

function positive(name: string, text: string): number {
  if (!(Number(text) > 0)) throw new Error(`--${name} takes a number above 0, not ${text}`);
  return Number(text);
}

async function main(): Promise<boolean> {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    args: process.argv.slice(2),
    options: {
      filter: { type: "string", default: "" },
      "time-limit": { type: "string", default: "60" },
      method: { type: "string", default: "auto" },
      runs: { type: "string", default: "3" },
      mibs: { type: "string" },
      native: { type: "boolean" },
      highs: { type: "boolean" },
      "no-build": { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (options.help) {
    console.log(USAGE);
    return true;
  }
  if (options.native && options.highs) throw new Error("--highs runs in Node, so it does not go with --native");
  const settings = { method: options.method, timeLimit: positive("time-limit", options["time-limit"]) };
  const runs = positive("runs", options.runs);
  const filter = new RegExp(options.filter);
  const instances = positionals
    .flatMap((path) => readCorpus(resolve(process.env.BENCH_CALLER ?? "", path)))
    .filter(({ name, family }) => filter.test(name) || filter.test(family));
  if (instances.length === 0) throw new Error("found no instance; see scripts/bench --help");

  const machine = `${cpus()[0]?.model ?? "Unknown processor"}; time limit ${settings.timeLimit} s`;
  if (options.highs) {
    console.log(`${machine}; Node ${process.versions.node}`);
    return compareWithHighs(instances, settings, runs);
  }
  if (options.mibs) {
    const mibs = options.mibs.includes("/") ? resolve(process.env.BENCH_CALLER ?? "", options.mibs) : options.mibs;
    for (const [place, instance] of instances.entries()) {
      instances[place] = await timedByMibs(instance, mibs, settings.timeLimit, runs);
    }
  }
  const browser = options.native ? undefined : await openChromium();
  try {
    console.log(`${machine}; method ${settings.method}${browser ? `; Chromium ${browser.version}` : ""}`);
    return await benchmark(instances, settings, runs, browser);
  } finally {
    await browser?.close();
  }
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message.replace(/^error: /, "") : error}`);
  process.exitCode = 2;
}
