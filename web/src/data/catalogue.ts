// What the Data panel says about each table, and where the table stands.
import type { TableName } from "../../../wasm/src/instance/schema.ts";
import type { Axis } from "../../../wasm/src/instance/types.ts";

export interface TableText {
  title: string;
  /** The paper's. */
  symbol?: string;
  meaning: string;
  /** Stands in an empty cell. Without it an empty cell is 0. */
  empty?: string;
  /** The set whose unit its values are in. */
  unitOf?: Axis;
  /** The axes that it has when it is added. */
  startsBy: Axis[];
}

export const TABLE_TEXTS: Record<TableName, TableText> = {
  demand: {
    title: "Demand",
    symbol: "d",
    meaning: "What each market must receive.",
    unitOf: "product",
    startsBy: ["market", "product"],
  },
  shortageCost: {
    title: "Shortage cost",
    meaning: "Paid on each unit of demand that is not met.",
    empty: "must meet",
    startsBy: ["product"],
  },
  resourceLimit: {
    title: "Resource limit",
    symbol: "b",
    meaning: "The most that each plant has.",
    unitOf: "resource",
    empty: "no limit",
    startsBy: ["plant", "resource"],
  },
  resourceUse: {
    title: "Resource use",
    symbol: "γ",
    meaning: "What one unit of product takes.",
    unitOf: "resource",
    startsBy: ["product", "resource"],
  },
  resourceCost: {
    title: "Resource cost",
    symbol: "c⁽¹⁾",
    meaning: "Paid on each unit of resource used.",
    startsBy: ["plant", "resource"],
  },
  productionCost: {
    title: "Production cost",
    meaning: "Paid on each unit made.",
    empty: "not made",
    startsBy: ["plant", "product"],
  },
  buildCost: {
    title: "Build cost",
    meaning: "Paid on each unit of capacity built at a candidate site.",
    startsBy: ["plant", "resource"],
  },
  deliveryCost: {
    title: "Delivery cost",
    symbol: "c⁽²⁾",
    meaning: "Paid on each unit delivered.",
    empty: "closed",
    startsBy: ["plant", "market"],
  },
  distance: {
    title: "Distance",
    meaning: "Times the freight rate, it adds to the delivery cost.",
    empty: "closed",
    startsBy: ["plant", "market"],
  },
  freightRate: {
    title: "Freight rate",
    meaning: "Paid on each unit, for each unit of distance.",
    empty: "closed",
    startsBy: ["transport"],
  },
  fleet: {
    title: "Fleet",
    symbol: "a",
    meaning: "The vehicles of each transport.",
    unitOf: "transport",
    empty: "no limit",
    startsBy: ["transport"],
  },
  productivity: {
    title: "Productivity",
    symbol: "δ",
    meaning: "What one vehicle delivers in the period.",
    empty: "closed",
    startsBy: ["transport"],
  },
};

export const TABLE_GROUPS: { id: string; label: string; tables: TableName[] }[] = [
  { id: "demand", label: "Demand", tables: ["demand", "shortageCost"] },
  {
    id: "plants",
    label: "Plants",
    tables: ["resourceLimit", "resourceUse", "resourceCost", "productionCost", "buildCost"],
  },
  { id: "routes", label: "Routes", tables: ["deliveryCost", "distance", "freightRate"] },
  { id: "fleets", label: "Fleets", tables: ["fleet", "productivity"] },
];
