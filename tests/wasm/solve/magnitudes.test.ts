// Tables in which some values are many orders of magnitude from the rest.
import { describe, expect, test } from "vitest";
import { InputError, solve } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { METHODS, sampleInstances } from "./instances.ts";

const instances = sampleInstances(150, 11);

/** The instances that have the table, with every third of its values changed. */
const withSome = (name, change) =>
  instances
    .filter((instance) => name in instance)
    .map((instance) => {
      const values = instance[name].values.map((value, at) =>
        value && at % 3 === 1 ? change(value) : value,
      );
      return { ...instance, [name]: { ...instance[name], values } };
    });

async function expectProved(instance, method) {
  const solution = await solve(instance, { method });
  expect(solution.status).not.toBe("stopped");
  expect(certificateFaults(instance, solution)).toEqual([]);
}

describe.each(METHODS)("%s", (method) => {
  test.each(["deliveryCost", "shortageCost", "resourceLimit", "fleet"])(
    "takes a huge %s that stands for none",
    async (name) => {
      for (const huge of [1e9, 1e15, 1e30]) {
        for (const instance of withSome(name, () => huge)) await expectProved(instance, method);
      }
    },
  );

  test.each(["demand", "productivity", "resourceUse"])("takes a %s a million times off", async (name) => {
    for (const factor of [1e-6, 1e6]) {
      for (const instance of withSome(name, (value) => value * factor)) await expectProved(instance, method);
    }
  });

  test("names the table when rounding hides the answer", async () => {
    const refusals = [];
    for (const instance of withSome("productivity", (value) => value * 1e-30)) {
      const outcome = await solve(instance, { method }).catch((error) => error);
      if (outcome instanceof Error) refusals.push(outcome);
      else expect(outcome.status).not.toBe("stopped");
    }
    expect(refusals.length).toBeGreaterThan(0);
    for (const error of refusals) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^productivity: .* runs from [\d.]+e-30 \(\w+ "/);
    }
  });
});

test.each(["fleet", "resourceLimit"])("the fast method fills a tiny %s exactly", async (name) => {
  for (const instance of withSome(name, (value) => value * 1e-9)) await expectProved(instance, "fast");
});
