// Where a grid's cells lie, in pixels, and which of them are in sight.
import { rem } from "../ui/use-size.ts";
import { span } from "./selection.ts";
import type { Cell, Sheet } from "./sheet.ts";

export const ROWS_IN_SIGHT = 12;

const SPARE = 2;
const SAMPLED = 40;
const REM = { row: 1.875, letter: 0.5, padding: 1.1, narrowest: 3.25, widestHeading: 10.5, widestColumn: 9 };

export interface Layout {
  rowHeight: number;
  headingWidth: number;
  columnWidth: number;
}

export function layoutOf(sheet: Sheet, width: number): Layout {
  const unit = rem();
  const [rows, columns] = [sheet.rows, sheet.columns].map((size) => span(0, Math.min(size - 1, SAMPLED)));
  const fitting = (sampledColumns: number[], widest: number): number => {
    const lengths = rows.flatMap((row) =>
      sampledColumns.map((column) => sheet.shown({ row, column }).length),
    );
    return unit * Math.max(REM.narrowest, Math.min(widest, Math.max(...lengths) * REM.letter + REM.padding));
  };
  const valueColumns = sheet.columns - 1;
  const needed = fitting(columns.slice(1), REM.widestColumn);
  const fair = Math.min(width / sheet.columns, width - valueColumns * needed);
  const spare = width - valueColumns * needed;
  const headingWidth = Math.floor(Math.max(fair, fitting([0], Math.max(REM.widestHeading, spare / unit))));
  return {
    rowHeight: Math.round(unit * REM.row),
    headingWidth,
    columnWidth: Math.max(needed, (width - headingWidth) / valueColumns),
  };
}

/** The headings and the active cell are always among them, so that the focus never loses its element. */
export function inSight(
  sheet: Sheet,
  layout: Layout,
  scroll: { top: number; left: number },
  width: number,
  active: Cell,
) {
  const stretch = (size: number, first: number, length: number, kept: number): number[] => {
    const from = Math.max(0, Math.min(Math.floor(first), size - length) - SPARE);
    const seen = span(from, Math.min(size - 1, from + length + 2 * SPARE));
    return [...new Set([0, kept, ...seen])].sort((a, b) => a - b);
  };
  return {
    rows: stretch(sheet.rows, scroll.top / layout.rowHeight, ROWS_IN_SIGHT + 1, active.row),
    columns: stretch(
      sheet.columns,
      scroll.left / layout.columnWidth,
      Math.ceil(width / layout.columnWidth),
      active.column,
    ),
  };
}

/** Scrolls the least that brings a cell out from under the headings. */
export function reveal(
  scroller: HTMLElement,
  { rowHeight, headingWidth, columnWidth }: Layout,
  { row, column }: Cell,
) {
  const clamped = (now: number, start: number, size: number, room: number) =>
    Math.min(start, Math.max(now, start + size - room));
  const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
  if (row > 0)
    scroller.scrollTop = clamped(scrollTop, (row - 1) * rowHeight, rowHeight, clientHeight - rowHeight);
  if (column > 0) {
    scroller.scrollLeft = clamped(
      scrollLeft,
      (column - 1) * columnWidth,
      columnWidth,
      clientWidth - headingWidth,
    );
  }
}
