// A solved tableau, made ready for showing step by step, on the screen or on paper.
import { useMemo } from "preact/hooks";
import {
  type Board,
  boardAfter,
  Notation,
  ruleName,
  type StartRule,
  type Step,
  stepsOf,
  tell,
  type Working,
} from "#flowplan/page";
import { number, writesFractions } from "../../../format.ts";
import type { PageInstance } from "../../../model/instance.ts";
import type { Handout, Section } from "../handout/section.ts";
import { boardLatex } from "./board-latex.ts";
import { type Layout, layoutOf } from "./board-layout.ts";
import { BoardPicture } from "./board-picture.tsx";

/** Enough for the sums of typed data to be exact. */
const DIGITS = 7;
const PRINT_SCALE = { working: 0.72, worksheet: 0.95 };
const BLANK_TABLEAUX = 6;

export interface Worked {
  notation: Notation;
  rule: StartRule;
  steps: Step[];
  layout: Layout;
}

export function useWorked(instance: PageInstance, rule: StartRule, working: Working): Worked {
  return useMemo(() => {
    const notation = new Notation(instance, working, (value) => number(value, DIGITS));
    const steps = stepsOf(working);
    const fullest = steps.filter(({ kind }) => kind !== "potentials" && kind !== "loop" && kind !== "move");
    const boards = fullest.map((step) => boardAfter(notation, step));
    return { notation, rule, steps, layout: layoutOf(boards, notation.words.cost) };
  }, [working, writesFractions.value]);
}

export const BEATS = { potentials: "u, v", test: "test", loop: "loop", move: "move" };

export const beatsOf = ({ kind }: Step) =>
  kind === "problem" || kind === "fill" ? undefined : { names: Object.values(BEATS), current: BEATS[kind] };

/** Of the first `count` steps. */
export function handoutOf(
  { notation, rule, steps, layout }: Worked,
  count: number,
  current: number,
): Handout {
  const drawn = (board: Board, scale: number) => ({
    picture: <BoardPicture notation={notation} board={board} layout={layout} scale={scale} />,
    latex: boardLatex(board),
  });
  const section = (at: number, isAlone: boolean): Section => {
    const step = steps[at];
    const told = tell(notation, rule, step);
    const isNew =
      isAlone || steps.slice(0, at).every((before) => tell(notation, rule, before).rule !== told.rule);
    return {
      title: told.title,
      paragraphs: [...(isNew ? [told.rule] : []), `${told.headline} ${told.notes}`],
      lines: told.sums,
      ...drawn(boardAfter(notation, step), PRINT_SCALE.working),
    };
  };
  const worksheet = (): Section[] =>
    Array.from({ length: BLANK_TABLEAUX }, (_, at) => ({
      title: `Plan ${at + 1}`,
      paragraphs: [`Total ${notation.words.cost}:`, "Entering cell:", "Quantity moved:", "Leaving cell:"],
      ...drawn({ ...boardAfter(notation, steps[0]), figures: ["u", "v"] }, PRINT_SCALE.worksheet),
    }));
  return { title: `${ruleName(rule, notation.maximises)}, then u–v`, count, current, section, worksheet };
}

/** Beside the words, a wider tableau would be too small to read. */
const WIDEST_BESIDE = 820;

export const isWide = ({ layout }: Worked): boolean => layout.width > WIDEST_BESIDE;
