// Whether a result fits what is known.
import type { Instance } from "./corpus.ts";

/** The part of the result object that the benchmark reads. */
export interface Result {
  status: string;
  objective: number | null;
  bound: number | null;
  seconds: number;
  certainty?: string | null;
  exact?: { objective: string } | null;
}

export interface Run {
  result: Result;
  /** At the peak. */
  bytes: number;
}

/** `better` beats the best known value; `new` had none to compare with. */
export type Verdict = "ok" | "better" | "new" | "unsolved" | "WRONG";

export function isFinished(result: Result): boolean {
  return result.status !== "stopped" && result.status !== "unproven";
}

/** 1e-6 (1 + |value|), or the digits given. With under three decimals a value is taken as exact. */
export function tolerance(written: string): number {
  const decimals = written.split(".")[1]?.length ?? 0;
  return Math.max(1e-6 * (1 + Math.abs(Number(written))), decimals >= 3 ? 0.5 * 10 ** -decimals : 0);
}

/** `sign` is 1 if the leader minimizes, else −1. */
export function judge({ status, objective, exact }: Instance, result: Result, sign: number): Verdict {
  /** 1 if worse for the leader than the known value, −1 if better, else 0. */
  const compare = (value: number | null): number => {
    if (value === null || objective === undefined) return 0;
    const excess = sign * (value - Number(objective));
    return Math.abs(excess) > tolerance(objective) ? Math.sign(excess) : 0;
  };
  const found = compare(result.objective);
  if (!isFinished(result)) {
    const tooGood = status === "infeasible" ? result.objective !== null : status !== undefined && found < 0;
    const falseBound = status === "unbounded" ? result.bound !== null : compare(result.bound) > 0;
    return tooGood || falseBound ? "WRONG" : "unsolved";
  }
  if (exact !== undefined && result.exact && result.exact.objective !== exact) return "WRONG";
  if (status !== undefined) return result.status === status && found === 0 ? "ok" : "WRONG";
  if (objective === undefined) return "new";
  if (result.objective === null || found > 0) return "WRONG";
  return found < 0 ? "better" : "ok";
}
