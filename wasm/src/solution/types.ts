import type { Sensitivity } from "./sensitivity.ts";
import type { StartRule, Tableau } from "./tableau.ts";
import type { Trace } from "./trace.ts";

export type Method = "fast" | "dantzig-wolfe" | "tableau";

export interface ResourceKey {
  plant: string;
  resource: string;
}

export interface FleetKey {
  transport: string;
}

export interface DemandKey {
  market: string;
  product: string;
}

/** A bound on what one plant sends one market. It names a transport or a product only if its table does. */
export interface LaneKey {
  plant: string;
  market: string;
  transport?: string;
  product?: string;
  bound: "limit" | "minimum";
}

/** A depot's stock of one product. */
export interface StockKey {
  plant: string;
  product: string;
}

export interface Route {
  plant: string;
  market: string;
  transport: string;
  product: string;
}

export interface Flow extends Route {
  quantity: number;
}

export interface Shortage extends DemandKey {
  quantity: number;
}

export interface LimitUse {
  used: number;
  /** Null is no limit. */
  limit: number | null;
  /** The rate at which a larger limit would save. It is negative only where a minimum binds. The paper's π is its negative. */
  price: number;
}

/** `minimum` is there when it is above 0. */
export type ResourceUse = ResourceKey & LimitUse & { minimum?: number };
export type FleetUse = FleetKey & LimitUse;

export interface BoundUse {
  used: number;
  /** The limit, the minimum or the stock. */
  value: number;
  /** The rate at which a larger `value` would save: zero or less for a minimum. */
  price: number;
}

export type LaneUse = LaneKey & BoundUse;
export type StockUse = StockKey & BoundUse;

export interface DemandPrice extends DemandKey {
  /** The rate at which more of it would cost. Null when no route is open and no shortage is allowed. */
  price: number | null;
}

/**
 * With each demand on its lightest path, the listed demands weigh more than the listed limits hold. Weights have
 * the signs of prices. Where only the choice of sites is at fault, every list is empty.
 */
export interface Conflict {
  resources: (ResourceKey & { weight: number })[];
  fleets: (FleetKey & { weight: number })[];
  lanes?: (LaneKey & { weight: number })[];
  stocks?: (StockKey & { weight: number })[];
  demands: DemandKey[];
  /** The least weighted use that would meet the demands. Null when one of them has no open route. */
  needed: number | null;
  /** The weighted sum of the limits. */
  available: number;
}

/** A resource with a build cost, at a candidate site. */
export interface Site extends ResourceKey {
  built: number;
  /** The most that can be built. */
  limit: number | null;
  buildCost: number;
}

export interface Solution {
  status: "optimal" | "infeasible" | "stopped";
  method: Method;
  /** Of the plan below, shortage costs included. Null when the solve stopped with no feasible plan. */
  cost: number | null;
  /** Proved by the prices below. Null when infeasible, or stopped before the first bound. */
  lowerBound: number | null;
  flows: Flow[];
  shortages: Shortage[];
  /** Every resource of every plant, plant by plant. An infeasible instance has no prices, so they are 0. */
  resources: ResourceUse[];
  fleets: FleetUse[];
  /** Every demand, market by market. Empty when infeasible. */
  demands: DemandPrice[];
  /** −cost, when the instance has `revenue`. */
  profit?: number | null;
  /** When the instance bounds lanes: each bound of a lane that carries something, has a price, or has a minimum. */
  lanes?: LaneUse[];
  /** When depots have stock. */
  stocks?: StockUse[];
  /** When the instance has build costs. */
  sites?: Site[];
  /** When the instance has fixed costs: the candidates that are open. Prices hold these sites as chosen. */
  openSites?: string[];
  /** Likewise: (cost − lowerBound) over the plan's costs and revenues added without sign. Null with no plan. */
  gap?: number | null;
  /** Likewise: the nodes of the search for sites. */
  statistics?: { nodes: number };
  conflict?: Conflict;
  trace?: Trace;
  /** From the tableau method. */
  tableau?: Tableau;
  sensitivity?: Sensitivity;
}

export interface Progress {
  /** Passes over the routes for the fast method, outer rounds for the paper's, pivots for the tableau; with fixed costs, nodes. */
  round: number;
  seconds: number;
  lowerBound: number | null;
  /** Of the best feasible plan so far. */
  cost: number | null;
  /** With fixed costs, each time that plan improves: what stopping now would give. */
  solution?: Solution;
}

export interface SolveOptions {
  /** The default is "fast". */
  method?: Method;
  /** The tableau method's first plan. The default is "vogel". */
  start?: StartRule;
  /** Seconds. The default is no limit. */
  timeLimit?: number;
  /** With fixed costs: the `gap` within which a choice of sites counts as optimal. The default is 1e-6. */
  gap?: number;
  /** Keep the rounds of the paper's method. */
  trace?: boolean;
  /** Add ranges, reduced costs and site thresholds to an optimal solution. */
  sensitivity?: boolean;
  /** An exception thrown here ends the solve and reaches the caller. */
  onProgress?: (progress: Progress) => void;
  /** Cancels the solve. It is read at the start and after each report of progress. */
  signal?: AbortSignal;

  /** The paper's simplification 1: drop the limits that test (11) shows inessential. On by default. */
  dropLimits?: boolean;
  /** The paper's simplification 2: use the transportation problem (12)–(15) where it applies. On by default. */
  transportation?: boolean;
  /** Smooth the paper's prices toward the best so far. On by default. */
  smoothing?: boolean;
  /** Keep the inner master's columns from one outer round to the next. On by default. */
  reuseColumns?: boolean;
}
