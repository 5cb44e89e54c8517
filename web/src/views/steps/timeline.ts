// A trace as a list of steps. A link holds a position in this list, whether or not rounds are opened.
import type { InnerRound, Round, Trace, TransportationTable } from "#flowplan/page";
import { number } from "../../format.ts";
import type { Moves } from "./player.tsx";

/** The three steps of a round, at either level. */
export const BEATS = ["prices", "plan", "mix"] as const;

export type Beat = (typeof BEATS)[number];

export interface RoundStep {
  kind: Beat;
  round: Round;
  inner?: InnerRound;
}

export type Step =
  | RoundStep
  | { kind: "table"; round: Round; table: TransportationTable; inner?: undefined }
  | { kind: "start" | "tests" | "end"; round?: undefined; inner?: undefined };

export function stepsOf(trace: Trace): Step[] {
  const steps: Step[] = [{ kind: "start" }];
  if (trace.droppedLimits.length > 0) steps.push({ kind: "tests" });
  for (const round of trace.rounds) {
    steps.push({ kind: "prices", round });
    for (const inner of round.inner) {
      steps.push({ kind: "prices", round, inner }, { kind: "plan", round, inner });
      if (inner.accepted) steps.push({ kind: "mix", round, inner });
    }
    if (round.table) steps.push({ kind: "table", round, table: round.table });
    steps.push({ kind: "plan", round });
    if (round.accepted) steps.push({ kind: "mix", round });
  }
  steps.push({ kind: "end" });
  return steps;
}

const PLACES = { start: "The problem", tests: "Before the rounds", end: "The answer" };

/** Without the trace it does not say how many rounds there are, which would tell a student when to stop. */
export function placeOf({ kind, round, inner }: Step, trace?: Trace): string {
  if (!round) return PLACES[kind];
  const place = `Round ${number(round.number)}${inner ? `, inner ${inner.number}` : ""}`;
  return trace ? `${place} of ${number(inner ? round.innerCount : trace.counts.rounds)}` : place;
}

/** Where the outer master first has a mix that fits, and sends its prices. −1 if it never does. */
export const firstPriceIn = (steps: Step[]): number =>
  steps.findIndex(
    ({ round, inner }) => !inner && round?.phase === "cost" && round.masterPrices.some(Boolean),
  );

/** Whether the step shows how its round's subproblem was solved. */
export const isInside = (step: Step): boolean => step.inner !== undefined || step.kind === "table";

/** The arrows pass over the inside of a round, unless it has been opened or `allOpen` is set. */
export function movesFrom(steps: Step[], at: number, allOpen: boolean): Moves {
  const positions = [...steps.keys()];
  const here = steps[at];
  const inside = positions.filter((other) => steps[other].round === here.round && isInside(steps[other]));
  const track = positions.filter((other) => allOpen || other === at || !isInside(steps[other]));
  if (!allOpen && isInside(here)) {
    const close = inside[inside.length - 1] + 1;
    return { track: here.inner ? inside : track, previous: at - 1, next: at + 1, close };
  }
  const place = track.indexOf(at);
  return { track, previous: track[place - 1], next: track[place + 1], open: allOpen ? undefined : inside[0] };
}
