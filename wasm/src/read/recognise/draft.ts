import type { TableName } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import type { Frame } from "../frames/frame.ts";
import { Log } from "../log.ts";
import type { Part } from "../types.ts";
import type { Edges } from "./edges.ts";
import { type Context, holdsSums, type Line, type Lines } from "./line.ts";
import { type Edge, EVIDENCE, type Piece, type Shape } from "./shape.ts";
import type { TitleWord } from "./titles.ts";

/** A frame whose edges are understood, while its numbers are being given to tables. */
export interface Draft extends Edges {
  frame: Frame;
  context: Context;
  lines: Lines;
  words: TitleWord[];
  shape: Shape;
}

export const axesIn = (...edges: Pick<Edge, "levels">[]): Axis[] =>
  edges.flatMap((edge) => edge.levels.flatMap((level) => level.axis ?? []));

export const sumsBody = ({ shape, down, across }: Draft, line: Line, isColumn: boolean): boolean =>
  holdsSums(shape.sheet, line.index, isColumn, down.lines, across.lines);

export function addPiece(shape: Shape, table: TableName, down: Edge, across: Edge, part: Part): Piece {
  const piece = {
    // In people's sheets, stock is a supply until its place turns out to be a depot.
    table: table === "stock" && shape.frame ? "resourceLimit" : table,
    isStock: table === "stock",
    sheet: shape.sheet,
    down,
    across,
    part,
    evidence: EVIDENCE.named,
    titled: [],
    log: new Log(),
  };
  shape.pieces.push(piece);
  return piece;
}
