// Why a student's answer is wrong. Each gives nothing for a right one, whichever way a tie is settled.
import {
  type Amount,
  boardBefore,
  compare,
  derivations,
  isNegative,
  type Notation,
  quantitiesAfter,
  reducedCostSum,
  type StartRule,
} from "#flowplan/page";
import { isNear, typedAmount } from "../practice/typed.ts";

type Fault = string | undefined;

function vogelFault(notation: Notation, at: number, cell: number): string {
  const { penalties } = notation.working.fills[at];
  const penaltyOf = (line: number) => penalties[line] as Amount;
  const lines = notation.linesOf(cell);
  const largest = lines.find((line) =>
    penalties.every((other) => !other || compare(other, penaltyOf(line)) <= 0),
  );
  if (largest !== undefined) {
    return `${notation.line(largest)} has the largest penalty, but ${notation.cell(cell)} is not its ${notation.words.cheapest} cell.`;
  }
  const [row, column] = lines.map((line) => `${notation.line(line)} is ${notation.amount(penaltyOf(line))}`);
  return `The penalty of ${row}, and of ${column}. Another row or column has a larger one.`;
}

export function fillFault(notation: Notation, rule: StartRule, at: number, cell: number): Fault {
  const { working, words } = notation;
  if (working.fills[at].ties.includes(cell)) return undefined;
  const { lines, cells } = boardBefore(notation, { kind: "fill", at });
  const crossed = notation.linesOf(cell).find((line) => lines[line].isCrossedOut);
  if (crossed !== undefined) return `${notation.line(crossed)} is crossed out.`;
  if (rule === "vogel") return vogelFault(notation, at, cell);
  return rule === "north-west"
    ? `A cell above or to the left of ${notation.cell(cell)} is not crossed out.`
    : `${notation.cell(cell)} has a ${words.cost} of ${cells[cell].cost}, which is not the ${words.cheapest} that is left.`;
}

export function quantityFault(notation: Notation, at: number, cell: number, typed: number): Fault {
  const { left } = notation.working.fills[at];
  const [row, column] = notation.linesOf(cell);
  const tighter = left[row] <= left[column] ? row : column;
  if (isNear(typed, left[tighter])) return undefined;
  const over = [row, column].find((line) => typed > left[line]);
  return over === undefined
    ? `With ${notation.number(typed)}, neither the row nor the column runs out.`
    : `${notation.line(over)} has only ${notation.number(left[over])} left.`;
}

/** The first potential that is wrong, in the order in which they follow from one another. */
export function potentialFault(
  notation: Notation,
  at: number,
  texts: string[],
): { line: number; reason: string } | undefined {
  const { bases, costs } = notation.working;
  for (const { line, cell, from } of derivations(notation, at)) {
    const [typed, exact] = [typedAmount(texts[line]), notation.shown(bases[at].potentials[line])];
    if (typed && isNear(typed.m, exact.m) && isNear(typed.rest, exact.rest)) continue;
    const rule = `${notation.cell(cell)} is filled, so ${notation.potential(from)} + ${notation.potential(line)} must be ${notation.cost(costs[cell])}`;
    const known = notation.cost(bases[at].potentials[from]);
    if (typed) return { line, reason: `${rule}. Yours are ${known} and ${notation.amount(typed)}.` };
    return {
      line,
      reason: `${notation.potential(line)} ${texts[line].trim() ? "is not a number" : "is missing"}. ${rule}.`,
    };
  }
  return undefined;
}

/** Null is the answer that no cell improves the plan. */
export function enteringFault(notation: Notation, at: number, cell: number | null): Fault {
  const { working, words } = notation;
  const pivot = working.pivots[at];
  if (cell === null) {
    return (
      pivot &&
      `An empty cell in ${notation.line(notation.linesOf(pivot.loop[0])[0])} has a ${words.negative} reduced ${words.cost}.`
    );
  }
  if (pivot?.enteringTies.includes(cell)) return undefined;
  if (quantitiesAfter(working, at).has(cell))
    return `${notation.cell(cell)} is filled already. Only an empty cell can enter.`;
  const sum = `The reduced ${words.cost} of ${notation.cell(cell)} is ${reducedCostSum(notation, at, cell)}`;
  if (!isNegative(working.bases[at].reducedCosts[cell])) return `${sum}, so it would not improve the plan.`;
  return `${sum}. It would improve the plan, but ${pivot.byBland ? "an earlier cell would too" : `another is more ${words.negative}`}.`;
}

/** `path` runs from the entering cell, either way round. */
export function cornerFault(notation: Notation, at: number, path: number[], cell: number): Fault {
  const { loop } = notation.working.pivots[at];
  const ways = [loop, [loop[0], ...loop.slice(1).reverse()]];
  if (ways.some((way) => [...path, cell].every((corner, turn) => way[turn] === corner))) return undefined;
  const name = notation.cell(cell);
  if (path.includes(cell)) return `${name} is a corner already.`;
  if (!quantitiesAfter(notation.working, at).has(cell))
    return `${name} is empty. The loop turns only at filled cells.`;
  const [before, last] = [path[path.length - 2], path[path.length - 1]];
  const sharedWith = (other: number) =>
    notation.linesOf(last).find((line) => notation.linesOf(other).includes(line));
  const along = sharedWith(cell);
  if (along === undefined) return `${name} is in neither the row nor the column of ${notation.cell(last)}.`;
  if (path.length > 1 && along === sharedWith(before))
    return `The loop came along ${notation.line(along)}, so it must now turn.`;
  return `${name} is a dead end: no turns at filled cells lead from there back to ${notation.cell(loop[0])}.`;
}

const losingCorners = ({ working }: Notation, at: number): number[] =>
  working.pivots[at].loop.filter((_, turn) => turn % 2 === 1);

export function movedFault(notation: Notation, at: number, typed: number): Fault {
  const { quantity } = notation.working.pivots[at];
  if (isNear(typed, quantity)) return undefined;
  const held = quantitiesAfter(notation.working, at);
  const overdrawn = losingCorners(notation, at).find((cell) => (held.get(cell) ?? 0) < typed);
  return overdrawn === undefined
    ? `With ${notation.number(typed)}, no minus corner falls to 0.`
    : `${notation.cell(overdrawn)} is a minus corner and holds only ${notation.number(held.get(overdrawn) ?? 0)}.`;
}

export function leavingFault(notation: Notation, at: number, cell: number): Fault {
  const { leavingTies, quantity } = notation.working.pivots[at];
  if (leavingTies.includes(cell)) return undefined;
  if (!losingCorners(notation, at).includes(cell)) return `${notation.cell(cell)} is not a minus corner.`;
  const held = quantitiesAfter(notation.working, at).get(cell) ?? 0;
  return held === quantity
    ? "By Bland’s rule, the first of the corners that fall to 0 leaves."
    : `${notation.cell(cell)} holds ${notation.number(held)}, so it does not fall to 0.`;
}
