import { describe, expect, test } from "vitest";
import { generate } from "../../../wasm/src/generate.ts";
import { createPlanner, solve } from "../../../wasm/src/index.ts";
import { AXES, SETS, TABLE_NAMES, TABLES } from "../../../wasm/src/instance/schema.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { solveWithHighs } from "../../support/highs.ts";
import { exactOptimum } from "../../support/oracle.ts";
import { SHAPE_GROUPS } from "../../support/shapes.ts";
import { canneries, METHODS, rewritten, sampleInstances, valueAt } from "./instances.ts";

const near = (value) => expect.closeTo(value, 7 - Math.ceil(Math.log10(1 + Math.abs(value))));

async function expectAsHighs(instance, method) {
  const solution = await solve(instance, { method });
  const highs = await solveWithHighs(instance);
  expect(solution.status).toBe(highs.status);
  if (highs.cost !== null) expect(solution.cost).toEqual(near(highs.cost));
  expect(certificateFaults(instance, solution)).toEqual([]);
  return solution;
}

/** The forced shortages, each as a share of its product's total demand. */
function shortfall(instance, { shortages }) {
  const total = (product) =>
    instance.markets.reduce((sum, market) => sum + valueAt(instance, "demand", { market, product }), 0);
  return shortages
    .filter((shortage) => valueAt(instance, "shortageCost", shortage) === Infinity)
    .reduce((sum, { product, quantity }) => sum + quantity / total(product), 0);
}

describe.each(METHODS)("%s", (method) => {
  test("solves Dantzig's canneries", async () => {
    const { status, cost, lowerBound, resources, demands } = await solve(canneries(), { method });
    expect({ status, cost, lowerBound }).toEqual({
      status: "optimal",
      cost: near(153.675),
      lowerBound: near(153.675),
    });
    expect(resources.map(({ price }) => price)).toEqual([0, 0]);
    expect(demands.map(({ price }) => price)).toEqual([0.225, 0.153, 0.126].map(near));
  });

  test("agrees with HiGHS on awkward instances", async () => {
    const statuses = [];
    for (const instance of sampleInstances(400, 3))
      statuses.push((await expectAsHighs(instance, method)).status);
    expect(new Set(statuses)).toEqual(new Set(["optimal", "infeasible"]));
  });

  test("an infeasible instance gets the cheapest plan that leaves the least unmet", async () => {
    let infeasible = 0;
    for (const instance of sampleInstances(200, 4)) {
      const solution = await solve(instance, { method });
      if (solution.status !== "infeasible") continue;
      infeasible++;
      const exact = exactOptimum(instance);
      expect([shortfall(instance, solution), solution.cost]).toEqual(
        [exact.shortfall.toNumber(), exact.cost.toNumber()].map(near),
      );
    }
    expect(infeasible).toBeGreaterThan(20);
  });

  test("the optimum does not depend on the order of members", async () => {
    for (const instance of sampleInstances(100, 5)) {
      const reversed = rewritten(instance, (_name, _key, value) => value);
      for (const axis of AXES) reversed[SETS[axis]] = instance[SETS[axis]].toReversed();
      const { status, cost } = await solve(instance, { method });
      expect(await solve(reversed, { method })).toMatchObject({ status, cost: near(cost) });
    }
  });

  test("the optimum does not depend on units", async () => {
    const MONEY = 1e-5;
    const unit = (name) => [1e4, 1e-3, 7][Number(name.at(-1))];
    const factors = {
      demand: ({ product }) => unit(product),
      resourceLimit: ({ resource }) => 1 / unit(resource),
      resourceUse: ({ product, resource }) => 1 / unit(product) / unit(resource),
      resourceCost: ({ resource }) => MONEY * unit(resource),
      buildCost: ({ resource }) => MONEY * unit(resource),
      productivity: ({ product, transport }) => unit(product) / unit(transport),
      fleet: ({ transport }) => unit(transport),
      freightRate: () => 1,
    };
    const perProduct = ({ product }) => MONEY / unit(product);
    for (const instance of sampleInstances(150, 6)) {
      const change = (name, key, value) => value * (factors[name] ?? perProduct)(key);
      const { status, cost } = await solve(instance, { method });
      const converted = await solve(
        rewritten(
          instance,
          change,
          TABLE_NAMES.filter((name) => TABLES[name].format === 1),
        ),
        { method },
      );
      expect([converted.status, converted.cost / MONEY]).toEqual([status, near(cost)]);
    }
  });

  test("1e9 typed for a closed route changes nothing", async () => {
    let feasible = 0;
    for (const instance of sampleInstances(150, 7)) {
      const { status, cost } = await solve(instance, { method });
      if (status !== "optimal") continue;
      feasible++;
      const deliveryCost = {
        ...instance.deliveryCost,
        values: instance.deliveryCost.values.map((value) => value ?? 1e9),
      };
      expect((await solve({ ...instance, deliveryCost }, { method })).cost).toEqual(near(cost));
    }
    expect(feasible).toBeGreaterThan(50);
  });

  test("where supply exactly meets demand, a price is what one more unit would save", async () => {
    const { resources } = await solve(
      {
        format: 1,
        plants: ["Near", "Far"],
        markets: ["A", "B", "C"],
        demand: 100 / 3,
        resourceLimit: { by: ["plant"], values: [100 / 3, 200 / 3] },
        deliveryCost: { by: ["plant"], values: [2, 5] },
      },
      { method },
    );
    expect(resources.map(({ price }) => price)).toEqual([near(3), 0]);
  });

  test("the same input gives the same output, and is left unchanged", async () => {
    const instance = generate({
      plants: 5,
      markets: 40,
      transports: 3,
      products: 4,
      resources: 2,
      shape: "whole-numbers",
    });
    const copy = structuredClone(instance);
    expect(await solve(instance, { method })).toEqual(await solve(instance, { method }));
    expect(instance).toEqual(copy);
  });
});

test.each(SHAPE_GROUPS.paper)("the fast method agrees with HiGHS on the shape %s", async (shape) => {
  const plain = shape === "transportation";
  const sizes = plain
    ? { plants: 60, markets: 150 }
    : { plants: 7, markets: 90, transports: 3, products: 4, resources: 2 };
  for (const seed of [1, 2]) await expectAsHighs(generate({ ...sizes, shape, seed }), "fast");
});

test.each(["geography", "whole-numbers", "transportation"])(
  "a planner's re-solves of %s match cold solves",
  async (shape) => {
    const instance = generate({ plants: 30, markets: 80, transports: 2, products: 2, resources: 2, shape });
    const planner = await createPlanner(instance);
    const { resources } = planner.solve();
    const limits = resources.map(({ limit }) => limit);
    for (const [at, factor] of [1.01, 0.5, 0, null, 0.97, 30].entries()) {
      const { plant, resource, limit } = resources[at];
      limits[at] = factor === null ? null : limit * factor;
      planner.set({ plant, resource }, limits[at]);
      const { status, cost } = await solve({
        ...instance,
        resourceLimit: { by: ["plant", "resource"], values: limits },
      });
      expect(planner.solve()).toMatchObject({ status, cost: near(cost) });
    }
    planner.close();
    expect(() => planner.solve()).toThrow("closed");
  },
);
