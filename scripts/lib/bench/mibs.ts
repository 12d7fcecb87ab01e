// MibS itself, run on the same files and timed in the same way.
import { existsSync } from "node:fs";
import type { Instance } from "./corpus.ts";
import { measure } from "./native.ts";
import { fastest } from "./report.ts";

/** The instance with MibS's time on this machine, and with its value if none was known. Only MPS files get them. */
export async function timedByMibs(instance: Instance, mibs: string, timeLimit: number, runs: number): Promise<Instance> {
  const stem = /^(.*)\.mps$/.exec(instance.file)?.[1];
  const aux = [".aux", ".txt"].map((ending) => stem + ending).find((path) => stem && existsSync(path));
  if (!aux) return { ...instance, mibsSeconds: undefined };
  const command = [mibs, "-Alps_instance", instance.file, "-MibS_auxiliaryInfoFile", aux, "-Alps_timeLimit", String(timeLimit)];
  const { stdout, cpuSeconds } = await fastest(runs, () => measure(command), (run) => run.cpuSeconds);
  // MibS prints its best point under the same heading when time runs out, so the value counts only as the best known.
  const objective = instance.status || instance.objective ? instance.objective : /^Cost = (\S+)/m.exec(stdout)?.[1];
  return { ...instance, objective, mibsSeconds: cpuSeconds };
}
