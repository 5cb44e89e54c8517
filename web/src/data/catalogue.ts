// Where each table stands in the Data panel.
import type { TableName } from "#flowplan/page";

export const TABLE_GROUPS: { id: string; label: string; tables: TableName[] }[] = [
  { id: "demand", label: "Demand", tables: ["demand", "shortageCost", "revenue"] },
  {
    id: "plants",
    label: "Plants",
    tables: [
      "resourceLimit",
      "resourceUse",
      "resourceCost",
      "productionCost",
      "buildCost",
      "resourceMinimum",
      "fixedCost",
      "stock",
    ],
  },
  {
    id: "routes",
    label: "Routes",
    tables: ["deliveryCost", "distance", "freightRate", "maxDistance", "routeLimit", "routeMinimum"],
  },
  { id: "fleets", label: "Fleets", tables: ["fleet", "productivity"] },
];
