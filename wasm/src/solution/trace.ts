import type { ResourceKey } from "./types.ts";

export interface InnerRound {
  fleetPrices: number[];
}

export interface Round {
  /** Resource prices given to criterion problem I, plant by plant. */
  prices: number[];
  /** Null while artificial variables remain. */
  masterCost: number | null;
  /** The lower bound that these prices prove. */
  bound: number | null;
  inner: InnerRound[];
}

export interface Trace {
  /** How criterion problem I is solved. */
  criterion: "transportation" | "decomposition";
  /** Shown inessential by (11). */
  droppedLimits: ResourceKey[];
  rounds: Round[];
}
