import { AXES, TABLE_NAMES } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Axis, Instance } from "../../instance/types.ts";
import {
  ABOUT_KEYS,
  LATEST_WORKBOOK_VERSION,
  LISTS_KEY,
  RESULTS_MARK,
  WORKBOOK_MARK,
} from "../../workbook-format.ts";
import { refuseAt } from "../a1.ts";
import type { Sheet } from "../cells/sheet.ts";
import { DETAILS } from "../corrections.ts";
import { span } from "../frames/canvas.ts";
import { Log } from "../log.ts";
import type { Block, Detail, Part, Role } from "../types.ts";
import { strictWord } from "../vocabulary.ts";
import { fits } from "./axes.ts";
import { addPiece } from "./draft.ts";
import { areaOf } from "./levels.ts";
import { isAxis, isTable } from "./line.ts";
import type { Level, Shape } from "./shape.ts";

export type About = Pick<Instance, (typeof ABOUT_KEYS)[number]>;

/** What the first sheet of a workbook that flowplan wrote says. */
export interface Cover {
  version: number;
  about: About;
  /** The tables that were given as rows, and come back as rows. */
  lists: string[];
}

export function coverOf(sheet: Sheet): Cover | undefined {
  if (sheet.text(0, 0) === RESULTS_MARK)
    refuseAt(sheet.at(0, 0), "this workbook holds results, and not the data that they came from.");
  if (sheet.text(0, 0) !== WORKBOOK_MARK) return undefined;
  const version = sheet.value(0, 1);
  if (!span(1, LATEST_WORKBOOK_VERSION).includes(version)) {
    refuseAt(
      sheet.at(0, 1),
      `this flowplan reads workbooks up to version ${LATEST_WORKBOOK_VERSION}, and this one is of version ${shown(sheet.text(0, 1))}.`,
    );
  }
  const cover: Cover = { version, about: {}, lists: [] };
  for (const row of span(1, Math.min(sheet.rowCount, 50))) {
    const key = ABOUT_KEYS.find((each) => each === sheet.text(row, 0));
    // Long text goes on in the cells to the right.
    const text = span(1, sheet.width(row) - 1)
      .map((column) => sheet.verbatimOf(sheet.id(row, column)))
      .join("");
    if (key && text !== "") cover.about[key] = text;
    if (sheet.text(row, 0) === LISTS_KEY) cover.lists = text.split(/\W+/);
  }
  return cover;
}

const HEADERS: readonly string[] = [...AXES, ...TABLE_NAMES, ...DETAILS];

/** The roles in the first row and the key columns, if that row is as flowplan wrote it. */
function ownHeader(sheet: Sheet): { roles: Role[]; keys: number[]; axes: Axis[] } | undefined {
  const columns = span(0, sheet.width(0) - 1);
  const roles = columns.map((column) => sheet.text(0, column) as Role);
  // The template has a column for every set, to be left empty where there is only one member.
  const isFilled = (column: number): boolean =>
    span(1, sheet.rowCount - 1).some((row) => sheet.id(row, column) !== 0);
  const keys = columns.filter((column) => isAxis(roles[column]) && isFilled(column));
  const axes = keys.map((column) => roles[column] as Axis);
  const isWhole =
    columns.length > 0 && sheet.columnCount === columns.length && new Set(roles).size === roles.length;
  return isWhole && roles.every((role) => HEADERS.includes(role) && (!isTable(role) || fits(role, axes)))
    ? { roles, keys, axes }
    : undefined;
}

/** A table's column gets its role only once its piece is used. */
function ownBlock(sheet: Sheet, roles: Role[], rows: number[], hasKeys: boolean): Block {
  const parts = roles.map(
    (role, column): Part => ({
      at: sheet.at(0, column),
      label: role,
      role: isTable(role) ? "ignore" : role,
      area: areaOf(rows.length > 0 ? rows : [0], [column]),
    }),
  );
  const area = { top: 0, left: 0, bottom: rows.at(-1) ?? 0, right: roles.length - 1 };
  return { at: sheet.at(0, 0), layout: hasKeys ? "list" : "value", area, parts };
}

/**
 * A sheet of flowplan's own workbook, read to the letter, so that a plant may be called "Total" or differ from
 * another by its case alone. Undefined if the sheet's first row has been changed; the general rules then apply.
 */
export function ownShape(
  sheet: Sheet,
  { lists }: Cover,
  declared: Record<Axis, Set<string>>,
): Shape | undefined {
  const header = ownHeader(sheet);
  if (!header) return undefined;
  const { roles, keys, axes } = header;
  const isMemberList = axes.length === 1 && !roles.some(isTable);
  const isTotal = (row: number): boolean => {
    const name = sheet.verbatimOf(sheet.id(row, keys[0]));
    return (
      !isMemberList && keys.length > 0 && !declared[axes[0]].has(name) && strictWord(name)?.kind === "total"
    );
  };
  const rows = span(1, sheet.rowCount - 1).filter((row) => sheet.width(row) > 0 && !isTotal(row));
  const block = ownBlock(sheet, roles, rows, keys.length > 0);
  const { parts } = block;
  const levels = keys.map((column, at): Level => {
    const ids = Int32Array.from(rows, (row) => sheet.id(row, column));
    return {
      ids,
      axis: axes[at],
      isVerbatim: isMemberList,
      cellOf: (position) => [rows[position], column],
      part: parts[column],
    };
  });
  const shape: Shape = { sheet, block, titles: [], pieces: [], rolls: [], asks: [], log: new Log() };
  if (rows.length === 0) return shape;

  const details = roles.flatMap((role, column): [Detail, number][] =>
    DETAILS.includes(role as Detail) ? [[role as Detail, column]] : [],
  );
  if (isMemberList) for (const id of levels[0].ids ?? []) declared[axes[0]].add(sheet.verbatimOf(id));
  if (axes.length === 1 && (isMemberList || details.length > 0))
    shape.rolls.push({ sheet, rows, level: levels[0], details });
  for (const [column, table] of roles.entries()) {
    if (!isTable(table) || rows.every((row) => sheet.id(row, column) === 0)) continue;
    const [down, across] = [
      { lines: rows, levels },
      { lines: [column], levels: [] },
    ];
    Object.assign(addPiece(shape, table, down, across, parts[column]), {
      isOwn: true,
      isList: lists.includes(table),
    });
  }
  return shape;
}
