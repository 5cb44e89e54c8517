/** A working as the steps that a course takes. */
import type { Amount, Working } from "../solution/tableau.ts";

/** `at` counts the fills for a fill, and otherwise the pivots made before the step. */
export interface Step {
  kind: "problem" | "fill" | "potentials" | "test" | "loop" | "move";
  at: number;
}

export function stepsOf({ fills, bases, pivots }: Working): Step[] {
  const ofBasis = (at: number): Step[] =>
    (["potentials", "test", "loop", "move"] as const)
      .slice(0, at < pivots.length ? 4 : 2)
      .map((kind) => ({ kind, at }));
  return [
    { kind: "problem", at: 0 },
    ...fills.map((_, at): Step => ({ kind: "fill", at })),
    ...bases.flatMap((_, at) => ofBasis(at)),
  ];
}

/** Of the plan after this many pivots. */
export const costAfter = ({ startCost, pivots }: Working, count: number): Amount =>
  pivots[count - 1]?.cost ?? startCost;

export const quantitiesAfter = ({ bases }: Working, count: number): Map<number, number> =>
  new Map(bases[count].entries.map(({ cell, quantity }) => [cell, quantity]));
