import { type Bindings, createBindings } from "./bindings.js";
import { checkOptions, PLOT_RULES, SOLVE_RULES, VERIFY_RULES } from "./options.js";
import type { Mistake, PlotOptions, Result, SolveOptions, Verdict, VerifyOptions, WasmSource } from "./types.js";

export type * from "./types.js";

/** The first mistake in the model's text. */
export class ModelError extends Error {
  override readonly name = "ModelError";
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** The likely fix, if there is one. */
  readonly help: string | null;
  /** All of the text's mistakes, this one first. */
  readonly mistakes: Mistake[];

  constructor(cause: string, line: number, column: number, help: string | null = null, mistakes: Mistake[] = []) {
    super(`line ${line}, column ${column}: ${cause}${help ? `\nhelp: ${help}` : ""}`);
    this.line = line;
    this.column = column;
    this.help = help;
    this.mistakes = mistakes;
  }
}

/** What the WebAssembly throws for bad input. */
type Refusal = Mistake[] | { message: string };

/** A panic, a trap or an exhausted memory. */
class Crash extends Error {}

let loading: Promise<void> | undefined;
let compiled: WebAssembly.Module | undefined;
let instance: Bindings | undefined;

/**
 * Loads the solver. Await it once before `solve` or `plot`; later calls do nothing.
 * @param source `inducible.wasm`, if it is not beside this module.
 */
export default function init(source?: WasmSource): Promise<void> {
  loading ??= load(source ?? new URL("inducible.wasm", import.meta.url)).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

export { init };

/**
 * Solves a model, given as text or as the bytes of a `.blp` file. It blocks until it is done, so
 * pages should solve large models in a worker.
 * @throws {ModelError} for a fault in the text.
 * @throws {TypeError} for a bad option.
 */
export function solve(model: string | Uint8Array, options: SolveOptions = {}): Result {
  checkOptions(options, SOLVE_RULES);
  const text = textOf(model);
  let progress: unknown;
  let answer: unknown;
  try {
    answer = call((wasm) => wasm.solve(text, options, (latest) => (progress = latest)));
  } catch (error) {
    if (!(error instanceof Crash)) throw error;
    answer = call((wasm) => wasm.interrupted(text, options, progress, error.message));
  }
  const [result, proof] = plain(answer) as [Result, string | null];
  return options.proof ? { ...result, proof } : result;
}

/**
 * Checks a proof against a model, in exact arithmetic and without the solver.
 * @throws {ModelError} for a fault in the model's text. A faulty proof is reported in the verdict.
 * @throws {TypeError} for a bad option.
 */
export function verify(model: string | Uint8Array, proof: string | Uint8Array, options: VerifyOptions = {}): Verdict {
  checkOptions(options, VERIFY_RULES);
  const text = textOf(model);
  const steps: unknown = proof instanceof Uint8Array ? new TextDecoder().decode(proof) : proof;
  if (typeof steps !== "string") throw new TypeError("The proof must be a string or a Uint8Array.");
  return call((wasm) => wasm.verify(text, options, steps)) as Verdict;
}

/**
 * Solves a model and draws its inducible region, or another view, as the text of an SVG or TeX file.
 * @throws {ModelError} for a fault in the text.
 * @throws {TypeError} for a bad option.
 * @throws {Error} if the model is too large to draw, or has no such iteration.
 */
export function plot(model: string | Uint8Array, options: PlotOptions = {}): string {
  checkOptions(options, PLOT_RULES);
  const text = textOf(model);
  return call((wasm) => wasm.plot(text, options, String(options.iteration ?? "final"), options.format === "tikz"));
}

async function load(source: WasmSource): Promise<void> {
  const module = source instanceof WebAssembly.Module ? source : await WebAssembly.compile(await bytesOf(source));
  const bindings = createBindings();
  await bindings({ module_or_path: module });
  compiled = module;
  instance = bindings;
}

async function bytesOf(source: string | URL | Response | BufferSource): Promise<BufferSource> {
  if (typeof source === "string" || source instanceof URL) {
    // Node's fetch reads no files. Asking for the module this way keeps it out of bundlers' sight.
    const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
    if (!files || /^(https?|data|blob):/.test(String(source))) return bytesOf(await fetch(source));
    return new Uint8Array(await files.readFile(String(source).startsWith("file:") ? new URL(source) : source));
  }
  if (!("arrayBuffer" in source)) return source;
  if (!source.ok) throw new Error(`Could not load ${source.url}: the server answered ${source.status}.`);
  return source.arrayBuffer();
}

function call<T>(use: (wasm: Bindings) => T): T {
  if (!compiled) throw new Error("Call `await init()` before solve or plot.");
  if (!instance) {
    const bindings = createBindings();
    bindings.initSync({ module: compiled });
    instance = bindings;
  }
  try {
    return use(instance);
  } catch (thrown) {
    if (thrown instanceof Error) {
      // Nothing was unwound, so its memory cannot be trusted again.
      instance = undefined;
      throw new Crash(`The solver failed (${thrown.message.replace(/\s+/g, " ")}).`, { cause: thrown });
    }
    const refusal = thrown as Refusal;
    if (!Array.isArray(refusal)) throw new Error(refusal.message);
    const [{ message, line, column, help }] = refusal;
    throw new ModelError(message, line, column, help, refusal);
  }
}

function textOf(model: unknown): string {
  if (typeof model === "string") return model;
  if (model instanceof Uint8Array) return call((wasm) => wasm.decode(model));
  throw new TypeError(`The model must be a string or a Uint8Array, not ${model === null ? "null" : typeof model}.`);
}

/** The same value with objects for its Maps. */
function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(plain);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, plain(item)]));
}
