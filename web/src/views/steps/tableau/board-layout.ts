// Where the parts of a tableau stand, before it is scaled to its room.
import { cumsum } from "d3-array";
import type { Board, BoardCell } from "#flowplan/page";
import { type Font, textWidth, widest, wrapped } from "../../charts/text.ts";

export const FONTS = {
  name: { size: 14, weight: 600 },
  quantity: { size: 17, weight: 650 },
  margin: { size: 15, weight: 500 },
  small: { size: 13.5, weight: 500 },
  key: { size: 12 },
} satisfies Record<string, Font>;

export const PAD = 6;
export const LINE = 16;
const CELL = { width: 70, height: 76 };
const MARGIN = { width: 56, height: 30 };
const WIDEST_NAME = 110;
const SIGN_ROOM = 26;
export const KEY_MARK = 20;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What a mark in a cell is. The key is in the picture, so that an exported tableau has it. */
export interface KeyEntry {
  mark: "cost" | "quantity" | "reducedCost" | "zero";
  label: string;
  x: number;
  y: number;
}

export interface Layout {
  width: number;
  height: number;
  key: (board: Board) => KeyEntry[];
  /** By line, broken to fit. */
  names: string[][];
  /** Rows and columns count from the first cell. -1 is the names; past the cells come the totals, then the figures. */
  box: (row: number, column: number) => Box;
}

function keyOf(cells: BoardCell[], cost: string, width: number, top: number): KeyEntry[] {
  const labels = [
    ["cost", `unit ${cost}`],
    ["quantity", "quantity"],
    ["reducedCost", `reduced ${cost}`],
    ["zero", "filled with 0"],
  ] as const;
  let [x, y] = [0, top + LINE];
  return labels
    .filter(([mark]) => cells.some((cell) => (mark === "zero" ? cell.quantity === "0" : cell[mark])))
    .map(([mark, label]) => {
      const needed = KEY_MARK + textWidth(label, FONTS.key);
      if (x + needed > width) [x, y] = [0, y + LINE + 2];
      const entry = { mark, label, x, y };
      x += needed + 2 * PAD;
      return entry;
    });
}

/** One layout fits all these boards, so that the tableau holds still from step to step. */
export function layoutOf(boards: Board[], cost: string): Layout {
  const [{ rows, columns, lines }] = boards;
  const cells = boards.flatMap((board) => board.cells);
  const margins = boards.flatMap((board) => board.lines);
  const room = (texts: (string | undefined)[], font: Font): number =>
    widest(
      [...new Set(texts)].map((text) => text ?? ""),
      font,
    ) +
    2 * PAD;
  const textsOf = (from: number, to?: number) =>
    boards
      .flatMap((board) => board.lines.slice(from, to))
      .flatMap(({ total, left }) => (left ? `${total}  ${left}` : total));
  const words = lines.slice(rows).flatMap(({ name }) => name.split(" "));
  const figureWidth =
    room(
      margins.map(({ figure }) => figure),
      FONTS.margin,
    ) + PAD;
  const cellWidth = Math.max(
    CELL.width,
    figureWidth,
    Math.min(WIDEST_NAME, room(words, FONTS.name)),
    room(textsOf(rows), FONTS.margin),
    room(
      cells.map(({ cost }) => cost),
      FONTS.small,
    ) + SIGN_ROOM,
    room(
      cells.map(({ reducedCost }) => reducedCost),
      FONTS.name,
    ),
    room(
      cells.map(({ quantity }) => quantity),
      FONTS.quantity,
    ) +
      3 * PAD,
  );
  const rowNames = ["Demand", ...lines.slice(0, rows).map(({ name }) => name)];
  const nameWidth = Math.min(WIDEST_NAME, room(rowNames, FONTS.name));
  const names = lines.map(({ name }, line) =>
    wrapped(name, (line < rows ? nameWidth : cellWidth) - PAD, FONTS.name, 3),
  );
  const headHeight = PAD + LINE * Math.max(...names.slice(rows).map(({ length }) => length));
  const supplyWidth = Math.max(MARGIN.width, room(textsOf(0, rows), FONTS.margin));
  const totalWidth = room(
    boards.map(({ total }) => total),
    FONTS.quantity,
  );
  const widths = [
    nameWidth,
    ...Array<number>(columns).fill(cellWidth),
    supplyWidth,
    Math.max(MARGIN.width, figureWidth, totalWidth - supplyWidth),
  ];
  const heights = [headHeight, ...Array<number>(rows).fill(CELL.height), MARGIN.height, MARGIN.height];
  const [xs, ys] = [widths, heights].map((sizes) => cumsum([0, ...sizes]));
  const key = (marked: Pick<Board, "cells">) =>
    keyOf(marked.cells, cost, xs[widths.length], ys[heights.length]);
  return {
    width: xs[widths.length],
    height: Math.max(...key({ cells }).map(({ y }) => y)) + LINE - PAD,
    key,
    names,
    box: (row, column) => ({
      x: xs[column + 1],
      y: ys[row + 1],
      width: widths[column + 1],
      height: heights[row + 1],
    }),
  };
}

export const cellBox = ({ box }: Layout, { columns }: Board, cell: number): Box =>
  box(Math.floor(cell / columns), cell % columns);

/** A line's box in one of the margins: -1 for its name, 0 for its total and 1 for its figure. */
export const marginBox = (
  { box }: Layout,
  { rows, columns }: Board,
  line: number,
  margin: -1 | 0 | 1,
): Box =>
  line < rows
    ? box(line, margin < 0 ? -1 : columns + margin)
    : box(margin < 0 ? -1 : rows + margin, line - rows);
