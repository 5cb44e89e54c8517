import { demandIndex, isDemand, limitIndex } from "./engine/indices.ts";
import { hasFailed, loadCore, unwrap } from "./engine/load.ts";
import { buildModel, type Model } from "./engine/model.ts";
import { checkOptions } from "./engine/options.ts";
import { run } from "./engine/run.ts";
import { routeCostOf } from "./engine/sensitivity.ts";
import { costCurveOf, trialOf } from "./engine/what-if.ts";
import { refuse } from "./instance/expect.ts";
import { shown } from "./instance/spelling.ts";
import type { Instance } from "./instance/types.ts";
import type {
  CostCurve,
  PriceTrial,
  Quantity,
  RouteCost,
  Span,
  TrialPrices,
} from "./solution/sensitivity.ts";
import type { Route, Solution, SolveOptions } from "./solution/types.ts";

/** An instance held in the solver, for asking what if. The instance that it was made from is left unchanged. */
export interface Planner {
  /** After the first solve, the fast method starts from the last basis. */
  solve(options?: SolveOptions): Solution;
  /** Changes a resource limit, a fleet or a demand. Null is no limit, or no demand. */
  set(quantity: Quantity, value: number | null): void;
  /** The optimal cost as one quantity runs over a span. The planner is left as it was. */
  costCurve(quantity: Quantity, span: Span): CostCurve;
  /** The plan that these prices would lead to if there were no limits, and the bound that they prove. */
  tryPrices(prices: TrialPrices): PriceTrial;
  /** Any route's costs at the last optimum. It solves first if need be, and throws if there is no optimum. */
  routeCost(route: Route): RouteCost;
  /** Frees the solver's memory. The planner cannot be used again. */
  close(): void;
}

function setQuantity(
  { core, workspace, names, limits }: Model,
  quantity: Quantity,
  value: number | null,
): void {
  if (typeof value !== "number" && value !== null)
    refuse("value", `expected a number or null, found ${shown(value)}.`);
  const limit = isDemand(quantity) ? -1 : limitIndex(names, quantity, "quantity");
  const outcome = isDemand(quantity)
    ? core.setDemand(workspace, demandIndex(names, quantity, "quantity"), value ?? 0)
    : core.setLimit(workspace, limit, value ?? Infinity);
  if (hasFailed(outcome) && outcome.failure.cell !== undefined)
    refuse("value", `it ${outcome.failure.problem} (found ${value}).`);
  unwrap(outcome);
  if (limit >= 0) limits[limit] = value ?? Infinity;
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
