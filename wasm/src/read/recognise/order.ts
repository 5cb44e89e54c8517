import type { Sheet } from "../cells/sheet.ts";
import { isValue } from "../frames/canvas.ts";
import { type Frame, headerOf } from "../frames/frame.ts";
import { axisOf, isSide, measureOf, wordOf } from "../vocabulary.ts";
import { holdsBothKinds } from "./both-kinds.ts";
import type { Known } from "./known.ts";
import { hasSideRow } from "./lines.ts";

/** Whether the headers leave no doubt that this is a list, and of what. */
function isPlainList(frame: Frame, known: Known): boolean {
  const { labels, values } = frame;
  const words = values.map((column) => wordOf(headerOf(frame, column)));
  const unknown = words.filter((word) => !word).length;
  if (!labels.some((column) => axisOf(headerOf(frame, column)))) return false;
  if (values.length > 0 && !words.some((word) => word?.kind === "measure" || word?.kind === "detail"))
    return false;
  return (
    words.every((word) => word?.rest === "" && word.kind === "measure") ||
    (!hasSideRow(frame, known) && (unknown < 2 || labels.length > 1))
  );
}

const hasValue = (sheet: Sheet, row: number, values: number[]): boolean =>
  values.length === 0 || values.some((column) => isValue(sheet.kind(row, column)));

/** For each name in the column, the first of its rows that has a value. */
function firstRows({ canvas: { sheet }, values, rows }: Frame, column: number): number[] {
  const isSeen = new Uint8Array(sheet.idCount);
  const found: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const id = sheet.id(row, column);
    if (isSeen[id] || !hasValue(sheet, row, values)) continue;
    isSeen[id] = 1;
    found.push(row);
  }
  return found;
}

function learnFromList(frame: Frame, known: Known): void {
  const { canvas, labels, values } = frame;
  const axes = labels.map((column) => known.axisUnder(headerOf(frame, column)));
  const measures = values.map((column) => measureOf(wordOf(headerOf(frame, column))));
  // One column of places may hold both plants and markets.
  if (axes.filter(Boolean).length === 1 && holdsBothKinds(frame)) return;
  for (const [at, axis] of axes.entries()) {
    if (!axis || axes.indexOf(axis) !== axes.lastIndexOf(axis)) continue;
    const ids = firstRows(frame, labels[at]).flatMap((row) => {
      const kind = canvas.word(row, labels[at])?.kind;
      return kind === "total" || kind === "measure" ? [] : canvas.sheet.id(row, labels[at]);
    });
    known.add(axis, canvas.sheet, ids);
    if (axis === "market" && measures.includes("demand")) known.addDemanded(canvas.sheet, ids);
  }
}

/**
 * The order in which to interpret the frames: first those that tell their own sets, so that the others can be told
 * by their names. The names of plain lists are learnt here, and the lists themselves come last.
 */
export function readingOrder(frames: Frame[], known: Known): Frame[] {
  const turnOf = (frame: Frame): number => {
    if (isPlainList(frame, known)) {
      learnFromList(frame, known);
      return Infinity;
    }
    if (hasSideRow(frame, known)) return 0;
    const hasSideColumn = frame.values.some((column) => isSide(wordOf(headerOf(frame, column))));
    return frame.values.length === 1 || hasSideColumn ? frame.values.length : Number.MAX_VALUE;
  };
  const turns = frames.map((frame) => ({ frame, turn: turnOf(frame) }));
  return turns
    .sort((one, other) => Number(one.turn > other.turn) - Number(one.turn < other.turn))
    .map(({ frame }) => frame);
}
