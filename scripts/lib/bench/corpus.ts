// Models with known answers.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

export interface Instance {
  name: string;
  family: string;
  /** A path, or `-` with `text`. */
  file: string;
  text?: string;
  /** Without one, `objective` is only the best known. */
  status?: string;
  /** As written, since its digits say how exact it is. */
  objective?: string;
  /** The value as a fraction, such as `-487/2`. */
  exact?: string;
  /** Where MibS did not finish (`>10`), the time that it was given. */
  mibsSeconds?: number;
}

/** Reads a `.jsonl`, `.tsv` or `.mps` file, a folder with an `expected.tsv`, or a folder of those. */
export function readCorpus(path: string): Instance[] {
  if (!statSync(path).isDirectory()) {
    if (path.endsWith(".jsonl")) return readLines(path);
    if (path.endsWith(".mps")) return [{ name: basename(path), family: basename(dirname(path)), file: path }];
    return path.endsWith(".tsv") ? readTable(path) : [];
  }
  const table = join(path, "expected.tsv");
  if (existsSync(table)) return readTable(table);
  return readdirSync(path)
    .toSorted()
    .flatMap((entry) => readCorpus(join(path, entry)));
}

function lines(path: string): string[] {
  return readFileSync(path, "utf8")
    .split(/\r?\n/)
    .filter((line) => line.trim());
}

function readLines(path: string): Instance[] {
  return lines(path).map((line) => {
    const { name, status, objective, exact, model, text = model } = JSON.parse(line);
    const known = { status, objective: objective?.toFixed(12), exact: objective === null ? undefined : (exact ?? undefined) };
    return { name, family: basename(path, ".jsonl"), file: "-", text, ...known };
  });
}

function readTable(path: string): Instance[] {
  const [header = [], ...rows] = lines(path).map((line) => line.split("\t"));
  // A table of mistakes has nothing to solve.
  if (!header.includes("status") && !header.includes("best_known")) return [];
  return rows.map((row) => {
    const cell = (column: string): string | undefined => row[header.indexOf(column)] || undefined;
    const name = cell("file") ?? "";
    const file = resolve(dirname(path), name);
    // Generated instances are named RECIPE-SIZE-…-SEED.
    const recipe = header.includes("best_known") ? /^\D+\d+/.exec(basename(name))?.[0] : undefined;
    return {
      name,
      family: recipe ?? basename(dirname(file)),
      file,
      status: cell("status"),
      objective: cell("objective") ?? cell("best_known"),
      mibsSeconds: Number(cell("mibs_seconds")?.replace(">", "")) || undefined,
    };
  });
}
