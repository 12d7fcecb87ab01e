// The release build of the command line, and its two helpers.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Instance } from "./corpus.ts";
import type { Run } from "./judge.ts";

export interface Settings {
  method: string;
  timeLimit: number;
}

export interface NativeRun extends Run {
  /** Of the whole process, which is how MibS was timed. */
  cpuSeconds: number;
}

const RELEASE = resolve(process.env.CARGO_TARGET_DIR ?? "target", "release");
const INDUCIBLE = join(RELEASE, "inducible");

function run(program: string, parameters: string[], input?: string): { stdout: string; stderr: string } {
  const { error, status, stdout, stderr } = spawnSync(program, parameters, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (error || status !== 0) throw new Error(error?.message ?? stderr.trim());
  return { stdout, stderr };
}

/** Runs a command, and gives what it printed, its CPU time and its peak memory. */
export function measure(command: string[], input?: string): { stdout: string; cpuSeconds: number; bytes: number } {
  const { stdout, stderr } = run(join(RELEASE, "examples/measure"), command, input);
  const [cpuSeconds = NaN, bytes = NaN] = stderr.trim().split(/\s/).slice(-2).map(Number);
  return { stdout, cpuSeconds, bytes };
}

export function solveNatively({ file, text }: Instance, { method, timeLimit }: Settings): NativeRun {
  const command = [INDUCIBLE, "solve", file, "--json", "--method", method, "--time-limit", String(timeLimit)];
  const { stdout, ...used } = measure(command, text);
  return { result: JSON.parse(stdout), ...used };
}

/** The model's text, whatever the file's format. */
export function modelText({ file, text }: Instance): string {
  return text ?? run(INDUCIBLE, ["convert", file, "-o", "-"]).stdout;
}

/** 1 if the leader minimizes, else −1. Takes the text that `modelText` gives. */
export function leaderSign(text: string): number {
  return /^leader\b.*?^\s*(min|max)/ms.exec(text)?.[1] === "max" ? -1 : 1;
}

/** The MILP that is left without the follower's objective. */
export function singleLevel(instance: Instance): { text: string; mps: Uint8Array } {
  const text = run(join(RELEASE, "examples/single_level"), [], modelText(instance)).stdout;
  const folder = mkdtempSync(join(tmpdir(), "inducible-bench-"));
  try {
    run(INDUCIBLE, ["convert", "-", "-o", join(folder, "model.mps")], text);
    return { text, mps: readFileSync(join(folder, "model.mps")) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
