import { describe, expect, test } from "vitest";
import { generate } from "../../../wasm/src/generate.ts";
import { InputError, type Instance, solve } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { exactOptimum } from "../../support/oracle.ts";
import { PLAIN, seeded, TINY, traced } from "./instances.ts";

const MODES = [{}, PLAIN, { transportation: false }];

describe.each(MODES)("with %j", (options) => {
  test("balanced data gets the least prices, and a plan without dust", async () => {
    const { flows, resources, demands } = await traced(
      {
        format: 1,
        plants: ["A", "B", "C"],
        markets: ["X", "Y", "Z"],
        resourceLimit: { by: ["plant"], values: [0.1, 0.2, 0.7] },
        demand: { by: ["market"], values: [0.3, 0.3, 0.4] },
        deliveryCost: { by: ["plant", "market"], values: [1, 6, 9, 2, 8, 7, 9, 5, 6] },
      },
      options,
    );
    expect(flows.map(({ plant, market, quantity }) => [plant, market, quantity])).toEqual([
      ["A", "X", 0.1],
      ["B", "X", 0.2],
      ["C", "Y", 0.3],
      ["C", "Z", 0.4],
    ]);
    // Adding the same amount to all three would prove the optimum too, but one more unit at C saves nothing.
    expect(resources.map(({ price }) => price)).toEqual([1, 0, 0]);
    expect(demands.map(({ price }) => price)).toEqual([2, 5, 6]);
  });

  test("too small a fleet is found by criterion problem I", async () => {
    const solution = await traced({ ...TINY, productivity: 1, fleet: 4 }, options);
    expect(solution).toMatchObject({ status: "infeasible", cost: 22, shortages: [{ quantity: 2 }] });
    expect(solution.conflict).toMatchObject({ resources: [], needed: 10, available: 8 });
    const [first, second] = solution.trace.rounds;
    expect(first).toMatchObject({ phase: "feasibility", proposal: null, bound: null });
    expect(second.phase).toBe("shortfall");
    expect(solution.trace.rounds.at(-1)?.phase).toBe("partial");
  });

  test("a demand with no open route is its own conflict", async () => {
    const deliveryCost: Instance["deliveryCost"] = { by: ["market"], values: [1, null] };
    const solution = await traced({ ...TINY, markets: ["Town", "Island"], deliveryCost }, options);
    expect(solution).toMatchObject({ cost: 10, shortages: [{ market: "Island", quantity: 10 }] });
    expect(solution.conflict).toMatchObject({ demands: [{ market: "Island" }], needed: null });
  });

  test.each([1, 2, 3, 4])("short resources give the cheapest least shortfall (seed %i)", async (seed) => {
    const instance = seeded("infeasible", seed);
    const solution = await traced(instance, options);
    expect(solution.status).toBe("infeasible");
    expect(certificateFaults(instance, solution)).toEqual([]);
    expect(solution.cost / exactOptimum(instance).cost.toNumber()).toBeCloseTo(1, 8);
  });
});

describe("a stop", () => {
  async function stopAfter(instance: Instance, rounds: number) {
    const controller = new AbortController();
    const onProgress = ({ round }) => round >= rounds && controller.abort();
    return traced(instance, { signal: controller.signal, onProgress });
  }

  test("gives the best bound, and a plan once one is feasible", async () => {
    const instance = seeded("geography", 1);
    const { rounds } = (await traced(instance)).trace;
    for (const { number, masterCost, bestBound } of rounds.slice(0, -1)) {
      const stopped = await stopAfter(instance, number);
      expect(stopped.status).toBe("stopped");
      expect(stopped.trace.rounds).toEqual(rounds.slice(0, number));
      expect((stopped.lowerBound ?? 0) / (bestBound ?? 0)).toBeCloseTo(1, 9);
      if (masterCost === null) expect(stopped).toMatchObject({ cost: null, flows: [] });
      else expect((stopped.cost ?? 0) / masterCost).toBeCloseTo(1, 9);
    }
  });

  test("before the first round gives nothing", async () => {
    const stopped = await traced(TINY, { timeLimit: 0 });
    expect(stopped).toMatchObject({ status: "stopped", cost: null, lowerBound: null, trace: { rounds: [] } });
  });

  test("while the shortfall is being found gives no plan", async () => {
    const instance = seeded("infeasible", 1);
    const { rounds } = (await traced(instance)).trace;
    const stopped = await stopAfter(instance, rounds.findIndex((round) => round.phase === "partial") + 1);
    expect(stopped).toMatchObject({ status: "stopped", cost: null, flows: [] });
  });
});

test("a master too large for memory is refused", async () => {
  const instance = generate({ plants: 4500, markets: 2, shape: "transportation" });
  const solving = solve(instance, { method: "dantzig-wolfe", dropLimits: false });
  await expect(solving).rejects.toThrow(InputError);
  await expect(solving).rejects.toThrow("use the fast method");
});
