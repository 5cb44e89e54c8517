import type { TableName } from "./schema.ts";

/** Each table as a sentence calls it. */
export const TABLE_TITLES: Record<TableName, string> = {
  demand: "demand",
  resourceLimit: "capacity",
  resourceUse: "resource use",
  resourceCost: "resource cost",
  deliveryCost: "delivery cost",
  productivity: "productivity",
  fleet: "fleet",
  distance: "distance",
  freightRate: "freight rate",
  productionCost: "production cost",
  buildCost: "build cost",
  shortageCost: "shortage cost",
};
