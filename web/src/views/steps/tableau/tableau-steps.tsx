import { boardAfter, type StartRule, tell, type Working } from "#flowplan/page";
import type { PageInstance } from "../../../model/instance.ts";
import { step } from "../../../state/settings.ts";
import { useHandout } from "../handout/section.ts";
import { movesAlong, Player } from "../player.tsx";
import { Stage } from "../stage.tsx";
import { BoardFigure } from "./board-figure.tsx";
import { StartChoice } from "./start-choice.tsx";
import { beatsOf, handoutOf, isWide, useWorked } from "./worked.tsx";

export interface TableauProps {
  instance: PageInstance;
  rule: StartRule;
  working: Working;
}

/** A line breaks before a sum, and not within it. */
const withWholeSums = (text: string): string =>
  text.replace(/ ([=×+−]) /g, "\u00a0$1\u00a0").replace(/(\d,) (?=\d)/g, "$1\u00a0");

/** A long sum may break between its terms. */
const withWholeTerms = (text: string): string =>
  text.replaceAll(" × ", "\u00a0×\u00a0").replaceAll("= ", "=\u00a0");

/** Plays the working of the tableau method. */
export function TableauSteps({ instance, rule, working }: TableauProps) {
  const worked = useWorked(instance, rule, working);
  const { notation, steps, layout } = worked;
  const at = Math.min(step.value, steps.length - 1);
  const here = steps[at];
  const told = tell(notation, rule, here);
  useHandout(handoutOf(worked, steps.length, at));
  return (
    <>
      <Player at={at} moves={movesAlong(steps.length, at)} place={told.title} />
      <Stage
        place={told.place}
        beats={beatsOf(here)}
        words={{
          headline: withWholeSums(told.headline),
          detail: [withWholeSums(told.rule)],
          moral: told.notes,
        }}
        isWide={isWide(worked)}
        picture={(height) => (
          <BoardFigure
            notation={notation}
            board={boardAfter(notation, here)}
            layout={layout}
            height={height}
          />
        )}
        inputs={!beatsOf(here) && <StartChoice maximises={notation.maximises} />}
        aside={
          here.kind === "problem" ? (
            <p class="note">{instance.description}</p>
          ) : (
            told.sums.length > 0 && (
              <ul class="sums">
                {told.sums.map((sum) => (
                  <li key={sum}>{withWholeTerms(sum)}</li>
                ))}
              </ul>
            )
          )
        }
      />
    </>
  );
}
