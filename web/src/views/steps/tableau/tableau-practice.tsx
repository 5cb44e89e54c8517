// The student makes each step. Where they settle a tie their own way, the core works on from their choice.
import { useRef, useState } from "preact/hooks";
import { tell } from "#flowplan/page";
import { ties } from "../../../state/settings.ts";
import { useAnswer } from "../../../worker/use-answer.ts";
import { useHandout } from "../handout/section.ts";
import { Feedback, NumberAnswer, PracticeBar, usePractice } from "../practice/practice.tsx";
import { Stage } from "../stage.tsx";
import { CellButtons, POTENTIALS_FORM, PotentialInputs } from "./board-controls.tsx";
import { BoardFigure, type Over } from "./board-figure.tsx";
import { choiceAt, type Parts, questionOf, type Reply } from "./questions.ts";
import { StartChoice } from "./start-choice.tsx";
import type { TableauProps } from "./tableau-steps.tsx";
import { beatsOf, handoutOf, isWide, useWorked } from "./worked.tsx";

const NO_PARTS: Parts = { cells: [] };

export function TableauPractice({ instance, rule, working }: TableauProps) {
  const own = useAnswer(instance, "tableauAfter", ties.value.length > 0 ? [rule, ties.value] : null);
  const worked = useWorked(instance, rule, own.answer?.working ?? working);
  const { notation, steps, layout } = worked;
  const session = usePractice(steps.length - 1);
  // Until the student's own working has come, the next question is not known.
  const at = own.pending ? Math.max(0, session.at - 1) : session.at;
  const step = steps[at + 1] ?? steps[at];

  const [answered, setAnswered] = useState({ step, parts: NO_PARTS });
  const parts = answered.step === step && session.verdict ? answered.parts : NO_PARTS;
  const {
    ask,
    rule: help,
    board,
    isLoopOpen,
    onCell,
    number,
    onPotentials,
    onOptimal,
  } = questionOf(worked, at, parts);
  const lastCell = useRef(0);
  useHandout(handoutOf(worked, at + 1, at));

  function take(reply: Reply): Reply {
    if (own.pending) return reply;
    if ("wrong" in reply) session.wrong(reply.wrong);
    else if ("parts" in reply) session.partlyRight(reply.right);
    else session.right(reply.right);
    if ("right" in reply) setAnswered({ step, parts: "parts" in reply ? reply.parts : NO_PARTS });
    if ("choice" in reply && reply.choice !== undefined && reply.choice !== choiceAt(worked, step)) {
      ties.value = [...steps.slice(0, at + 1).flatMap((made) => choiceAt(worked, made) ?? []), reply.choice];
    }
    return reply;
  }

  function controls(over: Over) {
    const overlay = { session, notation, board, layout, over };
    if (own.pending) return null;
    if (onPotentials) {
      const wrongLine = (reply: Reply) => ("wrong" in reply ? reply.line : undefined);
      return (
        <PotentialInputs key={at} {...overlay} onAnswer={(texts) => wrongLine(take(onPotentials(texts)))} />
      );
    }
    if (!onCell) return null;
    const pick = (cell: number): boolean => {
      lastCell.current = cell;
      return "right" in take(onCell(cell));
    };
    return (
      <CellButtons
        key={at}
        {...overlay}
        from={Math.min(lastCell.current, board.cells.length - 1)}
        onPick={pick}
      />
    );
  }

  const told = tell(notation, rule, step);
  return (
    <>
      <PracticeBar
        session={session}
        onShow={() => own.pending || session.shown(`${told.headline} ${told.notes}`)}
      />
      <Stage
        place={told.place}
        beats={beatsOf(step)}
        words={{ headline: ask, detail: [help], moral: at === 0 && tell(notation, rule, steps[0]).notes }}
        isWide={isWide(worked)}
        picture={(height) => <BoardFigure {...{ notation, board, layout, height, isLoopOpen, controls }} />}
        inputs={
          <>
            {at === 0 && !number && <StartChoice maximises={notation.maximises} />}
            {number && !own.pending && (
              <NumberAnswer
                key={at}
                session={session}
                label={number.label}
                onAnswer={(typed) => take(number.onAnswer(typed))}
              />
            )}
            {onPotentials && (
              <button type="submit" class="primary practice-answer" form={POTENTIALS_FORM}>
                Check
              </button>
            )}
            {onOptimal && (
              <button type="button" class="practice-answer" onClick={() => take(onOptimal())}>
                No cell improves the plan
              </button>
            )}
            <Feedback session={session} />
          </>
        }
      />
    </>
  );
}
