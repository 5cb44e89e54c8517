/** Each step in words, with the sums that a student would write beside the tableau. */
import type { StartRule } from "../solution/tableau.ts";
import { chosenLine } from "./board.ts";
import { isZero, type Notation } from "./notation.ts";
import { costAfter, quantitiesAfter, type Step } from "./steps.ts";

export interface Telling {
  title: string;
  /** The rule, which is the same at each step of this kind. */
  rule: string;
  /** What it gives here. */
  outcome: string;
  sums: string[];
}

export const ruleName = (rule: StartRule, maximises: boolean): string =>
  ({
    "north-west": "North-west corner",
    "least-cost": maximises ? "Highest profit" : "Least cost",
    vogel: "Vogel",
  })[rule];

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

const tied = (ties: number[]): string | false =>
  ties.length > 1 && `${ties.length} cells tie, and any of them will do.`;

function problem(notation: Notation): Telling {
  const { working, rows, number, words } = notation;
  const { names, totals, costs } = working;
  const dummy = names.indexOf(null);
  const balance =
    dummy < 0
      ? "Supply and demand are equal, so no dummy is needed."
      : dummy < rows
        ? `Demand is ${number(totals[dummy])} more than supply, so a dummy row stands for what goes unmet. Its cells have a ${words.cost} of 0.`
        : `Supply is ${number(totals[dummy])} more than demand, so a dummy column takes what is not shipped. Its cells have a ${words.cost} of 0.`;
  const closed = costs.find(({ m }) => m !== 0);
  return {
    title: "The problem as a tableau",
    rule: `Each row is a plant and each column a market. A cell’s corner holds the ${words.cost} of one unit on that route. A plan puts quantities in the cells, so that each row adds up to its supply and each column to its demand.`,
    outcome: sentences(
      balance,
      closed &&
        `A closed route has the ${words.cost} ${notation.cost(closed)}, where M is larger than any number.`,
    ),
    sums: [],
  };
}

export function fillRule({ words }: Notation, rule: StartRule): string {
  const cell = {
    "north-west": "Take the top left cell that is not crossed out.",
    "least-cost": `Take the ${words.cheapest} cell that is not crossed out.`,
    vogel: `A row’s or column’s penalty is the gap between its two ${words.cheapest} cells that are not crossed out. Where the penalty is largest, take the ${words.cheapest} cell.`,
  }[rule];
  return `${cell} Give it all that its row and column have left, and cross out the one that runs out.`;
}

/** "5 × 10 + 10 × 2 = 70" */
function costSum(notation: Notation, pivots: number): string {
  const { working } = notation;
  const terms = [...quantitiesAfter(working, pivots)]
    .sort(([one], [other]) => one - other)
    .map(([cell, quantity]) => `${notation.number(quantity)} × ${notation.term(working.costs[cell])}`);
  return `${terms.join(" + ")} = ${notation.cost(costAfter(working, pivots))}`;
}

function fill(notation: Notation, at: number, rule: StartRule): Telling {
  const { working, number, words } = notation;
  const { cell, quantity, left, crossedOut, ties, penalties } = working.fills[at];
  const [row, column] = notation.linesOf(cell);
  const line = chosenLine(notation, at);
  const penalty = line === undefined ? null : penalties[line];
  const isForced = rule === "vogel" && !penalty;
  const isLast = at === working.totals.length - 2;
  const stays = notation.line(crossedOut === row ? column : row);
  return {
    title: `First plan: cell ${at + 1} of ${working.totals.length - 1}`,
    rule: fillRule(notation, rule),
    outcome: sentences(
      line !== undefined &&
        !!penalty &&
        `The largest penalty is ${notation.amount(penalty)}, in ${notation.line(line)}.`,
      isForced ? !isLast && "One row or column is left, so no penalties are needed." : tied(ties),
      `${notation.cell(cell)} gets min(${number(left[row])}, ${number(left[column])}) = ${number(quantity)}.`,
      quantity === 0 && "That 0 counts as a filled cell: the plan is degenerate.",
      isLast
        ? `The first plan is complete, and its ${words.cost} is ${notation.cost(working.startCost)}.`
        : left[row] === left[column]
          ? `Both run out, but only ${notation.line(crossedOut)} is crossed out: ${stays} stays, to take a 0.`
          : `${notation.line(crossedOut)} is crossed out.`,
    ),
    sums: isLast && working.bases.length > 0 ? [costSum(notation, 0)] : [],
  };
}

/** Each potential but the first, with the filled cell and the known line that give it. */
export function derivations(notation: Notation, at: number): { line: number; cell: number; from: number }[] {
  const known = new Set([0]);
  return notation.working.bases[at].entries.map(({ cell }) => {
    const [row, column] = notation.linesOf(cell);
    const [from, line] = known.has(row) ? [row, column] : [column, row];
    known.add(line);
    return { line, cell, from };
  });
}

export const potentialsRule = (notation: Notation): string =>
  `Give each row a potential u and each column a potential v, so that u + v is the ${notation.words.cost} of every filled cell. Begin with u = 0 in the first row.`;

function potentials(notation: Notation, at: number): Telling {
  const { costs, bases } = notation.working;
  const values = bases[at].potentials;
  const hasZero = bases[at].entries.some(({ quantity }) => quantity === 0);
  return {
    title: `Plan ${at + 1}: the potentials`,
    rule: potentialsRule(notation),
    outcome: sentences(
      `Each filled cell gives one more: its ${notation.words.cost} less the potential that is known.`,
      hasZero && "A cell that holds 0 counts as filled.",
    ),
    sums: derivations(notation, at).map(
      ({ line, cell, from }) =>
        `${notation.cell(cell)}: ${notation.potential(line)} = ${notation.cost(costs[cell])} − ${notation.term(values[from])} = ${notation.cost(values[line])}`,
    ),
  };
}

/** "4 − 0 − 10 = −6" */
export function reducedCostSum(notation: Notation, at: number, cell: number): string {
  const { costs, bases } = notation.working;
  const [u, v] = notation.linesOf(cell).map((line) => notation.term(bases[at].potentials[line]));
  return `${notation.cost(costs[cell])} − ${u} − ${v} = ${notation.signed(bases[at].reducedCosts[cell])}`;
}

export const testRule = ({ words, working }: Notation, at: number): string =>
  sentences(
    `An empty cell’s reduced ${words.cost} is ${words.letter} − u − v, where ${words.letter} is in its corner: what each unit sent there would add to the total.`,
    working.pivots[at]?.byBland
      ? `A plan has come round again, so by Bland’s rule the first ${words.negative} one enters.`
      : `The most ${words.negative} one enters. If none is ${words.negative}, no plan is better.`,
  );

function verdict(notation: Notation, at: number, empty: number[]): string {
  const { working, words, rows } = notation;
  const cost = costAfter(working, at);
  const dummy = working.names.indexOf(null);
  const none = `No reduced ${words.cost} is ${words.negative}`;
  if (cost.m !== 0) {
    return `${none}, yet closed routes still carry ${notation.number(cost.m)}. So the open routes cannot meet the demand.`;
  }
  const zero = empty.find((cell) => isZero(working.bases[at].reducedCosts[cell]));
  return sentences(
    `${none}, so this tableau is optimal, with a ${words.cost} of ${notation.cost(cost)}.`,
    dummy >= 0 &&
      dummy < rows &&
      `The ${notation.number(working.totals[dummy])} in the dummy row is demand that goes unmet.`,
    zero !== undefined &&
      `${notation.cell(zero)} has 0, so it could enter and leave the ${words.cost} as it is.`,
  );
}

function test(notation: Notation, at: number): Telling {
  const { working, words } = notation;
  const filled = quantitiesAfter(working, at);
  const empty = [...working.costs.keys()].filter((cell) => !filled.has(cell));
  const pivot = working.pivots[at];
  const entering = pivot?.loop[0];
  return {
    title: `Plan ${at + 1}: ${pivot ? `the reduced ${words.cost}s` : "no cell improves it"}`,
    rule: testRule(notation, at),
    outcome: pivot
      ? sentences(
          `${notation.cell(entering)} enters, with ${notation.signed(working.bases[at].reducedCosts[entering])}.`,
          tied(pivot.enteringTies),
        )
      : verdict(notation, at, empty),
    sums: empty.map((cell) => `${notation.cell(cell)}: ${reducedCostSum(notation, at, cell)}`),
  };
}

export const LOOP_RULE =
  "From the entering cell, go along rows and columns by turns, turning only at filled cells, until you are back. You may pass over any cell. Mark the corners +, −, +, − so that every total stays the same.";

export const MOVE_RULE =
  "Move the least that a − corner holds: add it at each + and take it from each −. One − corner that falls to 0 leaves the plan; any other keeps its 0.";

function loop(notation: Notation, at: number): Telling {
  const { working, number } = notation;
  const { loop, leaving, leavingTies, quantity } = working.pivots[at];
  const held = quantitiesAfter(working, at);
  const losses = loop.filter((_, turn) => turn % 2 === 1).map((cell) => number(held.get(cell) ?? 0));
  return {
    title: `Plan ${at + 1}: the loop`,
    rule: LOOP_RULE,
    outcome: sentences(
      `The least that a − corner holds can move: min(${losses.join(", ")}) = ${number(quantity)}.`,
      `${notation.cell(leaving)} is left with nothing, and leaves the plan.`,
      leavingTies.length > 1 && `${leavingTies.length} corners tie; any one of them may leave, but only one.`,
    ),
    sums: loop.map((cell, turn) => `${turn % 2 === 0 ? "+" : "−"} ${notation.cell(cell)}`),
  };
}

function move(notation: Notation, at: number): Telling {
  const { working, number, words } = notation;
  const { loop, leaving, quantity, cost } = working.pivots[at];
  const [before, after] = [at, at + 1].map((count) => quantitiesAfter(working, count));
  const reduced = working.bases[at].reducedCosts[loop[0]];
  const sum = `${notation.cost(costAfter(working, at))} + ${number(quantity)} × ${notation.term(reduced)} = ${notation.cost(cost)}`;
  const fate = (cell: number): string =>
    cell === leaving ? ", and leaves" : after.get(cell) === 0 ? ", and counts as filled" : "";
  return {
    title: `Pivot ${at + 1} gives plan ${at + 2}`,
    rule: MOVE_RULE,
    outcome:
      quantity === 0
        ? `A − corner holds 0, so nothing moves and the ${words.cost} stays at ${notation.cost(cost)}. This degenerate pivot only changes which cells count as filled, and so the potentials.`
        : `${number(quantity)} moves round the loop, and the ${words.cost} ${words.falls} to ${sum}.`,
    sums: loop.map(
      (cell, turn) =>
        `${notation.cell(cell)}: ${number(before.get(cell) ?? 0)} ${turn % 2 === 0 ? "+" : "−"} ${number(quantity)} = ${number(after.get(cell) ?? 0)}${fate(cell)}`,
    ),
  };
}

export const tell = (notation: Notation, rule: StartRule, { kind, at }: Step): Telling =>
  ({ problem, fill, potentials, test, loop, move })[kind](notation, at, rule);
