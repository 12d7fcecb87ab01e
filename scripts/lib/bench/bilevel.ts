// Each instance natively and in Chromium.
import type { Browser } from "./chromium.ts";
import type { Instance } from "./corpus.ts";
import { isFinished, judge, type Verdict } from "./judge.ts";
import { leaderSign, modelText, type Settings, solveNatively } from "./native.ts";
import { families, fastest, figure, geometricMean, largest, median, table } from "./report.ts";

/** Below this, the browser's coarse clock and its first compilation decide the ratio. */
const SHORTEST_FOR_RATIO = 0.01;

const PROMPT = 1;

/** The figures of one instance; NaN where there is none. */
interface Row {
  family: string;
  verdicts: Verdict[];
  /** For each verdict: whether the answer was proved within `PROMPT` seconds. */
  proved: boolean[];
  cpu: number;
  mibs: number;
  overMibs: number;
  megabytes: number;
  browserSeconds: number;
  browserOverMibs: number;
  browserOverNative: number;
  browserMegabytes: number;
}

/** Returns whether no answer was wrong. */
export async function benchmark(instances: Instance[], settings: Settings, runs: number, browser?: Browser): Promise<boolean> {
  const inBrowser = (...cells: string[]): string[] => (browser ? cells : []);
  const print = table(
    instances.map(({ name }) => name),
    ["Instance", "Answer", "Status", "Objective", "Bound", "Certainty", "CPU s", "MibS s", "/ MibS", "MB", ...inBrowser("In Chromium", "Chromium s", "/ native", "Wasm MB")],
  );
  const rows: Row[] = [];
  for (const instance of instances) {
    const text = modelText(instance);
    const native = await fastest(runs, () => solveNatively(instance, settings), (run) => run.cpuSeconds);
    const wasm = browser && (await fastest(runs, () => browser.solve(text, settings), (run) => run.result.seconds));
    const results = [native.result, ...(wasm ? [wasm.result] : [])];
    const browserSeconds = wasm?.result.seconds ?? NaN;
    const comparable = results.every(isFinished) && native.result.seconds >= SHORTEST_FOR_RATIO;
    const row: Row = {
      family: instance.family,
      verdicts: results.map((result) => judge(instance, result, leaderSign(text))),
      proved: results.map(({ certainty, seconds }) => certainty === "proved" && seconds <= PROMPT),
      cpu: native.cpuSeconds,
      mibs: instance.mibsSeconds ?? NaN,
      overMibs: native.cpuSeconds / (instance.mibsSeconds ?? NaN),
      megabytes: native.bytes / 1e6,
      browserSeconds,
      browserOverMibs: browserSeconds / (instance.mibsSeconds ?? NaN),
      browserOverNative: comparable ? browserSeconds / native.result.seconds : NaN,
      browserMegabytes: (wasm?.bytes ?? NaN) / 1e6,
    };
    rows.push(row);
    print([
      instance.name,
      row.verdicts[0] ?? "",
      native.result.status,
      ...[native.result.objective, native.result.bound].map((value) => figure(value, 8)),
      native.result.certainty ?? "-",
      ...[row.cpu, row.mibs, row.overMibs, row.megabytes].map((value) => figure(value)),
      ...inBrowser(row.verdicts[1] ?? "", ...[browserSeconds, row.browserOverNative, row.browserMegabytes].map((value) => figure(value))),
    ]);
  }
  summarize(rows, inBrowser);
  return rows.every((row) => !row.verdicts.includes("WRONG"));
}

function summarize(rows: Row[], inBrowser: (...cells: string[]) => string[]): void {
  const print = table(
    rows.map(({ family }) => family),
    ["Family", "Wrong", "Solved", "Proved", "Mean CPU s", "Median CPU s", "Most CPU s", "/ MibS", "Most MB", ...inBrowser("In Chromium", "Proved", "Mean s", "/ MibS", "/ native", "Most MB")],
  );
  for (const [family, members] of families(rows)) {
    type Column = Exclude<keyof Row, "family" | "verdicts" | "proved">;
    const mean = (column: Column): string => figure(geometricMean(members.map((row) => row[column])));
    const most = (column: Column): string => figure(largest(members.map((row) => row[column])));
    const solved = (place: number): string =>
      `${members.filter(({ verdicts }) => verdicts[place] !== "unsolved" && verdicts[place] !== "WRONG").length} of ${members.length}`;
    const proved = (place: number): string => String(members.filter((row) => row.proved[place]).length);
    print([
      family,
      String(members.filter(({ verdicts }) => verdicts.includes("WRONG")).length),
      solved(0),
      proved(0),
      mean("cpu"),
      figure(median(members.map((row) => row.cpu))),
      most("cpu"),
      mean("overMibs"),
      most("megabytes"),
      ...inBrowser(solved(1), proved(1), mean("browserSeconds"), mean("browserOverMibs"), mean("browserOverNative"), most("browserMegabytes")),
    ]);
  }
  console.log("\nMeans are geometric, and count an instance that we or MibS left unsolved at the time that it was given.");
  console.log(`"Proved" counts the answers that were proved within ${PROMPT} s.`);
  console.log("CPU s is the whole process, user and system, like MibS's time.");
  inBrowser(
    `Chromium s is the solve alone, by the clock. "/ native" compares it with the same natively, where both finish and that takes ${SHORTEST_FOR_RATIO} s or more.`,
  ).forEach((line) => console.log(line));
}
