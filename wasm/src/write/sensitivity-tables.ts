import type {
  DemandMargin,
  Margin,
  PriceParts,
  Range,
  RouteCost,
  Sensitivity,
} from "../solution/sensitivity.ts";
import type { Measure } from "./money.ts";
import { laneFirst, type ResultTable, table } from "./result-table.ts";

const ends = (range: Range) => ({ from: range.from, to: range.to });

function margin<Key extends object>({ range, oneMore, oneLess, ...key }: Key & Margin) {
  return { ...key, "one more": oneMore, "one less": oneLess, ...ends(range) };
}

function demandMargin({ market, product, range, oneMore, oneLess }: DemandMargin, measure: Measure) {
  return margin({ market, product, range, oneMore: measure.of(oneMore), oneLess: measure.of(oneLess) });
}

function routeCost({ range, cost, reducedCost, ...route }: RouteCost, { isProfit, noun, of }: Measure) {
  const { from, to } = isProfit ? { from: range.to, to: range.from } : range;
  return { ...route, [noun]: of(cost), "reduced cost": reducedCost, from: of(from), to: of(to) };
}

const partsOf = (parts: PriceParts) => ({
  revenue: parts.revenue === undefined ? undefined : 0 - parts.revenue,
  production: parts.production,
  delivery: parts.delivery,
  "resource rent": parts.resourceRent,
  "fleet rent": parts.fleetRent,
  "lane rent": parts.laneRent,
  "stock rent": parts.stockRent,
  shortage: parts.shortage,
});

const legsOf = ({ market, product, path = [] }: DemandMargin) =>
  path.map(({ plant, market: next, transport, parts }, at) => ({
    market,
    product,
    leg: at + 1,
    plant,
    next,
    transport,
    ...partsOf(parts),
    shortage: undefined,
  }));

/** A rate holds up to the next kink, which may be less than a whole unit away. */
export function sensitivityTables(sensitivity: Sensitivity, measure: Measure): ResultTable[] {
  const { resources, resourceMinimums, fleets, lanes, stocks, demands, shortages, sites } = sensitivity;
  const { isProfit, noun } = measure;
  const rates = (verb: string, what: string): string =>
    `the rate at which more ${verb}, just above and just below the present value, and the ${what} between which the price is that rate`;
  const gains = isProfit ? "earns" : "saves";
  const routes = (list: RouteCost[]) => list.map((route) => routeCost(route, measure));
  return [
    table("Resource ranges", resources.map(margin), rates(gains, "limits")),
    table("Minimum ranges", resourceMinimums?.map(margin), rates(gains, "minimums")),
    table("Fleet ranges", fleets.map(margin), rates(gains, "fleets")),
    table("Lane ranges", lanes?.map(laneFirst).map(margin), rates(gains, "values")),
    table("Stock ranges", stocks?.map(margin), rates(gains, "stocks")),
    table(
      "Demand ranges",
      demands.map((demand) => demandMargin(demand, measure)),
      rates(isProfit ? "earns" : "costs", "demands"),
    ),
    table(
      "Price parts",
      demands.map(({ market, product, route, parts }) => ({
        market,
        product,
        plant: route?.plant ?? null,
        transport: route?.transport ?? null,
        ...partsOf(parts),
      })),
      isProfit
        ? "each demand's price is the revenue less the other parts"
        : "what each demand's price is made of",
    ),
    table(
      "Paths",
      demands.filter(({ path = [] }) => path.length > 1).flatMap(legsOf),
      "the same, leg by leg, where the way leads through depots",
    ),
    table(
      "Used routes",
      routes(sensitivity.usedRoutes),
      `the ${noun}s of a unit between which the plan stays optimal`,
    ),
    table(
      "Unused routes",
      routes(sensitivity.unusedRoutes),
      `a route comes into use when its ${isProfit ? 'profit rises above "to"' : 'cost falls below "from"'}`,
    ),
    table(
      "Shortage ranges",
      shortages.map(({ range, ...shortage }) => ({ ...shortage, ...ends(range) })),
      "the shortage costs between which the plan stays optimal",
    ),
    table(
      "Unused sites",
      sites.map(({ cheaperBy, cheaperByShare, ...site }) => ({
        ...site,
        "cheaper by": cheaperBy,
        "cheaper by share": cheaperByShare,
      })),
      "how far the build cost must fall before the site is used: alone, or as a share of all its build costs",
    ),
  ];
}
