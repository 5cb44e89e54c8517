// Where each table stands in the Data panel.
import type { TableName } from "#flowplan/page";

const LABELS = { demand: "Demand", plants: "Plants", routes: "Routes", fleets: "Fleets" };

const GROUP_OF: Record<TableName, keyof typeof LABELS> = {
  demand: "demand",
  shortageCost: "demand",
  revenue: "demand",
  resourceLimit: "plants",
  resourceUse: "plants",
  resourceCost: "plants",
  productionCost: "plants",
  buildCost: "plants",
  resourceMinimum: "plants",
  fixedCost: "plants",
  stock: "plants",
  deliveryCost: "routes",
  distance: "routes",
  freightRate: "routes",
  maxDistance: "routes",
  routeLimit: "routes",
  routeMinimum: "routes",
  fleet: "fleets",
  productivity: "fleets",
};

export const TABLE_GROUPS = Object.entries(LABELS).map(([id, label]) => ({
  id,
  label,
  tables: (Object.keys(GROUP_OF) as TableName[]).filter((name) => GROUP_OF[name] === id),
}));
