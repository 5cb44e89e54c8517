import { expect, test } from "vitest";
import { generate, type Shape } from "../../../wasm/src/generate.ts";
import type { SolveOptions } from "../../../wasm/src/index.ts";
import { traced } from "./instances.ts";

/** The traces with a switch on and off, which must reach the same optimum. */
async function compare(name: keyof SolveOptions, shape: Shape, seed: number) {
  const instance = generate({
    plants: 5,
    markets: 20,
    transports: 3,
    products: 3,
    resources: 2,
    shape,
    seed,
  });
  const on = await traced(instance);
  const off = await traced(instance, { [name]: false });
  expect([on.status, off.status]).toEqual(["optimal", "optimal"]);
  expect((on.cost ?? 0) / (off.cost ?? 0)).toBeCloseTo(1, 9);
  return { on: on.trace, off: off.trace };
}

const SEEDS = [1, 2, 3];

test.each(SEEDS)("test (11) takes rows out of the master (seed %i)", async (seed) => {
  const { on, off } = await compare("dropLimits", "one-scarce", seed);
  expect([on.counts.masterRows, off.counts.masterRows]).toEqual([5, 10]);
  expect([on.droppedLimits.length, off.droppedLimits.length]).toEqual([5, 0]);
  expect(off.limitTests).toEqual(on.limitTests);
  for (const { mostUse, limit, inessential } of on.limitTests) expect(inessential).toBe(mostUse <= limit);
});

test.each(SEEDS)("one transportation problem replaces the inner rounds (seed %i)", async (seed) => {
  const { on, off } = await compare("transportation", "common-unit", seed);
  expect(on).toMatchObject({ criterion: "transportation", commonUnit: true, counts: { innerRounds: 0 } });
  expect(off).toMatchObject({ criterion: "decomposition", commonUnit: true, counts: { networkPivots: 0 } });
  expect(off.counts.innerRounds).toBeGreaterThan(off.counts.rounds);
  const lastPivots = on.rounds.at(-1)?.networkPivots ?? Infinity;
  expect(lastPivots).toBeLessThan(on.rounds[0].networkPivots / 4);
});

test.each(SEEDS)("smoothing sends other prices than the master's (seed %i)", async (seed) => {
  const { on, off } = await compare("smoothing", "geography", seed);
  expect(on).toMatchObject({ criterion: "decomposition", commonUnit: false });
  expect(off.rounds.every((round) => round.smoothing === 0)).toBe(true);
  expect(on.rounds[1].prices).not.toEqual(on.rounds[1].masterPrices);
  expect(new Set(on.rounds.map((round) => round.smoothing)).size).toBeGreaterThan(3);
});

test.each(SEEDS)("reusing columns saves inner rounds (seed %i)", async (seed) => {
  const { on, off } = await compare("reuseColumns", "geography", seed);
  expect(on.counts.innerRounds).toBeLessThan(off.counts.innerRounds);
  expect(on.rounds[1].reusedColumns).toBeGreaterThan(0);
  expect(off.rounds[1].reusedColumns).toBe(0);
});
