/** A linear program written out on a sheet: a column for each variable, and a row with a sign for each constraint. */
import { isAtLeast, isAtMost } from "../cells/numbers.ts";
import { NUMBER, RELATION, type Sheet, TEXT } from "../cells/sheet.ts";
import { groupedBy, total } from "../collections.ts";
import { span } from "../frames/canvas.ts";
import { measureOf, wordOf } from "../vocabulary.ts";
import { isNear, type Program, type Row, savedIsFeasible, type Variable } from "./program.ts";

const MOST_CELLS = 2_000_000;

/** The column with the most signs that have a number after them, and the rows of those. */
function signsOn(sheet: Sheet): { column: number; rows: number[] } | undefined {
  if (!sheet.kinds.includes(RELATION) || sheet.cellCount > MOST_CELLS) return undefined;
  const signs = span(0, sheet.rowCount - 1).flatMap((row) =>
    span(2, sheet.width(row) - 1).flatMap((column) =>
      sheet.kind(row, column) === RELATION && sheet.kind(row, column + 1) === NUMBER ? [{ row, column }] : [],
    ),
  );
  const [most] = [...groupedBy(signs, ({ column }) => column).values()].sort(
    (one, other) => other.length - one.length,
  );
  return most?.length >= 3 ? { column: most[0].column, rows: most.map(({ row }) => row) } : undefined;
}

export function writtenProgram(sheet: Sheet, isMaximised: () => boolean): Program | undefined {
  const signs = signsOn(sheet);
  if (!signs) return undefined;
  const value = (row: number, column: number): number => sheet.value(row, column) || 0;
  const usesOf = (column: number): number[] => signs.rows.map((row) => value(row, column)).filter(Boolean);
  const filled = span(0, signs.column - 1).filter(
    (column) => usesOf(column).length > 0 && signs.rows.every((row) => sheet.kind(row, column) !== TEXT),
  );
  const isIncidence = (column: number): boolean =>
    usesOf(column).length < signs.rows.length &&
    usesOf(column).length <= 3 &&
    usesOf(column).every((each) => Math.abs(each) === 1);
  const last = signs.column - 1;
  const columns = filled.filter((column) => column !== last || filled.every(isIncidence));
  const isFull = (row: number): boolean =>
    columns.length > 1 && columns.every((column) => sheet.kind(row, column) === NUMBER);
  const others = span(0, sheet.rowCount - 1).filter((row) => !signs.rows.includes(row) && isFull(row));
  const givesLeftSides = (plan: number): boolean =>
    columns.some((column) => value(plan, column) > 1) &&
    signs.rows.every((row) =>
      isNear(
        value(row, last),
        total(columns, (column) => value(row, column) * value(plan, column)),
        1e-3,
      ),
    );
  // A plan's grid has signs too, but no second entry in each column, and its left sides are plain sums.
  const isNetwork =
    columns.length > 3 &&
    columns.every(isIncidence) &&
    2 * columns.filter((column) => usesOf(column).length > 1).length > columns.length;
  if (!isNetwork && !(usesOf(last).length > 0 && others.some(givesLeftSides))) return undefined;

  const labelOf = (row: number): string =>
    span(0, sheet.width(row) - 1)
      .filter((column) => sheet.kind(row, column) === TEXT)
      .map((column) => sheet.text(row, column))[0] ?? "";
  const header =
    span(0, signs.rows[0]).find((row) => columns.every((column) => sheet.kind(row, column) === TEXT)) ?? -1;
  const programWith = (objective: number, plan = -1): Program => {
    const gains =
      isMaximised() ||
      ["profit", "revenue"].includes(measureOf(wordOf(labelOf(objective))) ?? "") ||
      /^max/i.test(labelOf(objective));
    const variables = columns.map(
      (column): Variable => ({
        at: sheet.at(plan < 0 ? objective : plan, column),
        labels: ["", "", "", "", "", sheet.text(header, column)],
        cost: (gains ? -1 : 1) * value(objective, column) + 0,
        lower: 0,
        upper: Infinity,
        isWhole: false,
        saved: value(plan, column),
      }),
    );
    const rows = signs.rows.map((row): Row => {
      const [sign, bound] = [sheet.text(row, signs.column), value(row, signs.column + 1)];
      const terms = new Map(
        columns.flatMap((column, at) =>
          value(row, column) === 0 ? [] : [[variables[at], value(row, column)] as const],
        ),
      );
      const label = labelOf(row).replace(
        /^(?:supply|capacity|demand)(?: (?:at|of|for|from|in))?:? (?=\p{L}{2})|(?<=\p{L}{2}) (?:supply|capacity|demand)$/iu,
        "",
      );
      const side = /supply|capacity/i.test(labelOf(row))
        ? "supply"
        : /demand/i.test(labelOf(row))
          ? "demand"
          : undefined;
      return {
        at: sheet.at(row, signs.column),
        terms,
        lower: isAtMost(sign) ? -Infinity : bound,
        upper: isAtLeast(sign) ? Infinity : bound,
        label,
        side,
      };
    });
    return {
      at: sheet.at(objective, columns[0]),
      variables,
      rows: rows.filter(({ terms }) => terms.size > 0),
      constant: 0,
      isMaximised: gains,
    };
  };
  const isNamed = (row: number): boolean =>
    /cost|profit|objective|coeff|price|rate|^(?:min|max)|^[zc]\b/i.test(labelOf(row));
  const isPlan = (row: number): boolean =>
    !isNamed(row) &&
    (wordOf(labelOf(row))?.kind === "plan" ||
      new Set(columns.map((column) => value(row, column))).size === 1 ||
      givesLeftSides(row) ||
      savedIsFeasible(programWith(row, row)));
  const isNumbering = (row: number): boolean =>
    columns.every((column, at) => at === 0 || value(row, column) > value(row, columns[at - 1]));
  const candidates = others.filter((row) => !isPlan(row));
  const objective = candidates.find(isNamed) ?? candidates.find((row) => !isNumbering(row)) ?? candidates[0];
  return objective === undefined ? undefined : programWith(objective, others.find(isPlan));
}
