/** What is written in the tableau at one step. The page, the printed working and LaTeX each draw it. */
import { compare, isNegative, type Notation } from "./notation.ts";
import { costAfter, quantitiesAfter, type Step } from "./steps.ts";

export interface BoardCell {
  cost: string;
  /** A cell of the plan has one, even if it is 0. */
  quantity?: string;
  reducedCost?: string;
  improves?: boolean;
  sign?: "+" | "−";
  /** The cell just filled or entering, or the one that leaves. */
  role?: "chosen" | "leaving";
  isCrossedOut?: boolean;
}

export interface BoardLine {
  name: string;
  isDummy: boolean;
  total: string;
  /** While the first plan is filled, if it is less than the total. */
  left?: string;
  /** The penalty or the potential. */
  figure?: string;
  isChosen?: boolean;
  isCrossedOut?: boolean;
}

export interface Board {
  rows: number;
  columns: number;
  cells: BoardCell[];
  /** The rows, then the columns. */
  lines: BoardLine[];
  /** The headings of the rows' figures and of the columns'. */
  figures?: [string, string];
  loop?: number[];
  /** The cost of a complete plan. */
  total?: string;
}

/** Of a loop's corner, counted from the entering cell. */
export const signOf = (turn: number): "+" | "−" => (turn % 2 === 0 ? "+" : "−");

function blankBoard(notation: Notation): Board {
  const { rows, columns, working } = notation;
  return {
    rows,
    columns,
    cells: working.costs.map((cost) => ({ cost: notation.cost(cost) })),
    lines: working.totals.map((total, line) => ({
      name: notation.name(line),
      isDummy: working.names[line] === null,
      total: notation.number(total),
    })),
  };
}

/** The line whose penalty led to the fill, if penalties were used. */
export function chosenLine(notation: Notation, at: number): number | undefined {
  const { cell, penalties } = notation.working.fills[at];
  const [row, column] = notation.linesOf(cell);
  const [ofRow, ofColumn] = [penalties[row], penalties[column]];
  if (!ofRow || !ofColumn) return undefined;
  const { costs } = notation.working;
  const isRowsCheapest = penalties.every(
    (penalty, line) =>
      line < notation.rows || !penalty || compare(costs[cell + line - column], costs[cell]) >= 0,
  );
  return compare(ofRow, ofColumn) >= 0 && isRowsCheapest ? row : column;
}

function writeFills(board: Board, notation: Notation, count: number): void {
  const { fills, totals, startCost } = notation.working;
  if (count === totals.length - 1) board.total = notation.cost(startCost);
  for (const { cell, quantity, crossedOut } of fills.slice(0, count)) {
    board.cells[cell].quantity = notation.number(quantity);
    board.lines[crossedOut].isCrossedOut = count < fills.length;
  }
  for (const [line, left] of fills[count]?.left.entries() ?? []) {
    if (left !== totals[line]) board.lines[line].left = notation.number(left);
  }
  for (const [cell, written] of board.cells.entries()) {
    written.isCrossedOut = notation.linesOf(cell).some((line) => board.lines[line].isCrossedOut);
  }
}

function writeChoice(board: Board, notation: Notation, at: number): void {
  const { cell, penalties } = notation.working.fills[at];
  board.cells[cell].role = "chosen";
  const chosen = chosenLine(notation, at);
  if (chosen === undefined) return;
  board.figures = ["Penalty", "Penalty"];
  board.lines[chosen].isChosen = true;
  for (const [line, penalty] of penalties.entries()) {
    if (penalty) board.lines[line].figure = notation.amount(penalty);
  }
}

function writePlan(board: Board, notation: Notation, pivots: number): void {
  board.total = notation.cost(costAfter(notation.working, pivots));
  for (const [cell, quantity] of quantitiesAfter(notation.working, pivots)) {
    board.cells[cell].quantity = notation.number(quantity);
  }
}

function writeLoop(board: Board, notation: Notation, at: number): void {
  board.loop = notation.working.pivots[at].loop;
  for (const [turn, cell] of board.loop.entries()) board.cells[cell].sign = signOf(turn);
}

/** The layers that the steps of one pivot add to its plan, in turn. */
const LAYERS: ((board: Board, notation: Notation, at: number) => void)[] = [
  writePlan,
  (board, notation, at) => {
    board.figures = ["u", "v"];
    for (const [line, potential] of notation.working.bases[at].potentials.entries()) {
      board.lines[line].figure = notation.cost(potential);
    }
  },
  (board, notation, at) => {
    const { bases, pivots } = notation.working;
    for (const [cell, reduced] of bases[at].reducedCosts.entries()) {
      if (board.cells[cell].quantity !== undefined) continue;
      Object.assign(board.cells[cell], {
        reducedCost: notation.signed(reduced),
        improves: isNegative(reduced),
      });
    }
    if (pivots[at]) board.cells[pivots[at].loop[0]].role = "chosen";
  },
  writeLoop,
  (board, notation, at) => {
    board.cells[notation.working.pivots[at].leaving].role = "leaving";
  },
];

const LAYERS_BEFORE = { potentials: 1, test: 2, loop: 3, move: 4 };

/** What is known when the step is still to be made. */
export function boardBefore(notation: Notation, { kind, at }: Step): Board {
  const board = blankBoard(notation);
  if (kind === "fill") writeFills(board, notation, at);
  else if (kind !== "problem")
    for (const write of LAYERS.slice(0, LAYERS_BEFORE[kind])) write(board, notation, at);
  return board;
}

export function boardAfter(notation: Notation, { kind, at }: Step): Board {
  const board = blankBoard(notation);
  if (kind === "fill") {
    writeFills(board, notation, at + 1);
    writeChoice(board, notation, at);
  } else if (kind === "move") {
    const { loop, leaving } = notation.working.pivots[at];
    writePlan(board, notation, at + 1);
    writeLoop(board, notation, at);
    board.cells[loop[0]].role = "chosen";
    board.cells[leaving].role = "leaving";
  } else if (kind !== "problem") {
    const count = kind === "loop" ? LAYERS.length : LAYERS_BEFORE[kind] + 1;
    for (const write of LAYERS.slice(0, count)) write(board, notation, at);
  }
  return board;
}
