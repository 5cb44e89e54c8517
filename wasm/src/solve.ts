import { loadCore } from "./engine/load.ts";
import { buildModel } from "./engine/model.ts";
import { checkOptions } from "./engine/options.ts";
import { run } from "./engine/run.ts";
import type { Instance } from "./instance/types.ts";
import type { Solution, SolveOptions } from "./solution/types.ts";

/**
 * Finds the cheapest plan and the prices that prove it. Bad input throws an InputError; infeasibility is a result.
 * The calling thread is busy until the solve ends, so a page should call this in a worker.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Solution> {
  checkOptions(options);
  const core = await loadCore();
  const start = performance.now();
  const model = buildModel(core, instance);
  try {
    return run(model, options, start);
  } finally {
    model.workspace.delete();
  }
}
