import { describe, expect, test } from "vitest";
import { createPlanner, type TrialPrices } from "../../../wasm/src/index.ts";
import { CANNERIES, feasibleInstances, KINDS, NETWORK_KINDS } from "./cases.ts";

describe("trial prices", () => {
  test("of zero send each market to its nearest cannery, which overloads Seattle", async () => {
    const trial = (await createPlanner(CANNERIES)).tryPrices({});
    expect(trial.flows.map(({ plant, quantity }) => [plant, quantity])).toEqual([
      ["Seattle", 325],
      ["Seattle", 300],
      ["San Diego", 275],
    ]);
    expect(trial.resources.map(({ overload }) => overload)).toEqual([275, 0]);
    expect(trial.bound).toBeCloseTo(153.675, 9);
  });

  test.each(KINDS)(
    "prove a bound that meets the cost at the optimum's prices, on %s numbers",
    async (kind) => {
      for (const [seed, instance] of (await feasibleInstances(kind)).entries()) {
        const planner = await createPlanner(instance);
        const { cost, resources, fleets } = planner.solve();
        expect(planner.tryPrices({ resources, fleets }).bound).toBeCloseTo(cost ?? Number.NaN, 6);

        const guess = <Use extends { limit: number | null }>(use: Use, at: number) => ({
          ...use,
          price: use.limit === null ? 0 : (at * seed) % 4,
        });
        const trial = planner.tryPrices({ resources: resources.map(guess), fleets: fleets.map(guess) });
        const limits = [...trial.resources, ...trial.fleets];
        const charged = limits.reduce(
          (sum, { price, used, limit }) => sum + price * (used - (limit ?? 0)),
          0,
        );
        expect(trial.bound).toBeCloseTo(trial.cost + charged, 6);
        expect(trial.bound).toBeLessThanOrEqual((cost ?? Number.NaN) + 1e-6);
        planner.close();
      }
    },
  );

  test.each(NETWORK_KINDS)("of the optimum prove it on a %s", async (kind) => {
    for (const instance of await feasibleInstances(kind)) {
      const planner = await createPlanner(instance);
      const { cost, resources, fleets, lanes, stocks } = planner.solve();
      expect(planner.tryPrices({ resources, fleets, lanes, stocks }).bound, instance.name).toBeCloseTo(
        cost,
        6,
      );
      expect(planner.tryPrices({}).bound, instance.name).toBeLessThanOrEqual(cost + 1e-6);
      planner.close();
    }
  });

  test("count what a plant lacks of its minimum as an overload", async () => {
    const resourceMinimum = { by: ["plant"], values: [0, 300] } as const;
    const trial = (await createPlanner({ ...CANNERIES, format: 2, resourceMinimum })).tryPrices({});
    expect(trial.resources.map(({ overload }) => overload)).toEqual([275, 25]);
  });

  test("prove no bound when a demand has no open route", async () => {
    const distance = { by: ["market"], values: [1, null, 1] } as const;
    const trial = (await createPlanner({ ...CANNERIES, distance })).tryPrices({});
    expect(trial.bound).toBeNull();
    expect(trial.shortages).toMatchObject([{ market: "Chicago", quantity: 300 }]);
  });

  test.each([
    [{ resources: [{ plant: "Seattle", price: -1 }] }, /resources\[0\]\.price: expected a number/],
    [{ resources: [{ plant: "Boston", price: 1 }] }, /no plant "Boston"/],
    [
      {
        resources: [
          { plant: "Seattle", price: 1 },
          { plant: "Seattle", price: 2 },
        ],
      },
      /already/,
    ],
    [{ fleets: [{ price: 1 }] }, /has no limit/],
    [{ fleet: [] }, /unknown key "fleet"/],
    [{ resources: [null] }, /resources\[0\]: expected an object/],
  ])("%j are refused", async (prices, message) => {
    const planner = await createPlanner(CANNERIES);
    expect(() => planner.tryPrices(prices as TrialPrices)).toThrow(message);
  });
});
