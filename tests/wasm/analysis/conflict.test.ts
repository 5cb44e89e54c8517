import { describe, expect, test } from "vitest";
import { explainConflict, InputError, type Instance, solve } from "../../../wasm/src/index.ts";
import { METHODS } from "../solve/instances.ts";
import { CANNERIES, Judge, KINDS, SEEDS, smallInstance } from "./cases.ts";

const BASE: Instance = {
  format: 1,
  plants: ["Hull", "Stoke", "Luton"],
  markets: ["Leeds", "York", "Derby"],
  demand: { by: ["market"], values: [100, 130, 110] },
  deliveryCost: { by: ["plant", "market"], values: [6, 9, 4, 7, 3, 8, 5, 6, 11] },
};
const byPlant = (...values: (number | null)[]) => ({ by: ["plant"], values }) as const;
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
        const judge = new Judge(instance);
        const rowOf = (key) => judge.program.rowOf(key);
        const limits = [...conflict.resources, ...conflict.fleets].map(rowOf);
        const kept = [...limits, ...conflict.demands.map(rowOf)];
        const costWithout = (lifted?: number) =>
          judge.costAfter((rows) => {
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
