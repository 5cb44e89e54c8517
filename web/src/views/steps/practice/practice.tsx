// What the practice of every method shares: where the student stands, the verdict on an answer, and the controls.
//   const session = usePractice(questions.length);
//   <PracticeBar session={session} onShow={() => session.shown("…")} />
//   <Stage … inputs={<NumberAnswer … onAnswer={(value) => isRight ? session.right("…") : session.wrong("why")} />}
//          aside={<Feedback session={session} />} />
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { count } from "../../../format.ts";
import { changeSettings, step } from "../../../state/settings.ts";
import { instance } from "../../../state/work.ts";
import { ExerciseChoice } from "./exercise-choice.tsx";
import { typedValue } from "./typed.ts";
import "./practice.css";

interface Verdict {
  kind: "right" | "wrong" | "shown";
  text: string;
  /** Counts the verdicts, so that a screen reader repeats one that is given twice. */
  serial: number;
}

export interface Session {
  /** The question that is asked, from 0. It is `total` once all are answered. */
  at: number;
  total: number;
  verdict?: Verdict;
  /** Whether the student has answered or moved yet. */
  isUnderWay: boolean;
  /** Such as "2 slips, 1 step shown". */
  record: string;
  /** The question is answered. Each of these two moves on to the next. */
  right: (outcome: string) => void;
  shown: (outcome: string) => void;
  /** A part of the question is answered, and it stays. */
  partlyRight: (outcome: string) => void;
  wrong: (reason: string) => void;
  goTo: (at: number) => void;
}

const UNTRIED = { slips: 0, shown: 0, serial: 0, verdict: undefined as Verdict | undefined };

/** The place is the `step` setting, so a reload keeps it. It starts again when the data are edited. */
export function usePractice(total: number): Session {
  const [state, setState] = useState(UNTRIED);
  const at = Math.min(step.value, total);
  const goTo = (target: number): void => {
    changeSettings(target === 0 ? { step: 0, ties: [] } : { step: target });
    setState(target === 0 ? UNTRIED : { ...state, serial: state.serial + 1, verdict: undefined });
  };
  const practised = useRef(instance.value);
  useLayoutEffect(() => {
    if (practised.current !== instance.value) goTo(0);
    practised.current = instance.value;
  }, [instance.value]);

  const giveVerdict = (kind: Verdict["kind"], movesOn: boolean) => (text: string) => {
    setState(({ slips, shown, serial }) => ({
      slips: slips + Number(kind === "wrong"),
      shown: shown + Number(kind === "shown"),
      serial: serial + 1,
      verdict: { kind, text, serial },
    }));
    if (movesOn) step.value = at + 1;
  };
  const record = [
    state.slips > 0 && count(state.slips, "slip"),
    state.shown > 0 && `${count(state.shown, "step")} shown`,
  ];
  return {
    at,
    total,
    verdict: state.verdict,
    isUnderWay: state.serial > 0,
    record: record.filter(Boolean).join(", "),
    right: giveVerdict("right", true),
    shown: giveVerdict("shown", true),
    partlyRight: giveVerdict("right", false),
    wrong: giveVerdict("wrong", false),
    goTo,
  };
}

/** It stands in the player's place, and does not say how many steps are left. */
export function PracticeBar({ session, onShow }: { session: Session; onShow: () => void }) {
  const { at, total, record, goTo } = session;
  const action = (label: string, isPossible: boolean, run: () => void) => (
    <button type="button" aria-disabled={!isPossible} onClick={() => isPossible && run()}>
      {label}
    </button>
  );
  return (
    <div class="player controls no-print">
      {action("← Back", at > 0, () => goTo(at - 1))}
      {action("Show me", at < total, onShow)}
      {action("Start again", at > 0, () => goTo(0))}
      <span class="note practice-record">{record}</span>
      <ExerciseChoice />
    </div>
  );
}

const VERDICTS = { right: ["good", "Right."], wrong: ["bad", "Not yet."], shown: ["", "Shown."] };

export function Feedback({ session: { verdict } }: { session: Session }) {
  const [tone, word] = verdict ? VERDICTS[verdict.kind] : [];
  return (
    <div class="feedback" role="status">
      {verdict && (
        <p key={verdict.serial} class={`callout ${tone}`}>
          <strong>{word}</strong> {verdict.text}
        </p>
      )}
    </div>
  );
}

/**
 * A ref for a question's first control. An answer removes the control that had the focus, so the next takes it.
 * When the page opens, or the student is busy elsewhere, the focus is left alone.
 */
export function useFocusWhenAsked<Control extends HTMLElement>({ isUnderWay }: Session) {
  const control = useRef<Control>(null);
  useLayoutEffect(() => {
    if (isUnderWay && document.activeElement === document.body) control.current?.focus();
  }, []);
  return control;
}

interface NumberAnswerProps {
  session: Session;
  label: string;
  onAnswer: (value: number) => void;
}

/** Give it a `key` for each question, so that it starts empty. */
export function NumberAnswer({ session, label, onAnswer }: NumberAnswerProps) {
  const field = useFocusWhenAsked<HTMLInputElement>(session);
  const check = (event: Event): void => {
    event.preventDefault();
    const value = typedValue(field.current?.value ?? "");
    field.current?.select();
    if (value === null) session.wrong("Type a number, such as 15, 2.5 or 10/3.");
    else onAnswer(value);
  };
  return (
    <form class="controls number-answer" onSubmit={check}>
      <label>
        {label} <input ref={field} autocomplete="off" required />
      </label>
      <button type="submit" class="primary">
        Check
      </button>
    </form>
  );
}
