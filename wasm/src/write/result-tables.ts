import type { Margin, Range, RouteCost, Sensitivity } from "../solution/sensitivity.ts";
import type { Conflict, Solution } from "../solution/types.ts";
import type { Value } from "./workbook.ts";

/** One table of results, as the workbook, the CSV and the report all give it. Null is none, or no limit. */
export interface ResultTable {
  title: string;
  /** Every record has the same keys, which are the columns. */
  records: Record<string, Value>[];
}

const ends = (range: Range) => ({ from: range.from, to: range.to });

function margin<Key extends object>({ range, oneMore, oneLess, ...key }: Key & Margin) {
  return { ...key, "one more": oneMore, "one less": oneLess, ...ends(range) };
}

const routeCost = ({ range, reducedCost, ...route }: RouteCost) => ({
  ...route,
  "reduced cost": reducedCost,
  ...ends(range),
});

function sensitivityTables({
  resources,
  fleets,
  demands,
  usedRoutes,
  unusedRoutes,
  shortages,
  sites,
}: Sensitivity): ResultTable[] {
  const parts = demands.map(
    ({ market, product, route, parts: { resourceRent, fleetRent, production, delivery, shortage } }) => ({
      market,
      product,
      plant: route?.plant,
      transport: route?.transport,
      production,
      delivery,
      "resource rent": resourceRent,
      "fleet rent": fleetRent,
      shortage,
    }),
  );
  return [
    { title: "Resource ranges", records: resources.map((each) => margin(each)) },
    { title: "Fleet ranges", records: fleets.map((each) => margin(each)) },
    {
      title: "Demand ranges",
      records: demands.map(({ route: _route, parts: _parts, path: _path, ...demand }) => margin(demand)),
    },
    { title: "Price parts", records: parts },
    { title: "Used routes", records: usedRoutes.map(routeCost) },
    { title: "Unused routes", records: unusedRoutes.map(routeCost) },
    {
      title: "Shortage ranges",
      records: shortages.map(({ range, ...shortage }) => ({ ...shortage, ...ends(range) })),
    },
    {
      title: "Unused sites",
      records: sites.map(({ cheaperBy, cheaperByShare, ...site }) => ({
        ...site,
        "cheaper by": cheaperBy,
        "cheaper by share": cheaperByShare,
      })),
    },
  ];
}

export const copies = <Item extends object>(items: Item[]) =>
  items.map((item) => ({ ...item }) as Record<string, Value>);

function conflictTables({ resources, fleets, demands }: Conflict): ResultTable[] {
  return [
    { title: "Conflict resources", records: copies(resources) },
    { title: "Conflict fleets", records: copies(fleets) },
    { title: "Conflict demands", records: copies(demands) },
  ];
}

/** The tables that have any rows. */
export function resultTables(solution: Solution): ResultTable[] {
  const { flows, shortages, resources, fleets, demands, sites = [], conflict, sensitivity } = solution;
  return [
    { title: "Flows", records: copies(flows) },
    { title: "Shortages", records: copies(shortages) },
    { title: "Resources", records: copies(resources) },
    { title: "Fleets", records: copies(fleets) },
    { title: "Demands", records: copies(demands) },
    {
      title: "Sites",
      records: sites.map(({ buildCost, ...site }) => ({ ...site, "build cost": buildCost })),
    },
    ...(conflict ? conflictTables(conflict) : []),
    ...(sensitivity ? sensitivityTables(sensitivity) : []),
  ].filter(({ records }) => records.length > 0);
}

/** What is said once about the whole solution. */
export function summaryOf({
  status,
  method,
  cost,
  lowerBound,
  conflict,
  sensitivity,
}: Solution): Record<string, Value> {
  const yesNo = (holds: boolean): string => (holds ? "yes" : "no");
  return {
    status,
    method,
    cost,
    "lower bound": lowerBound,
    ...(conflict && { needed: conflict.needed, available: conflict.available }),
    ...(sensitivity && {
      "unique plan": yesNo(sensitivity.uniquePlan),
      "unique prices": yesNo(sensitivity.uniquePrices),
      "widest ranges": yesNo(sensitivity.widestRanges),
      "unused routes left out": sensitivity.unusedRoutesLeftOut,
    }),
  };
}
