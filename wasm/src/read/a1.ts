import { InputError, type Place } from "../input-error.ts";
import type { Area } from "./types.ts";

export const MOST_COLUMNS = 32_768;
/** Of a workbook's sheet, whose empty rows take no room in the file. */
export const MOST_ROWS = 2 ** 24;

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** Rows and columns count from 0. */
export const a1 = (row: number, column: number): string => `${columnLetters(column)}${row + 1}`;

export function fromA1(cell: string): { row: number; column: number } | undefined {
  const match = /^([A-Z]{1,4})([1-9]\d{0,7})$/.exec(cell.toUpperCase());
  if (!match) return undefined;
  const column = [...match[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(match[2]) - 1, column };
}

export const holds = ({ top, left, bottom, right }: Area, row: number, column: number): boolean =>
  top <= row && row <= bottom && left <= column && column <= right;

export function rangeName({ top, left, bottom, right }: Area): string {
  return top === bottom && left === right ? a1(top, left) : `${a1(top, left)}:${a1(bottom, right)}`;
}

/** Such as `plan.xlsx, sheet "Costs", B4`. */
export function placeName({ file, sheet, cell, line, column }: Place): string {
  const parts = [file, sheet !== undefined && `sheet "${sheet}"`, cell, line && `line ${line}`];
  return [...parts, column && `column ${column}`].filter(Boolean).join(", ");
}

export function refuseAt(place: Place, problem: string): never {
  const where = placeName(place);
  throw new InputError(where ? `${where}: ${problem}` : problem, place);
}
