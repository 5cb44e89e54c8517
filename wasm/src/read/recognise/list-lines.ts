import { BLANK, TEXT } from "../cells/sheet.ts";
import { type Frame, headerOf } from "../frames/frame.ts";
import { isMargin } from "../frames/headers.ts";
import { axisOf, wordOf } from "../vocabulary.ts";
import type { Known } from "./known.ts";
import { type Context, isOpen, type Line, type PartedLines, rowLine } from "./line.ts";

/** A quick test that lets most names go by. */
const MAY_BE_TOTAL = /total|sum|gesamt|somme|итого|всего|计|計/i;

const MOST_WITH_FOOTNOTES = 200;

/** The rows labelled `Total`, `Subtotal` or `Hull Total`. */
function totalRows({ canvas: { sheet }, labels }: Frame, rows: number[], known: Known): number[] {
  const restOf = new Map<number, string | undefined>();
  const totalIn = (row: number, column: number): string | undefined => {
    const id = sheet.id(row, column);
    if (!restOf.has(id)) {
      const word =
        sheet.kinds[id] === TEXT && MAY_BE_TOTAL.test(sheet.verbatimOf(id))
          ? wordOf(sheet.textOf(id))
          : undefined;
      restOf.set(
        id,
        word?.kind === "total" || (word?.kind === "measure" && word.isTotal) ? word.rest : undefined,
      );
    }
    return restOf.get(id);
  };
  const isTotal = (row: number, column: number): boolean => {
    const rest = totalIn(row, column);
    if (rest === undefined) return false;
    if (labels.some((other) => other > column && sheet.kind(row, other) === BLANK)) return true;
    return rest === ""
      ? labels.every((other) => sheet.kind(row, other) === BLANK || totalIn(row, other) !== undefined)
      : known.has(rest);
  };
  const hasNoTotal = (): boolean => {
    for (let id = sheet.kinds.indexOf(TEXT); id >= 0; id = sheet.kinds.indexOf(TEXT, id + 1))
      if (MAY_BE_TOTAL.test(sheet.verbatimOf(id))) return false;
    return true;
  };
  if (rows.length > 1000 && hasNoTotal()) return [];
  return rows.filter((row) => labels.some((column) => isTotal(row, column)));
}

/** A row under a list that is none of its members, such as the objective: no other block has its name. */
function isFootnote(
  { canvas: { sheet }, labels, values }: Frame,
  above: number[],
  row: number,
  known: Known,
): boolean {
  const texts = labels.map((column) => sheet.text(row, column)).filter(Boolean);
  if (texts.length !== 1 || above.length < 2 || known.isShared(texts[0])) return false;
  const kind = wordOf(texts[0])?.kind;
  const areOthersShared = above
    .slice(0, 50)
    .every((each) => labels.some((column) => known.isShared(sheet.text(each, column))));
  const standsOut = (column: number): boolean =>
    sheet.value(row, column) > above.reduce((sum, each) => sum + (sheet.value(each, column) || 0), 0) ||
    (sheet.formula(row, column) !== undefined && !sheet.formula(above[0], column));
  if (kind === "aim" || (/^(?:z\*?|obj\w*\.?(?: \w+)?):?$/i.test(texts[0]) && texts[0].length > 1))
    return true;
  return areOthersShared && ((kind !== undefined && kind !== "axis") || values.some(standsOut));
}

/** Parts a list's rows into its members and the rest: totals, and single values such as `Freight rate, 90`. */
export function listLines(frame: Frame, rows: number[], columns: Line[], context: Context): PartedLines {
  const { canvas, labels, values } = frame;
  const others = new Set(totalRows(frame, rows, context.known));
  if (values.length === 1 && !labels.some((column) => axisOf(headerOf(frame, column)))) {
    for (const row of rows) if (labels.some((column) => isMargin(canvas.word(row, column)))) others.add(row);
  }
  const last = rows[rows.length - 1];
  if (rows.length > 1 && labels.length > 0 && labels.every((column) => canvas.kind(last, column) === BLANK))
    others.add(last);
  for (const row of rows.length > MOST_WITH_FOOTNOTES || frame.names ? [] : rows.slice(-3).reverse()) {
    if (
      !others.has(row) &&
      !isFootnote(
        frame,
        rows.filter((each) => each < row),
        row,
        context.known,
      )
    )
      break;
    others.add(row);
  }
  for (const line of frame.isOfKind ? [] : columns.filter(isOpen)) {
    const loose = wordOf(line.label);
    if (loose?.kind !== "axis" && loose?.kind !== "detail") line.word = loose;
  }
  return {
    memberRows: others.size === 0 ? rows : rows.filter((row) => !others.has(row)),
    memberColumns: [],
    otherRows: [...others].map((row) => rowLine(frame, row, context)),
    otherColumns: columns,
  };
}
