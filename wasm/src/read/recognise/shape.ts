import type { TableName } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import type { Sheet } from "../cells/sheet.ts";
import type { Caption, Frame } from "../frames/frame.ts";
import type { Log } from "../log.ts";
import type { Block, CellAddress, Detail, Part, Unheld } from "../types.ts";
import type { Word } from "../vocabulary.ts";

/** Names of one set, one for each line of an edge. */
export interface Level {
  /** Content ids of the sheet. Undefined where the lines have no names, and go by their order. */
  ids: Int32Array | undefined;
  axis: Axis | undefined;
  /** Set where the names are to be taken letter for letter. */
  isVerbatim?: boolean;
  isCorrected?: boolean;
  /** The cell of the name at this position. */
  cellOf(position: number): [row: number, column: number];
  part: Part;
}

/** Rows, or columns, that stand for members. */
export interface Edge {
  lines: readonly number[];
  levels: Level[];
}

/**
 * Why cells are taken for a table; lower is surer. They are `named` by a word or a correction, or `presumed` from their
 * keys alone. They stand `besidePlan`, where they may be its sums. They are `likePlan` by their title or by their
 * numbers, and a `plan` by both.
 */
export const EVIDENCE = { named: 0, presumed: 1, besidePlan: 2, likePlan: 3, plan: 4 } as const;

/** A part that was not used may be known to be of no account. */
export type Claimed = Part & { isExplained?: boolean };

/** A candidate: cells that may give values of one table. It is a column of a list, a margin, or the body of a grid. */
export interface Piece {
  table: TableName;
  sheet: Sheet;
  down: Edge;
  across: Edge;
  part: Claimed;
  evidence: number;
  /** What its header or title says. */
  word?: Word;
  isCorrected?: boolean;
  /** The user has called it stock. It is a supply until its place is known to be a depot. */
  isStock?: boolean;
  /** The demands among signed supplies have the other sign. */
  negated?: boolean;
  /** Half of a column of signed supplies: which sign is the supply is yet to be settled. */
  isSigned?: boolean;
  /** It is added to its table's other pieces, as a toll is to the freight. */
  isExtra?: boolean;
  /** The sign before it, as in `<= 120`. */
  sign?: { text: string; at: CellAddress };
  /** The same cells as another table, should this one be given elsewhere. */
  otherwise?: Pick<Piece, "table" | "down" | "across">;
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

/** A cell that asks for what the model does not hold. */
export interface Ask {
  part: Unheld;
  at: CellAddress;
  subject: string;
}

/** What one block may mean. */
export interface Shape {
  sheet: Sheet;
  block: Block;
  /** Its outline, unless it is of flowplan's own workbook or of numbers alone. */
  frame?: Frame;
  /** Nearest first. */
  titles: Caption[];
  pieces: Piece[];
  rolls: Roll[];
  asks: Ask[];
  log: Log;
}

export const levelsOf = (piece: Piece): Level[] => [...piece.down.levels, ...piece.across.levels];

export const axesOf = (piece: Piece): Axis[] => levelsOf(piece).flatMap((level) => level.axis ?? []);
