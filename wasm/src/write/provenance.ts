/** What results say of the input that they came from: its open doubts, and the plan that its sheet was saved with. */
import type { Instance } from "../instance/types.ts";
import type { Doubt, SavedPlan } from "../read/types.ts";
import type { Solution } from "../solution/types.ts";
import { achieves, measureOf, money } from "./money.ts";

/** A Reading will do. */
export interface Provenance {
  doubts?: readonly Pick<Doubt, "message">[];
  solverModel?: { savedPlan?: SavedPlan };
}

/** Solver's own default precision. */
const SAME_COST = 1e-6;

/** Such as "Your sheet's plan costs 3,410; the optimum is 3,135." Undefined if there is no optimum to compare it with. */
export function comparison(
  instance: Instance,
  { status, cost }: Pick<Solution, "status" | "cost">,
  saved: SavedPlan | undefined,
): string | undefined {
  if (!saved || status !== "optimal" || cost === null) return undefined;
  const sheets = `Your sheet's plan ${achieves(instance, saved.cost)}`;
  const optimum = `the optimum is ${money(instance, measureOf(instance).of(cost))}`;
  if (!saved.isFeasible) return `${sheets}, but breaks its own constraints; ${optimum}.`;
  return Math.abs(saved.cost - cost) <= SAME_COST * Math.abs(saved.cost)
    ? `${sheets}, which is the optimum.`
    : `${sheets}; ${optimum}.`;
}

export interface Remarks {
  doubts?: string[];
  savedPlan?: string;
}

export function remarksOf(
  instance: Instance,
  solution: Solution,
  { doubts = [], solverModel }: Provenance,
): Remarks {
  const savedPlan = comparison(instance, solution, solverModel?.savedPlan);
  return {
    ...(doubts.length > 0 && { doubts: doubts.map(({ message }) => message) }),
    ...(savedPlan && { savedPlan }),
  };
}

/** Each sentence after its kind. */
export const remarkRows = ({ doubts = [], savedPlan }: Remarks): [kind: string, sentence: string][] => [
  ...doubts.map((doubt): [string, string] => ["open doubt", doubt]),
  ...(savedPlan ? [["saved plan", savedPlan] as [string, string]] : []),
];
