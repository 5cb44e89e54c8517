export type Axis = "plant" | "market" | "transport" | "product" | "resource";

export interface MemberDetails {
  name: string;
  unit?: string;
  lat?: number;
  lon?: number;
  x?: number;
  y?: number;
}

export type Member = string | MemberDetails;

export type NestedValues = readonly (number | null | NestedValues)[];

/** Values nested in the order of `by`, or flat in row-major order. They repeat along the other axes. */
export interface GridTable {
  by: readonly Axis[];
  values: NestedValues | Float64Array;
}

/** Each row holds a name for each axis of `by`, then the value. A missing row is a null. */
export interface ListTable {
  by: readonly Axis[];
  rows: readonly (readonly (string | number | null)[])[];
}

export type Table = number | null | GridTable | ListTable;

/** The great circle between `lat` and `lon`, or the straight line between `x` and `y`, times `detour`. */
export interface FromCoordinates {
  from: "coordinates";
  /** Of a great circle. The default is "km". */
  unit?: "km" | "mile";
  /** The default is 1. */
  detour?: number;
}

/** Bounds how many of these candidate sites are open. */
export interface SiteRule {
  /** The default is all candidates. */
  sites?: readonly string[];
  atLeast?: number;
  atMost?: number;
}

export interface Instance {
  /** 2 if it has anything that is marked as format 2 below. */
  format: 1 | 2;
  name?: string;
  description?: string;
  currency?: string;

  plants: readonly Member[];
  markets: readonly Member[];
  transports?: readonly Member[];
  products?: readonly Member[];
  resources?: readonly Member[];

  /** d, by market and product. */
  demand: Table;
  /** b, by plant and resource. Null is no limit. */
  resourceLimit?: Table;
  /** γ, by plant, product and resource. */
  resourceUse?: Table;
  /** c⁽¹⁾, by plant and resource. */
  resourceCost?: Table;
  /** c⁽²⁾, by route. Null closes the route. Required unless there is `distance` or `revenue`. */
  deliveryCost?: Table;
  /** δ, by route: what one vehicle carries. Null or 0 closes the route. */
  productivity?: Table;
  /** a, by transport. Null is no limit. */
  fleet?: Table;
  /** By route. Times `freightRate`, it adds to the delivery cost. From coordinates, it is format 2. */
  distance?: Table | FromCoordinates;
  freightRate?: Table;
  /** By plant and product. Null means that the product is not made there. */
  productionCost?: Table;
  /** By plant and resource: paid on each unit of capacity built at a candidate site. */
  buildCost?: Table;
  /** By market and product. Null means that the demand must be met. */
  shortageCost?: Table;

  // Format 2.

  /** The places that goods pass through. Each is a member of both `plants` and `markets`. */
  depots?: readonly string[];
  /** By plant and product: on hand at a depot. */
  stock?: Table;
  /** By lane: a plant and a market, split by transport or product only if `by` names it. Null is no limit. */
  routeLimit?: Table;
  /** By lane. */
  routeMinimum?: Table;
  /** By plant and resource: the least that is used, unless the plant is a closed site. */
  resourceMinimum?: Table;
  /** By route: earned on each unit carried. */
  revenue?: Table;
  /** By route: one whose `distance` is longer is closed. */
  maxDistance?: Table;
  /** By plant: paid once if it is open. Null means that it is no candidate site. */
  fixedCost?: Table;
  siteRules?: readonly SiteRule[];
}
