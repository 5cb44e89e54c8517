import { AXES } from "../../instance/schema.ts";
import { capitalised } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { TEXT } from "../cells/sheet.ts";
import { type Caption, type Frame, headerOf } from "../frames/frame.ts";
import { axisOf, type Word, wordOf } from "../vocabulary.ts";
import { fits } from "./axes.ts";
import { type Known, nameKey } from "./known.ts";
import { areaOf } from "./levels.ts";
import { axesOf, type Piece, type Shape } from "./shape.ts";

/** Words for a transport. A title such as `Rail` names one even if no other table does. */
const TRANSPORTS =
  /^(?:rail(?:way|road)?|train|road|truck|lorry|van|sea|ship|boat|barge|river|water|air|plane|pipeline|lkw|bahn|schiff)$/i;

const baseName = (file: string): string =>
  file
    .replace(/^.*[\\/]/, "")
    .replace(/\.\w{1,5}$/, "")
    .replace(/[-_.]+/g, " ");

/** Everything that may name a block, nearest first: its corner, the lines above it, its sheet and its file. */
export function titlesOf(frame: Frame): Caption[] {
  const { canvas, header, labels, rows } = frame;
  const { sheet } = canvas;
  const corners = labels.flatMap((column) => {
    const text = headerOf(frame, column);
    return text === "" || axisOf(text) ? [] : [{ text, row: header, column }];
  });
  // A title may stand alone in a column left of the names.
  const beside = labels.slice(0, -1).flatMap((column) => {
    const filled = rows.slice(0, 50).filter((row) => sheet.kind(row, column) === TEXT);
    return filled.length === 1 && rows.length > 1
      ? [{ text: sheet.text(filled[0], column), row: filled[0], column }]
      : [];
  });
  return [...corners, ...frame.captions, ...beside, { text: sheet.name ?? baseName(sheet.file) }];
}

export interface TitleWord {
  word: Word;
  caption: Caption;
}

/** The titles that name a table or a plan. A file called `plan` or `profit 2024` says nothing of its grid. */
export function titleWords(titles: Caption[]): TitleWord[] {
  return titles.flatMap((caption) => {
    const whole = wordOf(caption.text.slice(0, 120));
    // In `Bricks sent to sites: cost per pack` the last clause says what the numbers are.
    const clause = wordOf(/(?:[:,] | [-–—] )([^:,]+ per [^:,]+)$/.exec(caption.text)?.[1] ?? "");
    const word = whole?.kind !== "measure" && clause?.kind === "measure" ? clause : whole;
    if (!word) return [];
    const isInCell = caption.row !== undefined;
    const namesTable = word.kind === "measure" && (isInCell || word.measure !== "profit" || word.rest === "");
    const namesPlan =
      word.kind === "plan" && (isInCell || (word.rest === "" && !/^plan$/i.test(caption.text)));
    const namesPlansCosts = word.kind === "total" && /cost/i.test(caption.text);
    return namesTable || namesPlan || namesPlansCosts ? [{ word, caption }] : [];
  });
}

/** Each run of a few words in the text, longest first. */
function phrases(text: string): string[] {
  const words = text
    .split(/[\s:;,()[\]"“”=]+|\s[-–—]\s/)
    .filter(Boolean)
    .slice(0, 24);
  return [6, 5, 4, 3, 2, 1].flatMap((length) =>
    words
      .slice(0, Math.max(0, words.length - length + 1))
      .map((_, at) => words.slice(at, at + length).join(" ")),
  );
}

function memberIn(caption: Caption, axis: Axis, known: Known): string | undefined {
  const found = [caption.text, ...phrases(caption.text)]
    .map((phrase) => known.names[axis].get(nameKey(phrase)))
    .find((name) => name && (name.length > 1 || caption.text.endsWith(name)));
  if (found) return found;
  // `Product: Board`, `Costs for product A`.
  for (const match of caption.text.matchAll(/(\p{L}+)(?=(\s*[:=]\s*|\s+)([^,;:()]+))/gu)) {
    const [, word, between, name] = match;
    const isName = /[:=]/.test(between)
      ? wordOf(name)?.rest !== ""
      : wordOf(name) === undefined && /^[\p{Lu}\d]/u.test(name) && !/^transportation$/i.test(word);
    if (axisOf(word) === axis && !/s$/i.test(word) && isName)
      return /^(?:\d+|\p{Lu})$/u.test(name.trim()) ? `${capitalised(word)} ${name.trim()}` : name.trim();
  }
  return axis === "transport"
    ? phrases(caption.text).find(
        (phrase) =>
          TRANSPORTS.test(phrase) &&
          (phrase.toLowerCase() !== "ship" || /^ship$|by ship/i.test(caption.text)),
      )
    : undefined;
}

/** Gives a piece one more set, of which all its cells belong to one member. */
export function addTitled(
  shape: Shape,
  piece: Piece,
  axis: Axis,
  name: string,
  { row, column }: Caption,
): void {
  const taken = [...axesOf(piece), ...piece.titled.flatMap((level) => level.axis ?? [])];
  if (taken.includes(axis) || !fits(piece.table, [...taken, axis])) return;
  const cell: [number, number] = [row ?? shape.block.area.top, column ?? shape.block.area.left];
  const part = { at: shape.sheet.at(...cell), label: name, role: axis, area: areaOf([cell[0]], [cell[1]]) };
  const ids = new Int32Array(piece.across.lines.length).fill(shape.sheet.intern(name));
  piece.titled.push({ ids, axis, cellOf: () => cell, part });
}

/** Finds the members that a block is about, of sets that its edges are not: `Cost by rail`, `Product: Board`. */
export function addTitleMembers(shape: Shape, known: Known): void {
  const free = AXES.filter((axis) => shape.pieces.every((piece) => !axesOf(piece).includes(axis)));
  for (const caption of shape.pieces.length > 0 ? shape.titles : []) {
    const names = free.map((axis) => memberIn(caption, axis, known));
    for (const [at, name] of names.entries()) {
      if (name === undefined || names.indexOf(name) < at) continue;
      for (const piece of shape.pieces) addTitled(shape, piece, free[at], name, caption);
    }
  }
}
