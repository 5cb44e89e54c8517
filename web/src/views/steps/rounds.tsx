import { useMemo } from "preact/hooks";
import type { Trace } from "#flowplan/page";
import { step } from "../../state/settings.ts";
import { LessonLink } from "../lesson-link.tsx";
import { omissions, termsAt } from "./framing.ts";
import { useHandout } from "./handout/section.ts";
import type { Traced } from "./limits.ts";
import { Player } from "./player.tsx";
import { useRoundsHandout } from "./rounds-handout.tsx";
import { runOf } from "./scene.ts";
import { senseOf } from "./sense.ts";
import { slideOf } from "./slides.tsx";
import { Stage } from "./stage.tsx";
import { Switches } from "./switches.tsx";
import { CAST, type Term, termsOf } from "./terms.ts";
import { BEATS, firstPriceIn, movesFrom, placeOf, stepsOf } from "./timeline.ts";

const Terms = ({ terms }: { terms: Term[] }) =>
  terms.length > 0 && (
    <ul class="terms">
      {terms.map(({ name, meaning }) => (
        <li key={name}>
          <dfn>{name}</dfn>: {meaning}
        </li>
      ))}
    </ul>
  );

/** Plays the trace of the paper's method. */
export function Rounds({ solved, trace }: { solved: Traced; trace: Trace }) {
  const run = useMemo(() => runOf(solved, trace), [solved]);
  const steps = useMemo(() => stepsOf(trace), [trace]);
  const at = Math.min(step.value, steps.length - 1);
  const here = steps[at];
  // With only fleets to price, all that there is to see happens inside the rounds.
  const allOpen = run.limits.length === 0 && run.fleets.length > 0;
  const moves = movesFrom(steps, at, allOpen);
  const place = placeOf(here, trace);
  const inside = trace.criterion === "transportation" ? "The table" : "Inner rounds";
  const slide = useMemo(() => slideOf(run, here), [run, here]);
  const firstPrice = firstPriceIn(steps);
  useHandout(useRoundsHandout(run, steps, at));
  const leftOut = omissions(trace);
  return (
    <>
      <Player at={at} moves={moves} place={`${place}, ${here.kind}`} inside={allOpen ? "" : inside} />
      <Stage
        {...slide}
        place={place}
        beats={here.round && { names: BEATS, current: here.kind === "table" ? "plan" : here.kind }}
        isInner={here.inner !== undefined}
        aside={
          <>
            <Terms terms={termsAt(run, steps, at)} />
            {slide.aside}
            {here.kind === "start" && <LessonLink />}
            {at < firstPrice - 1 && !here.inner && here.kind !== "plan" && (
              <button type="button" class="stage-skip no-print" onClick={() => (step.value = firstPrice)}>
                Skip to the first price
              </button>
            )}
          </>
        }
        working={
          <>
            {slide.working}
            <Terms terms={[...CAST, ...termsOf(senseOf(run.instance))]} />
          </>
        }
      />
      {leftOut && <p class="callout warn">{leftOut}</p>}
      <Switches run={run} />
    </>
  );
}
