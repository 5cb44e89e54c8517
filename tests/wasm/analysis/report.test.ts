// The report against HiGHS's own ranging, against known figures, and at sizes where its lists are cut.
import { describe, expect, test } from "vitest";
import { Random } from "../../../wasm/src/generate/random.ts";
import { createPlanner, generate, type Instance, type Sensitivity, solve } from "../../../wasm/src/index.ts";
import { linearProgram, runHighs } from "../../support/highs.ts";
import { METHODS } from "../solve/instances.ts";
import { CANNERIES, feasibleInstances, ReferenceModel } from "./cases.ts";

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
  expect(sensitivity).toMatchObject({ uniquePlan: true, uniquePrices: true, widestRanges: true });
  const reference = new ReferenceModel(instance);
  const [theirs, duals] = await runHighs(
    linearProgram(reference.rows, reference.columns),
    (_, model) => [model.getRanging(), model.getSolution().colDual] as const,
  );

  // For a row with room left, HiGHS ranges its use rather than its limit.
  const limits = [...resources, ...fleets].filter(({ limit }) => limit !== null);
  const priced = [...sensitivity.resources, ...sensitivity.fleets].filter((_, at) => limits[at].price > 0);
  for (const margin of [...priced, ...sensitivity.demands]) {
    const row = reference.program.rowOf(margin);
    expectSameEnd(margin.range.from, theirs.rowBoundDown.value[row], margin);
    expectSameEnd(margin.range.to, theirs.rowBoundUp.value[row], margin);
  }
  for (const route of [...sensitivity.usedRoutes, ...sensitivity.unusedRoutes]) {
    const column = reference.indexOf(route);
    expectSameEnd(route.reducedCost, duals[column], route);
    expectSameEnd(route.range.from, theirs.colCostDown.value[column], route);
    expectSameEnd(route.range.to, theirs.colCostUp.value[column], route);
  }
}

describe("with no ties and no degeneracy, ranges and reduced costs are HiGHS's", () => {
  test("on small instances", async () => {
    for (const instance of await feasibleInstances("real")) await expectRangesOfHighs(instance);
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

describe("the worths of demands stay the same", () => {
  type Edit = (value: number | null) => number | null;
  const times =
    (factor: number): Edit =>
    (value) =>
      value && value * factor;
  const huge: Edit = (value) => value ?? 1e9;

  const edited = (instance: Instance, edits: Partial<Record<keyof Instance, Edit>>): Instance => {
    const tables = Object.entries(edits).map(([name, edit]) => {
      const table = instance[name as keyof Instance] as { values: (number | null)[] };
      return [name, { ...table, values: table.values.map(edit) }];
    });
    return { ...instance, ...Object.fromEntries(tables) };
  };

  // A worth that only a forbidden route sets is as good as none.
  const worthsOf = ({ demands }: Sensitivity, money: number) =>
    demands
      .flatMap(({ oneMore, oneLess }) => [oneMore, oneLess])
      .map((worth) => (worth === null || worth / money > 1e6 ? null : Number((worth / money).toFixed(4))));

  const [quantity, money] = [times(1e7 / 3), times(1e-6)];
  test.each([
    [
      "in other units",
      1e-6,
      {
        demand: quantity,
        resourceLimit: quantity,
        fleet: quantity,
        deliveryCost: money,
        buildCost: money,
        shortageCost: money,
      },
    ],
    [
      "with 1e9 typed for a forbidden route or for no limit",
      1,
      { deliveryCost: huge, resourceLimit: huge, fleet: huge },
    ],
  ])("%s", async (_, unit, edits) => {
    for (const instance of await feasibleInstances("whole")) {
      expect(worthsOf(await reportOf(edited(instance, edits)), unit), instance.name).toEqual(
        worthsOf(await reportOf(instance), 1),
      );
    }
  });
});

test("an assignment of 48 by 48, as degenerate as can be, has the worths that solving again finds", async () => {
  const names = Array.from({ length: 48 }, (_, at) => `${at}`);
  const random = new Random(1);
  const values = names.map(() => names.map(() => random.whole(1, 99)));
  const instance: Instance = {
    format: 1,
    plants: names,
    markets: names,
    demand: 1,
    resourceLimit: 1,
    deliveryCost: { by: ["plant", "market"], values },
  };
  const reference = new ReferenceModel(instance);
  for (const method of METHODS) {
    const { cost, sensitivity } = await solve(instance, { method, sensitivity: true });
    expect(sensitivity?.resources).toHaveLength(48);
    for (const margin of sensitivity?.resources.slice(-4) ?? []) {
      expect(margin.oneLess).toBeNull();
      expect(margin.oneMore).toBeCloseTo((cost ?? 0) - (await reference.costAt(margin, 2)), 6);
    }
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
  const reference = new ReferenceModel(instance);
  for (const at of [0, 150, 299]) {
    const [value, end] = [reference.valueOf(demands[at]), sensitivity?.demands[at].range.to ?? 0];
    const predicted = (cost ?? 0) + (demands[at].price ?? 0) * (end - value);
    expect((await reference.costAt(demands[at], end - 1e-6)) / predicted).toBeCloseTo(1, 7);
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
