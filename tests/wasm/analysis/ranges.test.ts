// Every figure of the sensitivity report, confirmed by having HiGHS solve again just inside and just outside it.
import { describe, expect, test } from "vitest";
import { solve } from "../../../wasm/src/index.ts";
import type {
  Margin,
  Quantity,
  Range,
  RouteCost,
  Sensitivity,
  ShortageCost,
} from "../../../wasm/src/solution/sensitivity.ts";
import type { ResourceKey, Solution } from "../../../wasm/src/solution/types.ts";
import type { LpColumn } from "../../support/program.ts";
import { METHODS } from "../solve/instances.ts";
import { feasibleInstances, KINDS, NETWORK_KINDS, ReferenceModel } from "./cases.ts";

const [INSIDE, OUTSIDE, FAR] = [1e-7, 1e-2, 1e3];

type Report = Solution & { cost: number; sensitivity: Sensitivity };

/** `excessAt` is 0 within the range, and only there. */
async function expectWidest(
  range: Range,
  value: number,
  excessAt: (value: number) => Promise<number>,
  what: string,
) {
  for (const [end, sign] of [
    [range.from, -1],
    [range.to, 1],
  ] as const) {
    const reach = end === null ? FAR : sign * (end - value);
    expect(reach, what).toBeGreaterThanOrEqual(0);
    const inside = value + sign * Math.max(0, reach - INSIDE);
    expect(Math.abs(await excessAt(inside)), `${what}, inside at ${inside}`).toBeLessThan(1e-6);
    if (end !== null)
      expect(Math.abs(await excessAt(end + sign * OUTSIDE)), `${what}, past ${end}`).toBeGreaterThan(1e-8);
  }
}

async function checkMargin(
  reference: ReferenceModel,
  cost: number,
  margin: Quantity & Margin,
  price: number | null,
) {
  const what = JSON.stringify(margin);
  const value = reference.valueOf(margin);
  const paid = "market" in margin && !("bound" in margin) ? 1 : -1;
  const excessAt = async (other: number) =>
    other === value
      ? 0
      : (await reference.costAt(margin, other)) - cost - paid * (price ?? 0) * (other - value);
  await expectWidest(margin.range, value, excessAt, what);
  for (const [worth, step] of [
    [margin.oneMore, 1e-4],
    [margin.oneLess, -1e-4],
  ] as const) {
    const rate = (paid * ((await reference.costAt(margin, value + step)) - cost)) / step;
    if (worth === null) expect(Math.abs(rate), what).toBe(Infinity);
    else expect(worth, what).toBeCloseTo(rate, 4);
  }
}

const bounded = (bound: string, items = []) => items.map((item) => ({ ...item, bound }));

async function checkMargins(reference: ReferenceModel, report: Report) {
  const { cost, sensitivity, resources, fleets, lanes = [], stocks, demands, openSites } = report;
  const closed = reference.program.closedBeside(openSites ?? []);
  const prices = [
    ...[...resources, ...fleets].filter(({ limit }) => limit !== null).map(({ price }) => Math.max(0, price)),
    ...resources
      .filter(({ minimum, plant }) => minimum && !closed.has(plant))
      .map(({ price }) => Math.min(0, price)),
    ...[...lanes, ...(stocks ?? [])].map(({ price }) => price),
  ];
  const margins = [
    ...sensitivity.resources,
    ...sensitivity.fleets,
    ...bounded("minimum", sensitivity.resourceMinimums),
    ...(sensitivity.lanes ?? []),
    ...bounded("stock", sensitivity.stocks),
  ];
  expect(margins).toHaveLength(prices.length);
  for (const [at, margin] of margins.entries()) await checkMargin(reference, cost, margin, prices[at]);
  const areUnique = margins.every(({ oneMore, oneLess }) => oneMore === oneLess);
  // A network has prices that are not listed: those of its depots, and of lanes that carry nothing.
  if (!areUnique || !reference.program.rows.some(({ isDepot, key }) => isDepot || key.bound))
    expect(sensitivity.uniquePrices).toBe(areUnique);
  for (const [at, margin] of sensitivity.demands.entries()) {
    await checkMargin(reference, cost, margin, demands[at].price);
    const total = Object.values(margin.parts).reduce((sum, part) => sum + part);
    expect(total).toBeCloseTo(demands[at].price ?? 0, 6);
    for (const [leg, { market }] of (margin.path ?? []).entries())
      expect(market, JSON.stringify(margin)).toBe(margin.path[leg + 1]?.plant ?? margin.market);
  }
}

async function checkCosts(reference: ReferenceModel, { cost, sensitivity, flows, shortages }: Report) {
  const check = (entry: RouteCost | ShortageCost, quantity = 0) => {
    const index = reference.indexOf(entry);
    expect(entry.cost).toBeCloseTo(reference.columns[index].cost, 12);
    const regretAt = async (other: number) =>
      cost +
      quantity * (other - entry.cost) -
      (await reference.costAfter((_, columns) => Object.assign(columns[index], { cost: other })));
    return expectWidest(entry.range, entry.cost, regretAt, JSON.stringify(entry));
  };
  const { usedRoutes, unusedRoutes } = sensitivity;
  expect(usedRoutes.map((route) => reference.indexOf(route))).toEqual(
    flows.map((flow) => reference.indexOf(flow)),
  );
  for (const [at, route] of usedRoutes.entries()) await check(route, flows[at].quantity);
  for (const route of unusedRoutes) {
    await check(route);
    expect(route.reducedCost).toBeLessThanOrEqual(route.cost - (route.range.from ?? -Infinity) + 1e-6);
  }
  expect(sensitivity.shortages).toHaveLength(shortages.length);
  for (const [at, entry] of sensitivity.shortages.entries()) {
    await check(entry, shortages[at].quantity);
  }

  const open = reference.columns.filter(
    ({ kind, target }) =>
      kind === "route" && (reference.rows[target].value > 0 || reference.rows[target].isDepot),
  );
  const listed = new Set([...usedRoutes, ...unusedRoutes].map((route) => reference.indexOf(route)));
  expect(listed.size + sensitivity.unusedRoutesLeftOut).toBe(open.length);
  // Only a route from a depot that nothing reaches is left out.
  const fromPlants = open.filter(({ source }) => source === undefined);
  expect(fromPlants.filter((column) => !listed.has(reference.columns.indexOf(column)))).toEqual([]);
}

/** The cost is straight through a small change of all costs at once only if one plan alone is optimal. */
async function checkUniquePlan(reference: ReferenceModel, { cost, sensitivity }: Report) {
  const nudged = (step: number) =>
    reference.costAfter((_, columns) => {
      for (const [at, column] of columns.entries()) column.cost += step * Math.sin(1 + at * at);
    });
  const bend = 2 * cost - (await nudged(1e-5)) - (await nudged(-1e-5));
  expect(sensitivity.uniquePlan).toBe(bend < 1e-8);
}

function lowerBuildCost(reference: ReferenceModel, columns: LpColumn[], site: ResourceKey, by: number) {
  const limit = reference.program.rowOf(site);
  for (const column of columns) column.cost -= by * (column.uses.find(([row]) => row === limit)?.[1] ?? 0);
}

async function checkSites(reference: ReferenceModel, { cost, sensitivity, sites = [] }: Report) {
  const unbuilt = sites.filter(({ built }) => built === 0);
  expect(sensitivity.sites).toMatchObject(unbuilt.map(({ plant, resource }) => ({ plant, resource })));
  for (const site of sensitivity.sites) {
    const alone = (columns: LpColumn[], by: number) => lowerBuildCost(reference, columns, site, by);
    const together = (columns: LpColumn[], share: number) => {
      for (const other of unbuilt) {
        if (other.plant === site.plant) lowerBuildCost(reference, columns, other, share * other.buildCost);
      }
    };
    for (const [to, lower] of [
      [site.cheaperBy, alone],
      [site.cheaperByShare, together],
    ] as const) {
      const savingAt = async (fall: number) =>
        cost - (await reference.costAfter((_, columns) => lower(columns, fall)));
      await expectWidest({ from: null, to }, 0, savingAt, JSON.stringify(site));
    }
  }
}

describe.each(METHODS)("the report on a solution by the method %s", (method) => {
  test.each([...KINDS, ...NETWORK_KINDS])("is true and as wide as can be on %s numbers", async (kind) => {
    const reports: Sensitivity[] = [];
    for (const instance of await feasibleInstances(kind)) {
      const solution = await solve(instance, { method, sensitivity: true });
      const [reference, report] = [new ReferenceModel(instance, solution.openSites), solution as Report];
      for (const check of [checkMargins, checkCosts, checkUniquePlan, checkSites]) {
        await check(reference, report).catch((error) => {
          error.message = `${instance.name}: ${error.message}`;
          throw error;
        });
      }
      expect(report.sensitivity.widestRanges).toBe(true);
      expect({ ...solution, sensitivity: undefined }).toEqual(await solve(instance, { method }));
      reports.push(report.sensitivity);
    }
    if (!KINDS.includes(kind)) {
      for (const list of ["lanes", "stocks", "resourceMinimums"])
        expect(reports.flatMap((each) => each[list] ?? [])).not.toEqual([]);
      return;
    }
    expect(reports.some(({ sites }) => sites.length > 0)).toBe(true);
    expect(reports.some(({ uniquePrices }) => !uniquePrices)).toBe(kind !== "real");
    expect(reports.some(({ uniquePlan }) => !uniquePlan)).toBe(kind !== "real");
  });
});
