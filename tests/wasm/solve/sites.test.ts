import { describe, expect, test } from "vitest";
import { routeValues } from "../../../wasm/src/engine/route-values.ts";
import { Random } from "../../../wasm/src/generate/random.ts";
import { createPlanner, solve } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { solveWithHighs } from "../../support/highs.ts";
import { smallNetwork } from "../../support/networks.ts";
import { exactOptimum } from "../../support/oracle.ts";

const near = (value) => expect.closeTo(value, 5 - Math.ceil(Math.log10(1 + Math.abs(value))));
const byPlant = (...values) => ({ by: ["plant"], values });

/** Hull alone costs 100 + 170, Stoke alone 60 + 240, and both 160 + 130. Derby alone is too small. */
const towns = {
  format: 2,
  plants: ["Hull", "Stoke", "Derby"],
  markets: ["Leeds", "York"],
  demand: { by: ["market"], values: [30, 20] },
  resourceLimit: byPlant(60, 50, 10),
  fixedCost: byPlant(100, 60, 90),
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [3, 4],
      [20 / 3, 2],
      [1, 1],
    ],
  },
};

/** Sites on a plane, with room for three times the demand. */
function warehouses(sites, markets, seed) {
  const random = new Random(seed);
  const places = (title, length) =>
    Array.from({ length }, (_, at) => ({
      name: `${title} ${at}`,
      x: random.whole(0, 100),
      y: random.whole(0, 100),
    }));
  const limits = Array.from({ length: sites }, () => Math.ceil((random.whole(15, 45) * markets) / sites));
  return {
    format: 2,
    plants: places("site", sites),
    markets: places("town", markets),
    distance: { from: "coordinates" },
    demand: { by: ["market"], values: Array.from({ length: markets }, () => random.whole(1, 19)) },
    resourceLimit: byPlant(...limits),
    fixedCost: byPlant(...limits.map((limit) => random.whole(0, 200) + 200 * Math.sqrt(limit))),
  };
}

describe.each(["fast", "dantzig-wolfe"])("choosing sites by the %s method", (method) => {
  test("gives the choice that a hand would", async () => {
    expect(await solve(towns, { method })).toMatchObject({
      status: "optimal",
      cost: 270,
      openSites: ["Hull"],
      statistics: { nodes: expect.any(Number) },
    });
    const two = await solve({ ...towns, siteRules: [{ atLeast: 2 }] }, { method, gap: 0 });
    expect(two).toMatchObject({ cost: 290, gap: 0, openSites: ["Hull", "Stoke"] });
  });

  test("agrees with every choice tried in exact arithmetic", async () => {
    const statuses = new Set();
    for (let seed = 1; seed <= 60; seed++) {
      const instance = smallNetwork(seed, { hasSites: true, isReal: seed % 2 === 0 });
      const solution = await solve(instance, { method });
      const best = exactOptimum(instance);
      expect(certificateFaults(instance, solution), `seed ${seed}`).toEqual([]);
      expect(solution.status, `seed ${seed}`).toBe(
        best?.shortfall.toNumber() === 0 ? "optimal" : "infeasible",
      );
      expect(solution.cost, `seed ${seed}`).toEqual(best ? near(best.cost.toNumber()) : null);
      if (solution.status === "optimal")
        expect(solution.cost - solution.lowerBound, `seed ${seed}`).toBeLessThan(
          1e-6 * Math.abs(solution.cost) + 1e-8,
        );
      statuses.add(solution.status);
    }
    expect(statuses.size).toBe(2);
  });

  test("rules that clash leave no plan, and rules that leave too little room a partial one", async () => {
    const clash = await solve(
      { ...towns, siteRules: [{ atMost: 1 }, { sites: ["Hull", "Derby"], atLeast: 2 }] },
      { method },
    );
    expect(clash).toMatchObject({ status: "infeasible", flows: [], shortages: [], openSites: [], gap: null });
    const tight = await solve(
      { ...towns, resourceLimit: byPlant(40, 30, 10), siteRules: [{ atMost: 1 }] },
      { method },
    );
    expect(tight).toMatchObject({
      status: "infeasible",
      cost: 230,
      openSites: ["Hull"],
      shortages: [{ market: "York", quantity: 10 }],
      conflict: { resources: [], demands: [] },
    });
  });

  test("too little room with every site open has its conflict", async () => {
    const { conflict } = await solve({ ...towns, resourceLimit: 10 }, { method });
    expect(conflict).toMatchObject({ needed: 50, available: 30 });
  });
});

test("the paper's method traces the plan of the chosen sites, and of no other", async () => {
  const { trace } = await solve(towns, { method: "dantzig-wolfe", trace: true, dropLimits: false });
  const flows = trace.rounds.flatMap(({ proposal }) => proposal?.plan?.flows ?? []);
  expect(new Set(flows.map(({ plant }) => plant))).toEqual(new Set(["Hull"]));
  const { values } = await routeValues(towns, [], true, [], ["Stoke"]);
  expect(Array.from(values, Number.isFinite)).toEqual([false, true, false, false, true, false]);
});

test("an instance with no candidates shows nothing of the search", async () => {
  const solution = await solve({ ...towns, fixedCost: undefined });
  expect(["openSites", "gap", "statistics"].filter((key) => key in solution)).toEqual([]);
});

test("a planner holds the sites for its questions, and chooses again when it solves", async () => {
  const planner = await createPlanner(towns);
  const york = { market: "York", product: (await solve(towns)).demands[0].product };
  expect(planner.costCurve(york, { from: 0, to: 40 })).toMatchObject({
    points: [
      { value: 0, cost: 190 },
      { value: near(30), cost: near(310) },
    ],
    feasible: { to: near(30) },
  });
  expect(planner.tryPrices({})).toMatchObject({ cost: 270, bound: 270 });
  planner.set(york, 40);
  const solution = planner.solve({ sensitivity: true });
  expect(solution).toMatchObject({ cost: 330, openSites: ["Hull", "Stoke"] });
  expect(solution.sensitivity.demands[1]).toMatchObject({ oneMore: 2 });
  planner.close();
});

describe("a search that has to branch", () => {
  const instance = warehouses(12, 20, 6);

  test("finds HiGHS's optimum, and the same answer every time", async () => {
    const solution = await solve(instance);
    expect(solution.statistics.nodes).toBeGreaterThan(1);
    expect(certificateFaults(instance, solution)).toEqual([]);
    expect(solution.cost).toEqual(near((await solveWithHighs(instance)).cost));
    expect(await solve(instance, { onProgress() {} })).toEqual(solution);
  });

  test("stops early within a wide gap", async () => {
    const [exact, rough] = [await solve(instance), await solve(instance, { gap: 0.1 })];
    expect(certificateFaults(instance, rough, { gap: 0.1 })).toEqual([]);
    expect(rough.gap).toBeGreaterThan(1e-6);
    expect(rough.lowerBound).toBeLessThan(exact.cost);
  });

  test("reports each better plan whole, and a stop keeps the last", async () => {
    const optimum = (await solve(instance)).cost;
    const stop = new AbortController();
    const plans = [];
    const onProgress = ({ solution, cost, lowerBound }) => {
      if (solution) expect(solution).toMatchObject({ status: "stopped", cost, lowerBound });
      if (solution && plans.push(solution)) stop.abort();
    };
    const stopped = await solve(instance, { onProgress, signal: stop.signal });
    expect(plans).toHaveLength(1);
    expect(stopped).toMatchObject({
      status: "stopped",
      flows: plans[0].flows,
      openSites: plans[0].openSites,
    });
    expect(certificateFaults(instance, stopped, { mayStop: true })).toEqual([]);
    expect(stopped.lowerBound).toBeLessThan(optimum);
    expect(stopped.gap).toBeCloseTo(1 - stopped.lowerBound / stopped.cost, 12);
  });

  test("with no time has no plan and no gap", async () => {
    expect(await solve(instance, { timeLimit: 0 })).toMatchObject({
      status: "stopped",
      cost: null,
      gap: null,
      openSites: [],
    });
  });
});
