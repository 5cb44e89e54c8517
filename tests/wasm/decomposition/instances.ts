import { generate, type Shape } from "../../../wasm/src/generate.ts";
import { type Instance, type SolveOptions, solve } from "../../../wasm/src/index.ts";

export const PLAIN = { smoothing: false, reuseColumns: false };

export const seeded = (shape: Shape, seed: number): Instance =>
  generate({ plants: 3, markets: 8, transports: 2, products: 2, resources: 2, shape, seed });

export async function traced(instance: Instance, options: SolveOptions = {}) {
  const solution = await solve(instance, { method: "dantzig-wolfe", trace: true, ...options });
  if (!solution.trace) throw new Error("there is no trace");
  return { ...solution, trace: solution.trace };
}

/** The example that docs/method.md works through. */
export const TINY: Instance = {
  format: 1,
  plants: ["Mill", "Works"],
  markets: ["Town"],
  transports: ["Rail", "Road"],
  demand: 10,
  resourceLimit: { by: ["plant"], values: [6, null] },
  fleet: { by: ["transport"], values: [4, null] },
  deliveryCost: { by: ["plant", "transport"], values: [1, 4, 3, 5] },
  productivity: { by: ["plant", "transport"], values: [2, 1, 1, 1] },
};
