import { describe, expect, test } from "vitest";
import { loadCore } from "../../../wasm/src/engine/load.ts";
import { generate } from "../../../wasm/src/generate.ts";
import { createPlanner, InputError, solve } from "../../../wasm/src/index.ts";
import { canneries, METHODS, sampleInstances } from "./instances.ts";

const fail = () => {
  throw new Error("from the listener");
};

test("10,000 solves, failed ones among them, leave no memory behind", async () => {
  const core = await loadCore();
  const instances = sampleInstances(50, 9);
  const kinds = [
    (instance) => solve(instance, { sensitivity: true }),
    (instance) => solve(instance, { method: "dantzig-wolfe", trace: true }),
    (instance) => solve(instance, { timeLimit: 0 }),
    (instance) => expect(solve({ ...instance, fleet: -1 })).rejects.toThrow(InputError),
    () => expect(solve(canneries(), { onProgress: fail })).rejects.toThrow("listener"),
  ];
  const solveAll = async () => {
    for (const instance of instances) for (const kind of kinds) await kind(instance);
  };
  await solveAll();
  const before = [core.allocatedBytes(), core.memoryBytes()];
  for (let solved = 0; solved < 10_000; solved += instances.length * kinds.length) await solveAll();
  expect([core.allocatedBytes(), core.memoryBytes()]).toEqual(before);
});

describe.each(METHODS)("%s", (method) => {
  const instance = generate({ plants: 8, markets: 100, transports: 3, products: 4, resources: 2 });

  test("an exception in onProgress reaches the caller and leaves the module usable", async () => {
    await expect(solve(instance, { method, onProgress: fail })).rejects.toThrow("listener");
    expect((await solve(canneries(), { method })).status).toBe("optimal");
  });

  test("progress reports true bounds", async () => {
    const reports = [];
    const { cost } = await solve(instance, { method, onProgress: (progress) => reports.push(progress) });
    const bounds = reports.flatMap(({ lowerBound }) => lowerBound ?? []);
    expect(bounds.length).toBeGreaterThan(0);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(cost * (1 + 1e-9));
  });

  test("a cancelled solve stops with the best bound", async () => {
    const { cost } = await solve(instance);
    const cancel = new AbortController();
    const onProgress = ({ lowerBound }) => lowerBound !== null && cancel.abort();
    const stopped = await solve(instance, { method, signal: cancel.signal, onProgress });
    expect(stopped.status).toBe("stopped");
    expect(stopped.lowerBound).toBeGreaterThan(0);
    expect(stopped.lowerBound).toBeLessThan(cost);
  });

  test("a time limit of 0 stops with no plan", async () => {
    expect(await solve(instance, { method, timeLimit: 0 })).toMatchObject({
      status: "stopped",
      cost: null,
      flows: [],
    });
  });

  test("a planner cannot be changed from within its own solve", async () => {
    const planner = await createPlanner(canneries());
    expect(() => planner.solve({ method, onProgress: () => planner.close() })).toThrow("busy");
    expect(planner.solve({ method }).status).toBe("optimal");
    planner.close();
  });
});
