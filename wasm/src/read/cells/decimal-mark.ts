import { shown } from "../../instance/spelling.ts";
import { refuseAt } from "../a1.ts";
import { choice, type Log } from "../log.ts";
import type { DecimalMark } from "../types.ts";
import { NUMBER, type Sheet } from "./sheet.ts";

const NAMES = { ".": "point", ",": "comma" };
const other = (mark: DecimalMark): DecimalMark => (mark === "." ? "," : ".");

/** How a file's decimal mark was settled. */
export type Grounds = "told" | "shown" | "guessed";

function guess(ambiguous: string[], hasWholeNumbers: boolean, separator?: string): [DecimalMark, Grounds] {
  const sign: DecimalMark = ambiguous[0].includes(",") ? "," : ".";
  // Nobody writes 1.200 for 1.2 beside a plain 900.
  const arePadded = ambiguous.every((text) => /[.,]\d\d0/.test(text));
  if (sign === "." && separator === ",") return [".", arePadded && hasWholeNumbers ? "guessed" : "shown"];
  if (arePadded) return [hasWholeNumbers ? other(sign) : sign, "guessed"];
  return [separator === ";" ? "," : ".", "guessed"];
}

/** Sets one decimal mark for all the sheets of a file, from every number in them. */
export function settleDecimalMark(sheets: Sheet[], told: DecimalMark | undefined): Grounds {
  const only = { ".": 0, ",": 0 };
  const ambiguous: string[] = [];
  let hasWholeNumbers = false;
  for (const sheet of sheets) {
    const { kinds, withPoint, withComma, idCount } = sheet;
    for (let id = 1; id < idCount; id++) {
      if (kinds[id] !== NUMBER) continue;
      if (Number.isNaN(withComma[id])) only["."]++;
      else if (Number.isNaN(withPoint[id])) only[","]++;
      else if (withPoint[id] !== withComma[id]) ambiguous.push(sheet.verbatimOf(id));
      else hasWholeNumbers = true;
    }
  }
  let settled: [DecimalMark, Grounds] = [
    only[","] > only["."] ? "," : ".",
    only["."] && only[","] ? "guessed" : "shown",
  ];
  if (only["."] + only[","] === 0 && ambiguous.length > 0)
    settled = guess(ambiguous, hasWholeNumbers, sheets[0].separator);
  if (told) settled = [told, "told"];
  for (const sheet of sheets) sheet.decimalMark = settled[0];
  return settled[1];
}

/** Speaks up, once a file, about a number in use whose decimal mark is in doubt. */
export class MarkWatch {
  private readonly grounds = new Map<string, Grounds>();
  private readonly log: Log;

  constructor(log: Log) {
    this.log = log;
  }

  add(file: string, grounds: Grounds): void {
    if (grounds !== "shown") this.grounds.set(file, grounds);
  }

  isWatching(sheet: Sheet): boolean {
    return this.grounds.has(sheet.file);
  }

  check(sheet: Sheet, row: number, column: number): void {
    const id = sheet.id(row, column);
    const { decimalMark: mark, file } = sheet;
    const readings = { ".": sheet.withPoint[id], ",": sheet.withComma[id] };
    const [taken, rejected] = [readings[mark], readings[other(mark)]];
    const grounds = this.grounds.get(file);
    if (!grounds || taken === rejected || Number.isNaN(rejected)) return;
    const [at, text] = [sheet.at(row, column), shown(sheet.textOf(id))];
    if (grounds === "told") {
      if (Number.isNaN(taken)) refuseAt(at, `${text} is not a number with a decimal ${NAMES[mark]}.`);
      return;
    }
    this.grounds.delete(file);
    if (Number.isNaN(taken)) {
      this.log.doubt(
        at,
        `${text} was read as ${rejected}, though other numbers have a decimal ${NAMES[mark]}.`,
      );
      return;
    }
    const option = (each: DecimalMark) =>
      choice(`${readings[each]} (decimal ${NAMES[each]})`, { kind: "decimalMark", mark: each, file });
    const problem = `${text} could be ${taken} or ${rejected}. It was read as ${taken}, with a decimal ${NAMES[mark]}.`;
    this.log.doubt(at, problem, option(mark), option(other(mark)));
  }
}
