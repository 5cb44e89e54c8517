import type { FleetKey, LimitUse, ResourceKey } from "#flowplan/page";
import type { Solved } from "../../state/solving.ts";
import { quantityName, quantityUnit } from "../wording.ts";

/** A solve, whether it is the one in the status line or one made for its rounds alone. */
export type Traced = Pick<Solved, "instance" | "options" | "solution">;

/** A finite resource limit or fleet. */
export interface Limit {
  key: ResourceKey | FleetKey;
  /** Its place in a list by resource, or by fleet. */
  at: number;
  name: string;
  unit?: string;
  size: number;
  /** At the end of the solve. */
  finalPrice: number;
}

function finiteLimits({ instance }: Traced, uses: ((ResourceKey | FleetKey) & LimitUse)[]): Limit[] {
  return uses.flatMap(({ limit: size, price: finalPrice, used: _, ...key }, at) =>
    size === null
      ? []
      : { key, at, name: quantityName(instance, key), unit: quantityUnit(instance, key), size, finalPrice },
  );
}

export const resourceLimits = (solved: Traced): Limit[] => finiteLimits(solved, solved.solution.resources);

export const fleetLimits = (solved: Traced): Limit[] => finiteLimits(solved, solved.solution.fleets);

/** The rows of the outer master: the resource limits that test (11) did not drop. */
export function masterLimits(solved: Traced): Limit[] {
  const idOf = ({ plant, resource }: ResourceKey) => JSON.stringify([plant, resource]);
  const dropped = new Set(solved.solution.trace?.droppedLimits.map(idOf));
  return resourceLimits(solved).filter(({ key }) => !dropped.has(idOf(key as ResourceKey)));
}
