/** The account: every number is used, or explained as a total, a plan, a copy or an aside. The rest are doubts. */
import { shown } from "../../instance/spelling.ts";
import { fromA1, holds } from "../a1.ts";
import { NUMBER, RELATION, type Sheet, TEXT } from "../cells/sheet.ts";
import { total } from "../collections.ts";
import type { Corrections } from "../corrections.ts";
import { span } from "../frames/canvas.ts";
import { choice, confirming, type Log } from "../log.ts";
import { rounded } from "../program/program.ts";
import { isOnRoutes, numbersIn, sumsBy } from "../recognise/cells-of.ts";
import type { Remark } from "../recognise/remarks.ts";
import { type Claimed, EVIDENCE, type Piece, type Shape } from "../recognise/shape.ts";
import { isAside, wordOf } from "../vocabulary.ts";
import { PERIOD_HEADER } from "../words.ts";

const SAMPLE_CELLS = 2_000;

/** Labels of what follows from a plan or describes the sheet. */
const OUTCOME =
  /^z\b|\bobj|\b(?:number|no\.?|count|#) of (?!vehicles|trucks|lorries)|\bbig[ -]?m\b|^m$|\bopen(?:ed)?\b|\bbuilt?\b\??|\bselected\b|\bchosen\b|\bbinary\b|\bbalanced?\b|\bnet\b|\bin\b.*\bout\b|^(?:in|out)$|\bactual|\bleft\b|\bspare\b|\bidle\b|\bexcess\b|\bsavings?\b|\banswer\b|\boptimum\b|\bproduced\b|\bserved\b|\bsold\b|\bmet\b|\busable\b|\beffective\b|\blinking\b|\blogical\b|\bstatus\b/i;

function isHarmless(label: string): boolean {
  const word = wordOf(label);
  if (word?.kind === "measure") return word.isTotal;
  return (
    word?.kind === "plan" ||
    word?.kind === "total" ||
    word?.kind === "aim" ||
    word?.kind === "detail" ||
    isAside(label) ||
    PERIOD_HEADER.test(label) ||
    OUTCOME.test(label)
  );
}

/** The nearest text to the left of a cell. */
function labelBefore(sheet: Sheet, row: number, column: number): string {
  const found = span(Math.max(0, column - 30), column - 1).findLast((each) => sheet.kind(row, each) === TEXT);
  return found === undefined ? "" : sheet.text(row, found);
}

class Account {
  /** The supplies and demands, with their totals and those of any plan: a sheet often gives them again. */
  private readonly amounts = new Set([0]);
  private readonly hasPlan: boolean;
  private readonly used: Piece[];
  private readonly remarks: Remark[];

  constructor(shapes: Shape[], used: Piece[], remarks: Remark[]) {
    this.used = used;
    this.remarks = remarks;
    const totals = (["demand", "resourceLimit"] as const).map((table) => {
      const numbers = used.filter((piece) => piece.table === table).flatMap((piece) => numbersIn(piece));
      for (const number of numbers) this.amounts.add(rounded(Math.abs(number)));
      return total(numbers, Math.abs);
    });
    const plans = shapes.flatMap(({ pieces }) =>
      pieces.filter((piece) => piece.evidence >= EVIDENCE.likePlan),
    );
    this.hasPlan = plans.length > 0;
    const sums = plans.flatMap((plan) => [
      ...sumsBy([plan], "plant").values(),
      ...sumsBy([plan], "market").values(),
      ...sumsBy([plan]).values(),
    ]);
    for (const sum of [...totals, Math.abs(totals[0] - totals[1]), ...sums]) this.amounts.add(rounded(sum));
  }

  private isExplainedAt(sheet: Sheet, row: number, column: number): boolean {
    const isComputed = /[A-Z]\$?\d|[\p{L}_]{3}/u.test(sheet.formula(row, column)?.text ?? "");
    if (isComputed || sheet.kind(row, column + 1) === RELATION) return true;
    if (
      this.remarks.some(
        (remark) => remark.sheet === sheet && remark.row === row && remark.valueColumn === column,
      )
    )
      return true;
    return isHarmless(labelBefore(sheet, row, column));
  }

  private isCopy({ table }: Piece, values: number[]): boolean {
    const taken = new Set(
      this.used.filter((piece) => piece.table === table).flatMap((piece) => numbersIn(piece)),
    );
    return values.every((value) => taken.has(value));
  }

  /** The cells of a part that was not used, if nothing explains their numbers. */
  openCells({ sheet, block, pieces, titles }: Shape, part: Claimed): [row: number, column: number][] {
    const piece = pieces.find((each) => each.part === part);
    const isNamed = piece?.word?.kind === "measure" && !piece.word.isTotal;
    const isOfPlan =
      pieces.some(({ evidence }) => evidence >= EVIDENCE.likePlan) ||
      (!pieces.some((each) => this.used.includes(each)) &&
        titles.slice(0, 2).some(({ text, row }) => row !== undefined && isHarmless(text)));
    if (
      part.isExplained ||
      isHarmless(part.label) ||
      (piece && piece.evidence >= EVIDENCE.likePlan) ||
      (isOfPlan && !isNamed)
    )
      return [];
    const { top, left, bottom, right } = part.area;
    const cells = span(top, Math.min(bottom, top + SAMPLE_CELLS / (right - left + 1)))
      .flatMap((row) => span(left, right).map((column): [number, number] => [row, column]))
      .filter((cell) => sheet.kind(...cell) === NUMBER && !this.isExplainedAt(sheet, ...cell));
    const values = cells.map((cell) => sheet.value(...cell));
    const isObjective = this.hasPlan && cells.length === 1 && /^(?:cost|profit)s?:?$/i.test(part.label);
    // A few numbers in a list of routes may be bounds, which often equal a supply or a demand.
    const mayBeBounds =
      block.layout === "list" &&
      part.label !== "" &&
      cells.length <= bottom - top &&
      values.some(Boolean) &&
      pieces.some(isOnRoutes);
    const isGivenAgain =
      isObjective ||
      (piece && this.isCopy(piece, values)) ||
      (!mayBeBounds && values.every((value) => this.amounts.has(rounded(Math.abs(value)))));
    return isGivenAgain ? [] : cells;
  }
}

export function accountFor(
  shapes: Shape[],
  used: Piece[],
  remarks: Remark[],
  corrections: Corrections,
  log: Log,
): void {
  const account = new Account(shapes, used, remarks);
  for (const shape of shapes.filter(({ sheet, frame }) => frame && !sheet.hidden)) {
    const { sheet, block } = shape;
    const isHere = ({ file, sheet: name }: { file?: string; sheet?: string }): boolean =>
      file === sheet.file && name === sheet.name;
    const spokenOf = [
      ...log.doubts.map(({ place }) => place),
      ...[...corrections.ofKind("role"), ...shape.asks].map(({ at }) => at),
    ].filter(isHere);
    for (const part of block.parts.filter(({ role }) => role === "ignore")) {
      const isSpokenOf = spokenOf.some(({ cell = "" }) => {
        const position = fromA1(cell);
        return (
          cell.toUpperCase() === part.at.cell || (position && holds(part.area, position.row, position.column))
        );
      });
      const cells = isSpokenOf ? [] : account.openCells(shape, part);
      if (cells.length === 0) continue;
      const label =
        part.label ||
        (used.some((piece) => shape.pieces.includes(piece))
          ? ""
          : (shape.frame?.captions[0]?.text ?? labelBefore(sheet, ...cells[0])));
      // One number with nothing to say what it is cannot be meant as data, and nor can a year.
      if (
        cells.length === 1 &&
        (label === "" ||
          (/^(?:19|20)\d\d$/.test(sheet.text(...cells[0])) && wordOf(label)?.kind !== "measure"))
      )
        continue;
      const subject = `the number${cells.length > 1 ? "s" : ""} in ${cells.length > 1 ? sheet.over(part.area).cell : sheet.at(...cells[0]).cell}`;
      log.doubt(
        part.at,
        `${subject}${label && ` (${shown(label)})`} ${cells.length > 1 ? "were" : "was"} not used, and may belong to the problem.`,
        choice(`Pass over ${cells.length > 1 ? "them" : "it"}`, confirming(part.at)),
      );
    }
  }
}
