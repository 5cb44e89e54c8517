// Where a grid's cells lie, in pixels, and which of them are in sight.
import { bisectRight, cumsum, sum } from "d3-array";
import { rem } from "../ui/use-size.ts";
import { widest } from "../views/charts/text.ts";
import { span } from "./selection.ts";
import type { Cell, Cells } from "./sheet.ts";

export const ROWS_IN_SIGHT = 12;

const SPARE = 2;
const SAMPLED = 30;
const REM = { row: 1.875, text: 0.8125, padding: 1.15, narrowest: 3, widest: 9.5 };

export interface Layout {
  rowHeight: number;
  /** Each column's left edge, then the last one's right edge. */
  edges: ArrayLike<number>;
}

/** Each column is as wide as its text, up to a point. Room left over goes first to names that were cut. */
export function layoutOf(sheet: Cells, width: number): Layout {
  const unit = rem();
  const font = { size: unit * REM.text, weight: 500 };
  const rows = span(0, Math.min(sheet.rows - 1, SAMPLED));
  const sampled = span(0, Math.min(sheet.columns - 1, SAMPLED)).map((column) => {
    // Digits are set at one width, so any digit stands for all.
    const texts = rows.map((row) => sheet.shown({ row, column }).replace(/\d/g, "4"));
    return Math.max(unit * REM.narrowest, widest(texts, font) + unit * REM.padding);
  });
  const usual = Math.max(...sampled.slice(1));
  const wanted = span(0, sheet.columns - 1).map((column) => sampled[column] ?? usual);
  const least = wanted.map((size) => Math.min(size, unit * REM.widest));
  const [spare, cut] = [Math.max(0, width - sum(least)), sum(wanted) - sum(least)];
  const restored = cut > 0 ? Math.min(1, spare / cut) : 0;
  const extra = Math.max(0, spare - cut) / sheet.columns;
  const widths = least.map((size, column) => size + restored * (wanted[column] - size) + extra);
  return { rowHeight: Math.round(unit * REM.row), edges: cumsum([0, ...widths]).map(Math.floor) };
}

/** The headings and the active cell are always among them, so that the focus never loses its element. */
export function inSight(
  sheet: Cells,
  { rowHeight, edges }: Layout,
  scroll: { top: number; left: number },
  width: number,
  active: Cell,
) {
  const stretch = (size: number, first: number, length: number, kept: number): number[] => {
    const from = Math.max(0, Math.min(first, size - length) - SPARE);
    const seen = span(from, Math.min(size - 1, from + length + 2 * SPARE));
    return [...new Set([0, kept, ...seen])].sort((a, b) => a - b);
  };
  const left = Math.min(scroll.left, edges[sheet.columns] - width);
  const [first, last] = [left, left + width].map((x) => bisectRight(edges, x));
  return {
    rows: stretch(sheet.rows, Math.floor(scroll.top / rowHeight), ROWS_IN_SIGHT + 1, active.row),
    columns: stretch(sheet.columns, first, last - first, active.column),
  };
}

/** Scrolls the least that brings a cell out from under the headings. */
export function reveal(scroller: HTMLElement, { rowHeight, edges }: Layout, { row, column }: Cell) {
  const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
  if (row > 0) {
    scroller.scrollTop = Math.min(
      (row - 1) * rowHeight,
      Math.max(scrollTop, (row + 1) * rowHeight - clientHeight),
    );
  }
  if (column > 0) {
    scroller.scrollLeft = Math.min(
      edges[column] - edges[1],
      Math.max(scrollLeft, edges[column + 1] - clientWidth),
    );
  }
}
