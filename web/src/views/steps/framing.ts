// What is said before the rounds, about a transportation table, and after the rounds.
import type { Round, Trace } from "#flowplan/page";
import { count, number } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { few, recipeOf, roundWords } from "./narration.ts";
import { hasStalled, type Run, sceneOf } from "./scene.ts";
import { senseOf } from "./sense.ts";
import type { Words } from "./stage.tsx";
import { newTerms, type Term, termsOf } from "./terms.ts";
import { isInside, type Step } from "./timeline.ts";

export function startWords({ instance, solution, limits, fleets }: Run): Words {
  const { best, objective } = senseOf(instance);
  return {
    headline:
      limits.length > 0
        ? `The aim: meet every demand at the ${best} ${objective}, within the limits. Decomposition splits that into two easier jobs.`
        : fleets.length > 0
          ? "Only the fleets are scarce here, so all the work is in the subproblem."
          : "Nothing is scarce here, so there is nothing to price.",
    detail: [instance.description ?? false],
    moral:
      solution.openSites !== undefined
        ? `These are the rounds with the sites held as chosen: ${count(solution.openSites.length, "candidate")} open. The search among the sites is not shown.`
        : "Each round has three steps: prices, plan, mix. Press Next, or the → key.",
  };
}

const testWords = ({ trace }: Run): Words => ({
  headline: `${trace.droppedLimits.length} of ${count(trace.limitTests.length, "resource limit")} can never be reached.`,
  detail: [
    "Suppose that one plant served every demand, by every transport at once. A limit that would hold even then needs no price,",
    `so it is dropped, and the master is left with ${count(trace.counts.masterRows, "limit")}.`,
  ],
});

const tableWords = ({ fleets }: Run, round: Round): Words => ({
  headline: `Round ${round.number}’s subproblem is one transportation table.`,
  detail: [
    "A vehicle carries the same on every route, so each demand needs only its best plant for each transport.",
    fleets.length > 0
      ? "The fleets are then the suppliers of a classic transportation problem."
      : "No fleet is limited here, so each row simply takes its best cell.",
    round.networkPivots > 0 &&
      `The network simplex method solved it in ${count(round.networkPivots, "pivot")}.`,
  ],
});

function finishOf({ instance, solution, trace: { finish } }: Run): string | false {
  if (!finish?.moved) return false;
  const [before, after] = [finish.mix?.flows.length ?? 0, solution.flows.length];
  const routes =
    before > after ? ` It uses ${count(after, "route")}, where the mix used ${number(before)}.` : "";
  return `Other plans are as good as the last mix. Simplex pivots moved it to a vertex of the same ${senseOf(instance).objective}: a plan that is no blend of others that fit. That is the final plan.${routes}`;
}

function stalledWords({ instance, solution, trace }: Run): Words {
  const { costs, total } = senseOf(instance);
  return {
    headline: `After ${count(trace.counts.rounds, "round")} rounding stopped the rounds, short of the answer.`,
    detail: [
      `Simplex pivots went on from the last mix to the final plan, which ${costs} ${total(solution.cost)}.`,
      solution.status === "optimal"
        ? "Their prices prove that it is optimal."
        : "They prove that no plan meets every demand within the limits.",
    ],
  };
}

export function endWords(run: Run): Words {
  const { instance, solution, trace } = run;
  const sense = senseOf(instance);
  const after = `After ${count(trace.counts.rounds, "round")}`;
  if (hasStalled(run)) return stalledWords(run);
  if (solution.status === "infeasible") {
    const hasPlan = solution.flows.length + solution.shortages.length > 0;
    return {
      headline: `${after} it is proved that no plan meets every demand within the limits.`,
      detail: [
        hasPlan &&
          `${solution.openSites ? "For these sites, the" : "The"} final plan is the ${sense.cheapest} of those that leave the least unmet.`,
      ],
      moral: finishOf(run),
    };
  }
  if (solution.status === "stopped") {
    return {
      headline: `${after} the solve stopped, before the bounds had met.`,
      detail: [
        solution.lowerBound === null
          ? `There is no ${sense.bound} yet.`
          : `No plan ${sense.costs} ${sense.less} than ${sense.total(solution.lowerBound)}.`,
        solution.cost === null
          ? "No mix fits the limits yet."
          : `The best plan so far ${sense.costs} ${sense.total(solution.cost)}.`,
      ],
    };
  }
  const last = trace.rounds.at(-1);
  const mix = last ? sceneOf(run, last).mix : [];
  const running = last?.masterCost ?? solution.cost;
  const fixed =
    solution.openSites && differ(running, solution.cost) ? (solution.cost ?? 0) - (running ?? 0) : 0;
  return {
    headline: `${after} the ${sense.bound} meets the mix: ${sense.total(fixed ? running : solution.cost)} is the optimum${solution.openSites ? " for these sites" : ""}.`,
    detail: [
      fixed !== 0 && `Their fixed costs of ${sense.amount(fixed)} make it ${sense.total(solution.cost)}.`,
      mix.length > 0 && `The last mix is ${recipeOf(mix)}.`,
      solution.sensitivity?.uniquePrices === false
        ? "The last prices are its proof. The optimum is degenerate, so other prices would prove it too."
        : `The last prices are its proof. Each is the rate at which easing its limit would improve the ${sense.objective}; the Prices tab says how far that holds.`,
    ],
    moral: finishOf(run),
  };
}

export function stepWords(run: Run, step: Step): Words {
  if (!step.round) return { start: startWords, tests: testWords, end: endWords }[step.kind](run);
  if (step.kind === "table") return tableWords(run, step.round);
  return roundWords(run, sceneOf(run, step.round, step.inner), step.kind);
}

/** The terms that are new at a step, to a reader who has opened no round but its own. */
export function termsAt(run: Run, steps: Step[], at: number): Term[] {
  const here = steps[at];
  function* earlier() {
    for (const step of steps.slice(1, at))
      if (!isInside(step) || (isInside(here) && step.round === here.round)) yield stepWords(run, step);
  }
  return at === 0 ? [] : newTerms(termsOf(senseOf(run.instance)), stepWords(run, here), earlier());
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
