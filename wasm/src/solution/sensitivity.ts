import type {
  DemandKey,
  FleetKey,
  FleetUse,
  Flow,
  LaneKey,
  LaneUse,
  ResourceKey,
  ResourceUse,
  Route,
  Shortage,
  StockKey,
  StockUse,
} from "./types.ts";

/** A null end is unbounded. */
export interface Range {
  from: number | null;
  to: number | null;
}

/** How the optimum answers a change in one limit, fleet or demand. */
export interface Margin {
  /** The values over which the solution's price is the exact rate of change. */
  range: Range;
  /** The rate just above the present value: saved for a limit, paid for a demand. Null if infeasible there. */
  oneMore: number | null;
  /** The rate just below. It differs from `oneMore` only at a degenerate optimum. Null if infeasible there. */
  oneLess: number | null;
}

/** What makes up the price of one unit on one route. The parts add up to the price. */
export interface PriceParts {
  /** Production cost, with the cost of the resources used and built. */
  production: number;
  delivery: number;
  resourceRent: number;
  fleetRent: number;
  /** The shortage cost, where going short sets the price. The other parts are then 0. */
  shortage: number;
  /** When lanes have bounds: the prices of those that the unit travels. A minimum's is negative. */
  laneRent?: number;
  /** When depots have stock: the price of the stock that the unit comes from. */
  stockRent?: number;
  /** When the instance has revenue: zero or less, since it is taken off. */
  revenue?: number;
}

export interface DemandMargin extends DemandKey, Margin {
  /** The route that sets the price; null for a shortage, or when no route is open. */
  route: Pick<Route, "plant" | "transport"> | null;
  /** Summed over the whole path, where it runs through depots. */
  parts: PriceParts;
  /** When there are depots: the legs of that path, from the plant or the stock to this demand. */
  path?: (Route & { parts: PriceParts })[];
}

export interface RouteCost extends Route {
  /** Production and delivery of one unit. For a closed route it is Infinity, as is the reduced cost. */
  cost: number;
  /** By how much the route exceeds its demand's price, at the solution's prices; 0 for a used route. */
  reducedCost: number;
  /** The costs over which the plan stays optimal. An unused route comes into use below `from`. */
  range: Range;
}

/** A shortage in the plan, and the shortage costs over which the plan stays optimal. */
export interface ShortageCost extends DemandKey {
  cost: number;
  range: Range;
}

export interface SiteThreshold extends ResourceKey {
  /** How far this build cost must fall before the site is used. Null if no fall would do. */
  cheaperBy: number | null;
  /** The share by which the build costs of all the site's unbuilt resources must fall together; 0.1 is 10%. */
  cheaperByShare: number | null;
}

export interface Sensitivity {
  /** False when another plan costs the same. */
  uniquePlan: boolean;
  /** False when the optimum is degenerate, so that other prices prove it too. */
  uniquePrices: boolean;
  /** False when a large degenerate instance got the ranges of one basis: they hold, but may be too narrow. */
  widestRanges: boolean;
  /** The finite limits only. */
  resources: (ResourceKey & Margin)[];
  fleets: (FleetKey & Margin)[];
  /** These three are there when the instance has any. `lanes` follows the solution's. */
  lanes?: (LaneKey & Margin)[];
  stocks?: (StockKey & Margin)[];
  resourceMinimums?: (ResourceKey & Margin)[];
  demands: DemandMargin[];
  usedRoutes: RouteCost[];
  shortages: ShortageCost[];
  /** Open routes of positive demands, nearest to use first. */
  unusedRoutes: RouteCost[];
  /** How many more unused routes there are than the list holds. */
  unusedRoutesLeftOut: number;
  /** The candidate sites where nothing is built. */
  sites: SiteThreshold[];
}

/** A lane's bound, a plant's minimum or a stock. A planner takes one wherever it takes a `Quantity`. */
export type BoundKey = LaneKey | (ResourceKey & { bound: "minimum" }) | (StockKey & { bound: "stock" });

/** One number of an instance that a planner can change: a resource limit, a fleet or a demand. */
export type Quantity = ResourceKey | FleetKey | DemandKey;

/** Finite values of a quantity, with 0 ≤ from ≤ to. */
export interface Span {
  from: number;
  to: number;
}

/** The optimal cost as one quantity varies. It is straight between the points. */
export interface CostCurve {
  /** The ends and every kink, by rising value. Empty when no value in the span is feasible. */
  points: { value: number; cost: number }[];
  /** The values with a feasible plan. A null end lies beyond the span. */
  feasible: Range;
  /** False when the curve had too many kinks to find them all; it is then exact only at its points. */
  complete: boolean;
}

export interface TrialPrices {
  /** Those left out are 0. */
  resources?: (ResourceKey & { price: number })[];
  fleets?: (FleetKey & { price: number })[];
  lanes?: (LaneKey & { price: number })[];
  stocks?: (StockKey & { price: number })[];
}

/** What happens when each demand takes its cheapest route at given prices: criterion problem II. */
export interface PriceTrial {
  flows: Flow[];
  shortages: Shortage[];
  resources: (ResourceUse & { overload: number })[];
  fleets: (FleetUse & { overload: number })[];
  lanes?: (LaneUse & { overload: number })[];
  stocks?: (StockUse & { overload: number })[];
  /** The plan's true cost, without the prices. */
  cost: number;
  /** The lower bound that these prices prove. Null when a demand has no open route. */
  bound: number | null;
}
