// What scripts/package makes of ../src/lib.rs.

export interface Bindings {
  (source: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(source: { module: WebAssembly.Module }): unknown;
  decode(bytes: Uint8Array): string;
  solve(text: string, options: object, remember: (progress: unknown) => void): unknown;
  interrupted(text: string, options: object, progress: unknown, reason: string): unknown;
  verify(text: string, options: object, proof: string): unknown;
  plot(text: string, options: object, iteration: string, tikz: boolean): string;
}

/** Bindings that have no instance yet. */
export function createBindings(): Bindings;
