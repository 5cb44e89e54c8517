// What is said before the rounds, about a transportation table, and after the rounds.
import type { Round, Trace } from "#flowplan/page";
import { count, number } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { few, recipeOf, roundWords } from "./narration.ts";
import { type Run, sceneOf } from "./scene.ts";
import { senseOf } from "./sense.ts";
import type { Words } from "./stage.tsx";
import { newTerms, type Term, termsOf } from "./terms.ts";
import { isInside, type Step } from "./timeline.ts";

export function startWords({ instance, solution, limits, fleets }: Run): Words {
  const { best, objective } = senseOf(instance);
  return {
    headline:
      limits.length > 0
        ? `Meet every demand at the ${best} ${objective}, within the limits. Two sides share the job, and talk in prices.`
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

function finishOf({ instance, trace: { finish } }: Run): string | false {
  if (!finish?.moved) return false;
  const { objective, amount, total } = senseOf(instance);
  const gain =
    total(finish.mixCost) === total(finish.mixCost - finish.saved)
      ? `at the same ${objective}`
      : `which is better by ${amount(finish.saved)}`;
  return `That mix lies between several equally good plans, so it was moved to a vertex, ${gain}: a plan with no more routes than it needs. That is the final plan.`;
}

export function endWords(run: Run): Words {
  const { instance, solution, trace } = run;
  const sense = senseOf(instance);
  const after = `After ${count(trace.counts.rounds, "round")}`;
  if (solution.status === "infeasible") {
    const hasPlan = solution.flows.length + solution.shortages.length > 0;
    return {
      headline: `${after} it is proved that no plan meets every demand within the limits.`,
      detail: [hasPlan && `The final plan is the ${sense.cheapest} of those that leave the least unmet.`],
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
        : `The last prices are its proof, and give the rate at which more of each limit would ${sense.save}.`,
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
