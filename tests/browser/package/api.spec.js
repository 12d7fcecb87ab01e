import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { PACKAGE } from "../support/server.ts";

const TOY = readFileSync("tests/models/literature/moore-bard-1990-ex1.blp", "utf8");

/** The package as a program first meets it. */
function load(copy) {
  return import(`${pathToFileURL(`${PACKAGE}/index.js`)}?${copy}`);
}

let solve, plot, verify, ModelError;
test.beforeAll(async () => {
  const inducible = await load("api");
  await inducible.default();
  ({ solve, plot, verify, ModelError } = inducible);
});

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

test("the result is plain data with the paper's trace", () => {
  const result = solve(TOY, { method: "paper" });
  expect(result).toMatchObject({
    status: "optimal",
    objective: -22,
    bound: -22,
    values: { x: 2, y: 2 },
    follower_objective: 2,
    reason: null,
    notes: [],
    certainty: "proved",
    exact: { objective: "-22", values: { x: "2", y: "2" } },
    warnings: [],
    reading: "optimistic",
    method: "paper",
  });
  expect(result.iterations.map(({ master, bound }) => [master, bound])).toEqual([
    [{ x: 2, y: 4 }, -42],
    [{ x: 6, y: 2 }, -26],
    [{ x: 2, y: 2 }, -22],
  ]);
  expect(result.iterations[2].cut).toBeNull();
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
});

test("options reach the solver", () => {
  const toy3 = readFileSync("tests/models/literature/yue-2019-toy3.blp", "utf8");
  expect(solve(toy3, { method: "paper" }).iterations).toHaveLength(3);
  expect(solve(toy3, { method: "paper", tightening: false }).iterations).toHaveLength(5);
  expect(solve(TOY, { method: "original" }).status).toBe("unproven");
  expect(solve(TOY, { timeLimit: 0 }).status).toBe("stopped");
  expect(solve(TOY, { timeLimit: Infinity, method: undefined }).status).toBe("optimal");
});

test("a proof holds for its model and for no other", () => {
  expect(solve(TOY)).not.toHaveProperty("proof");
  const { proof } = solve(TOY, { proof: true });
  expect(verify(TOY, proof)).toEqual({ holds: true, status: "optimal", objective: "-22", reason: null });
  expect(verify(TOY, new TextEncoder().encode(proof)).holds).toBe(true);
  for (const verdict of [verify(TOY.replace("<= 30", "<= 40"), proof), verify(TOY, proof, { reading: "pessimistic" })]) {
    expect(verdict).toMatchObject({ holds: false, reason: expect.stringContaining("another model") });
  }
  expect(verify(TOY, proof.slice(0, -40)).holds).toBe(false);
  expect(solve(TOY, { proof: true, method: "original" }).proof).toBeNull();
});

test("the option overrides the text's reading", () => {
  const tie = "leader\n min y\nfollower\n binary y\n min 0";
  expect(solve(tie, { reading: "pessimistic" })).toMatchObject({ objective: 1, reading: "pessimistic" });
  expect(solve(`pessimistic\n${tie}`).objective).toBe(1);
  expect(solve(`pessimistic\n${tie}`, { reading: "optimistic" }).objective).toBe(0);
});

test("prices, indices, followers and warnings reach the result, and helpers do not", () => {
  // The buyer takes one unit at any price up to 5.
  const result = solve(`leader
      integer p[1..1] <= 7
      max p[1] y
      p[1] >= -5
    follower buyer
      real y in [0, 1]
      max 5y - p[1] y`);
  expect([result.objective, result.values, result.followers]).toEqual([5, { "p[1]": 5, y: 1 }, { buyer: 0 }]);
  expect(result.warnings.map(({ line }) => line)).toEqual([4]);
});

test("an error lists all of the text's mistakes", () => {
  const error = thrownBy(() => solve("leader\n real x\n min z\n x <= w"));
  expect(error.mistakes.map(({ line }) => line)).toEqual([3, 4]);
});

test("plot takes a view, axes and held values", () => {
  const text = "leader\n integer x in [0, 2]\n max x + y\nfollower\n integer y, z\n max 2y + z\n y + z <= x";
  expect(plot(text, { axes: ["y", "z"], hold: { x: 1 } })).toMatch(/data-layer="inducible"[^>]*data-points="1,0"/);
  expect(plot(text, { view: "space", turn: [30, 20] })).not.toBe(plot(text, { view: "space", turn: [80, 20] }));
  expect(() => plot(text, { axes: ["x", "w"] })).toThrow("no variable w");
  expect(() => plot(text, { hold: { y: 1 } })).toThrow("cannot be held");
});

test("any name can be a variable's", () => {
  const { values } = solve(TOY.replaceAll(/\bx\b/g, "__proto__"));
  expect(Object.entries(values)).toEqual([
    ["__proto__", 2],
    ["y", 2],
  ]);
});

test("a fault in the text has its line and column", () => {
  for (const use of [solve, plot]) {
    const error = thrownBy(() => use("leader\n  integer x\n  minimize x + z\nfollower\n  minimize 0\n"));
    expect(error).toBeInstanceOf(ModelError);
    expect(error).toBeInstanceOf(Error);
    expect([error.line, error.column]).toEqual([3, 16]);
    expect(error.message).toMatch(/^line 3, column 16: .*z/);
  }
});

test("bad arguments are refused by name", () => {
  const refusals = [
    [() => solve(TOY, { methd: "paper" }), 'no option "methd"'],
    [() => solve(TOY, { method: "simplex" }), '"one-tree"'],
    [() => solve(TOY, { tightening: "no" }), "tightening"],
    [() => solve(TOY, { timeLimit: -1 }), "timeLimit"],
    [() => solve(TOY, { timeLimit: NaN }), "timeLimit"],
    [() => solve(TOY, "paper"), "must be an object"],
    [() => solve(), "must be a string"],
    [() => plot(TOY, { iteration: 0.5 }), "iteration"],
    [() => plot(TOY, { format: "png" }), '"tikz"'],
  ];
  for (const [action, message] of refusals) {
    const error = thrownBy(action);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(message);
  }
});

test("plot draws the final state, one iteration or all, as SVG or TikZ", () => {
  expect(plot(TOY)).toMatch(/data-layer="optimum"[^>]*data-points="2,2"/);
  expect(plot(TOY, { iteration: 1 })).toMatch(/data-layer="master"[^>]*data-points="6,2"/);
  expect(plot(TOY, { iteration: "all" })).toMatch(/data-layer="master"[^>]*data-points="2,4"/);
  expect(plot(TOY, { format: "tikz" })).toContain("\\begin{tikzpicture}");
  expect(() => plot(TOY, { iteration: 7 })).toThrow("iteration 7");
});

test("a crash inside the solver is `stopped`, and the next solve is whole", () => {
  // The solver reads the clock as it works, which is a place to make it trap.
  const clock = performance.now;
  performance.now = () => {
    performance.now = clock;
    throw new WebAssembly.RuntimeError("unreachable");
  };
  const crashed = solve(TOY);
  expect(performance.now).toBe(clock);
  expect(crashed).toMatchObject({ status: "stopped", objective: null, values: null });
  expect(crashed.reason).toContain("unreachable");
  expect(solve(TOY).objective).toBe(-22);
});

test("init must come first, can be given the module, and can be tried again", async () => {
  const inducible = await load("uninitialised");
  expect(() => inducible.solve(TOY)).toThrow("await init()");
  await expect(inducible.default(`${PACKAGE}/missing.wasm`)).rejects.toThrow("missing.wasm");
  await inducible.default(readFileSync(`${PACKAGE}/inducible.wasm`));
  expect(inducible.solve(TOY).objective).toBe(-22);
});
