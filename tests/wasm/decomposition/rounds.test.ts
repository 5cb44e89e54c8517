import { describe, expect, test } from "vitest";
import type { Flow, Round } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { solveWithHighs } from "../../support/highs.ts";
import type { LpColumn } from "../../support/program.ts";
import { SHAPE_GROUPS } from "../../support/shapes.ts";
import { ReferenceModel } from "../analysis/cases.ts";
import { PLAIN, seeded, traced } from "./instances.ts";

const dot = (one: ArrayLike<number>, other: number[]) =>
  other.reduce((sum, factor, at) => (factor === 0 ? sum : sum + factor * one[at]), 0);

function expectNear(actual: number | null, expected: number, size = expected) {
  expect(Math.abs((actual ?? Number.NaN) - expected)).toBeLessThanOrEqual(1e-8 * Math.abs(size));
}

/** With what it uses charged at these prices: those of the resources, then of the fleets. */
const pricedCost = ({ program }: ReferenceModel, { cost, uses }: LpColumn, prices: number[]) =>
  uses.reduce((sum, [row, amount]) => sum + amount * (prices[row - program.demandCount] ?? 0), cost);

/** Criterion problem I, by HiGHS. */
const leastValueWithinFleets = (reference: ReferenceModel, prices: number[]) =>
  reference.costAfter((rows, columns) => {
    for (const row of rows) if (row.kind === "resource") row.value = Infinity;
    for (const column of columns) column.cost = pricedCost(reference, column, prices);
  });

/** Criterion problem II, by plain loops. */
function leastValue(reference: ReferenceModel, prices: number[]) {
  const least = new Array(reference.program.demandCount).fill(Infinity);
  for (const column of reference.columns)
    least[column.target] = Math.min(least[column.target], pricedCost(reference, column, prices));
  return dot(
    least,
    least.map((_, row) => reference.rows[row].value),
  );
}

function expectNeverRises(costs: (number | null)[]) {
  const known = costs.slice(costs.findIndex((cost) => cost !== null)).map((cost) => cost ?? Number.NaN);
  expect(known.length).toBeGreaterThan(0);
  for (let at = 1; at < known.length; at++)
    expect(known[at]).toBeLessThanOrEqual(known[at - 1] * (1 + 1e-11));
}

const routeOf = ({ plant, market, transport, product }: Flow) => [plant, market, transport, product].join();

const CASES = SHAPE_GROUPS.paper
  .filter((shape) => shape !== "infeasible")
  .flatMap((shape, at) => [
    { shape, seed: at, mode: "plain", options: PLAIN },
    { shape, seed: 100 + at, mode: "smoothed", options: {} },
  ]);

describe.each(CASES)("$mode rounds on $shape", ({ shape, seed, options }) => {
  const instance = seeded(shape, seed);

  test("each bound is the true one at its round's prices, and none is above the optimum", async () => {
    const reference = new ReferenceModel(instance);
    const limits = reference.rows.slice(reference.program.demandCount).map(({ value }) => value);
    const optimum = (await solveWithHighs(instance)).cost ?? Number.NaN;
    const solution = await traced(instance, options);
    expect(certificateFaults(instance, solution)).toEqual([]);
    expectNear(solution.cost, optimum);

    const bounded = solution.trace.rounds.filter((round) => round.costsCounted);
    for (const { bound, prices, inner } of bounded) {
      const value = await leastValueWithinFleets(reference, prices);
      expectNear(bound, value - dot(limits, prices), value);
      expect(bound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
      for (const { bound, fleetPrices } of inner.filter((round) => round.costsCounted)) {
        const free = leastValue(reference, [...prices, ...fleetPrices]);
        expectNear(bound, free - dot(limits.slice(prices.length), fleetPrices), free);
      }
    }
    expectNear(bounded.at(-1)?.bound ?? null, optimum);
  });

  test("neither master's cost ever rises", async () => {
    const { rounds } = (await traced(instance, options)).trace;
    expectNeverRises(rounds.map((round) => round.masterCost));
    for (const { inner } of rounds.filter((round) => round.costsCounted && round.inner.length > 0)) {
      expectNeverRises(inner.map((round) => round.masterCost));
    }
  });

  test("the reduced cost is test (9), and the weights mix the proposals into the plan by (5′)", async () => {
    const { trace, flows, cost } = await traced(instance, options);
    for (const { proposal, phase, masterPrices, threshold, reducedCost, mix, artificial } of trace.rounds) {
      const worth =
        (phase === "cost" ? (proposal?.cost ?? 0) : 0) + dot(proposal?.resourceUse ?? [], masterPrices);
      expectNear(reducedCost, worth - threshold, threshold);
      expectNear(
        mix.reduce((sum, { weight }) => sum + weight, artificial),
        1,
      );
    }

    const last = trace.rounds.at(-1) as Round;
    expect(last).toMatchObject({ accepted: false, smoothing: 0, artificial: 0 });
    expectNear(cost, last.masterCost ?? Number.NaN);
    const { mix, moved, mixCost, saved } = trace.finish;
    expectNear(mixCost, cost);
    expect(saved).toBe(0);
    expect(mix.flows.length > flows.length).toBe(moved);
    for (const flow of moved ? mix.flows : flows) {
      const parts = last.mix.flatMap(({ round, weight }) =>
        (trace.rounds[round - 1].proposal?.plan?.flows ?? [])
          .filter((proposed) => routeOf(proposed) === routeOf(flow))
          .map(({ quantity }) => weight * quantity),
      );
      expectNear(
        flow.quantity,
        parts.reduce((sum, part) => sum + part, 0),
      );
    }
  });
});

test("plain rounds send the master's own prices", async () => {
  const { rounds } = (await traced(seeded("geography", 1), PLAIN)).trace;
  for (const round of rounds) {
    expect(round.prices).toEqual(round.masterPrices);
    expect(round.reusedColumns).toBe(0);
    expect(round.inner[0].phase).toBe("feasibility");
    for (const inner of round.inner) expect(inner.fleetPrices).toEqual(inner.masterPrices);
  }
});

test("the transportation table (12)–(15) adds up to the round's value", async () => {
  for (const { table, value } of (await traced(seeded("common-unit", 1))).trace.rounds) {
    const rows = table.rows;
    const cells = rows.flatMap((row) => row.cells).filter((cell) => cell !== null);
    expectNear(
      value,
      cells.reduce((sum, cell) => sum + cell.value * cell.quantity, 0),
    );
    for (const row of rows)
      expectNear(
        row.demand,
        row.cells.reduce((sum, cell) => sum + (cell?.quantity ?? 0), 0),
      );
    for (const [transport, capacity] of table.capacities.entries()) {
      const carried = rows.reduce((sum, row) => sum + (row.cells[transport]?.quantity ?? 0), 0);
      expect(carried).toBeLessThanOrEqual((capacity ?? Infinity) * (1 + 1e-9));
    }
  }
});
