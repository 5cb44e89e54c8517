// Numbers that defeat a careless proof, judged in exact arithmetic. `npm run bench -- hunt` tries far more of them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { solve } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { EXTREMES } from "../../support/extremes.ts";
import { Verdict } from "../../support/verdict.ts";
import { METHODS } from "./instances.ts";

const HARD = JSON.parse(readFileSync(new URL("../samples/hard-numbers.json", import.meta.url), "utf8"));
const SEEDS = 150;

describe.each(METHODS)("%s", (method) => {
  test.each(HARD)("finds the optimum of $name", async ({ instance, optimum, isWhole }) => {
    const solution = await solve(instance, { method });
    expect(solution.status).toBe("optimal");
    expect(certificateFaults(instance, solution, isWhole ? { tolerance: 0 } : {})).toEqual([]);
    // Beside a huge cost, a share of the total would hide all the ordinary freight.
    expect(Math.abs(solution.cost - optimum)).toBeLessThanOrEqual(
      isWhole ? 0 : Math.min(0.5, 1e-8 * optimum),
    );
    if (isWhole) expect(solution.flows.filter(({ quantity }) => !Number.isInteger(quantity))).toEqual([]);
  });

  test.each(Object.keys(EXTREMES))("is right on seeded instances of the kind %s", async (kind) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const extreme = EXTREMES[kind](seed);
      expect(new Verdict(extreme).faults(await solve(extreme.instance, { method })), `seed ${seed}`).toEqual(
        [],
      );
    }
  });
});

test.each(["fast", "dantzig-wolfe"])(
  "%s keeps a flow the size of rounding where that is all that costs anything",
  async (method) => {
    const [spare, floor] = [5.063815879713324e-14, 1.0139911373609544e-14];
    const bins = [0, 1, 2, 3, 4];
    const { cost } = await solve(
      {
        format: 1,
        plants: bins.map((bin) => `P${bin}`),
        markets: bins.map((bin) => `M${bin}`),
        resourceLimit: { by: ["plant"], values: bins.map((bin) => (bin === 0 ? 0.9999999999997976 : spare)) },
        demand: { by: ["market"], values: bins.map((bin) => (bin === 0 ? 0.9999999999999595 : floor)) },
        deliveryCost: {
          by: ["plant", "market"],
          values: bins.map((from) => bins.map((to) => (from - to) ** 2)),
        },
      },
      { method },
    );
    expect(cost / 1.0102e-12).toBeCloseTo(1, 2);
  },
);
