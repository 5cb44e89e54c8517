// The example of docs/method.md. Every number here can be checked with a pencil.
import { expect, test } from "vitest";
import type { InnerRound, Round } from "../../../wasm/src/index.ts";
import { PLAIN, TINY, traced } from "./instances.ts";

const short = (value: number | null | undefined) => (value == null ? null : Number(value.toFixed(10)) + 0);

/** Phase, price, π₀, plan, value, reduced cost, bound, artificial, master's cost, mix. */
const lineOf = (round: Round | InnerRound) => [
  round.phase,
  short("prices" in round ? round.prices[0] : round.fleetPrices[0]),
  short(round.threshold),
  round.proposal?.plan?.flows.map((flow) => `${flow.plant} ${flow.transport} ${flow.quantity}`).join(", "),
  ...[round.value, round.reducedCost, round.bound, round.artificial, round.masterCost].map(short),
  round.mix
    .map((plan) => `${"innerRound" in plan ? plan.innerRound : plan.round}: ${short(plan.weight)}`)
    .join(", "),
];

test("the outer rounds", async () => {
  const { rounds } = (await traced(TINY, PLAIN)).trace;
  expect(rounds.map(lineOf)).toEqual([
    ["feasibility", 0, 1, "Mill Rail 8, Mill Road 2", 16, -1, 16, 0.4, null, "1: 0.6"],
    ["feasibility", 0.1, 1, "Works Rail 4, Works Road 6", 0, -1, null, 0, 26.4, "1: 0.6, 2: 0.4"],
    ["cost", 2.6, 42, "Mill Rail 8, Works Road 2", 38.8, -3.2, 23.2, 0, 24, "2: 0.25, 3: 0.75"],
    ["cost", 3, 42, "Works Rail 4, Works Road 6", 42, 0, 24, 0, 24, "2: 0.25, 3: 0.75"],
  ]);
  expect(rounds.map((round) => short(round.proposal?.cost))).toEqual([16, 42, 18, 42]);
  expect(rounds.map((round) => short(round.proposal?.resourceOverloads[0]))).toEqual([4, 0, 2, 0]);
  expect(rounds.map((round) => short(round.bestBound))).toEqual([16, 16, 23.2, 24]);
  expect(rounds.map((round) => round.accepted)).toEqual([true, true, true, false]);
});

test("the inner rounds of round 3", async () => {
  const { inner } = (await traced(TINY, PLAIN)).trace.rounds[2];
  expect(inner.map(lineOf)).toEqual([
    ["feasibility", 0, 1, "Works Rail 10", 30, -1, 30, 0.6, null, "1: 0.4"],
    ["feasibility", 0.1, 1, "Mill Road 10", 0, -1, null, 0, 51.6, "1: 0.4, 2: 0.6"],
    ["cost", 3.6, 66, "Works Road 10", 50, -16, 35.6, 0, 42, "1: 0.4, 3: 0.6"],
    ["cost", 2, 50, "Mill Rail 10", 46, -4, 38, 0, 38.8, "3: 0.2, 4: 0.8"],
    ["cost", 2.8, 50, "Mill Rail 10", 50, 0, 38.8, 0, 38.8, "3: 0.2, 4: 0.8"],
  ]);
  expect(inner.map((round) => short(round.proposal?.fleetOverloads[0]))).toEqual([6, 0, 0, 1, 1]);
});

test("the answer", async () => {
  const { cost, flows, resources, fleets, demands, trace } = await traced(TINY, PLAIN);
  expect(trace.limitTests).toMatchObject([{ plant: "Mill", mostUse: 18, limit: 6, inessential: false }]);
  expect(cost).toBe(24);
  expect(flows.map((flow) => flow.quantity)).toEqual([6, 1, 3]);
  expect([...resources, ...fleets, ...demands].map(({ price }) => price)).toEqual([3, 0, 2, 0, 5]);
});
