import type { Instance } from "../instance/types.ts";
import type { BoundKey } from "../solution/sensitivity.ts";
import type { InnerRound, Round, RoundBase, Trace, TraceFinish } from "../solution/trace.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { type Measure, measureOf } from "./money.ts";
import { printable } from "./text.ts";

const MOST_LISTED = 8;

/** Such as `Hull 3, Stoke 1.5`: the values that are not 0. */
function listed(labels: string[], values: number[]): string {
  const items = values.flatMap((value, at) => (value !== 0 ? [`${labels[at]} ${readable(value)}`] : []));
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "";
  return items.length === 0 ? "none" : printable(items.slice(0, MOST_LISTED).join(", ")) + more;
}

const weights = (mix: { weight: number }[], labels: string[]): string =>
  listed(
    labels.map((label) => `${label} ×`),
    mix.map(({ weight }) => weight),
  );

/** What the rounds' lists of numbers stand for. */
interface Legend {
  resources: string[];
  fleets: string[];
  bounds: string[];
  measure: Measure;
}

function innerLines(inner: InnerRound[], { fleets, measure: { noun, of } }: Legend): string[] {
  const records = inner.map((round) => ({
    inner: round.number,
    phase: round.phase,
    "reduced cost": round.reducedCost,
    bound: of(round.bound),
    [`master's ${noun}`]: of(round.masterCost),
    "fleet prices": listed(fleets, round.fleetPrices),
    "weights μ": weights(
      round.mix,
      round.mix.map((plan) => `plan ${plan.round}.${plan.innerRound}`),
    ),
  }));
  return columnLines(records, "    ");
}

function outcome({ bound, bestBound, masterCost, artificial }: RoundBase, measure: Measure): string {
  const shown = (cost: number): string => readable(measure.of(cost));
  const lower =
    bound === null || bestBound === null
      ? `no ${measure.bound}`
      : `${measure.bound} ${shown(bound)} (best ${shown(bestBound)})`;
  if (masterCost !== null) return `${lower}, master's ${measure.noun} ${shown(masterCost)}`;
  return artificial > 0 ? `${lower}, artificial share ${readable(artificial)}` : lower;
}

function proposalText({ proposal }: Round, { resources, measure }: Legend): string {
  if (!proposal) return "none";
  const worth = `${measure.noun} ${readable(measure.of(proposal.cost))}`;
  if (proposal.isCircle) return `one unit round a circle of depots, ${worth}`;
  return `${worth}; overloads: ${listed(resources, proposal.resourceOverloads)}`;
}

function outerLines(round: Round, legend: Legend): string[] {
  const { resources, fleets, bounds } = legend;
  const { reducedCost, accepted, mix, table } = round;
  const smoothed = round.smoothing > 0 ? ` (smoothed, α = ${readable(round.smoothing)})` : "";
  const test = reducedCost === null ? "" : `reduced cost ${readable(reducedCost)}, `;
  return [
    "",
    `Round ${round.number} (${round.phase})`,
    `  prices     ${listed(resources, round.prices)}${smoothed}`,
    ...(round.bounds ? [`  and on     ${listed(bounds, round.bounds.prices)}`] : []),
    ...innerLines(round.inner, legend),
    ...(table
      ? [`  fleets     priced by the transportation problem (12)–(15): ${listed(fleets, round.fleetPrices)}`]
      : []),
    `  proposal   ${proposalText(round, legend)}`,
    `  test (10)  ${test}${accepted ? "taken" : "not taken"}`,
    `  weights λ  ${weights(
      mix,
      mix.map((plan) => `plan ${plan.round}`),
    )}`,
    `  bounds     ${outcome(round, legend.measure)}`,
  ];
}

function finishLines({ moved, saved, mixCost }: TraceFinish, { noun, of }: Measure): string[] {
  if (!moved) return [];
  const mix = `The last mix, with a ${noun} of ${readable(of(mixCost))},`;
  return saved > 0
    ? [`${mix} is not quite optimal. The plan below is a vertex that is better by ${readable(saved)}.`]
    : [`${mix} is one of several optimal plans. The plan below is a vertex of the same ${noun}.`];
}

/** The rounds of the paper's method, as they were run. */
export function roundLines(instance: Instance, solution: Solution, trace: Trace): string[] {
  const hasSeveral = (instance.resources?.length ?? 1) > 1;
  const label = ({ plant, resource }: Trace["droppedLimits"][number]): string =>
    hasSeveral ? `${plant}/${resource}` : plant;
  const boundLabel = (key: BoundKey): string => {
    if ("market" in key) {
      const lane = [key.plant, key.market, key.transport, key.product].filter((name) => name !== undefined);
      return `lane ${key.bound} ${lane.join("/")}`;
    }
    if (key.bound === "minimum") return `minimum ${label(key)}`;
    return `stock ${key.plant}${(instance.products?.length ?? 1) > 1 ? `/${key.product}` : ""}`;
  };
  const legend = {
    resources: solution.resources.map(label),
    fleets: solution.fleets.map(({ transport }) => transport),
    bounds: trace.bounds?.map(boundLabel) ?? [],
    measure: measureOf(instance),
  };
  const { counts, omitted, droppedLimits } = trace;
  const criterion =
    trace.criterion === "transportation"
      ? "a transportation problem (12)–(15)"
      : "an inner decomposition (16)–(21)";
  const leftOut =
    omitted.rounds + omitted.innerRounds > 0
      ? ` Left out here: ${omitted.rounds} rounds and ${omitted.innerRounds} inner rounds.`
      : "";
  const ofBounds = `The master also prices ${readable(legend.bounds.length)} of the lanes, minimums and stocks.`;
  return [
    ...(solution.openSites ? ["These rounds find the plan for the sites that the search chose."] : []),
    `Criterion problem I is solved as ${criterion}.`,
    `Limits dropped by test (11): ${printable(droppedLimits.map(label).join(", ")) || "none"}.`,
    ...(legend.bounds.length > 0 ? [ofBounds] : []),
    ...trace.rounds.flatMap((round) => outerLines(round, legend)),
    "",
    `Rounds: ${counts.rounds}. Inner rounds: ${counts.innerRounds}.${leftOut}`,
    ...(trace.finish ? finishLines(trace.finish, legend.measure) : []),
  ];
}
