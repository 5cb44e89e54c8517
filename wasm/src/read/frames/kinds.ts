/** A list may hold several tables. A column says which each row is of, as in `name, type, quantity`, or its name does. */

import { isAtLeast } from "../cells/numbers.ts";
import { BLANK, RELATION } from "../cells/sheet.ts";
import { groupedBy } from "../collections.ts";
import { measureOf, strictWord, type Word, wordOf } from "../vocabulary.ts";
import type { Frame } from "./frame.ts";
import { isKeyHeader, isMeasure } from "./headers.ts";

const MOST_LABELLED = 2_000;
const BALANCE = /\b(?:balance|conservation|net flow|transs?hipment)\b/i;

const kindOf = (word: Word | undefined): string | undefined =>
  word?.kind === "axis" ? (word.axis ?? "place") : measureOf(word);

/** The rows of each kind, if this column holds kinds and nothing else. */
function rowsByKind({ canvas, header = -1, rows }: Frame, column: number): number[][] | undefined {
  if (isKeyHeader(canvas.word(header, column))) return undefined;
  const groups = new Map<string, number[]>();
  for (const row of rows) {
    const kind = kindOf(canvas.word(row, column));
    if (kind === undefined) return undefined;
    if (groups.get(kind)?.push(row) === undefined) groups.set(kind, [row]);
  }
  return groups.size > 1 && groups.size < rows.length ? [...groups.values()] : undefined;
}

function frameOfKind(frame: Frame, rows: number[], text: string, column: number): Frame {
  const { area } = frame;
  return {
    ...frame,
    rows,
    isOfKind: true,
    area: { ...area, top: rows[0] === frame.rows[0] ? area.top : rows[0], bottom: rows[rows.length - 1] },
    captions: [{ text, row: rows[0], column }],
  };
}

/** The two halves of a label such as `Supply at Hull` or `Hull capacity`, if the name is one of these. */
function halvesOf(label: string, names: Map<string, number>): { kind: string; id: number } | undefined {
  const words = label.split(/[\s:,_()]+| ?[-–—] /).filter((word) => !/^[-–—]?$/.test(word));
  for (let cut = 1; cut < Math.min(words.length, 9); cut++) {
    const halves = [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
    for (const [kind, name] of [halves, halves.toReversed()]) {
      const id = names.get(name.toLowerCase());
      if (id !== undefined && measureOf(strictWord(kind.replace(/ ?\bconstraint\b ?/i, ""))))
        return { kind, id };
    }
  }
  return undefined;
}

/** Constraints are listed so: `Supply Hull, 110, <=, 120` over `Demand Leeds, 100, >=, 100`. */
function splitByLabel(frame: Frame): Frame[] | undefined {
  const { canvas, rows, values } = frame;
  const { sheet } = canvas;
  const labels = frame.labels.filter((column) => sheet.kind(rows[0], column) !== RELATION);
  const bound = values.find((column) => rows.every((row) => sheet.kind(row, column - 1) === RELATION));
  const column = bound ?? values[0];
  if (labels.length !== 1 || rows.length > MOST_LABELLED || (bound === undefined && values.length !== 1))
    return undefined;
  const labelOf = (row: number): string => sheet.text(row, labels[0]);
  if (!rows.some((row) => isMeasure(wordOf(labelOf(row))) && !canvas.word(row, labels[0]))) return undefined;
  const names = new Map(
    [...sheet.texts]
      .filter(([, cell]) => !canvas.word(...cell))
      .map(([id]) => [sheet.textOf(id).toLowerCase(), id]),
  );
  // That a depot passes on what it gets goes without saying.
  const said = rows.filter((row) => !(BALANCE.test(labelOf(row)) && sheet.value(row, column) === 0));
  const halves = new Map(
    said.map((row) => {
      const found = halvesOf(labelOf(row), names);
      const isLeast = bound !== undefined && isAtLeast(sheet.text(row, bound - 1));
      return [row, isLeast && measureOf(wordOf(found?.kind ?? "")) === "resourceLimit" ? undefined : found];
    }),
  );
  const groups = groupedBy(said, (row) => halves.get(row)?.kind.toLowerCase());
  if (2 * (groups.get(undefined)?.length ?? 0) >= said.length) return undefined;
  return [...groups.values()].map((own) => {
    const kind = halves.get(own[0])?.kind;
    if (kind === undefined)
      return {
        ...frameOfKind(frame, own, "", labels[0]),
        isOfKind: false,
        isUnread: bound !== undefined,
        captions: [],
      };
    return {
      ...frameOfKind(frame, own, kind, labels[0]),
      labels,
      values: [column],
      names: new Map(own.map((row) => [row, halves.get(row)?.id ?? 0])),
    };
  });
}

/** One frame for each kind, with the kind as its title; or the frame as it was. */
export function splitByKind(frame: Frame): Frame[] {
  const { canvas, header = -1, labels } = frame;
  const values = frame.values.filter((column) => canvas.word(header, column)?.kind !== "detail");
  const labelled = splitByLabel(frame);
  if (labelled || labels.length < 2 || values.length !== 1) return labelled ?? [frame];
  const isEither = /supply.*demand|capacity.*demand/i.test(canvas.sheet.text(header, values[0]));
  const isSigned = frame.rows.some((row) => canvas.sheet.value(row, values[0]) < 0);
  if (isSigned || (isMeasure(canvas.word(header, values[0])) && !isEither)) return [frame];
  for (const column of labels) {
    const frames = rowsByKind(frame, column)?.map((rows) => ({
      ...frameOfKind(frame, rows, canvas.sheet.text(rows[0], column), column),
      labels: labels.filter(
        (each) => each !== column && rows.some((row) => canvas.sheet.kind(row, each) !== BLANK),
      ),
    }));
    if (frames) return frames;
  }
  return [frame];
}
