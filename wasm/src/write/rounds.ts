import type { Instance } from "../instance/types.ts";
import type { InnerRound, Round, RoundBase, Trace } from "../solution/trace.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { printable } from "./text.ts";

const MOST_LISTED = 8;

/** Such as `Hull 3, Stoke 1.5`: the positive values only. */
function listed(labels: string[], values: number[]): string {
  const items = values.flatMap((value, at) => (value > 0 ? [`${labels[at]} ${readable(value)}`] : []));
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "";
  return items.length === 0 ? "none" : printable(items.slice(0, MOST_LISTED).join(", ")) + more;
}

const weights = (mix: { weight: number }[], labels: string[]): string =>
  listed(
    labels.map((label) => `${label} ×`),
    mix.map(({ weight }) => weight),
  );

function innerLines(inner: InnerRound[], fleets: string[]): string[] {
  const records = inner.map((round) => ({
    inner: round.number,
    phase: round.phase,
    "reduced cost": round.reducedCost,
    bound: round.bound,
    "master's cost": round.masterCost,
    "fleet prices": listed(fleets, round.fleetPrices),
    "weights μ": weights(
      round.mix,
      round.mix.map((plan) => `plan ${plan.round}.${plan.innerRound}`),
    ),
  }));
  return columnLines(records, "    ");
}

function outcome({ bound, bestBound, masterCost, artificial }: RoundBase): string {
  const lower =
    bound === null || bestBound === null
      ? "no lower bound"
      : `lower bound ${readable(bound)} (best ${readable(bestBound)})`;
  if (masterCost !== null) return `${lower}, master's cost ${readable(masterCost)}`;
  return artificial > 0 ? `${lower}, artificial share ${readable(artificial)}` : lower;
}

function outerLines(round: Round, resources: string[], fleets: string[]): string[] {
  const { proposal, reducedCost, accepted, mix, table } = round;
  const smoothed = round.smoothing > 0 ? ` (smoothed, α = ${readable(round.smoothing)})` : "";
  const test = reducedCost === null ? "" : `reduced cost ${readable(reducedCost)}, `;
  return [
    "",
    `Round ${round.number} (${round.phase})`,
    `  prices     ${listed(resources, round.prices)}${smoothed}`,
    ...innerLines(round.inner, fleets),
    ...(table
      ? [`  fleets     priced by the transportation problem (12)–(15): ${listed(fleets, round.fleetPrices)}`]
      : []),
    proposal
      ? `  proposal   cost ${readable(proposal.cost)}; overloads: ${listed(resources, proposal.resourceOverloads)}`
      : "  proposal   none",
    `  test (10)  ${test}${accepted ? "taken" : "not taken"}`,
    `  weights λ  ${weights(
      mix,
      mix.map((plan) => `plan ${plan.round}`),
    )}`,
    `  bounds     ${outcome(round)}`,
  ];
}

/** The rounds of the paper's method, as they were run. */
export function roundLines(instance: Instance, solution: Solution, trace: Trace): string[] {
  const hasSeveral = (instance.resources?.length ?? 1) > 1;
  const label = ({ plant, resource }: Trace["droppedLimits"][number]): string =>
    hasSeveral ? `${plant}/${resource}` : plant;
  const [resources, fleets] = [
    solution.resources.map(label),
    solution.fleets.map(({ transport }) => transport),
  ];
  const { counts, omitted, droppedLimits } = trace;
  const criterion =
    trace.criterion === "transportation"
      ? "a transportation problem (12)–(15)"
      : "an inner decomposition (16)–(21)";
  const leftOut =
    omitted.rounds + omitted.innerRounds > 0
      ? ` Left out here: ${omitted.rounds} rounds and ${omitted.innerRounds} inner rounds.`
      : "";
  return [
    `Criterion problem I is solved as ${criterion}.`,
    `Limits dropped by test (11): ${printable(droppedLimits.map(label).join(", ")) || "none"}.`,
    ...trace.rounds.flatMap((round) => outerLines(round, resources, fleets)),
    "",
    `Rounds: ${counts.rounds}. Inner rounds: ${counts.innerRounds}.${leftOut}`,
  ];
}
