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

export interface Instance {
  format: 1;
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
  /** c⁽²⁾, by route. Null closes the route. Required unless there is `distance`. */
  deliveryCost?: Table;
  /** δ, by route: what one vehicle carries. Null or 0 closes the route. */
  productivity?: Table;
  /** a, by transport. Null is no limit. */
  fleet?: Table;
  /** By route. Times `freightRate`, it adds to the delivery cost. */
  distance?: Table;
  freightRate?: Table;
  /** By plant and product. Null means that the product is not made there. */
  productionCost?: Table;
  /** By plant and resource: paid on each unit of capacity built at a candidate site. */
  buildCost?: Table;
  /** By market and product. Null means that the demand must be met. */
  shortageCost?: Table;
}
