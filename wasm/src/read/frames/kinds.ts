/** A list such as `name, type, quantity` holds several tables, and one of its columns says which each row is of. */
import { BLANK } from "../cells/sheet.ts";
import { measureOf, type Word } from "../vocabulary.ts";
import type { Frame } from "./frame.ts";
import { isKeyHeader, isMeasure } from "./headers.ts";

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

/** One frame for each kind, with the kind as its title; or the frame as it was. */
export function splitByKind(frame: Frame): Frame[] {
  const { canvas, header = -1, labels, area } = frame;
  const values = frame.values.filter((column) => canvas.word(header, column)?.kind !== "detail");
  if (labels.length < 2 || values.length !== 1) return [frame];
  const isEither = /supply.*demand|capacity.*demand/i.test(canvas.sheet.text(header, values[0]));
  const isSigned = frame.rows.some((row) => canvas.sheet.value(row, values[0]) < 0);
  if (isSigned || (isMeasure(canvas.word(header, values[0])) && !isEither)) return [frame];
  for (const column of labels) {
    const frames = rowsByKind(frame, column)?.map((rows, at) => ({
      ...frame,
      rows,
      isOfKind: true,
      labels: labels.filter(
        (each) => each !== column && rows.some((row) => canvas.sheet.kind(row, each) !== BLANK),
      ),
      area: { ...area, top: at === 0 ? area.top : rows[0], bottom: rows[rows.length - 1] },
      captions: [{ text: canvas.sheet.text(rows[0], column), row: rows[0], column }],
    }));
    if (frames) return frames;
  }
  return [frame];
}
