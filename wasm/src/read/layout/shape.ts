import type { TableName } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import type { Sheet } from "../cells/sheet.ts";
import type { Caption } from "../frames/frame.ts";
import type { Log } from "../log.ts";
import type { Block, Detail, Part } from "../types.ts";

/** Names of one set, one for each line of an edge. */
export interface Level {
  /** Content ids of the sheet. Undefined where the lines have no names, and go by their order. */
  ids: Int32Array | undefined;
  axis: Axis | undefined;
  /** Set where the names are to be taken letter for letter. */
  isVerbatim?: boolean;
  /** The cell of the name at this position. */
  cellOf(position: number): [row: number, column: number];
  part: Part;
}

/** Rows, or columns, that stand for members. */
export interface Edge {
  lines: readonly number[];
  levels: Level[];
}

/** Lower is surer. Only the surest pieces of a table are used. */
export const RANK = { named: 0, presumed: 1, besidePlan: 2, likePlan: 3, plan: 4 } as const;

/** Cells that give values of one table: a column of a list, a margin, or the body of a grid. */
export interface Piece {
  table: TableName;
  sheet: Sheet;
  down: Edge;
  across: Edge;
  part: Part;
  rank: number;
  /** Profits become negative costs. */
  negated?: boolean;
  /** From a workbook that flowplan wrote, where a blank is known to be meant. */
  isOwn?: boolean;
  /** Its table is to come back as rows. */
  isList?: boolean;
  /** A flat list may give a plant's capacity on each of its routes. */
  mayRepeat?: boolean;
  /** Members that the block's title names. They count only if other pieces of the table name others. */
  titled: Level[];
  /** What is to be said if the piece is used. */
  log: Log;
}

/** Names, with their details, that belong to a set whether or not a table has them. */
export interface Roll {
  sheet: Sheet;
  rows: readonly number[];
  /** With no axis, the details go to any plant or market of that name. */
  level: Level;
  details: [Detail, column: number][];
}

/** What one block means. */
export interface Shape {
  sheet: Sheet;
  block: Block;
  /** Nearest first. */
  titles: Caption[];
  pieces: Piece[];
  rolls: Roll[];
  log: Log;
}

export const levelsOf = (piece: Piece): Level[] => [...piece.down.levels, ...piece.across.levels];

export const axesOf = (piece: Piece): Axis[] => levelsOf(piece).flatMap((level) => level.axis ?? []);
