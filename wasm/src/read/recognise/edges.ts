import { AXES } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Caption, Frame } from "../frames/frame.ts";
import { asRole, choice } from "../log.ts";
import { axisOf, cornerAxes, measureOf } from "../vocabulary.ts";
import { type Side, settleAxes } from "./axes.ts";
import { keysOf } from "./keys.ts";
import { distinctIds } from "./known.ts";
import { levelsAcross, type OpenLevel, unnamedLevel } from "./levels.ts";
import type { Context, Lines } from "./line.ts";
import type { Edge, Piece } from "./shape.ts";
import { type TitleWord, titleWords } from "./titles.ts";

/** Some of a grid's columns, and the titles over them. */
export interface Body {
  columns: number[];
  words: TitleWord[];
}

/** What a frame's rows and columns stand for. */
export interface Edges {
  down: Edge;
  across: Edge;
  bodies: Body[];
  /** Columns of text that are not keys. */
  spare: OpenLevel[];
  /** Levels whose set was taken from the usual order alone. */
  guessed: OpenLevel[];
}

/** Banners such as `Destinations` over the columns, `Sources` beside the rows, and corners such as `From \ To`. */
function addHints(frame: Frame, titles: Caption[], [down, across]: Side[], firstColumn = Infinity): void {
  const [inner, top] = [down.levels.at(-1), across.levels.at(-1)];
  for (const { text, row, column = -1 } of titles) {
    const [axis, corner] = [axisOf(text), cornerAxes(text)];
    const level = row === frame.area.top - 1 && column >= firstColumn ? top : inner;
    if (axis && level && !/^transport(?:ation)?$/i.test(text) && (row !== undefined || !top))
      level.hint ??= axis;
    if (corner && inner && top) [inner.hint, top.hint] = [inner.hint ?? corner[0], top.hint ?? corner[1]];
  }
}

/** Columns under headings such as `Cost` and `Distance` are bodies of their own, and those headings no level. */
function takeBodies(frame: Frame, columns: number[], levels: OpenLevel[], words: TitleWord[]): Body[] {
  const groups = levels.length === 2 ? (levels[0].ids as Int32Array) : new Int32Array();
  const bodies = distinctIds(groups).map((id) => ({
    columns: columns.filter((_, position) => groups[position] === id),
    words: titleWords([{ text: frame.canvas.sheet.textOf(id), row: frame.area.top - 1 }]),
  }));
  if (bodies.length === 0 || bodies.some((body) => body.words.length === 0)) return [{ columns, words }];
  levels.shift();
  return bodies;
}

/** Whether a grid has markets on one edge and no plant on the other, while nothing is called a demand. */
function mayBeDemand(
  { canvas: { sheet } }: Frame,
  levels: OpenLevel[],
  { known, demandIsNamed }: Context,
): boolean {
  if (demandIsNamed || levels.length !== 2 || known.names.plant.size === 0) return false;
  const axes = levels.map(({ ids }) => (ids ? known.axisOf(sheet, ids, ["plant", "market"]) : "plant"));
  return axes.includes("market") && !axes.includes("plant");
}

export function edgesOf(
  frame: Frame,
  lines: Lines,
  titles: Caption[],
  words: TitleWord[],
  context: Context,
): Edges {
  const { memberRows: rows, memberColumns: columns } = lines;
  const { keys, spare } = keysOf(frame, lines, context);
  const names = columns.length > 0 ? levelsAcross(frame, columns, context) : [];
  const down =
    keys.length === 0 && rows.length > 1 && frame.values.length > 0
      ? [unnamedLevel(frame, rows, [frame.values[0]], true)]
      : keys;
  const across =
    names.length === 0 && columns.length > 1 ? [unnamedLevel(frame, [frame.rows[0]], columns, false)] : names;
  const bodies = takeBodies(frame, columns, across, words);
  const sides: [Side, Side] = [
    { levels: down, margins: lines.otherColumns, byTotals: lines.rowsByTotals },
    {
      levels: across,
      margins: lines.otherRows,
      byTotals: lines.rowsByTotals && (lines.rowsByTotals === "plant" ? "market" : "plant"),
    },
  ];
  addHints(frame, titles, sides, columns[0]);
  const body =
    measureOf(bodies[0].words[0]?.word) ??
    (mayBeDemand(frame, [...down, ...across], context) ? "demand" : undefined);
  const guessed = settleAxes(frame, sides, body, context.known);
  for (const level of [...down, ...across]) level.part.role = level.axis ?? "ignore";
  // Single values, such as `Freight rate, 90`, are margins of their one column.
  const holdsSingleValues =
    columns.length === 0 && frame.values.length === 1 && !axisOf(keys[0]?.part.label ?? "");
  return {
    down: { lines: rows, levels: down },
    across: { lines: holdsSingleValues ? frame.values : columns, levels: across },
    bodies,
    spare,
    guessed,
  };
}

/** The edge with only some of its lines. */
export function restricted(edge: Edge, lines: readonly number[]): Edge {
  if (lines.length === edge.lines.length) return edge;
  const kept = new Set(lines);
  const positions = edge.lines.flatMap((line, at) => (kept.has(line) ? [at] : []));
  const levels = edge.levels.map((level) => ({
    ...level,
    ids: level.ids && Int32Array.from(positions, (at) => level.ids?.[at] ?? 0),
    cellOf: (position: number) => level.cellOf(positions[position]),
  }));
  return { lines, levels };
}

/** Doubts the sets that were guessed, unless the guess is the only sensible one. Returns whether it did. */
export function doubtGuess(piece: Piece, { down, across, guessed }: Edges): boolean {
  const unsure = guessed.filter((level) => level.ids);
  const sure = [...down.levels, ...across.levels].flatMap((level) =>
    guessed.some((each) => each === level) ? [] : [level.axis],
  );
  // Beside plants, the other names of a cost are markets; beside markets, the other names of a demand are products.
  const isUsual =
    unsure.length === 1 &&
    sure.length === 1 &&
    /^(?:deliveryCost|distance|demand|revenue|fixedCost)$/.test(piece.table);
  if (unsure.length === 0 || isUsual) return false;

  const [first, second] = unsure;
  const as = (level: OpenLevel, { axis }: Pick<OpenLevel, "axis">) => asRole(level.part.at, axis ?? "ignore");
  const reading = unsure.map(
    (level) => `${shown(piece.sheet.textOf(level.ids?.[0] ?? 0))} is a ${level.axis}`,
  );
  const others = second
    ? [choice("The other way round", as(first, second), as(second, first))]
    : AXES.filter((axis) => axis !== first.axis && !sure.includes(axis)).map((axis) =>
        choice(`It is a ${axis}`, as(first, { axis })),
      );
  piece.log.doubt(
    piece.sheet.at(...first.cellOf(0)),
    `nothing says what these names are. It was taken that ${reading.join(" and ")}.`,
    choice("Yes", ...unsure.map((level) => as(level, level))),
    ...others,
  );
  return true;
}
