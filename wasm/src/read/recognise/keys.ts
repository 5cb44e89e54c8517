/** Which columns of text name a block's rows. */
import { AXES } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import type { Sheet } from "../cells/sheet.ts";
import type { Frame } from "../frames/frame.ts";
import { isRouteCost, strictWord, wordOf } from "../vocabulary.ts";
import type { Known } from "./known.ts";
import { carryOn, columnLevel, type NamedLevel } from "./levels.ts";
import { type Context, isAxis, type Lines } from "./line.ts";

const SAMPLE_ROWS = 2_000;
const MOST_KEYS = 4;

const columnOf = (level: NamedLevel): number => level.part.area.left;
const isFull = (level: NamedLevel): boolean => !level.ids.includes(0);

/** Whether each name is given once only. A list that repeats its names and misses one has a fault instead. */
const startsGroups = ({ ids }: NamedLevel): boolean =>
  ids.every((id, at) => id === 0 || at === 0 || id !== ids[at - 1]);

/** How many of the first rows these columns fail to tell from an earlier one. */
function repeatsIn(levels: NamedLevel[]): number {
  const ids = levels.map((level) => carryOn(level.ids.slice(0, SAMPLE_ROWS)));
  const keys = Array.from(ids[0], (_, at) => ids.map((each) => each[at]).join());
  return keys.length - new Set(keys).size;
}

/** Of two columns for one set, such as `plant_id` and `plant_name`, the one that the other blocks use. */
function onePerAxis(sheet: Sheet, levels: NamedLevel[], known: Known): NamedLevel[] {
  const share = (level: NamedLevel): number =>
    level.isCorrected
      ? 2
      : known.share(level.axis as Axis, sheet, level.ids) || Number(known.areShared(sheet, level.ids)) / 2;
  return levels.filter((level) => {
    const rivals = levels.filter((other) => other.axis === level.axis);
    return (
      rivals.length === 1 ||
      rivals.reduce((best, other) => (share(other) > share(best) ? other : best)) === level
    );
  });
}

const holdsRouteCosts = ({ otherColumns }: Lines): boolean =>
  otherColumns.some(({ word }) => isRouteCost(word));

/** In `supplier, plant, cost` both headers are words for a plant, and yet they are the two ends of a route. */
function partTiers(named: NamedLevel[]): void {
  const places = named.filter(({ axis }) => axis === "plant" || axis === "market");
  const [from, to] = places;
  if (places.length !== 2 || from.axis !== to.axis || from.isCorrected || to.isCorrected) return;
  if (repeatsIn([from, to]) < Math.max(repeatsIn([from]), repeatsIn([to])))
    [from.axis, to.axis] = ["plant", "market"];
}

/** Adds to the keys, likeliest first, each column with no set in its header that is needed to tell rows apart. */
function addNeeded(sheet: Sheet, keys: NamedLevel[], open: NamedLevel[], lines: Lines, known: Known): void {
  const isKnown = ({ ids }: NamedLevel): boolean =>
    AXES.some((axis) => keys.every((key) => key.axis !== axis) && known.share(axis, sheet, ids) >= 0.5);
  const weight = (level: NamedLevel): number =>
    4 * Number(isFull(level)) +
    2 * Number(isKnown(level) || known.areShared(sheet, level.ids)) +
    Number(wordOf(level.part.label)?.kind === "axis");
  // A grid's names stand next to its numbers.
  const distance = (level: NamedLevel): number =>
    lines.memberColumns.length > 0 ? Math.abs(columnOf(level) - lines.memberColumns[0]) : 0;
  const lacksRouteEnd = keys.length === 1 && holdsRouteCosts(lines);
  const isNeeded = (level: NamedLevel): boolean => {
    if (keys.length === 0) return true;
    const repeats = keys.length < MOST_KEYS ? repeatsIn(keys) : 0;
    return repeats > 0 && 2 * repeatsIn([...keys, level]) <= repeats + (open.length > 2 ? repeats - 1 : 0);
  };
  const isOtherEnd = (level: NamedLevel): boolean =>
    lacksRouteEnd &&
    keys.length === 1 &&
    isKnown(level) &&
    /warehouse|depot|dc|cent|hub/i.test(level.part.label);
  for (const level of open.toSorted(
    (one, other) => weight(other) - weight(one) || distance(one) - distance(other),
  ))
    if (isNeeded(level) || isOtherEnd(level)) keys.push(level);
}

/** The plants and the markets in a column of names such as `Hull -> Leeds`, if each has just two ends. */
function routeEnds(sheet: Sheet, level: NamedLevel): NamedLevel[] | undefined {
  if (level.axis || level.isCorrected) return undefined;
  // A dash may lie within a name, so it parts the ends only under a header that speaks of routes.
  const saysRoute = /^(?:route|lane|arc|link|leg)s?$/i.test(level.part.label);
  const joints = [/ ?(?:-+>|→|>) ?/, / to /i, ...(saysRoute ? [/ [-–—] /, /[-–—]/] : [])];
  const joint = joints.find((each) => level.ids.every((id) => sheet.textOf(id).split(each).length === 2));
  if (!joint) return undefined;
  return (["plant", "market"] as const).map((axis, end) => ({
    ...level,
    axis,
    ids: level.ids.map((id) => sheet.intern(sheet.textOf(id).split(joint)[end])),
    part: { ...level.part },
  }));
}

/** The columns that name each row: those with a set in their header, and any other that is needed. */
export function keysOf(
  frame: Frame,
  lines: Lines,
  context: Context,
): { keys: NamedLevel[]; spare: NamedLevel[] } {
  if (lines.memberRows.length === 0) return { keys: [], spare: [] };
  const { sheet } = frame.canvas;
  const isList = lines.memberColumns.length === 0;
  const promoted = lines.otherColumns.filter(
    (line) =>
      isAxis(context.roleAt(...line.cell)) ||
      (isList && line.word?.kind !== "measure" && strictWord(line.label)?.kind === "axis"),
  );
  lines.otherColumns = lines.otherColumns.filter((line) => !promoted.includes(line));
  const all = [...frame.labels, ...promoted.map((line) => line.index)]
    .sort((one, other) => one - other)
    .map((column) => columnLevel(frame, lines.memberRows, column, context));

  const named = all.filter((level) => level.axis && level.ids.some(Boolean));
  const open = all.filter(
    ({ axis, isCorrected, ids, part }) =>
      !axis && !isCorrected && ids[0] !== 0 && strictWord(part.label)?.kind !== "detail",
  );
  if (isList && holdsRouteCosts(lines)) partTiers(named);
  const keys = onePerAxis(sheet, named, context.known);
  addNeeded(sheet, keys, open, lines, context.known);
  keys.sort((one, other) => columnOf(one) - columnOf(other));
  for (const level of keys.slice(0, -1)) if (!isFull(level) && startsGroups(level)) carryOn(level.ids);

  const spare = all.filter((level) => !keys.includes(level));
  const mayBeRoutes =
    holdsRouteCosts(lines) && keys.every(({ axis }) => axis !== "plant" && axis !== "market");
  return { keys: keys.flatMap((key) => (isList && mayBeRoutes && routeEnds(sheet, key)) || key), spare };
}
