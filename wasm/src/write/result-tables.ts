import { checkedInstance, lookUp } from "../instance/dense.ts";
import type { Instance } from "../instance/types.ts";
import { explainConflict } from "../solution/explain.ts";
import type { Conflict, Solution } from "../solution/types.ts";
import { measureOf } from "./money.ts";
import { type Fields, laneFirst, minimumFirst, type ResultTable, table } from "./result-table.ts";
import { sensitivityTables } from "./sensitivity-tables.ts";

function conflictTables({ resources, fleets, lanes, stocks, demands }: Conflict): ResultTable[] {
  const hasMinimum = [...resources, ...(lanes ?? [])].some(({ weight }) => weight < 0);
  const note = hasMinimum
    ? "no plan keeps all of these; a negative weight is on a minimum"
    : "at these weights the demands below need more than the limits hold";
  return [
    table("Conflict resources", resources, note),
    table("Conflict fleets", fleets, note),
    table("Conflict lanes", lanes?.map(laneFirst), note),
    table("Conflict stocks", stocks, note),
    table("Conflict demands", demands),
  ];
}

function openSitesTable(instance: Instance, { openSites = [], flows }: Solution): ResultTable {
  const fixedCostOf = openSites.length > 0 ? lookUp(checkedInstance(instance), "fixedCost") : () => 0;
  const served = new Map(openSites.map((plant) => [plant, new Set<string>()]));
  for (const { plant, market } of flows) served.get(plant)?.add(market);
  const records = [...served].map(([plant, { size }]) => ({
    plant,
    "fixed cost": fixedCostOf({ plant }),
    "markets served": size,
  }));
  return table("Open sites", records);
}

/**
 * The optimal cost is convex in every limit and demand, so a price bounds the effect of a change of any size, though
 * it equals that effect only within its range.
 */
function priceNotes(instance: Instance) {
  const { isProfit } = measureOf(instance);
  const more = `more ${isProfit ? "earns" : "saves"} at most its price`;
  const atDepots = instance.depots?.length ? "; at a depot, the price is that of taking more from there" : "";
  return {
    limit: `${more} for each unit`,
    minimum: `${more} for each unit; a negative price is that of a higher minimum`,
    fleet: `${more} for each vehicle`,
    demand: `more ${isProfit ? "earns at most" : "costs at least"} its price for each unit${atDepots}`,
  };
}

/** The tables that have any rows. */
export function resultTables(instance: Instance, solution: Solution): ResultTable[] {
  const { status, flows, shortages, resources, fleets, lanes = [], stocks, demands, sites } = solution;
  const { conflict, sensitivity } = solution;
  const measure = measureOf(instance);
  // Only an optimum's prices say what a change would do.
  const notes = status === "optimal" ? priceNotes(instance) : undefined;
  const noteOn = (hasMinimum: boolean) => (hasMinimum ? notes?.minimum : notes?.limit);
  return [
    openSitesTable(instance, solution),
    table("Flows", flows),
    table("Shortages", shortages),
    table("Resources", resources.map(minimumFirst), noteOn(resources.some(({ minimum }) => minimum))),
    table("Fleets", fleets, notes?.fleet),
    table("Lanes", lanes.map(laneFirst), noteOn(lanes.some(({ bound }) => bound === "minimum"))),
    table("Stocks", stocks, notes?.limit),
    table(
      "Demands",
      demands.map((demand) => ({ ...demand, price: measure.of(demand.price) })),
      notes?.demand,
    ),
    table(
      "Sites",
      sites?.map(({ buildCost, ...site }) => ({ ...site, "build cost": buildCost })),
    ),
    ...(conflict ? conflictTables(conflict) : []),
    ...(sensitivity ? sensitivityTables(sensitivity, measure) : []),
  ].filter(({ records }) => records.length > 0);
}

/** What is said once about the whole solution. */
export function summaryOf(instance: Instance, solution: Solution): Fields {
  const { status, method, cost, lowerBound, gap, openSites, conflict, sensitivity } = solution;
  const measure = measureOf(instance);
  const yesNo = (holds: boolean): string => (holds ? "yes" : "no");
  return {
    status,
    method,
    [measure.noun]: measure.of(cost),
    [measure.bound]: measure.of(lowerBound),
    ...(openSites && { gap, "open sites": openSites.length }),
    ...(openSites && status === "optimal" && { "prices and ranges": "hold the sites as chosen" }),
    ...(conflict && {
      needed: conflict.needed,
      available: conflict.available,
      conflict: explainConflict(instance, solution),
    }),
    ...(sensitivity && {
      "unique plan": yesNo(sensitivity.uniquePlan),
      "unique prices": yesNo(sensitivity.uniquePrices),
      "widest ranges": yesNo(sensitivity.widestRanges),
      "unused routes left out": sensitivity.unusedRoutesLeftOut,
    }),
  };
}
