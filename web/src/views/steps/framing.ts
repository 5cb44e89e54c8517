// What is said before the rounds, about a transportation table, and after the rounds.
import type { Round, Trace } from "#flowplan/page";
import { count, number } from "../../format.ts";
import { few, recipeOf } from "./narration.ts";
import { type Run, totals } from "./scene.ts";
import type { Words } from "./stage.tsx";

export function startWords({ resources, fleets, trace }: Run): Words {
  if (resources.length > 0) {
    return {
      headline: "Meet every demand at the least cost, within the limits.",
      detail: [
        "Decomposition splits that job in two. A subproblem ignores the resource limits and proposes the cheapest whole plan.",
        "A master sees only those limits: it mixes the plans so far, and puts prices on scarce resources to steer the next one.",
        "It is the simplex method, with whole plans as columns.",
      ],
    };
  }
  const what =
    trace.criterion === "transportation" ? "One transportation table" : "An inner master, which prices them,";
  return {
    headline:
      fleets.length > 0
        ? "Only the fleets are scarce here."
        : "Nothing is scarce here, so there is nothing to price.",
    detail: [
      "The master has no resource limits to coordinate, so the subproblem’s first plan is already the best.",
      fleets.length > 0 ? `${what} shares out the fleets.` : "Each demand simply takes its cheapest route.",
    ],
  };
}

export const testWords = ({ trace }: Run): Words => ({
  headline: `${trace.droppedLimits.length} of ${count(trace.limitTests.length, "resource limit")} can never be reached.`,
  detail: [
    "Suppose that one plant served every demand, by every transport at once. A limit that would hold even then needs no price,",
    `so it is dropped, and the master is left with ${count(trace.counts.masterRows, "limit")}.`,
  ],
});

export const tableWords = ({ fleets }: Run, round: Round): Words => ({
  headline: `Round ${round.number}’s subproblem is one transportation table.`,
  detail: [
    "A vehicle carries the same on every route, so each demand needs only its cheapest plant for each transport.",
    fleets.length > 0
      ? "The fleets are then the suppliers of a classic transportation problem."
      : "No fleet is limited here, so each row simply takes its least cell.",
    round.networkPivots > 0 &&
      `The network simplex method solved it in ${count(round.networkPivots, "pivot")}.`,
  ],
});

export function endWords({ instance, solution, trace }: Run): Words {
  const total = totals(instance);
  const after = `After ${count(trace.counts.rounds, "round")}`;
  if (solution.status === "infeasible") {
    return {
      headline: `${after} it is proved that no plan meets every demand.`,
      detail: ["The plan below is the cheapest of those that leave the least unmet."],
    };
  }
  if (solution.status === "stopped") {
    return {
      headline: `${after} the solve stopped, before the bounds had met.`,
      detail: [
        solution.lowerBound === null
          ? "There is no lower bound yet."
          : `No plan costs less than ${total(solution.lowerBound)}.`,
        solution.cost === null
          ? "No mix fits the limits yet."
          : `The best mix so far costs ${total(solution.cost)}.`,
      ],
    };
  }
  const mix = trace.rounds.at(-1)?.mix.map(({ round, weight }) => ({ name: String(round), weight })) ?? [];
  return {
    headline: `${after} the bounds meet: ${total(solution.cost)} is the optimum.`,
    detail: [
      mix.length > 0 && `The best plan is ${recipeOf(mix)}.`,
      solution.sensitivity?.uniquePrices === false
        ? "The prices below are its proof. The optimum is degenerate, so other prices would prove it too."
        : "The prices below are its proof, and say what more of each limit would save, per unit.",
    ],
  };
}

/** Empty when the trace is whole. */
export function omissions({ omitted, counts }: Trace): string {
  const parts = [
    omitted.rounds > 0 && `${number(omitted.rounds)} of the ${count(counts.rounds, "round")}`,
    omitted.innerRounds > 0 &&
      `${number(omitted.innerRounds)} of the ${count(counts.innerRounds, "inner round")}`,
    omitted.plans > 0 && `the flows of ${count(omitted.plans, "plan")}`,
    omitted.tables > 0 && count(omitted.tables, "transportation table"),
  ].filter((part) => part !== false);
  if (parts.length === 0) return "";
  return `To save memory, this record leaves out ${few(parts, parts.length)}. It keeps the earliest, and the last round.`;
}
