// Callers without TypeScript can pass anything. A misspelt option must not be solved as if it were absent.
import type { PlotOptions, SolveOptions, VerifyOptions } from "./types.js";

interface Rule {
  accepts(value: unknown): boolean;
  expected: string;
}

function oneOf(...choices: unknown[]): Rule {
  return {
    accepts: (value) => choices.includes(value),
    expected: `one of ${choices.map(show).join(", ")}`,
  };
}

function pairOf(accepts: (value: unknown) => boolean, expected: string): Rule {
  return { accepts: (value) => Array.isArray(value) && value.length === 2 && value.every(accepts), expected };
}

export const VERIFY_RULES: Record<keyof VerifyOptions, Rule> = {
  reading: oneOf("optimistic", "pessimistic"),
};

export const SOLVE_RULES: Record<keyof SolveOptions, Rule> = {
  method: oneOf("auto", "paper", "one-tree", "original"),
  tightening: oneOf(true, false),
  timeLimit: {
    accepts: (value) => typeof value === "number" && value >= 0,
    expected: "a number of seconds, 0 or more",
  },
  ...VERIFY_RULES,
  proof: oneOf(true, false),
};

export const PLOT_RULES: Record<keyof PlotOptions, Rule> = {
  ...SOLVE_RULES,
  iteration: {
    accepts: (value) => value === "all" || (Number.isSafeInteger(value) && (value as number) >= 0),
    expected: 'a whole number from 0, or "all"',
  },
  format: oneOf("svg", "tikz"),
  view: oneOf("region", "iterations", "values", "bounds", "tree", "follower-plane", "leader-plane", "space", "solution"),
  turn: pairOf(Number.isFinite, "two angles in degrees, such as [30, 20]"),
  axes: pairOf((name) => typeof name === "string", 'two names, such as ["x", "y"]'),
  hold: {
    accepts: (value) => isObject(value) && Object.values(value).every(Number.isFinite),
    expected: "numbers by name, such as { x: 2 }",
  },
};

export function checkOptions(options: unknown, rules: Record<string, Rule>): void {
  if (!isObject(options)) {
    throw new TypeError(`The options must be an object, not ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`There is no option "${name}". The options are ${Object.keys(rules).join(", ")}.`);
    }
    if (value !== undefined && !rules[name].accepts(value)) {
      throw new TypeError(`The option ${name} must be ${rules[name].expected}, not ${show(value)}.`);
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  return typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
}
