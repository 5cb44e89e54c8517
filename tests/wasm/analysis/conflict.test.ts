import { describe, expect, test } from "vitest";
import { explainConflict, InputError, type Instance, solve } from "../../../wasm/src/index.ts";
import { byLane, byPlant, HUB, METHODS } from "../solve/instances.ts";
import { CANNERIES, KINDS, ReferenceModel, SEEDS, smallInstance } from "./cases.ts";

const BASE: Instance = {
  format: 2,
  plants: ["Hull", "Stoke", "Luton"],
  markets: ["Leeds", "York", "Derby"],
  demand: { by: ["market"], values: [100, 130, 110] },
  deliveryCost: { by: ["plant", "market"], values: [6, 9, 4, 7, 3, 8, 5, 6, 11] },
};
const routes = (...values: (number | null)[]) => ({ by: ["plant", "market"], values }) as const;
const _ = null;

const SENTENCES: [string, Partial<Instance>][] = [
  ["Demand is 340 and the plants can make 310.", { resourceLimit: byPlant(120, 90, 100) }],
  ["Demand is 340 and the plants can make 339.9999.", { resourceLimit: byPlant(120, 120, 99.9999) }],
  [
    "Demand is 340 t and the plants can make 190 t.",
    {
      products: [{ name: "Paper", unit: "t" }],
      resourceLimit: byPlant(120, 90, 100),
      resourceUse: byPlant(1, 2, 4),
    },
  ],
  [
    "Demand at York is 130 and Stoke, the only plant that can serve it, can make 90.",
    { resourceLimit: byPlant(500, 90, 100), deliveryCost: routes(6, _, 4, 7, 3, 8, 5, _, 11) },
  ],
  [
    "Demand that must be met is 230 and the plants can make 150.",
    { resourceLimit: 50, shortageCost: { by: ["market"], values: [_, _, 20] } },
  ],
  [
    "Demand needs at least 1,020 t of pulp and the plants have 900 t.",
    {
      products: ["Paper", "Board"],
      resources: [{ name: "pulp", unit: "t" }],
      resourceLimit: 300,
      resourceUse: { by: ["product"], values: [1, 2] },
    },
  ],
  [
    "Rail and Lorry together are 2.4 vehicles short: demand needs at least 34, against 31.6 available.",
    {
      transports: ["Rail", "Lorry"],
      productivity: 10,
      fleet: { by: ["transport"], values: [20, 11.6] },
      resourceLimit: 120,
    },
  ],
  [
    "The fleet is 1 vehicle short: demand needs at least 34, against 33 available.",
    { productivity: 10, fleet: 33 },
  ],
  [
    "Rail and Lorry together are at least 4.667 vehicles short.",
    { transports: ["Rail", "Lorry"], productivity: { by: ["transport"], values: [30, 10] }, fleet: 5 },
  ],
  [
    "Demand does not fit within the capacity of Hull and the Lorry fleet: each of them is 0.",
    {
      transports: ["Rail", "Lorry"],
      deliveryCost: { by: ["plant", "transport"], values: [1, _, _, 1, _, 1] },
      resourceLimit: byPlant(0, _, _),
      fleet: { by: ["transport"], values: [_, 0] },
    },
  ],
  [
    "Demand needs at least 495 more capacity than the plants have.",
    {
      products: ["Paper", "Board"],
      resourceLimit: 300,
      resourceUse: { by: ["plant", "product"], values: [1, 2, 2, 4, 4, 8] },
    },
  ],
  [
    "Demand does not fit within the capacity of Hull and the Lorry fleet: together they would have to grow by at least 70%.",
    {
      transports: ["Rail", "Lorry"],
      deliveryCost: { by: ["plant", "transport"], values: [1, _, _, 1, _, 1] },
      resourceLimit: byPlant(100, _, _),
      productivity: 10,
      fleet: { by: ["transport"], values: [_, 10] },
    },
  ],
  ["No open route reaches York.", { resourceLimit: 10, deliveryCost: routes(6, _, 4, 7, _, 8, 5, _, 11) }],
  [
    "There is no open route for Board to Leeds, Board to York and Board to Derby.",
    { products: ["Paper", "Board"], productionCost: { by: ["product"], values: [1, _] } },
  ],
  [
    "York needs 130, and the lanes into it carry at most 110.",
    { routeLimit: byLane(["Hull", "York", 40], ["Stoke", "York", 40], ["Luton", "York", 30]) },
  ],
  [
    "Demand at York is 130, and at most 100 can reach it, by way of the capacity of Stoke and the lane from Hull to York.",
    {
      deliveryCost: routes(6, 9, 4, 7, 3, 8, 5, _, 11),
      resourceLimit: byPlant(_, 60, _),
      routeLimit: byLane(["Hull", "York", 40]),
    },
  ],
  [
    "Demand at York is 80, and at most 50 can reach it, by way of the capacity of Derby.",
    { ...HUB, resourceLimit: byPlant(_, _, 50), deliveryCost: routes(2, 6, _, 1, _, _, _, 3, 2) },
  ],
  [
    "Demand at York is 80, and at most 30 can reach it, by way of the stock at Derby.",
    { ...HUB, stock: byPlant(0, 0, 30), deliveryCost: routes(_, 6, _, _, _, _, _, _, 2) },
  ],
  [
    "No chain of open routes from a plant or from stock reaches York.",
    { ...HUB, deliveryCost: routes(_, 6, _, _, _, _, _, _, 2) },
  ],
  [
    "The lane from Hull to York must carry at least 50, and its limit is 40.",
    { routeLimit: byLane(["Hull", "York", 40]), routeMinimum: byLane(["Hull", "York", 50]) },
  ],
  [
    "Hull must use at least 50 of capacity, and its limit is 40.",
    { resourceLimit: byPlant(40, _, _), resourceMinimum: byPlant(50, 0, 0) },
  ],
  [
    "The lane from Hull to York must carry at least 150, and the demand lets it carry at most 130.",
    { routeMinimum: byLane(["Hull", "York", 150]) },
  ],
  [
    "The lanes from Hull to Leeds and from Hull to York must carry at least 60, and the capacity of Hull lets them carry at most 50.",
    { resourceLimit: byPlant(50, _, _), routeMinimum: byLane(["Hull", "Leeds", 30], ["Hull", "York", 30]) },
  ],
  [
    "Hull, Stoke and Luton must use at least 360 of capacity, and the demand lets them use at most 340.",
    { resourceMinimum: 120 },
  ],
  [
    "The lane from Luton to York must carry at least 5, and no open route of its leads to a demand that can take it.",
    { deliveryCost: routes(6, 9, 4, 7, 3, 8, 5, _, 11), routeMinimum: byLane(["Luton", "York", 5]) },
  ],
  [
    "No plan keeps the minimums of Stoke and from Hull to York with the demand as it is: together they would have to fall by at least 15%.",
    { resourceMinimum: byPlant(0, 300, 0), routeMinimum: byLane(["Hull", "York", 100]) },
  ],
  [
    "With at most 2 sites open, a demand of 340 cannot be met: the best plan found delivers 260.",
    { resourceLimit: byPlant(120, 90, 140), fixedCost: 10, siteRules: [{ atMost: 2 }] },
  ],
  [
    "The rules cannot all be kept: they open at least 2 of Hull and Stoke, and at most 1 site.",
    { fixedCost: 10, siteRules: [{ atMost: 1 }, { sites: ["Hull", "Stoke"], atLeast: 2 }] },
  ],
  [
    "With the sites that the rules allow, a demand of 340 cannot be met: the best plan found delivers 260.",
    { resourceLimit: byPlant(120, 90, 140), fixedCost: 10, siteRules: [{ atMost: 2 }, { atLeast: 1 }] },
  ],
  [
    "A rule opens at least 4 sites, and it has only 3 to choose from.",
    { fixedCost: 10, siteRules: [{ atLeast: 4 }] },
  ],
  [
    "Minimums on lanes keep Hull and Stoke open, and a rule opens at most 1 site.",
    {
      fixedCost: 10,
      siteRules: [{ atMost: 1 }],
      routeMinimum: byLane(["Hull", "York", 1], ["Stoke", "York", 1]),
    },
  ],
  [
    "With every open site at its minimum or above, a demand of 340 cannot be met: the best plan found delivers 200.",
    { fixedCost: 10, resourceLimit: 200, resourceMinimum: 190, siteRules: [{ atLeast: 0 }, { atMost: 3 }] },
  ],
];

describe.each(METHODS)("a conflict found by the method %s", (method) => {
  test.each(SENTENCES)("reads: %s", async (sentence, changes) => {
    const instance = { ...BASE, ...changes };
    expect(explainConflict(instance, await solve(instance, { method }))).toBe(sentence);
  });

  test.each(KINDS)(
    "is infeasible alone, and not without any one of its limits, on %s numbers",
    async (kind) => {
      let conflicts = 0;
      for (const seed of SEEDS) {
        const instance = smallInstance(kind, seed, 0.4);
        const { conflict } = await solve(instance, { method });
        if (!conflict) continue;
        conflicts++;
        const reference = new ReferenceModel(instance);
        const rowOf = (key) => reference.program.rowOf(key);
        const limits = [...conflict.resources, ...conflict.fleets].map(rowOf);
        const kept = [...limits, ...conflict.demands.map(rowOf)];
        const costWithout = (lifted?: number) =>
          reference.costAfter((rows) => {
            for (const [at, row] of rows.entries())
              if (!kept.includes(at) || at === lifted) row.value = row.sense === "<=" ? Infinity : 0;
          });
        expect(await costWithout(), `seed ${seed}`).toBe(Infinity);
        for (const limit of limits) expect(await costWithout(limit), `seed ${seed}`).toBeLessThan(Infinity);
      }
      expect(conflicts).toBeGreaterThan(2);
    },
  );
});

test("a feasible solution has no conflict to explain", async () => {
  const solution = await solve(CANNERIES);
  expect(() => explainConflict(CANNERIES, solution)).toThrow(InputError);
});
