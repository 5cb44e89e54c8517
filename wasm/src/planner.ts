import { loadCore } from "./engine/load.ts";
import { buildModel } from "./engine/model.ts";
import { checkOptions } from "./engine/options.ts";
import { run } from "./engine/run.ts";
import { routeCostOf } from "./engine/sensitivity.ts";
import { costCurveOf, setQuantity, trialOf } from "./engine/what-if.ts";
import type { Instance } from "./instance/types.ts";
import type {
  BoundKey,
  CostCurve,
  PriceTrial,
  Quantity,
  RouteCost,
  Span,
  TrialPrices,
} from "./solution/sensitivity.ts";
import type { Route, Solution, SolveOptions } from "./solution/types.ts";

/**
 * An instance held in the solver, for asking what if. The instance that it was made from is left unchanged.
 *
 * With fixed costs, every solve chooses the sites afresh. Curves, trial prices and route costs hold them as the last
 * solve chose, and their costs include the fixed ones. With no solve since the last change, they choose first.
 */
export interface Planner {
  /** After the first solve, the fast method starts from the last basis. */
  solve(options?: SolveOptions): Solution;
  /** Changes a resource limit, a fleet, a demand or a bound. Null is no limit, or none of the others. */
  set(quantity: Quantity | BoundKey, value: number | null): void;
  /** The optimal cost as one quantity runs over a span. The planner is left as it was. */
  costCurve(quantity: Quantity | BoundKey, span: Span): CostCurve;
  /** The plan that these prices would lead to if there were no limits, and the bound that they prove. */
  tryPrices(prices: TrialPrices): PriceTrial;
  /** Any route's costs at the last optimum. It solves first if need be, and throws if there is no optimum. */
  routeCost(route: Route): RouteCost;
  /** Frees the solver's memory. The planner cannot be used again. */
  close(): void;
}

export async function createPlanner(instance: Instance): Promise<Planner> {
  const model = buildModel(await loadCore(), instance);
  let state: "idle" | "busy" | "closed" = "idle";

  // A call from within onProgress would change or free the model under the running solve.
  function alone<Result>(action: () => Result): Result {
    if (state !== "idle") throw new Error(`This planner is ${state}.`);
    state = "busy";
    try {
      return action();
    } finally {
      state = "idle";
    }
  }

  return {
    solve(options = {}) {
      checkOptions(options);
      return alone(() => run(model, options, performance.now()));
    },
    set: (quantity, value) => alone(() => setQuantity(model, quantity, value)),
    costCurve: (quantity, span) => alone(() => costCurveOf(model, quantity, span)),
    tryPrices: (prices) => alone(() => trialOf(model, prices)),
    routeCost: (route) => alone(() => routeCostOf(model, route)),
    close() {
      if (state === "closed") return;
      alone(() => model.workspace.delete());
      state = "closed";
    },
  };
}
