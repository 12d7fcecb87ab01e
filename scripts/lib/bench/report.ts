// Timing and tables.

/** A run that takes longer is not repeated: noise matters less to it. */
const QUICK_SECONDS = 2;

/** The fastest of some runs. */
export async function fastest<T>(runs: number, run: () => T | Promise<T>, seconds: (outcome: T) => number): Promise<T> {
  const outcome = await run();
  if (runs <= 1 || seconds(outcome) > QUICK_SECONDS) return outcome;
  const other = await fastest(runs - 1, run, seconds);
  return seconds(other) < seconds(outcome) ? other : outcome;
}

/** Values that are missing (NaN) are left out. */
export function geometricMean(values: number[]): number {
  const known = values.filter((value) => value > 0);
  return Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length);
}

export function median(values: number[]): number {
  return values.filter(Number.isFinite).toSorted((a, b) => a - b).at(values.length >> 1) ?? NaN;
}

export function largest(values: number[]): number {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? Math.max(...known) : NaN;
}

export function figure(value: number | null | undefined, digits = 3): string {
  return Number.isFinite(value) ? String(Number(value?.toPrecision(digits))) : "-";
}

/** The rows of each family, in order, and then all rows. */
export function families<T extends { family: string }>(rows: T[]): [string, T[]][] {
  const names = [...new Set(rows.map((row) => row.family))];
  const groups = names.map((name): [string, T[]] => [name, rows.filter((row) => row.family === name)]);
  return names.length > 1 ? [...groups, ["all", rows]] : groups;
}

/** Prints the header of a Markdown table, and returns the function that prints a row as soon as it is known. */
export function table(names: string[], header: string[]): (cells: string[]) => void {
  const widths = header.map((title, column) => Math.max(title.length, ...(column === 0 ? names.map((name) => name.length) : [10])));
  const print = (cells: string[]): void => {
    const padded = cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0)));
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log();
  print(header);
  print(widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`)));
  return print;
}
