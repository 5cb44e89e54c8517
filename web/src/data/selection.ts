import type { Area } from "#flowplan/page";
import type { Cell, Cells } from "./sheet.ts";

/** The rectangle between where the selection began and the active cell. */
export interface Selection {
  anchor: Cell;
  active: Cell;
}

export const only = (cell: Cell): Selection => ({ anchor: cell, active: cell });

const PAGE_ROWS = 10;

export const within = (sheet: Cells, { row, column }: Cell): Cell => ({
  row: Math.max(0, Math.min(sheet.rows - 1, row)),
  column: Math.max(0, Math.min(sheet.columns - 1, column)),
});

export const areaOf = ({ anchor, active }: Selection): Area => ({
  top: Math.min(anchor.row, active.row),
  bottom: Math.max(anchor.row, active.row),
  left: Math.min(anchor.column, active.column),
  right: Math.max(anchor.column, active.column),
});

export const covers = (area: Area, { row, column }: Cell): boolean =>
  row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;

/** Both ends are included. */
export const span = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, at) => from + at);

export const textsOver = (area: Area, text: (cell: Cell) => string): string[][] =>
  span(area.top, area.bottom).map((row) =>
    span(area.left, area.right).map((column) => text({ row, column })),
  );

/** Where a key moves to, or undefined for any other key. It may lie outside the sheet. */
export function moved({ row, column }: Cell, { key, ctrlKey, metaKey }: KeyboardEvent): Cell | undefined {
  const far = ctrlKey || metaKey;
  const stride = far ? Infinity : 1;
  const moves: Record<string, Cell> = {
    ArrowUp: { row: row - stride, column },
    ArrowDown: { row: row + stride, column },
    ArrowLeft: { row, column: column - stride },
    ArrowRight: { row, column: column + stride },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: { row: far ? 1 : row, column: 1 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return moves[key];
}

/**
 * Where Tab or Enter leads in a row that was begun in column `start`. Enter, and Tab at the row's end, return to
 * that column of the next row. Undefined at either end of the sheet.
 */
export function typedOn(
  sheet: Cells,
  { row, column }: Cell,
  start: number,
  event: KeyboardEvent,
): Cell | undefined {
  const onward = event.shiftKey ? -1 : 1;
  const beside = event.key === "Tab" ? [{ row, column: column + onward }] : [];
  const below = event.key === "Enter" || onward > 0 ? [{ row: row + onward, column: start }] : [];
  return [...beside, ...below].find((cell) => {
    const inside = within(sheet, cell);
    return inside.row === cell.row && inside.column === cell.column && sheet.isEditable(cell);
  });
}
