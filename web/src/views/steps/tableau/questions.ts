// Each step of the tableau as a question, which may be answered in parts.
import {
  type Board,
  boardAfter,
  boardBefore,
  fillRule,
  LOOP_RULE,
  MOVE_RULE,
  potentialsRule,
  type Step,
  signOf,
  tell,
  testRule,
} from "#flowplan/page";
import {
  cornerFault,
  enteringFault,
  fillFault,
  leavingFault,
  movedFault,
  potentialFault,
  quantityFault,
} from "./faults.ts";
import type { Worked } from "./worked.tsx";

/** The parts of this step that the student has got right. */
export interface Parts {
  cells: number[];
  hasQuantity?: boolean;
}

export type Reply =
  | { wrong: string; line?: number }
  | { right: string; parts: Parts }
  /** The step is made. `choice` is the cell that was taken, where a tie could have gone another way. */
  | { right: string; choice?: number };

/** It has the ways of answering that apply. */
export interface Question {
  ask: string;
  rule: string;
  board: Board;
  /** The loop is still being drawn. */
  isLoopOpen?: boolean;
  onCell?: (cell: number) => Reply;
  number?: { label: string; onAnswer: (typed: number) => Reply };
  onPotentials?: (texts: string[]) => Reply;
  onOptimal?: () => Reply;
}

type Asker = (worked: Worked, step: Step, parts: Parts) => Question;

const replied = (fault: string | undefined, right: Reply): Reply => (fault ? { wrong: fault } : right);

const fill: Asker = ({ notation, rule }, step, { cells: [chosen] }) => {
  const asked = { rule: fillRule(notation, rule), board: boardBefore(notation, step) };
  if (chosen === undefined) {
    const onCell = (cell: number) =>
      replied(fillFault(notation, rule, step.at, cell), {
        right: `${notation.cell(cell)} is next.`,
        parts: { cells: [cell] },
      });
    return { ...asked, ask: "Which cell is filled next? Choose it in the tableau.", onCell };
  }
  asked.board.cells[chosen].role = "chosen";
  const onAnswer = (typed: number) =>
    replied(quantityFault(notation, step.at, chosen, typed), {
      right: `${notation.cell(chosen)} gets ${notation.number(typed)}.`,
      choice: chosen,
    });
  return {
    ...asked,
    ask: `How much goes into ${notation.cell(chosen)}?`,
    number: { label: "Quantity", onAnswer },
  };
};

const potentials: Asker = ({ notation }, step) => {
  const board = { ...boardBefore(notation, step), figures: ["u", "v"] as [string, string] };
  board.lines[0].figure = "0";
  return {
    ask: "What are the potentials? Type each u and v in the margins.",
    rule: potentialsRule(notation),
    board,
    onPotentials(texts) {
      const fault = potentialFault(notation, step.at, texts);
      return fault
        ? { wrong: fault.reason, line: fault.line }
        : { right: `In every filled cell, u + v is the ${notation.words.cost}.` };
    },
  };
};

const test: Asker = ({ notation }, step) => {
  const { reducedCosts } = notation.working.bases[step.at];
  return {
    ask: "Which cell enters? Choose it, or say that none improves the plan.",
    rule: testRule(notation, step.at),
    board: boardBefore(notation, step),
    onCell: (cell) =>
      replied(enteringFault(notation, step.at, cell), {
        right: `${notation.cell(cell)} enters, with ${notation.signed(reducedCosts[cell])}.`,
        choice: cell,
      }),
    onOptimal: () => replied(enteringFault(notation, step.at, null), { right: "No cell improves the plan." }),
  };
};

const loop: Asker = ({ notation }, step, { cells }) => {
  const whole = notation.working.pivots[step.at].loop;
  const path = [whole[0], ...cells];
  const board = { ...boardBefore(notation, step), loop: path };
  for (const [turn, cell] of path.entries()) board.cells[cell].sign = signOf(turn);
  const onCell = (cell: number) =>
    replied(
      cornerFault(notation, step.at, path, cell),
      path.length + 1 < whole.length
        ? { right: `The loop turns at ${notation.cell(cell)}.`, parts: { cells: [...cells, cell] } }
        : { right: `From ${notation.cell(cell)} the loop closes.` },
    );
  const ask = `Draw the loop from ${notation.cell(whole[0])}: choose its ${cells.length > 0 ? "next" : "first"} corner.`;
  return { ask, rule: LOOP_RULE, board, isLoopOpen: true, onCell };
};

const move: Asker = ({ notation }, step, { hasQuantity }) => {
  const asked = { rule: MOVE_RULE, board: boardBefore(notation, step) };
  const moved = notation.number(notation.working.pivots[step.at].quantity);
  if (!hasQuantity) {
    const onAnswer = (typed: number) =>
      replied(movedFault(notation, step.at, typed), {
        right: `${moved} moves.`,
        parts: { cells: [], hasQuantity: true },
      });
    return { ...asked, ask: "How much moves round the loop?", number: { label: "Quantity", onAnswer } };
  }
  const cost = notation.cost(notation.working.pivots[step.at].cost);
  const onCell = (cell: number) =>
    replied(leavingFault(notation, step.at, cell), {
      right: `${notation.cell(cell)} leaves, and the new plan’s ${notation.words.cost} is ${cost}.`,
      choice: cell,
    });
  return { ...asked, ask: `${moved} moves. Which cell leaves the plan?`, onCell };
};

export function questionOf(worked: Worked, at: number, parts: Parts): Question {
  const { notation, rule, steps } = worked;
  // The problem itself is the first step, and asks nothing.
  const step = steps[at + 1];
  if (step && step.kind !== "problem")
    return { fill, potentials, test, loop, move }[step.kind](worked, step, parts);
  const { headline, notes } = tell(notation, rule, steps[at]);
  return { ask: `Done. ${headline}`, rule: notes, board: boardAfter(notation, steps[at]) };
}

/** The cell that the working takes at a step, where a tie could have gone another way. */
export function choiceAt({ notation: { working } }: Worked, { kind, at }: Step): number | undefined {
  if (kind === "fill") return working.fills[at].cell;
  if (kind === "test") return working.pivots[at]?.loop[0];
  return kind === "move" ? working.pivots[at].leaving : undefined;
}
