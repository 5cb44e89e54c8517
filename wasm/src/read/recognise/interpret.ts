import { shown } from "../../instance/spelling.ts";
import { BLANK, NUMBER } from "../cells/sheet.ts";
import type { Frame } from "../frames/frame.ts";
import { choice, confirming, Log } from "../log.ts";
import type { Block, Detail, Part } from "../types.ts";
import { axisOf, isSide, measureOf, wordOf } from "../vocabulary.ts";
import { addBody } from "./body.ts";
import { addPlacesOfBothKinds } from "./both-kinds.ts";
import type { Draft } from "./draft.ts";
import { doubtGuess, edgesOf, restricted } from "./edges.ts";
import { areaOf, partAt } from "./levels.ts";
import { type Context, columnLine } from "./line.ts";
import { endLabels, hasSideRow, linesOf } from "./lines.ts";
import { Margins } from "./margins.ts";
import type { Shape } from "./shape.ts";
import { type TitleWord, titlesOf, titleWords } from "./titles.ts";

const MOST_NAMED = 30;

export function emptyShape(frame: Frame, layout: Block["layout"]): Shape {
  const { sheet } = frame.canvas;
  const block = { at: sheet.at(frame.area.top, frame.area.left), layout, area: frame.area, parts: [] };
  return { sheet, block, frame, titles: titlesOf(frame), pieces: [], rolls: [], asks: [], log: new Log() };
}

function unreadShape(frame: Frame): Shape {
  const shape = emptyShape(frame, "list");
  for (const row of frame.rows.slice(0, MOST_NAMED)) {
    const at = shape.sheet.at(row, frame.labels[0]);
    const label = shown(shape.sheet.text(row, frame.labels[0]));
    shape.log.doubt(
      at,
      `the constraint ${label} was not followed.`,
      choice("Go on without it", confirming(at)),
    );
  }
  return shape;
}

/** Takes a list of members, and the columns of their units and coordinates. */
function addRoll(
  { frame, down, lines, spare, guessed, context, shape }: Draft,
  isOfBothKinds: boolean,
): void {
  const columns = [
    ...lines.otherColumns,
    ...spare.map((level) => columnLine(frame, level.part.area.left, context)),
  ];
  const details = columns.flatMap((line) =>
    line.word?.kind === "detail" ? [{ ...line, detail: line.word.detail }] : [],
  );
  const measured = ["resource", "product"].flatMap((axis) =>
    down.levels.filter((level) => level.axis === axis),
  );
  const level =
    down.levels.length === 1
      ? down.levels[0]
      : details.every(({ detail }) => detail === "unit")
        ? measured[0]
        : undefined;
  const isMemberList = frame.values.length === 0 && down.levels.length === 1 && guessed.length === 0;
  if (!level?.ids || (details.length === 0 && !isMemberList)) return;
  const isAnyPlace =
    (isOfBothKinds || !axisOf(level.part.label)) &&
    details.some(({ detail }) => detail !== "unit") &&
    (level.axis === "plant" || level.axis === "market");
  const found = details.map(({ detail, index }): [Detail, number] => [detail, index]);
  shape.rolls.push({
    sheet: shape.sheet,
    rows: down.lines,
    level: isAnyPlace ? { ...level, axis: undefined } : level,
    details: found,
  });
  for (const { cell, label, index, detail } of details) {
    shape.block.parts.push({ ...partAt(frame, cell, label, areaOf(down.lines, [index])), role: detail });
  }
}

function notePassedOver({ frame, shape, lines, across }: Draft, parts: Part[]): void {
  const { sheet } = shape;
  const rows = [
    ...(across.lines.length === 0 ? lines.otherRows.map((line) => line.index) : []),
    ...lines.bareRows,
  ];
  const things = [
    ...(lines.serial ? [`the row numbers (${sheet.at(...lines.serial.cell).cell})`] : []),
    ...parts
      .toSorted((one, other) => one.area.left - other.area.left)
      .map(({ label, area, at }) => (label === "" ? sheet.over(area).cell : `${shown(label)} (${at.cell})`)),
    ...rows.slice(0, MOST_NAMED + 1).map((row) => {
      const column = frame.labels.find((each) => sheet.kind(row, each) !== BLANK);
      return column === undefined
        ? `row ${row + 1}`
        : `the row of ${shown(sheet.text(row, column))} (${sheet.at(row, column).cell})`;
    }),
  ];
  const more = things.length > MOST_NAMED ? " and more" : "";
  if (things.length > 0)
    shape.log.note(
      { file: sheet.file, sheet: sheet.name },
      `passed over ${things.slice(0, MOST_NAMED).join(", ")}${more}.`,
    );
}

/** The name of a sheet or file speaks only for a block that is alone there, and no title makes a tableau a demand. */
function wordsOver(frame: Frame, isAlone: boolean, { known }: Context): TitleWord[] {
  const words = titleWords(titlesOf(frame).filter((title) => isAlone || title.row !== undefined));
  const hasBlankCorner =
    frame.rows.length > 2 &&
    frame.values.length > 2 &&
    frame.canvas.kind(frame.area.bottom, frame.area.right) !== NUMBER;
  const isTableau = hasSideRow(frame, known);
  const hasPrices = endLabels(frame).some((text) =>
    /^(?:revenue|price)$/.test(measureOf(wordOf(text)) ?? ""),
  );
  return words.filter(({ word, caption }) => {
    if (isSide(word)) return !(isTableau || (caption.row === undefined && hasBlankCorner));
    // `Plants with minimums` tells of the problem, and not of its tableau's body.
    const isTheme =
      (measureOf(word) === "profit" && hasPrices) ||
      /^(?:resourceMinimum|fixedCost|buildCost|maxDistance|revenue|price|fleet|productivity|shortageCost)$/.test(
        measureOf(word) ?? "",
      );
    return !(isTableau && isTheme && (caption.row === undefined || word.rest !== ""));
  });
}

/** What a frame holds, and whether the sets of its names had to be guessed. */
export function interpret(
  frame: Frame,
  context: Context,
  isAlone: boolean,
): { shape: Shape; isGuess: boolean } {
  if (frame.isUnread) return { shape: unreadShape(frame), isGuess: false };
  const words = wordsOver(frame, isAlone, context);
  const lines = linesOf(
    frame,
    words.some(({ word, caption }) => caption.row !== undefined && !isSide(word)),
    context,
  );
  const edges = edgesOf(frame, lines, titlesOf(frame), words, context);
  const levels = [...edges.down.levels, ...edges.across.levels];
  const shape = emptyShape(
    frame,
    levels.length === 0 ? "value" : lines.memberColumns.length > 0 ? "grid" : "list",
  );
  shape.block.parts.push(...levels.flatMap((level) => (level.ids ? [level.part] : [])));
  const draft: Draft = { ...edges, frame, context, lines, words, shape };

  if (lines.memberColumns.length > 0 && lines.memberRows.length > 0) {
    for (const body of edges.bodies) addBody(draft, restricted(edges.across, body.columns), body.words);
  }
  const isOfBothKinds = addPlacesOfBothKinds(draft);
  const passed = [true, false].flatMap((isColumn) => new Margins(draft, isColumn).addPieces());
  addRoll(draft, isOfBothKinds);

  const isTaken = (part: Part): boolean =>
    shape.block.parts.some((other) => other.area.left === part.area.left && other.label === part.label);
  const unused = edges.spare
    .filter((level) => level.ids?.some(Boolean) && !isTaken(level.part))
    .map((level) => level.part);
  shape.block.parts.push(...unused);
  notePassedOver(draft, [...unused, ...passed]);
  if (shape.pieces.length === 0)
    return { shape, isGuess: edges.guessed.length > 0 && frame.values.length === 1 };
  return { shape, isGuess: !isOfBothKinds && doubtGuess(shape.pieces[0], edges) };
}
