/**
 * How to solve. `auto` takes `paper` for models small enough to step through, else `one-tree`.
 * `original` cuts without the projection, and can lose the optimum.
 */
export type Method = "auto" | "paper" | "one-tree" | "original";

/**
 * How a solve ended. `unattained`: a best value is approached and never reached. `stopped`: by time,
 * memory or numerical trouble. `unproven`: always, for the method `original`.
 */
export type Status = "optimal" | "unattained" | "infeasible" | "unbounded" | "stopped" | "unproven";

/** Values by the name of their variable. */
export type Values = Record<string, number>;

/** Which of several best replies the follower takes: the best for the leader, or the worst. */
export type Reading = "optimistic" | "pessimistic";

/**
 * What an answer rests on. `proved`: the checker accepted a proof in exact arithmetic. `numerical`: found in
 * floating point. `assumed`: it also rests on an artificial bound.
 */
export type Certainty = "proved" | "numerical" | "assumed";

/** A kind of figure. */
export type View =
  | "region"
  | "iterations"
  | "values"
  | "bounds"
  | "tree"
  | "follower-plane"
  | "leader-plane"
  | "space"
  | "solution";

export interface VerifyOptions {
  /** Default: as the text says. */
  reading?: Reading;
}

export interface SolveOptions extends VerifyOptions {
  /** Default: `auto`. */
  method?: Method;
  /** Whether the master's real follower variables must be best for its own integer ones. Default: true. */
  tightening?: boolean;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Proves the answer however large the model, and adds `proof` to the result. Default: false. */
  proof?: boolean;
}

export interface PlotOptions extends SolveOptions {
  /** An iteration, counted from 0, or `all` for one panel each. Default: the final state. */
  iteration?: number | "all";
  /** Default: `svg`. */
  format?: "svg" | "tikz";
  /** Default: `region`. */
  view?: View;
  /** For `space`: the degrees by which to walk round the box and to rise above its floor. */
  turn?: [around: number, above: number];
  /** The variables across and up. Two of one level give that level's plane. Default: chosen for you. */
  axes?: [across: string, up: string];
  /** Values for the leader's variables that are on neither axis. Default: those of the optimum. */
  hold?: Values;
}

/** One solve of the master. A field is null where its step did not run. */
export interface Iteration {
  /** The master's point. */
  master: Values | null;
  /** The master's value. */
  bound: number | null;
  /** The follower's best reply to the master's move. */
  reply: Values | null;
  /** Whether a best reply satisfies the leader's rows. */
  accepted: boolean | null;
  /** The best value after this iteration. */
  best: number | null;
  /** The cut that it adds, such as `[1 ≤ x ≤ 6] ⇒ [y ≤ 2]`. */
  cut: string | null;
}

/** The same object that `inducible solve --json` prints. Values are in the leader's own sense. */
export interface Result {
  status: Status;
  /** The optimum; for `unattained` the infimum or supremum; for `stopped` and `unproven` the best value found. */
  objective: number | null;
  /** The proven bound on the objective. */
  bound: number | null;
  /** A checked point of the inducible region. */
  values: Values | null;
  /** The follower's objective at `values`. */
  follower_objective: number | null;
  /** The objective of each follower, if they have names and there is a point. */
  followers?: Values;
  /** One sentence, for every status but `optimal`. */
  reason: string | null;
  /** Sentences on what was assumed, such as an artificial bound. */
  notes: string[];
  /** Null for `stopped` and `unproven`. */
  certainty: Certainty | null;
  /** A proved value and its point, as fractions such as `"-487/2"` or `"172"`. */
  exact: { objective: string; values: Record<string, string> } | null;
  /** Text that is valid, but probably not what was meant. Lines count from 1. */
  warnings: { line: number; message: string }[];
  reading: Reading;
  /** With the option `proof`: the text that `verify` accepts, or null if the answer is not proved. */
  proof?: string | null;
  /** What ran. */
  method: Exclude<Method, "auto">;
  seconds: number;
  /** Empty for `one-tree`. */
  iterations: Iteration[];
}

/** What `verify` finds. */
export interface Verdict {
  /** Whether the proof holds for this model. */
  holds: boolean;
  /** What it shows, if it holds. */
  status: Exclude<Status, "stopped" | "unproven"> | null;
  /** The optimum, infimum or supremum that it shows, as a fraction. */
  objective: string | null;
  /** Why it does not hold. */
  reason: string | null;
}

/** One mistake in a model's text. */
export interface Mistake {
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
  /** How many characters to mark. */
  length: number;
  message: string;
  /** The likely fix, if there is one. */
  help: string | null;
}

/** Where `init` finds `inducible.wasm`. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;
