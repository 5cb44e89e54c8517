// The report against HiGHS's own ranging, against known figures, and at sizes where its lists are cut.
import { describe, expect, test } from "vitest";
import { createPlanner, generate, type Instance, type Sensitivity, solve } from "../../../wasm/src/index.ts";
import { flatProgram, runHighs } from "../../support/highs.ts";
import { CANNERIES, Judge, SEEDS, smallInstance } from "./cases.ts";

async function reportOf(instance: Instance): Promise<Sensitivity> {
  const { sensitivity } = await solve(instance, { sensitivity: true });
  if (!sensitivity) throw new Error("There is no optimum.");
  return sensitivity;
}

function expectSameEnd(ours: number | null, theirs: number, what: unknown): void {
  if (ours === null) expect(Math.abs(theirs), JSON.stringify(what)).toBeGreaterThan(1e20);
  else expect(Math.abs(ours - theirs), JSON.stringify(what)).toBeLessThan(1e-6 * (1 + Math.abs(ours)));
}

async function expectRangesOfHighs(instance: Instance): Promise<void> {
  const { resources, fleets, sensitivity } = await solve(instance, { sensitivity: true });
  if (!sensitivity) return;
  expect(sensitivity).toMatchObject({ uniquePlan: true, uniquePrices: true, widestRanges: true });
  const judge = await Judge.of(instance);
  const { data, sources } = flatProgram(judge.model);
  const [theirs, duals] = await runHighs(
    data,
    (_, model) => [model.getRanging(), model.getSolution().colDual] as const,
  );

  // For a row with room left, HiGHS ranges its use rather than its limit.
  const limits = [...resources, ...fleets].filter(({ limit }) => limit !== null);
  const priced = [...sensitivity.resources, ...sensitivity.fleets].filter((_, at) => limits[at].price > 0);
  for (const margin of [...priced, ...sensitivity.demands]) {
    const [table, index] = judge.placeOf(margin);
    const row = table === "limit" ? index : judge.model.limit.length + index;
    expectSameEnd(margin.range.from, theirs.rowBoundDown.value[row], margin);
    expectSameEnd(margin.range.to, theirs.rowBoundUp.value[row], margin);
  }
  for (const route of [...sensitivity.usedRoutes, ...sensitivity.unusedRoutes]) {
    const column = sources.indexOf(judge.indexOf(route));
    expectSameEnd(route.reducedCost, duals[column], route);
    expectSameEnd(route.range.from, theirs.colCostDown.value[column], route);
    expectSameEnd(route.range.to, theirs.colCostUp.value[column], route);
  }
}

describe("with no ties and no degeneracy, ranges and reduced costs are HiGHS's", () => {
  test("on small instances", async () => {
    for (const seed of SEEDS) await expectRangesOfHighs(smallInstance("real", seed));
  });

  test("on one with more routes than are ranked at first", async () => {
    const sizes = { plants: 10, markets: 60, transports: 3, products: 5, resources: 3 };
    await expectRangesOfHighs(generate({ ...sizes, shape: "no-geography" }));
  });
});

test("Dantzig's canneries have a second optimal plan, and one set of prices", async () => {
  const report = await reportOf(CANNERIES);
  expect(report).toMatchObject({ uniquePlan: false, uniquePrices: true });
  expect(report.resources.map(({ range }) => range)).toEqual([
    { from: expect.closeTo(300), to: null },
    { from: expect.closeTo(550), to: null },
  ]);
  const topeka = report.unusedRoutes.find(({ market }) => market === "Topeka");
  expect(topeka).toMatchObject({
    reducedCost: expect.closeTo(0.036, 9),
    range: { from: expect.closeTo(0.126, 9) },
  });
});

test("a degenerate limit is worth less for one more unit than for one less", async () => {
  const { resources } = await reportOf({
    format: 1,
    plants: ["Near", "Far"],
    markets: ["Town"],
    demand: 10,
    resourceLimit: { by: ["plant"], values: [10, 5] },
    deliveryCost: { by: ["plant"], values: [1, 4] },
  });
  expect(resources[0]).toMatchObject({ oneMore: 0, oneLess: expect.closeTo(3, 9) });
});

test("ranges follow the units of the instance", async () => {
  for (const seed of SEEDS) {
    const instance = smallInstance("balanced", seed);
    const [plain, { sensitivity }] = await Promise.all(
      [instance, scaled(instance, 1e7, 1e-6)].map((given) => solve(given, { sensitivity: true })),
    );
    const worths = (report: Sensitivity | undefined, unit: number) =>
      report?.demands.flatMap(({ oneMore, oneLess }) =>
        [oneMore, oneLess].map((worth) => worth && Math.round(worth / unit)),
      );
    expect(worths(sensitivity, 1e-6)).toEqual(worths(plain.sensitivity, 1));
  }

  function scaled(instance: Instance, quantity: number, money: number): Instance {
    const times = (name: "demand" | "resourceLimit" | "deliveryCost" | "buildCost", factor: number) => {
      const table = instance[name] as { by: []; values: (number | null)[] };
      return { [name]: { ...table, values: table.values.map((value) => value && value * factor) } };
    };
    return {
      ...instance,
      ...times("demand", quantity),
      ...times("resourceLimit", quantity),
      ...times("deliveryCost", money),
      ...times("buildCost", money),
    };
  }
});

test("a long list of unused routes keeps the nearest, and says how many it left out", async () => {
  const planner = await createPlanner(
    generate({ plants: 10, markets: 60, transports: 3, products: 5, resources: 3 }),
  );
  const { flows, sensitivity } = planner.solve({ sensitivity: true });
  const { usedRoutes = [], unusedRoutes = [], unusedRoutesLeftOut = 0 } = sensitivity ?? {};
  expect(unusedRoutes).toHaveLength(1000);
  expect(flows.length + unusedRoutes.length + unusedRoutesLeftOut).toBe(9000);
  const gaps = unusedRoutes.map(({ cost, range }) => cost - (range.from ?? -Infinity));
  expect(gaps).toEqual(gaps.toSorted((one, other) => one - other));
  for (const route of [usedRoutes[7], unusedRoutes[0], unusedRoutes[999]])
    expect(planner.routeCost(route)).toEqual(route);
  planner.close();
});

test("where all costs are equal the effort runs out, and the report says so and stays true", async () => {
  const instance = generate({
    plants: 10,
    markets: 60,
    transports: 3,
    products: 5,
    resources: 3,
    shape: "equal-costs",
  });
  const planner = await createPlanner(instance);
  const { cost, demands, sensitivity } = planner.solve({ sensitivity: true });
  expect(sensitivity).toMatchObject({ widestRanges: false, uniquePlan: false });
  const judge = await Judge.of(instance);
  for (const at of [0, 150, 299]) {
    const [value, end] = [judge.valueOf(demands[at]), sensitivity?.demands[at].range.to ?? 0];
    const predicted = (cost ?? 0) + (demands[at].price ?? 0) * (end - value);
    expect((await judge.costAt(demands[at], end - 1e-6)) / predicted).toBeCloseTo(1, 7);
  }
  planner.close();
});

describe("one route's cost", () => {
  const route = { plant: "Seattle", market: "Topeka", transport: "transport", product: "product" };

  test("follows the planner's changes without a solve", async () => {
    const planner = await createPlanner(CANNERIES);
    expect(planner.routeCost(route).reducedCost).toBeCloseTo(0.036, 9);
    planner.set({ plant: "San Diego", resource: "resource" }, 100);
    expect(() => planner.routeCost(route)).toThrow(/no optimal plan/);
    planner.set({ plant: "Seattle", resource: "resource" }, null);
    expect(planner.routeCost(route).reducedCost).toBe(0);
  });

  test("is infinite for a closed route", async () => {
    const distance = { by: ["plant", "market"], values: [2.5, 1.7, null, 2.5, 1.8, 1.4] } as const;
    const planner = await createPlanner({ ...CANNERIES, distance });
    expect(planner.routeCost(route)).toEqual({
      ...route,
      cost: Infinity,
      reducedCost: Infinity,
      range: { from: null, to: null },
    });
  });
});
