import type { Sensitivity } from "./sensitivity.ts";
import type { Trace } from "./trace.ts";

export type Method = "fast" | "dantzig-wolfe";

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
  /** What one more unit would save; zero or more. The paper's π is its negative. */
  price: number;
}

export type ResourceUse = ResourceKey & LimitUse;
export type FleetUse = FleetKey & LimitUse;

export interface DemandPrice extends DemandKey {
  /** What one more unit would cost to deliver. Null when no route is open and no shortage is allowed. */
  price: number | null;
}

/** At these weights the listed demands need more than the listed limits hold. */
export interface Conflict {
  resources: (ResourceKey & { weight: number })[];
  fleets: (FleetKey & { weight: number })[];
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
  /** When the instance has candidate sites. */
  sites?: Site[];
  conflict?: Conflict;
  trace?: Trace;
  sensitivity?: Sensitivity;
}

export interface Progress {
  /** Passes over the routes for the fast method, outer rounds for the paper's. */
  round: number;
  seconds: number;
  lowerBound: number | null;
  /** Of the best feasible plan so far. */
  cost: number | null;
}

export interface SolveOptions {
  /** The default is "fast". */
  method?: Method;
  /** Seconds. The default is no limit. */
  timeLimit?: number;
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
