/** Excel Solver keeps its model in a sheet's hidden names. */
import { NUMBER, type Sheet } from "../cells/sheet.ts";
import { total } from "../collections.ts";
import type { Cell, Evaluation, Range } from "../formulas/evaluate.ts";
import { fail } from "../formulas/fault.ts";
import { combination, type Linear, linearOf, type Value, varies } from "../formulas/values.ts";
import { labelOf, labelsOf, sideOf } from "./labels.ts";
import type { Program, Row, Variable } from "./program.ts";

/** The values of `solver_typ` and of `solver_relN`. */
const AIM = { maximise: 1, target: 3 };
const RELATION = { atMost: 1, equal: 2, atLeast: 3, whole: 4, binary: 5 };
const MOST = { variables: 100_000, constraints: 5_000 };

/** Stands for the "big M" by which an indicator switches an expression on. */
export const UNBOUNDED = 1e30;

/** Opening Solver's dialog leaves other names behind, but not this one. */
export const hasSolverModel = (sheet: Sheet): boolean => sheet.ownNames.has("solver_adj");

const addressOf = ({ sheet, row, column }: Cell) => sheet.at(row, column);

/** One side of a constraint: its values, and the cell of each if it is a range. */
interface Side {
  values: Value[];
  cells: { cell: Cell; range: Range }[];
}

/** A constraint on one cell, before the variables are known: an IF may still add some. */
interface Constraint extends Pick<Row, "at" | "label" | "side"> {
  /** The left side less the right. */
  difference: Linear;
  relation: number;
  /** One side is a changing cell itself. */
  isDirect: boolean;
}

class SolverModel {
  private readonly sheet: Sheet;
  private readonly evaluation: Evaluation;

  constructor(sheet: Sheet, evaluation: Evaluation) {
    this.sheet = sheet;
    this.evaluation = evaluation;
  }

  private setting(key: string): number {
    return Number(this.sheet.ownNames.get(`solver_${key}`)?.replace(/^=/, ""));
  }

  private text(key: string, what: string): string {
    return this.sheet.ownNames.get(`solver_${key}`) || fail("broken", `it has no ${what}`);
  }

  private ranges(key: string, what: string): Range[] {
    return this.evaluation.rangesOf(this.text(key, what), this.sheet) ?? fail("broken", `it has no ${what}`);
  }

  private side(key: string): Side {
    const { evaluation, sheet } = this;
    const text = this.text(key, "side for one of its constraints");
    const ranges = evaluation.rangesOf(text, sheet);
    if (!ranges) return { values: evaluation.valueOfText(text, sheet).cells, cells: [] };
    const cells = ranges.flatMap((range) => evaluation.cellsOf(range).map((cell) => ({ cell, range })));
    return { values: cells.map(({ cell }) => evaluation.valueAt(cell)), cells };
  }

  private constraints(number: number): Constraint[] {
    const relation = this.setting(`rel${number}`);
    if (!Object.values(RELATION).includes(relation))
      fail("nonlinear", `its constraint ${number} is not linear`);
    const left = this.side(`lhs${number}`);
    const right = relation >= RELATION.whole ? { values: [0], cells: [] } : this.side(`rhs${number}`);
    if (left.cells.length === 0 || (right.values.length > 1 && right.values.length !== left.values.length))
      fail("broken", `the two sides of its constraint ${number} differ in size`);
    const [moving, fixed] =
      left.values.some(varies) || right.cells.length === 0 ? [left, right] : [right, left];
    const side = fixed.cells[0] && sideOf(fixed.cells[0].range);
    return left.values.flatMap((value, at) => {
      const pair = [value, right.values[at % right.values.length]];
      // A dash or a word for a bound is no bound.
      if (pair.some((each) => typeof each === "string" && !Number.isFinite(Number(each)))) return [];
      const { cell, range } = moving.cells[at % moving.cells.length];
      const isDirect = !cell.sheet.formula(cell.row, cell.column);
      const difference = linearOf(
        combination(
          [
            [1, pair[0]],
            [-1, pair[1]],
          ],
          this.evaluation,
        ),
        this.evaluation,
      );
      if (difference.terms.size === 0) return [];
      return {
        at: addressOf(cell),
        label: isDirect ? "" : labelOf(cell, range),
        side,
        difference,
        relation,
        isDirect,
      };
    });
  }

  private variables(objective: Linear, sign: number, unpriced: Set<number>): Variable[] {
    const { variables: cells, indicated } = this.evaluation;
    const labels = labelsOf(cells);
    const saved = cells.map(({ sheet, row, column }) =>
      sheet.kind(row, column) === NUMBER ? sheet.value(row, column) : 0,
    );
    return cells.map((cell, at) => {
      const switched = indicated.get(at);
      const cost = sign * (objective.terms.get(at) ?? 0) + 0;
      const common = { at: addressOf(cell), labels: labels[at], cost, lower: 0 };
      if (!switched)
        return {
          ...common,
          upper: Infinity,
          isWhole: false,
          saved: saved[at],
          isUnpriced: cost === 0 && unpriced.has(at),
        };
      const isOn = switched.constant + total(switched.terms, ([other, weight]) => weight * saved[other]) > 0;
      return { ...common, upper: 1, isWhole: true, saved: Number(isOn), isIndicator: true };
    });
  }

  program(): Program {
    const { evaluation } = this;
    for (const range of this.ranges("adj", "changing cells")) evaluation.vary(range);
    if (evaluation.variables.length > MOST.variables) fail("broken", "it has too many changing cells");
    if (this.setting("typ") === AIM.target) fail("broken", "it seeks a given value, and not the best");
    // Names beyond this count are left over from constraints that were deleted.
    const count = this.setting("num") || 0;
    if (count > MOST.constraints) fail("broken", "it has too many constraints");
    const numbers = Array.from({ length: count }, (_, at) => at + 1);
    // An IF is linear in a cell that is known to be 0 or 1.
    for (const number of numbers.filter((each) => this.setting(`rel${each}`) === RELATION.binary))
      for (const { difference, isDirect } of this.constraints(number))
        if (isDirect) evaluation.binaries.add([...difference.terms.keys()][0]);
    const [{ sheet, area }] = this.ranges("opt", "objective");
    const cell = { sheet, row: area.top, column: area.left };
    const value = evaluation.valueAt(cell);
    if (!varies(value))
      fail("broken", `its objective, ${addressOf(cell).cell}, does not follow the changing cells`);
    const objective = linearOf(value, evaluation);
    const unpriced = new Set(evaluation.weighedByBlank);
    const constraints = numbers.flatMap((number) => this.constraints(number));

    const isMaximised = this.setting("typ") === AIM.maximise;
    const sign = isMaximised ? -1 : 1;
    const variables = this.variables(objective, sign, unpriced);
    const rows = constraints.flatMap((constraint) => imposed(constraint, variables));
    for (const [at, { constant, terms }] of evaluation.indicated) {
      if (variables[at].cost < 0) fail("nonlinear", "an IF rewards any amount, however small");
      const difference = { constant, terms: new Map(terms).set(at, -UNBOUNDED) };
      rows.push(
        ...imposed(
          { at: variables[at].at, label: "", difference, relation: RELATION.atMost, isDirect: false },
          variables,
        ),
      );
    }
    return { at: addressOf(cell), variables, rows, constant: sign * objective.constant + 0, isMaximised };
  }
}

/** The row of a constraint; or none, if it only bounds a changing cell. */
function imposed({ difference, relation, isDirect, ...rest }: Constraint, variables: Variable[]): Row[] {
  const terms = new Map([...difference.terms].map(([at, weight]) => [variables[at], weight]));
  const [[first, weight]] = terms;
  if (relation >= RELATION.whole) {
    first.isWhole = true;
    if (relation === RELATION.binary) first.upper = Math.min(first.upper, 1);
    return [];
  }
  const bound = 0 - difference.constant;
  const [lower, upper] = [
    relation === RELATION.atMost ? -Infinity : bound,
    relation === RELATION.atLeast ? Infinity : bound,
  ];
  if (terms.size > 1 || !isDirect) return [{ ...rest, terms, lower, upper }];
  if ((weight > 0 ? lower : -upper) < 0 && Number.isFinite(weight > 0 ? lower : upper))
    fail("broken", `it lets ${first.at.cell} be negative`);
  first.lower = Math.max(first.lower, (weight > 0 ? lower : upper) / weight);
  first.upper = Math.min(first.upper, (weight > 0 ? upper : lower) / weight);
  return [];
}

/** Throws a FormulaFault if the model is broken or not linear. */
export const solverProgram = (sheet: Sheet, evaluation: Evaluation): Program =>
  new SolverModel(sheet, evaluation).program();
