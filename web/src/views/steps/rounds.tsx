import { useMemo } from "preact/hooks";
import type { Trace } from "#flowplan/page";
import { number } from "../../format.ts";
import { step } from "../../state/settings.ts";
import { FormulaList } from "./formula-list.tsx";
import { omissions } from "./framing.ts";
import type { Traced } from "./limits.ts";
import { Player } from "./player.tsx";
import { runOf } from "./scene.ts";
import { slideOf } from "./slides.tsx";
import { Stage } from "./stage.tsx";
import { Switches } from "./switches.tsx";
import { BEATS, movesFrom, type Step, stepsOf } from "./timeline.ts";

const PLACES = { start: "The problem", tests: "Before the rounds", end: "The answer" };

function placeOf({ kind, round, inner }: Step, trace: Trace): string {
  if (!round) return PLACES[kind];
  if (inner) return `Round ${number(round.number)}, inner round ${inner.number} of ${round.innerCount}`;
  return `Round ${number(round.number)} of ${number(trace.counts.rounds)}`;
}

/** Plays the trace of the paper's method. */
export function Rounds({ solved, trace }: { solved: Traced; trace: Trace }) {
  const run = useMemo(() => runOf(solved, trace), [solved]);
  const steps = useMemo(() => stepsOf(trace), [trace]);
  const at = Math.min(step.value, steps.length - 1);
  const here = steps[at];
  // With only fleets to price, all that there is to see happens inside the rounds.
  const allOpen = run.resources.length === 0 && run.fleets.length > 0;
  const moves = movesFrom(steps, at, allOpen);
  const place = placeOf(here, trace);
  const inside = trace.criterion === "transportation" ? "The table" : "Inner rounds";
  const slide = slideOf(run, here);
  if (here.kind === "plan" && here.round.number === 1 && here.round.proposal && moves.open !== undefined) {
    slide.words.detail.splice(1, 0, "Press\u00a0↓ to see how it was found.");
  }
  const leftOut = omissions(trace);
  return (
    <>
      <Player at={at} moves={moves} place={`${place}, ${here.kind}`} inside={allOpen ? "" : inside} />
      {leftOut && <p class="callout warn">{leftOut}</p>}
      <Stage
        place={place}
        beats={here.round && { names: BEATS, current: here.kind === "table" ? "plan" : here.kind }}
        isInner={here.inner !== undefined}
        words={slide.words}
        picture={[slide.board, slide.table]}
        aside={slide.chart}
        working={<FormulaList formulas={slide.formulas} />}
      />
      <Switches run={run} />
    </>
  );
}
