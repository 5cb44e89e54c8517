/** Parts the blocks into separate problems, which are never added together. */
import { shown } from "../../instance/spelling.ts";
import { groupedBy } from "../collections.ts";
import { choice, confirming } from "../log.ts";
import { isOnRoutes, isRoutePrice, namesIn, numbersIn, overlap } from "../recognise/cells-of.ts";
import type { Remark } from "../recognise/remarks.ts";
import { axesOf, EVIDENCE, type Piece, type Shape } from "../recognise/shape.ts";
import { addTitled } from "../recognise/titles.ts";
import { wordOf } from "../vocabulary.ts";
import { PERIOD } from "../words.ts";

/** Titles that tell versions or exercises apart, where other titles may name products. */
const VERSION =
  /^sheet ?\d|^tabelle|cost|tableau|table|iteration|step|scenario|problem|exercise|example|question|task|homework|case\b|part\b|option|variant|version|\bbase|what.if|original|revised|current|proposed|before|after|draft|final|aufgabe|ejercicio|exercice|week|month|year|old|new|copy|\d|\b[a-e]\)?$/i;

type Essential = "routes" | "demand" | "supply";

function essentialOf(piece: Piece): Essential | undefined {
  if (piece.sheet.hidden || piece.isExtra) return undefined;
  if (isRoutePrice(piece))
    return isOnRoutes(piece) && piece.evidence <= EVIDENCE.presumed ? "routes" : undefined;
  return piece.table === "demand" ? "demand" : piece.table === "resourceLimit" ? "supply" : undefined;
}

const piecesOf = (shapes: Shape[], kind: Essential): Piece[] =>
  shapes.flatMap(({ pieces }) => pieces.filter((piece) => essentialOf(piece) === kind));

const has = (shapes: Shape[], kind: Essential): boolean => piecesOf(shapes, kind).length > 0;

const namesAmong = (pieces: Piece[], axis?: "plant" | "market"): Set<string> =>
  new Set(pieces.flatMap((piece) => [...namesIn(piece, axis)]));

/** A sheet's or a file's name is the title of a tableau only if that is alone there. */
function ownTitle({ titles, sheet }: Shape, _: number, tableaux: Shape[]): string {
  const isAlone = tableaux.filter((each) => each.sheet === sheet).length === 1;
  return titles.find(({ text, row }) => (isAlone || row !== undefined) && !wordOf(text))?.text ?? "";
}

/** Whole tableaux between the same places, under titles such as `Apples` and `Pears`, are products. */
export function nameProducts(shapes: Shape[]): void {
  const tableaux = shapes.filter((shape) => has([shape], "routes") && has([shape], "demand"));
  const titles = tableaux.map(ownTitle);
  const isNamed = tableaux.some(({ pieces }) =>
    pieces.some((piece) => piece.titled.length > 0 || axesOf(piece).includes("product")),
  );
  if (
    tableaux.length < 2 ||
    isNamed ||
    titles.some((title) => title === "" || VERSION.test(title) || PERIOD.test(title)) ||
    new Set(titles).size < titles.length
  )
    return;
  const markets = tableaux.map(({ pieces }) => namesAmong(pieces, "market"));
  // `S1` and `D1` are the names of every exercise.
  const areGeneric = [...markets[0]].every((name) => /\d$|\b\p{L}$/u.test(name));
  const areAlike = (names: Set<string>): boolean =>
    2 * [...names].filter((name) => markets[0].has(name)).length > Math.min(names.size, markets[0].size);
  if (areGeneric || !markets.every(areAlike)) return;
  for (const [at, shape] of tableaux.entries())
    for (const piece of shape.pieces) addTitled(shape, piece, "product", titles[at], { text: titles[at] });
  const { log, block } = tableaux[1];
  log.doubt(
    block.at,
    `there are ${titles.length} tableaux. They were read as the products ${titles.map(shown).join(", ")}.`,
    choice(
      `Read only ${shown(titles[0])}`,
      ...tableaux.slice(1).map((each) => ({ kind: "ignoreBlock" as const, at: each.block.at })),
    ),
    choice("They are products", confirming(block.at)),
  );
}

/** The blocks that share names, directly or through others. */
function componentsOf(shapes: Shape[]): Shape[][] {
  const parents = shapes.map((_, at) => at);
  const rootOf = (at: number): number => {
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  const holders = new Map<string, number>();
  for (const [at, { pieces }] of shapes.entries())
    for (const axis of ["plant", "market"] as const)
      for (const name of namesAmong(pieces, axis)) {
        parents[rootOf(at)] = rootOf(holders.get(name) ?? at);
        holders.set(name, at);
      }
  return [...groupedBy(shapes.keys(), rootOf).values()].map((some) => some.map((at) => shapes[at]));
}

/** Whether the later blocks go on from the earlier: as their next tier, another product or more of their markets. */
function goesOn(earlier: Shape[], later: Shape[]): boolean {
  const [before, after] = [earlier, later].map((shapes) => piecesOf(shapes, "routes"));
  const membersOf = (pieces: Piece[]): string =>
    pieces.flatMap(({ titled, sheet }) => titled.map(({ ids }) => sheet.textOf(ids?.[0] ?? 0))).join();
  const arePlantsShared = overlap(namesAmong(before, "plant"), namesAmong(after, "plant"));
  const isTier =
    overlap(namesAmong(before, "market"), namesAmong(after, "plant")) ||
    overlap(namesAmong(before, "plant"), namesAmong(after, "market"));
  return (
    (isTier && !arePlantsShared) ||
    (membersOf(before) !== "" && membersOf(after) !== "" && membersOf(before) !== membersOf(after)) ||
    (has(earlier, "supply") && !has(later, "supply"))
  );
}

/** Blocks with the same names are cut wherever one whole problem follows another. */
function runsOf(shapes: Shape[], isWhole: (shapes: Shape[]) => boolean): Shape[][] {
  const runs: Shape[][] = [[]];
  for (const shape of shapes) {
    const run = runs[runs.length - 1];
    const isAgain = (kind: Essential): boolean =>
      has(run, kind) && piecesOf([shape], kind).some((piece) => piece.evidence <= EVIDENCE.presumed);
    if (isWhole(run) && (["routes", "demand", "supply"] as const).some(isAgain)) runs.push([shape]);
    else run.push(shape);
  }
  return runs.reduce<Shape[][]>((kept, run) => {
    const last = kept.at(-1);
    if (last && (!isWhole(run) || goesOn(last, run))) last.push(...run);
    else kept.push(run);
    return kept;
  }, []);
}

/** A working often copies its tableau from step to step. */
const fingerprint = (shapes: Shape[]): string =>
  (["routes", "demand", "supply"] as const)
    .map((kind) => [...new Set(piecesOf(shapes, kind).map((piece) => numbersIn(piece).join()))])
    .join(";");

function distanceTo({ block: { area } }: Shape, row: number, column: number): number {
  return (
    Math.max(0, area.top - row, row - area.bottom) + Math.max(0, area.left - column, column - area.right)
  );
}

export interface Portion {
  name: string;
  shapes: Shape[];
  remarks: Remark[];
}

function nameOf(shapes: Shape[], all: Shape[][]): string {
  const [first] = shapes.filter(({ pieces }) => pieces.some(essentialOf));
  const { sheet, block, frame } = first;
  const isAlone = all.every(
    (other) => other === shapes || other.every((each) => each.sheet !== sheet || each.pieces.length === 0),
  );
  const title = frame?.captions.findLast(({ text }) => text.length <= 60 && wordOf(text)?.rest !== "")?.text;
  return isAlone ? (sheet.name ?? sheet.file) : (title ?? `the tables from ${block.at.cell}`);
}

/** A block or a remark that belongs to no problem by its names goes with the nearest on its sheet, or else with all. */
export function problemsAmong(shapes: Shape[], remarks: Remark[]): Portion[] {
  const hasDemands = has(shapes, "demand");
  const isWhole = (some: Shape[]): boolean => has(some, "routes") && (has(some, "demand") || !hasDemands);
  const mayBeSeveral =
    piecesOf(shapes, "routes").length > 1 &&
    piecesOf(shapes, "demand").length !== 1 &&
    !shapes.some(({ pieces }) => pieces[0]?.isOwn);
  const runs = mayBeSeveral
    ? componentsOf(shapes)
        .filter(isWhole)
        .flatMap((some) => (hasDemands ? runsOf(some, isWhole) : [some]))
    : [];
  const problems = [...groupedBy(runs, fingerprint).values()].map((copies) => copies.flat());
  if (problems.length < 2) return [{ name: "", shapes, remarks }];

  problems.sort(([one], [other]) => shapes.indexOf(one) - shapes.indexOf(other));
  const owners = new Map(problems.flatMap((problem) => problem.map((shape) => [shape, problem] as const)));
  const bySheet = groupedBy(owners.keys(), ({ sheet }) => sheet);
  const ownerAt = (sheet: Shape["sheet"], row: number, column: number): Shape[] | undefined => {
    const [nearest] = (bySheet.get(sheet) ?? []).toSorted(
      (one, other) => distanceTo(one, row, column) - distanceTo(other, row, column),
    );
    return owners.get(nearest);
  };
  const ofShapes = shapes.map(
    (shape) => owners.get(shape) ?? ownerAt(shape.sheet, shape.block.area.top, shape.block.area.left),
  );
  const ofRemarks = remarks.map(({ sheet, row, column }) => ownerAt(sheet, row, column));
  return problems.map((problem) => ({
    name: nameOf(problem, problems),
    shapes: shapes.filter((_, at) => (ofShapes[at] ?? problem) === problem),
    remarks: remarks.filter((_, at) => (ofRemarks[at] ?? problem) === problem),
  }));
}
