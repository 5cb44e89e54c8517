// The student plays the subproblem, round by round, and has each answer checked.
import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Trace } from "#flowplan/page";
import { useAnswer } from "../../../worker/use-answer.ts";
import { useHandout } from "../handout/section.ts";
import { LimitBoard } from "../limit-board.tsx";
import type { Traced } from "../limits.ts";
import { masterOf, recipeOf } from "../narration.ts";
import { PlanPlot } from "../picture/plan-plot.tsx";
import { type Plot, roundPlot } from "../picture/plot.ts";
import { RouteGrid, WayCell } from "../plan-table.tsx";
import {
  Feedback,
  NumberAnswer,
  PracticeBar,
  type Session,
  useFocusWhenAsked,
  usePractice,
} from "../practice/practice.tsx";
import { useRoundsHandout } from "../rounds-handout.tsx";
import { type DemandRow, routeRows, type Way } from "../route-rows.ts";
import { hasMix, type Run, routePrices, runOf, type Scene } from "../scene.ts";
import { slideOf } from "../slides.tsx";
import { type Slide, Stage } from "../stage.tsx";
import { BEATS, placeOf, stepsOf } from "../timeline.ts";
import { figure, pricedIn, type Question, questionOf, type Reply, solversWay, usesOf } from "./questions.ts";
import { type Task, tasksOf, turnsOf } from "./tasks.ts";

interface AnswerButtonProps {
  session: Session;
  isPrimary?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

/** Of those that appear together, the first takes the focus. */
function AnswerButton({ session, isPrimary, onClick, children }: AnswerButtonProps) {
  const button = useFocusWhenAsked<HTMLButtonElement>(session);
  return (
    <button type="button" ref={button} class={isPrimary ? "primary" : undefined} onClick={onClick}>
      {children}
    </button>
  );
}

interface RoutesProps {
  run: Run;
  task: Task;
  rows: DemandRow[];
  session: Session;
  /** The student's own ways, which may differ from the solver's by a tie. */
  own: (row: DemandRow) => string | undefined;
  onPick: (row: DemandRow, way: Way) => void;
}

function Routes({ run, task: { turn, picked }, rows, session, own, onPick }: RoutesProps) {
  const { scene } = turn;
  const { sign, objective } = scene.sense;
  const cell = (row: DemandRow, way: Way) => {
    const at = rows.indexOf(row);
    if (at < picked) {
      const isTaken = way.name === (own(row) ?? solversWay(turn, row).name);
      return <WayCell row={row} way={way} sign={sign} quantity={isTaken ? row.size : 0} write={figure} />;
    }
    if (way.cost === Infinity) return <td class="idle">closed</td>;
    const cost = figure(sign * way.cost);
    const uses = usesOf(run, scene, row, way).map(({ text }) => text);
    const face = [cost, uses.map((text) => <small key={text}>{text}</small>)];
    if (at > picked) return <td class="idle">{face}</td>;
    return (
      <td>
        <AnswerButton session={session} onClick={() => onPick(row, way)}>
          <span class="visually-hidden">{`${row.name} ${way.name}: `}</span>
          {face}
        </AnswerButton>
      </td>
    );
  };
  const caption = `Each route’s ${objective} for one unit${pricedIn(scene).length > 0 ? ", and what it uses of the priced limits" : ""}.`;
  return <RouteGrid instance={run.instance} rows={rows} caption={caption} cell={cell} />;
}

/** The picture as far as the student has come. */
function plotAt({ turn: { scene }, kind }: Task): Plot {
  if (kind !== "bound") return roundPlot(scene, "prices");
  const plot = roundPlot(scene, "plan");
  return { ...plot, marks: plot.marks.filter(({ role }) => role !== "bound") };
}

/** What the master did since the student's last turn. */
function storySoFar(scene: Scene): string | false {
  const before = scene.neighbour(-1);
  if (!before)
    return scene.isInner && "The subproblem must fit the fleets, so an inner master prices those first.";
  if (!hasMix(scene) || !before.round.accepted) return false;
  const found =
    !before.round.costsCounted && `A first phase found plan ${before.planName}, so that a mix fits. `;
  return `${found || ""}The ${masterOf(scene)} mixes ${recipeOf(before.mix)}, which gives these prices.`;
}

function GivenPrices({ scene }: { scene: Scene }) {
  const rows = scene.limits.map((limit) => ({
    limit,
    price: <strong>{scene.sense.amount(scene.prices[limit.at])}</strong>,
    rank: Math.abs(scene.prices[limit.at] * limit.size),
  }));
  return <LimitBoard heading={`The ${masterOf(scene)}’s prices`} rows={rows} />;
}

function Answers({
  session,
  question,
  take,
}: {
  session: Session;
  question?: Question;
  take: (reply: Reply) => void;
}) {
  const { number: typed, onEnters } = question ?? {};
  if (typed)
    return (
      <NumberAnswer session={session} label={typed.label} onAnswer={(value) => take(typed.onAnswer(value))} />
    );
  if (!onEnters) return null;
  return (
    <div class="controls">
      <AnswerButton session={session} onClick={() => take(onEnters(true))}>
        It enters
      </AnswerButton>
      <AnswerButton session={session} onClick={() => take(onEnters(false))}>
        It does not
      </AnswerButton>
    </div>
  );
}

export function RoundsPractice({ solved, trace }: { solved: Traced; trace: Trace }) {
  const { run, steps, tasks } = useMemo(() => {
    const [run, steps] = [runOf(solved, trace), stepsOf(trace)];
    return { run, steps, tasks: tasksOf(run, turnsOf(run, steps)) };
  }, [solved]);
  const session = usePractice(tasks.length);
  const { at } = session;
  const task: Task | undefined = tasks[at];
  const scene = task?.turn.scene;
  const showsRoutes = task?.turn.picksRoutes && (task.kind === "route" || task.kind === "total");
  const values = useAnswer(
    run.instance,
    "routeValues",
    scene && showsRoutes ? [routePrices(scene), true] : null,
  );
  const [own, setOwn] = useState<Record<string, string>>({});

  // The handout ends before the plan that the student is still to judge.
  const planStep = task ? steps.indexOf(task.turn.step) : steps.length - 1;
  const made =
    !task || task.kind === "review"
      ? planStep
      : steps.findLastIndex(({ kind }, other) => other < planStep && kind === "prices");
  useHandout(useRoundsHandout(run, steps, made, made + 1));

  if (tasks.length === 0)
    return <p class="callout">No limit gets a price here, so there is no round to practise.</p>;

  const rows = showsRoutes ? routeRows(run.instance, values.pending ? undefined : values.answer) : [];
  const isWaiting = showsRoutes && values.pending;
  const question = task && !isWaiting ? questionOf(run, task, rows) : undefined;
  const take = (reply: Reply): void =>
    "right" in reply ? session.right(reply.right) : session.wrong(reply.wrong);
  const goOn = (): void => session.goTo(at + 1);
  const idOf = ({ market, product }: DemandRow) => JSON.stringify([scene.planName, market, product]);
  const pick = (row: DemandRow, way: Way): void => {
    const reply = question?.onWay?.(way);
    if (reply && "right" in reply) setOwn({ ...own, [idOf(row)]: way.name });
    if (reply) take(reply);
  };

  function slide(): Slide {
    if (!task || task.kind === "review") return slideOf(run, steps[planStep]);
    const isFirst = tasks[at - 1]?.turn !== task.turn;
    return {
      words: { headline: question?.ask ?? "", detail: [isFirst && storySoFar(scene)], moral: question?.help },
      picture: (height) =>
        showsRoutes ? (
          !isWaiting && (
            <Routes key={at} {...{ run, task, rows, session }} own={(row) => own[idOf(row)]} onPick={pick} />
          )
        ) : (
          <PlanPlot plot={plotAt(task)} height={height} step={at} />
        ),
      aside: <GivenPrices scene={scene} />,
    };
  }

  return (
    <>
      <PracticeBar
        session={session}
        onShow={() => (question ? session.shown(question.answer) : isWaiting || goOn())}
      />
      <Stage
        {...slide()}
        place={placeOf(steps[planStep])}
        beats={scene && { names: BEATS, current: "plan" }}
        isInner={scene?.isInner}
        inputs={
          <>
            <Answers key={at} session={session} question={question} take={take} />
            {task?.kind === "review" && (
              <div class="controls">
                <AnswerButton session={session} isPrimary onClick={goOn}>
                  Go on →
                </AnswerButton>
              </div>
            )}
            <Feedback session={session} />
          </>
        }
      />
    </>
  );
}
