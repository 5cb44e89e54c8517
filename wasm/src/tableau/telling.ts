/** Each step in words, with the sums that a student would write beside the tableau. */
import type { StartRule } from "../solution/tableau.ts";
import { chosenLine, signOf } from "./board.ts";
import { compare, isZero, type Notation } from "./notation.ts";
import { costAfter, quantitiesAfter, type Step } from "./steps.ts";

export interface Telling {
  /** Such as "Plan 2". It gives nothing away. */
  place: string;
  title: string;
  /** The same at each step of this kind. */
  rule: string;
  /** What the rule gives here, in one sentence. */
  headline: string;
  /** What else is to be said of it. */
  notes: string;
  sums: string[];
}

export const ruleName = (rule: StartRule, maximises: boolean): string =>
  ({
    "north-west": "North-west corner",
    "least-cost": maximises ? "Highest profit" : "Least cost",
    vogel: "Vogel",
  })[rule];

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

const MOST_NAMED = 3;

function tied(notation: Notation, chosen: number, ties: number[]): string | false {
  const others = ties.filter((cell) => cell !== chosen).map((cell) => notation.cell(cell));
  const named = others.length > MOST_NAMED ? `any of ${others.length} other cells` : others.join(" or ");
  return others.length > 0 && `There is a tie: ${named} would do as well.`;
}

const leastOf = (terms: string[], least: string): string => `min(${terms.join(", ")}) = ${least}`;

const ofPlan = (at: number, topic: string) => ({
  place: `Plan ${at + 1}`,
  title: `Plan ${at + 1}: ${topic}`,
});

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
    place: "The problem",
    title: "The problem as a tableau",
    rule: `Each row is a plant and each column a market. The box in a cell’s corner holds the ${words.cost} of one unit on that route. A plan puts quantities in the cells, so that each row adds up to its supply and each column to its demand.`,
    headline: `Fill the cells to meet every demand, ${notation.maximises ? "for the most profit" : "at the least cost"}.`,
    notes: sentences(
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
    vogel: `A row’s or column’s penalty is the gap between its two ${words.cheapest} cells not yet crossed out: the loss if it misses the best. Find them afresh before each cell. Where the penalty is largest, take the ${words.cheapest} cell.`,
  }[rule];
  return `${cell} Give it the smaller of what its row and its column have left, and cross out the one that runs out.`;
}

/** "5 × 10 + 10 × 2 = 70" */
function costSum(notation: Notation, pivots: number): string {
  const { working } = notation;
  const terms = [...quantitiesAfter(working, pivots)]
    .sort(([one], [other]) => one - other)
    .map(([cell, quantity]) => `${notation.number(quantity)} × ${notation.term(working.costs[cell])}`);
  return `${terms.join(" + ")} = ${notation.cost(costAfter(working, pivots))}`;
}

/** "Hull’s row: 10 − 2 = 8", for each line that has a penalty. */
function penaltySums(notation: Notation, at: number): string[] {
  const { costs, fills } = notation.working;
  const { penalties } = fills[at];
  return penalties.flatMap((penalty, line) => {
    if (!penalty) return [];
    const isOpen = (lines: number[]) => lines.includes(line) && lines.every((each) => penalties[each]);
    const best = costs
      .filter((_, cell) => isOpen(notation.linesOf(cell)))
      .sort(compare)
      .slice(0, 2);
    const [larger, smaller] = notation.maximises ? best : best.reverse();
    return `${notation.line(line)}: ${notation.cost(larger)} − ${notation.term(smaller)} = ${notation.amount(penalty)}`;
  });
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
  const place = `First plan, cell ${at + 1} of ${working.totals.length - 1}`;
  return {
    place,
    title: place,
    rule: fillRule(notation, rule),
    headline: sentences(
      line !== undefined &&
        !!penalty &&
        `${notation.line(line)} has the largest penalty, ${notation.amount(penalty)}.`,
      `${notation.cell(cell)} gets ${leastOf([left[row], left[column]].map(number), number(quantity))}.`,
    ),
    notes: sentences(
      isForced
        ? !isLast && "One row or column is left, so no penalties are needed."
        : tied(notation, cell, ties),
      quantity === 0 && "That 0 counts as a filled cell: the plan is degenerate.",
      isLast
        ? `The first plan is complete, and its ${words.cost} is ${notation.cost(working.startCost)}. Like every plan here, it fills one cell fewer than there are rows and columns.`
        : left[row] === left[column]
          ? `Both run out, but only ${notation.line(crossedOut)} is crossed out: ${stays} stays, to take a 0.`
          : `${notation.line(crossedOut)} is crossed out.`,
    ),
    sums: isLast && working.bases.length > 0 ? [costSum(notation, 0)] : penaltySums(notation, at),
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
  `These potentials split each filled cell’s ${notation.words.cost} into a part for its row, u, and a part for its column, v. They are the simplex method’s dual values. Only their sums matter, so begin with u = 0 in the first row. Then a filled cell with one potential known gives the other: its ${notation.words.cost} less the known one.`;

function potentials(notation: Notation, at: number): Telling {
  const { costs, bases } = notation.working;
  const values = bases[at].potentials;
  const hasZero = bases[at].entries.some(({ quantity }) => quantity === 0);
  return {
    ...ofPlan(at, "the potentials"),
    rule: potentialsRule(notation),
    headline: `Find u and v, so that u + v is the ${notation.words.cost} of each filled cell.`,
    notes: sentences(hasZero && "A cell that holds 0 counts as filled."),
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
    `An empty cell’s reduced ${words.cost} is ${words.letter} − u − v, where ${words.letter} is the ${words.cost} in its box. It tells how the total would change for each unit sent there, once the filled cells have made room.`,
    working.pivots[at]?.byBland
      ? `A plan has come round again, so by Bland’s rule the first ${words.negative} one enters.`
      : `The most ${words.negative} one enters. If none is ${words.negative}, no plan is better.`,
  );

function verdict(notation: Notation, at: number, empty: number[]): Pick<Telling, "headline" | "notes"> {
  const { working, words, rows } = notation;
  const cost = costAfter(working, at);
  const dummy = working.names.indexOf(null);
  const none = `No reduced ${words.cost} is ${words.negative}`;
  if (cost.m !== 0) {
    return {
      headline: `${none}, yet closed routes still carry ${notation.number(cost.m)}.`,
      notes: "So the open routes cannot meet the demand.",
    };
  }
  const zero = empty.find((cell) => isZero(working.bases[at].reducedCosts[cell]));
  return {
    headline: `${none}, so this tableau is optimal, with a ${words.cost} of ${notation.cost(cost)}.`,
    notes: sentences(
      dummy >= 0 &&
        dummy < rows &&
        `The ${notation.number(working.totals[dummy])} in the dummy row is demand that goes unmet.`,
      zero !== undefined &&
        `${notation.cell(zero)} has 0, so it could enter and leave the ${words.cost} as it is.`,
    ),
  };
}

function test(notation: Notation, at: number): Telling {
  const { working, words } = notation;
  const filled = quantitiesAfter(working, at);
  const empty = [...working.costs.keys()].filter((cell) => !filled.has(cell));
  const pivot = working.pivots[at];
  const entering = pivot?.loop[0];
  return {
    ...ofPlan(at, `the reduced ${words.cost}s`),
    rule: testRule(notation, at),
    ...(pivot
      ? {
          headline: `${notation.cell(entering)} enters: its reduced ${words.cost} is ${notation.signed(working.bases[at].reducedCosts[entering])}.`,
          notes: sentences(tied(notation, entering, pivot.enteringTies)),
        }
      : verdict(notation, at, empty)),
    sums: empty.map((cell) => `${notation.cell(cell)}: ${reducedCostSum(notation, at, cell)}`),
  };
}

export const LOOP_RULE =
  "From the entering cell, go along rows and columns by turns, turning only at filled cells, until you are back. You may pass over any cell. Just one loop closes, so back out of a dead end. Mark the entering cell +, and the next corners −, +, − by turns, so that every row and column keeps its total.";

export const MOVE_RULE =
  "The smallest quantity at a minus corner is moved: add it at each + and take it from each −. The corner that falls to 0 leaves the plan. If several do, only one leaves: the others keep a 0 and count as filled, or the potentials could not all be found.";

function loop(notation: Notation, at: number): Telling {
  const { working, number, words } = notation;
  const { loop, leaving, leavingTies, quantity } = working.pivots[at];
  const held = quantitiesAfter(working, at);
  const losses = loop.filter((_, turn) => turn % 2 === 1).map((cell) => number(held.get(cell) ?? 0));
  const walk = loop.map((cell, turn) => `${signOf(turn)} ${notation.term(working.costs[cell])}`).join(" ");
  const reduced = notation.signed(working.bases[at].reducedCosts[loop[0]]);
  return {
    ...ofPlan(at, "the loop"),
    rule: LOOP_RULE,
    headline: `Trace the loop of ${notation.cell(loop[0])}. Its minus corners allow ${leastOf(losses, number(quantity))}.`,
    notes: sentences(
      `${notation.cell(leaving)} is left with nothing, and leaves the plan.`,
      leavingTies.length > 1 && `${leavingTies.length} corners tie; any one of them may leave, but only one.`,
      `The corners’ ${words.cost}s add up to the reduced ${words.cost}: ${walk.slice(2)} = ${reduced}.`,
    ),
    sums: loop.map((cell, turn) => `${signOf(turn)} ${notation.cell(cell)}`),
  };
}

function move(notation: Notation, at: number): Telling {
  const { working, number, words } = notation;
  const { loop, leaving, leavingTies, quantity, cost } = working.pivots[at];
  const [before, after] = [at, at + 1].map((count) => quantitiesAfter(working, count));
  const reduced = working.bases[at].reducedCosts[loop[0]];
  const sum = `${notation.cost(costAfter(working, at))} + ${number(quantity)} × ${notation.term(reduced)} = ${notation.cost(cost)}`;
  const fate = (cell: number): string =>
    cell === leaving ? ", and leaves" : after.get(cell) === 0 ? ", and counts as filled" : "";
  return {
    place: `From plan ${at + 1} to plan ${at + 2}`,
    title: `Plan ${at + 1}: the move to plan ${at + 2}`,
    rule: MOVE_RULE,
    ...(quantity === 0
      ? {
          headline: `A minus corner holds 0, so nothing moves and the ${words.cost} stays at ${notation.cost(cost)}.`,
          notes: "This degenerate pivot only changes which cells count as filled, and so the potentials.",
        }
      : {
          headline: `Move ${number(quantity)} round the loop, and the ${words.cost} ${words.falls}: ${sum}.`,
          notes: sentences(
            leavingTies.length > 1 && "A 0 stays in the plan, which is therefore degenerate.",
            "Now find the potentials afresh.",
          ),
        }),
    sums: loop.map(
      (cell, turn) =>
        `${notation.cell(cell)}: ${number(before.get(cell) ?? 0)} ${signOf(turn)} ${number(quantity)} = ${number(after.get(cell) ?? 0)}${fate(cell)}`,
    ),
  };
}

export const tell = (notation: Notation, rule: StartRule, { kind, at }: Step): Telling =>
  ({ problem, fill, potentials, test, loop, move })[kind](notation, at, rule);
