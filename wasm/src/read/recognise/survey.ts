import { AXES } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import { NUMBER, type Sheet } from "../cells/sheet.ts";
import { groupedBy } from "../collections.ts";
import type { Corrections } from "../corrections.ts";
import { Canvas } from "../frames/canvas.ts";
import { findFrames, MOST_FRAMES } from "../frames/find-frames.ts";
import { type Frame, headerOf } from "../frames/frame.ts";
import type { Log } from "../log.ts";
import type { Network } from "../model/model.ts";
import type { Area, CellAddress, Correction } from "../types.ts";
import { axisOf, measureOf, wordOf } from "../vocabulary.ts";
import { bareTableau } from "./bare-tableau.ts";
import { emptyShape, interpret } from "./interpret.ts";
import { Known } from "./known.ts";
import { endLabels } from "./lines.ts";
import { readingOrder } from "./order.ts";
import { networkOf } from "./own-network.ts";
import { type About, type Cover, coverOf, ownShape } from "./own-workbook.ts";
import { EVIDENCE, levelsOf, type Shape } from "./shape.ts";
import { addTitleMembers, titlesOf } from "./titles.ts";
import { markWorkings } from "./workings.ts";

const MOST_STRAYS_NAMED = 5;

function framesOf(sheet: Sheet, log: Log): Frame[] {
  const canvas = new Canvas(sheet);
  const frames = findFrames(canvas);
  const strays: string[] = [];
  for (
    let row = 0;
    row < sheet.rowCount && strays.length <= MOST_STRAYS_NAMED;
    row = canvas.nextFilledRow(row + 1)
  ) {
    for (
      let column = canvas.nextFilled(row, 0);
      column < sheet.width(row);
      column = canvas.nextFilled(row, column + 1)
    ) {
      if (canvas.kind(row, column) === NUMBER) strays.push(sheet.at(row, column).cell);
    }
  }
  const place = { file: sheet.file, sheet: sheet.name };
  const more = strays.length > MOST_STRAYS_NAMED ? " and more" : "";
  if (strays.length > 0)
    log.note(place, `passed over the numbers in ${strays.slice(0, MOST_STRAYS_NAMED).join(", ")}${more}.`);
  else if (frames.length === 0 && sheet.cellCount > 0) log.note(place, "passed over, as it holds no table.");
  canvas.release();
  return frames;
}

/** The corrections that pass over the block in this area. */
function ignoring(sheet: Sheet, area: Area, corrections: Corrections): Correction[] {
  return corrections
    .onSheet("ignoreBlock", sheet.file, sheet.name)
    .filter(
      ({ row, column }) =>
        area.top <= row && row <= area.bottom && area.left <= column && column <= area.right,
    )
    .map(({ correction }) => correction);
}

function namesDemand(frame: Frame): boolean {
  const headers = frame.isOfKind ? [] : frame.values.map((column) => headerOf(frame, column));
  const titles =
    frame.values.length === 1 || frame.rows.length === 1
      ? titlesOf(frame).map(({ text }) => text)
      : frame.captions.slice(0, 1).map(({ text }) => text);
  return [...headers, ...endLabels(frame), ...titles].some((text) => measureOf(wordOf(text)) === "demand");
}

/** If the only demand is in a list such as `Mill, Demand`, the header of its names. */
function receivingPlants([frame, ...others]: Frame[]): string | undefined {
  if (!frame || others.length > 0) return undefined;
  const keys = frame.labels.map((column) => headerOf(frame, column)).filter(axisOf);
  const measures = frame.values.map((column) => measureOf(wordOf(headerOf(frame, column))));
  const isDemandList = measures.includes("demand") && !measures.includes("resourceLimit");
  return isDemandList && keys.length === 1 && axisOf(keys[0]) === "plant" ? keys[0] : undefined;
}

/** A frame whose sets would have to be guessed waits, in case the frames after it name them. */
function interpretAll(frames: Frame[], known: Known, corrections: Corrections): Map<Frame, Shape> {
  const shapes = new Map<Frame, Shape>();
  const demands = frames.filter(namesDemand);
  const demandIsNamed = demands.length > 0;
  const marketHeader = receivingPlants(demands);
  if (marketHeader) known.setMarketHeader(marketHeader);
  const tablesOn = new Map<Canvas, number>();
  for (const { canvas, rows } of frames)
    tablesOn.set(canvas, (tablesOn.get(canvas) ?? 0) + Number(rows.length > 1));
  for (const frame of frames) known.addMentions(frame);
  const order = readingOrder(frames, known);
  for (const mayWait of [true, true, true, false]) {
    for (const frame of order.filter((each) => !shapes.has(each))) {
      const { sheet } = frame.canvas;
      const roles = corrections.onSheet("role", sheet.file, sheet.name);
      const roleAt = (row: number, column: number) =>
        roles.findLast((each) => each.row === row && each.column === column)?.correction.role;
      const isAlone = tablesOn.get(frame.canvas) === Number(frame.rows.length > 1);
      const { shape, isGuess } = interpret(frame, { known, demandIsNamed, roleAt }, isAlone);
      if (isGuess && mayWait) {
        const routes = shape.pieces.filter(({ table }) => table === "deliveryCost" || table === "distance");
        for (const { ids } of routes.flatMap(levelsOf)) known.addRouteEnds(sheet, ids ?? []);
        continue;
      }
      shapes.set(frame, shape);
      for (const { axis, ids } of new Set([
        ...shape.pieces.flatMap(levelsOf),
        ...shape.rolls.map((roll) => roll.level),
      ])) {
        if (axis && ids) known.add(axis, sheet, ids);
      }
    }
  }
  for (const shape of shapes.values()) {
    addTitleMembers(shape, known);
    for (const piece of shape.sheet.hidden ? shape.pieces : []) {
      piece.evidence = Math.max(piece.evidence, EVIDENCE.besidePlan);
      piece.log.doubt(
        piece.part.at,
        `the sheet ${shown(shape.sheet.name)} is hidden, but it was used, as no other has this table.`,
      );
    }
  }
  return shapes;
}

function ignored(frame: Frame): Shape {
  const shape = emptyShape(frame, frame.values.length > 1 && frame.labels.length === 1 ? "grid" : "list");
  shape.log.note(shape.sheet.over(frame.area), "passed over, as corrected.");
  return shape;
}

function doubtIdleCorrections(shapes: Shape[], sheets: Sheet[], corrections: Corrections, log: Log): void {
  const cellKey = ({ file, sheet, cell }: CellAddress): string =>
    JSON.stringify([file, sheet, cell.toUpperCase()]);
  const isHere = (at: CellAddress): boolean =>
    sheets.some(({ file, name }) => file === at.file && name === at.sheet);
  const parts = new Set(shapes.flatMap(({ block }) => block.parts.map(({ at }) => cellKey(at))));
  for (const { at, role } of corrections.ofKind("role")) {
    if (isHere(at) && !parts.has(cellKey(at)) && role !== "ignore")
      log.doubt(at, `no column, margin or grid starts here, so the role ${shown(role)} was not used.`);
  }
  const applied = new Set(shapes.flatMap(({ sheet, block }) => ignoring(sheet, block.area, corrections)));
  for (const correction of corrections.ofKind("ignoreBlock")) {
    if (isHere(correction.at) && !applied.has(correction))
      log.doubt(correction.at, "no block holds this cell, so none was passed over.");
  }
}

function meaningsOf(found: (Frame | Shape)[], corrections: Corrections): Shape[] {
  const known = new Known();
  for (const { sheet, level } of found.flatMap((each) => ("canvas" in each ? [] : each.rolls)))
    known.add(level.axis as Axis, sheet, level.ids ?? []);
  const frames = found
    .filter((each) => "canvas" in each)
    .filter(({ canvas, area }) => ignoring(canvas.sheet, area, corrections).length === 0);
  const meanings = interpretAll(frames, known, corrections);
  const shapes = found.map((each) => ("canvas" in each ? (meanings.get(each) ?? ignored(each)) : each));
  markWorkings(shapes);
  return shapes;
}

/** What these blocks mean when there are no others. */
export const reinterpret = (shapes: Shape[], corrections: Corrections): Shape[] =>
  meaningsOf(
    shapes.map((shape) => shape.frame ?? shape),
    corrections,
  );

/** Where no block gives a demand, a sheet may be a tableau of numbers alone. */
function withBareTableaux(shapes: Shape[], corrections: Corrections): Shape[] {
  if (shapes.some(({ pieces }) => pieces.some(({ table }) => table === "demand"))) return shapes;
  return [...groupedBy(shapes, ({ sheet }) => sheet)].flatMap(
    ([sheet, own]) => bareTableau(sheet, corrections) ?? own,
  );
}

/** What the blocks of all the sheets mean, in the order in which they stand. */
export function survey(
  sheets: Sheet[],
  corrections: Corrections,
  log: Log,
): { shapes: Shape[]; about: About; network: Network; isOwn: boolean } {
  const covers = new Map<string, Cover>();
  const [about, network]: [About, Network] = [{}, {}];
  const declared = Object.fromEntries(AXES.map((axis) => [axis, new Set()])) as Record<Axis, Set<string>>;
  const found: (Frame | Shape)[] = [];
  for (const sheet of sheets) {
    const first = coverOf(sheet);
    if (first) {
      covers.set(sheet.file, first);
      Object.assign(about, first.about);
      continue;
    }
    const cover = covers.get(sheet.file);
    const part = cover && cover.version > 1 ? networkOf(sheet) : undefined;
    if (part) {
      Object.assign(network, part);
      continue;
    }
    const isCorrected = (["role", "ignoreBlock"] as const).some(
      (kind) => corrections.onSheet(kind, sheet.file, sheet.name).length > 0,
    );
    const own = cover && !isCorrected ? ownShape(sheet, cover, declared) : undefined;
    found.push(...(own ? [own] : framesOf(sheet, log)));
    if (found.length > MOST_FRAMES) {
      refuseAt(
        { file: sheet.file, sheet: sheet.name },
        `there are more than ${MOST_FRAMES} separate blocks of cells, which is the limit.`,
      );
    }
  }
  const shapes = withBareTableaux(meaningsOf(found, corrections), corrections);
  doubtIdleCorrections(shapes, sheets, corrections, log);
  return { shapes, about, network, isOwn: covers.size > 0 };
}
