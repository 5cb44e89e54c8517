/** A tableau with no word for its margins and nothing to part them from its body: the corner where they meet is empty. */
import { BLANK, NUMBER, type Sheet, TEXT } from "../cells/sheet.ts";
import { total } from "../collections.ts";
import type { Corrections } from "../corrections.ts";
import { span } from "../frames/canvas.ts";
import { asRole, choice, Log } from "../log.ts";
import type { Part } from "../types.ts";
import { isForbiddenPairing } from "./assignment.ts";
import { addPiece } from "./draft.ts";
import { areaOf } from "./levels.ts";
import { type Edge, EVIDENCE, type Shape } from "./shape.ts";

const MOST_CELLS = 2_000_000;

/** The rows or the columns of the block. `cell` takes a line of this direction and one of the other. */
interface Direction {
  lines: number[];
  cell(own: number, other: number): [row: number, column: number];
}

/** Takes out the line, among the first two, that holds names or the numbers 1, 2, 3. */
function takeNames(sheet: Sheet, { lines, cell }: Direction, other: Direction): number | undefined {
  const at = lines.slice(0, 2).findIndex((line) => {
    const filled = other.lines.filter(
      (each, position) =>
        sheet.kind(...cell(line, each)) === NUMBER ||
        (position > 1 && sheet.kind(...cell(line, each)) === TEXT),
    );
    const counts =
      filled.length > 1 &&
      filled.every((each, position) => sheet.value(...cell(line, each)) === position + 1);
    return counts || filled.every((each) => sheet.kind(...cell(line, each)) === TEXT);
  });
  return at < 0 ? undefined : lines[at];
}

export function bareTableau(sheet: Sheet, corrections: Corrections): Shape | undefined {
  if (sheet.rowCount * sheet.columnCount > MOST_CELLS) return undefined;
  const filledIn = (row: number): number =>
    span(0, sheet.width(row) - 1).filter((column) => sheet.kind(row, column) !== BLANK).length;
  const allRows = span(0, sheet.rowCount - 1).filter((row) => filledIn(row) > 1);
  const allColumns = span(0, sheet.columnCount - 1).filter((column) =>
    allRows.some((row) => sheet.kind(row, column) !== BLANK),
  );
  const directions: Direction[] = [
    { lines: allRows, cell: (row, column) => [row, column] },
    { lines: allColumns, cell: (column, row) => [row, column] },
  ];
  const names = directions.map((direction, at) => takeNames(sheet, direction, directions[1 - at]));
  const [rows, columns] = directions.map(({ lines }, at) => lines.filter((line) => line !== names[at]));
  if (rows.length < 3 || columns.length < 3) return undefined;
  const corners = [rows[0], rows[rows.length - 1]].flatMap((row) =>
    [columns[0], columns[columns.length - 1]].map((column) => [row, column]),
  );
  const margins = corners.find(([row, column]) => {
    const others = [
      ...rows.filter((each) => each !== row).map((each) => [each, column]),
      ...columns.filter((each) => each !== column).map((each) => [row, each]),
    ];
    return (
      sheet.kind(row, column) !== NUMBER &&
      others.every(([down, across]) => sheet.kind(down, across) === NUMBER)
    );
  });
  if (!margins) return undefined;
  const members = [rows, columns].map((lines, at) => lines.filter((line) => line !== margins[at]));
  if (!names.includes(undefined) && isForbiddenPairing(sheet, margins, members[0], members[1]))
    return undefined;
  const totals = members.map((lines, at) =>
    total(lines, (line) => sheet.value(...directions[at].cell(line, margins[1 - at]))),
  );
  const hasText = members[0].some((row) => members[1].some((column) => sheet.kind(row, column) === TEXT));
  if (hasText || Math.max(...totals) > 4 * Math.min(...totals)) return undefined;

  const partOf = (down: readonly number[], across: readonly number[]): Part => ({
    at: sheet.at(down[0], across[0]),
    label: "",
    role: "ignore",
    area: areaOf(down, across),
  });
  const [besideRows, besideColumns] = [partOf(members[0], [margins[1]]), partOf([margins[0]], members[1])];
  const told = corrections
    .ofKind("role")
    .findLast(({ at }) => at.sheet === sheet.name && at.cell.toUpperCase() === besideRows.at.cell)?.role;
  const areRowsPlants = told ? told !== "demand" : totals[0] >= totals[1];
  const [down, across] = members.map((lines, at): Edge => {
    const [{ cell }, nameLine] = [directions[at], names[1 - at]];
    const axis = areRowsPlants === (at === 0) ? "plant" : "market";
    const cellOf = (position: number) => cell(lines[position], nameLine ?? members[1 - at][0]);
    const ids =
      nameLine === undefined
        ? undefined
        : Int32Array.from(lines, (_, position) => sheet.id(...cellOf(position)));
    return {
      lines,
      levels: [{ ids, axis, cellOf, part: { ...partOf(members[0], members[1]), role: axis } }],
    };
  });
  const area = areaOf(allRows, allColumns);
  const parts = [partOf(members[0], members[1]), besideRows, besideColumns];
  const shape: Shape = {
    sheet,
    block: { at: sheet.at(area.top, area.left), layout: "grid", area, parts },
    titles: [],
    pieces: [],
    rolls: [],
    asks: [],
    log: new Log(),
  };
  const [ofRows, ofColumns] = areRowsPlants
    ? (["resourceLimit", "demand"] as const)
    : (["demand", "resourceLimit"] as const);
  addPiece(shape, "deliveryCost", down, across, parts[0]);
  addPiece(shape, ofRows, down, { lines: [margins[1]], levels: [] }, besideRows);
  addPiece(shape, ofColumns, { lines: [margins[0]], levels: [] }, across, besideColumns);
  for (const piece of shape.pieces) piece.evidence = EVIDENCE.presumed;
  const [supply, demand] = (areRowsPlants ? parts.slice(1) : parts.slice(1).reverse()).map(
    (part) => sheet.over(part.area).cell,
  );
  if (!told)
    shape.log.doubt(
      besideRows.at,
      `the margins have no labels. ${supply} was read as the supply, and ${demand} as the demand.`,
      choice("Yes", asRole(besideRows.at, ofRows)),
      choice("The other way round", asRole(besideRows.at, ofColumns)),
    );
  return shape;
}
