import { BLANK, NUMBER, RELATION, TEXT } from "../cells/sheet.ts";
import type { Word } from "../vocabulary.ts";
import type { Canvas } from "./canvas.ts";

export const isKeyHeader = (word: Word | undefined): boolean => word?.kind === "axis" && !word.isWeak;
export const isMeasure = (word: Word | undefined): boolean => word?.kind === "measure";

/** The label of a row or column beside the body of a grid: a supply, a demand, a total. */
export const isMargin = (word: Word | undefined): boolean =>
  word !== undefined && word.kind !== "axis" && word.kind !== "detail";

/** Whether these cells could name columns: text, or numbers that number members rather than measure anything. */
export function isHeader(canvas: Canvas, row: number, left: number, right: number): boolean {
  const numbers: number[] = [];
  let [firstNumber, lastNumber] = [-1, -1];
  for (let column = left; column <= right; column++) {
    const kind = canvas.kind(row, column);
    if (kind === RELATION) return false;
    if (kind !== NUMBER) continue;
    const value = canvas.sheet.value(row, column);
    if (!Number.isInteger(value) || value < 0) return false;
    numbers.push(value);
    if (firstNumber < 0) firstNumber = column;
    lastNumber = column;
  }
  if (numbers.length === 0) return true;
  if (numbers.length < 2 || new Set(numbers).size < numbers.length) return false;

  const corner = canvas.word(row, firstNumber - 1);
  const hasName = canvas.kind(row, firstNumber - 1) !== BLANK && !corner;
  const counts = numbers.every((value, at) => value === numbers[0] + at);
  const endsInMargin = lastNumber < right && isMeasure(canvas.word(row, right));
  if (endsInMargin) return counts || !hasName;
  if (hasName) {
    const isNamedBelow =
      canvas.kind(row + 1, firstNumber - 1) === TEXT && !isMeasure(canvas.word(row + 1, firstNumber - 1));
    return counts && numbers[0] === 1 && !isNamedBelow && canvas.kind(row + 1, firstNumber) === NUMBER;
  }
  if (corner)
    return (
      corner.kind === "axis" ||
      (counts && numbers[0] === 1 && canvas.kind(row + 1, firstNumber - 1) !== BLANK)
    );
  // A strip of values may stand under its members' numbers.
  if (
    counts &&
    numbers[0] === 1 &&
    canvas.kind(row + 1, lastNumber) === NUMBER &&
    canvas.kind(row + 2, lastNumber) !== NUMBER
  )
    return true;
  // Under an empty corner there are names of rows.
  return (
    canvas.kind(row + 1, firstNumber - 1) !== BLANK &&
    (counts || numbers.every((value, at) => at === 0 || value > numbers[at - 1]))
  );
}
