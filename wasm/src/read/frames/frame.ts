import type { Area } from "../types.ts";
import { isRouteCost, isSide, wordOf } from "../vocabulary.ts";
import type { Canvas } from "./canvas.ts";

/** Text near a block that may say what it holds. The sheet's and the file's names have no cell. */
export interface Caption {
  text: string;
  row?: number;
  column?: number;
}

/** The outline of a list or grid, before anything is known of its meaning. */
export interface Frame {
  canvas: Canvas;
  /** The row of column names, if there is one. */
  header: number | undefined;
  /** Columns of names or other text. */
  labels: number[];
  /** Columns of numbers. */
  values: number[];
  /** The rows that are not the header. One of them may lie above it. */
  rows: number[];
  area: Area;
  /** Nearest first. */
  captions: Caption[];
  /** It is the rows of one kind in a longer list, and that kind says what its numbers are. */
  isOfKind?: boolean;
  /** The id of each row's name, where its cell has the kind too. */
  names?: Map<number, number>;
  /** It is the rows in a list of constraints that are of no known kind. */
  isUnread?: boolean;
}

/** The row that names a column: the header, or the row above where a tall cell starts there or the header has only its unit. */
export function headerRowOf(
  { canvas, header }: Pick<Frame, "canvas" | "header">,
  column: number,
): number | undefined {
  if (header === undefined) return undefined;
  if (canvas.sheet.id(header, column) !== 0 && !canvas.isUnit(header, column)) return header;
  const loose = wordOf(canvas.sheet.text(header - 1, column));
  const above =
    canvas.word(header - 1, column) ??
    (isSide(loose) && loose?.rest.includes(" ") === false ? loose : undefined);
  // `Product` with `Board` beside it is a title, and so is `Transportation` alone.
  const isTitle =
    above?.kind === "axis" &&
    (canvas.sheet.id(header - 1, column + 1) === 0
      ? /^transport(?:ation)?$/i.test(canvas.sheet.text(header - 1, column))
      : !canvas.word(header - 1, column + 1));
  return above && !isTitle ? header - 1 : header;
}

/** Whether these columns have one header, a banner such as `Shipping costs`, and no names of their own. */
export function areUnderBanner(frame: Frame, [first, ...others]: readonly number[]): boolean {
  return (
    others.length > 0 &&
    others.every((column) => headerOf(frame, column) === "") &&
    isRouteCost(wordOf(headerOf(frame, first)))
  );
}

export function headerOf(frame: Pick<Frame, "canvas" | "header">, column: number): string {
  const row = headerRowOf(frame, column);
  return row === undefined ? "" : frame.canvas.sheet.text(row, column);
}
