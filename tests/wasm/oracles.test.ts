// The oracles of the other tests must agree with each other, and must be able to fail.
import { describe, expect, test } from "vitest";
import { solve } from "../../wasm/src/index.ts";
import { certificateFaults } from "../support/certificate.ts";
import { Fraction } from "../support/fraction.ts";
import { solveWithHighs } from "../support/highs.ts";
import { smallNetwork } from "../support/networks.ts";
import { exactOptimum } from "../support/oracle.ts";
import { CANNERIES } from "./analysis/cases.ts";

test("a double is taken as it is, or as it was typed", () => {
  const excess = (exact) => exact(0.1).plus(exact(0.2)).minus(exact(0.3)).toNumber();
  expect([excess(Fraction.of), excess(Fraction.onPaper)]).toEqual([2 ** -55, 0]);
  for (const value of [1e30, -1.25e-40, 1 / 3]) expect(Fraction.of(value).toNumber()).toBe(value);
});

test.each([false, true])("the exact simplex and HiGHS agree on networks (sites: %s)", async (hasSites) => {
  const statuses = new Set();
  for (let seed = 1; seed <= 150; seed++) {
    const instance = smallNetwork(seed, { hasSites });
    const [exact, { status, cost }] = [exactOptimum(instance), await solveWithHighs(instance)];
    expect(status, instance.name).toBe(exact?.shortfall.toNumber() === 0 ? "optimal" : "infeasible");
    if (status === "optimal") expect(cost, instance.name).toBeCloseTo(exact.cost.toNumber(), 5);
    statuses.add(exact ? status : "no plan");
  }
  expect(statuses).toEqual(new Set(["optimal", "infeasible", "no plan"]));
});

describe("the certificate", () => {
  const names = { transport: "transport", product: "product" };
  const flow = (plant, market, quantity) => ({ plant, market, ...names, quantity });

  test("is not bought by absurd prices", () => {
    const instance = {
      format: 1,
      plants: ["P", "Q"],
      markets: ["A", "B"],
      resourceLimit: 1e6,
      demand: 1e6,
      deliveryCost: { by: ["plant", "market"], values: [1, 2, 2, 1] },
    };
    const price = 7e13;
    const dear = {
      status: "optimal",
      cost: 4e6,
      lowerBound: 4e6,
      flows: [flow("P", "B", 1e6), flow("Q", "A", 1e6)],
      shortages: [],
      resources: ["P", "Q"].map((plant) => ({ plant, resource: "resource", used: 1e6, limit: 1e6, price })),
      fleets: [],
      demands: ["A", "B"].map((market) => ({ market, product: "product", price: price + 1 })),
    };
    expect(certificateFaults(instance, dear)).toEqual([
      "the plan costs 4000000, but the prices prove 2000000",
    ]);
  });

  // Mill → Hub → Town, and a minimum of 2 back from Yard, which only Hub can supply.
  const network = {
    format: 2,
    plants: ["Mill", "Hub", "Yard"],
    markets: ["Hub", "Yard", "Town"],
    depots: ["Hub", "Yard"],
    demand: { by: ["market"], rows: [["Town", 5]] },
    deliveryCost: { by: ["plant", "market"], values: [1, null, null, null, 3, 2, 4, null, null] },
    routeMinimum: { by: ["plant", "market"], rows: [["Yard", "Hub", 2]] },
  };
  const lane = { plant: "Yard", market: "Hub", bound: "minimum", used: 2, value: 2, price: -7 };
  const proved = {
    status: "optimal",
    cost: 29,
    lowerBound: 29,
    flows: [flow("Mill", "Hub", 5), flow("Hub", "Yard", 2), flow("Yard", "Hub", 2), flow("Hub", "Town", 5)],
    shortages: [],
    resources: [],
    fleets: [],
    lanes: [lane],
    demands: [{ market: "Town", product: "product", price: 3 }],
  };

  test("takes a forced circle", () => expect(certificateFaults(network, proved)).toEqual([]));

  test.each([
    ["a price that makes the circle pay", { lanes: [{ ...lane, price: -8 }] }, /prices prove/],
    ["a price of the wrong sign", { lanes: [{ ...lane, price: 7 }] }, /cannot have a price/],
    ["a depot that makes goods", { flows: proved.flows.slice(1) }, /"Hub".* must be = 0, and is -5/],
    ["a minimum not kept", { flows: [proved.flows[0], proved.flows[3]] }, /must be >= 2, and is 0/],
    [
      "a demand missed by very little",
      { flows: proved.flows.with(3, flow("Hub", "Town", 5 - 1e-10)) },
      /"Town".* must be = 5/,
    ],
    ["a closed route", { flows: [...proved.flows, flow("Mill", "Town", 1)] }, /bad flow/],
    ["a wrong cost", { cost: 29.0001 }, /costs 29, not 29.0001/],
    ["a wrong delivered price", { demands: [{ ...proved.demands[0], price: 4 }] }, /costs 3 at these prices/],
  ])("finds %s", (_, change, fault) =>
    expect(certificateFaults(network, { ...proved, ...change }).join()).toMatch(fault),
  );

  test("finds a conflict that proves nothing", async () => {
    const short = await solve({ ...CANNERIES, resourceLimit: 400 });
    expect(certificateFaults({ ...CANNERIES, resourceLimit: 400 }, short)).toEqual([]);
    expect(certificateFaults({ ...CANNERIES, resourceLimit: 450 }, short).join()).toMatch(
      /need 900, and its limits hold 900/,
    );
  });
});
