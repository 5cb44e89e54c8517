/** One list of places may give both the supplies and the demands: in two columns, by their sign, or by a sign before them. */
import { isAtLeast, isAtMost } from "../cells/numbers.ts";
import { MARK, NUMBER, RELATION } from "../cells/sheet.ts";
import { type Frame, headerOf } from "../frames/frame.ts";
import { isRouteCost, isSide, measureOf, strictWord, wordOf } from "../vocabulary.ts";
import type { Draft } from "./draft.ts";
import { restricted } from "./edges.ts";
import type { Line } from "./line.ts";
import { Margins } from "./margins.ts";
import { EVIDENCE, type Piece } from "./shape.ts";

const SAMPLE_ROWS = 100_000;
const NET = /\b(?:net|balance|rhs|excess)\b|^b ?_?\(?i?\)?$/i;

function isSigned({ canvas: { sheet }, rows, values }: Frame, column: number, label: string): boolean {
  const word = wordOf(label);
  const amounts = rows.slice(0, SAMPLE_ROWS).map((row) => sheet.value(row, column) || 0);
  const [positive, negative] = [1, -1].map((sign) =>
    amounts.reduce((sum, amount) => sum + Math.max(0, sign * amount), 0),
  );
  const isNamed = NET.test(label) || (isSide(word) && amounts.filter((amount) => amount < 0).length > 1);
  // One slip of sign in a list of demands is no network: here the two sides are of a size.
  const mayBe =
    isSide(word) || (!word && values.length === 1)
      ? Math.max(positive, negative) <= 1.5 * Math.min(positive, negative) && amounts.includes(0)
      : false;
  return (
    positive > 0 &&
    negative > 0 &&
    (isNamed || mayBe || (positive === negative && !isRouteCost(word) && word?.kind !== "detail"))
  );
}

export function holdsBothKinds(frame: Frame): boolean {
  const labels = frame.values.map((column) => headerOf(frame, column));
  const measures = labels.map((label) => measureOf(strictWord(label)));
  return (
    (measures.includes("demand") && measures.includes("resourceLimit")) ||
    frame.values.some((column, at) => isSigned(frame, column, labels[at]))
  );
}

/** The pieces of one column, for those of its rows that are of one set. */
function addRows(draft: Draft, line: Line, axis: "plant" | "market", rows: number[]): Piece[] {
  const { shape, down, lines } = draft;
  const edge = restricted(down, rows);
  const before = shape.pieces.length;
  const only = {
    down: { ...edge, levels: [{ ...edge.levels[0], axis }] },
    lines: { ...lines, otherColumns: [line] },
  };
  if (rows.length > 0) new Margins({ ...draft, ...only }, true).addPieces();
  return shape.pieces.slice(before);
}

const asSide = (line: Line, side: "supply" | "demand"): Line => ({ ...line, word: wordOf(side) });

function addTwoColumns(draft: Draft): Line[] {
  const {
    shape: { sheet },
    lines,
    down,
  } = draft;
  const sides = lines.otherColumns.filter(({ word }) => isSide(word) && word?.rest === "");
  const demand = sides.find(({ word }) => measureOf(word) === "demand");
  const supply = sides.find(({ word }) => measureOf(word) === "resourceLimit");
  if (!demand || !supply) return [];
  const has = (line: Line, row: number): boolean => sheet.value(row, line.index) > 0;
  const isOnlyMarket = (row: number): boolean =>
    has(demand, row) && !sides.some((line) => line !== demand && has(line, row));
  const ofMarkets = (line: Line): boolean =>
    ["demand", "shortageCost", "revenue", "price"].includes(measureOf(line.word) ?? "");
  const taken = lines.otherColumns.filter(({ word }) => word?.kind === "measure");
  for (const line of taken) {
    const isMarkets = ofMarkets(line);
    const isOwn = (row: number): boolean =>
      isMarkets ? has(demand, row) || !has(supply, row) : !isOnlyMarket(row);
    const isGiven = (row: number): boolean =>
      sheet.id(row, line.index) !== 0 && sheet.kind(row, line.index) !== MARK;
    addRows(
      draft,
      line,
      isMarkets ? "market" : "plant",
      down.lines.filter((row) => isGiven(row) && isOwn(row)),
    );
  }
  return taken;
}

function addSigned(draft: Draft): Line[] {
  const { frame, shape, lines, down } = draft;
  const line = lines.otherColumns.findLast(
    (each) => !each.isCorrected && isSigned(frame, each.index, each.label),
  );
  if (!line) return [];
  const rowsWhere = (holds: (amount: number) => boolean) =>
    down.lines.filter((row) => holds(shape.sheet.value(row, line.index)));
  const supplies = addRows(
    draft,
    asSide(line, "supply"),
    "plant",
    rowsWhere((amount) => amount > 0),
  );
  const demands = addRows(
    draft,
    asSide(line, "demand"),
    "market",
    rowsWhere((amount) => amount < 0),
  );
  for (const piece of [...supplies, ...demands])
    Object.assign(piece, { isSigned: true, negated: demands.includes(piece), sign: undefined });
  return [line];
}

/** `Hull, 110, <=, 120` over `Leeds, 100, >=, 100`: the constraints of a sheet that was made for Solver. */
function addAfterSigns(draft: Draft): Line[] {
  const {
    shape: { sheet },
    lines,
    down,
    context,
  } = draft;
  const line = lines.otherColumns.find(
    ({ index, word, isCorrected }) =>
      !isCorrected &&
      word?.kind !== "measure" &&
      down.lines.every((row) => sheet.kind(row, index - 1) === RELATION && sheet.kind(row, index) === NUMBER),
  );
  const { ids } = down.levels[0];
  if (!line || !ids) return [];
  const isSupply = (row: number, at: number): boolean => {
    const sign = sheet.text(row, line.index - 1);
    const axis = context.known.axisOf(sheet, [ids[at]], ["plant", "market"]);
    return isAtMost(sign) || (!isAtLeast(sign) && axis === "plant");
  };
  const pieces = [
    ...addRows(draft, asSide(line, "supply"), "plant", down.lines.filter(isSupply)),
    ...addRows(
      draft,
      asSide(line, "demand"),
      "market",
      down.lines.filter((row, at) => !isSupply(row, at)),
    ),
  ];
  for (const piece of pieces) piece.evidence = EVIDENCE.besidePlan;
  return [line];
}

/** Returns whether this is such a list. */
export function addPlacesOfBothKinds(draft: Draft): boolean {
  const { lines, down } = draft;
  if (draft.frame.names || lines.memberColumns.length > 0 || down.levels.length !== 1) return false;
  for (const add of [addSigned, addTwoColumns, addAfterSigns]) {
    const taken = add(draft);
    lines.otherColumns = lines.otherColumns.filter((line) => !taken.includes(line));
    if (taken.length > 0) return true;
  }
  return false;
}
