import { AXES } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import { type Sheet, tidy } from "../cells/sheet.ts";
import type { Frame } from "../frames/frame.ts";
import { axisOf, wordOf } from "../vocabulary.ts";

const MENTIONED_ROWS = 200;

/** A name without stray spaces, or the colon of `Hull: 120`. */
export const bareName = (name: string): string => tidy(name).replace(/(?<=[^ :]) ?:$/, "");

/** What is left of a name when case, spacing, width and the style of quotes and dashes are set aside. */
export function nameKey(name: string): string {
  if (/^[!-9;-~]+$/.test(name)) return name.toLowerCase();
  return bareName(name.normalize("NFKC"))
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐-―]/g, "-");
}

const headerKey = (label: string): string =>
  nameKey(label).replace(/(?:ies|[sy]|[ _]?(?:id|name|code))$/, "");

export function distinctIds(ids: ArrayLike<number>): number[] {
  const seen = new Set<number>();
  for (let at = 0, last = 0; at < ids.length; at++) {
    if (ids[at] !== last) seen.add(ids[at]);
    last = ids[at];
  }
  seen.delete(0);
  return [...seen];
}

/** The names whose set is beyond doubt so far. They tell what the other blocks' names are. */
export class Known {
  /** For each set, the name as first typed, by its key. */
  readonly names = Object.fromEntries(AXES.map((axis) => [axis, new Map()])) as Record<
    Axis,
    Map<string, string>
  >;

  private readonly routeEnds = new Set<string>();
  /** The blocks that have each name, by its key, whatever its set. */
  private readonly mentions = new Map<string, Set<Frame>>();
  /** The names that have a demand. */
  private readonly demanded = new Set<string>();
  /** The set under each header that is no word, such as `k`; undefined once it has headed two. */
  private readonly headers = new Map<string, Axis | undefined>();
  private marketHeader: string | undefined;

  /** Notes the text in a block's header and first rows. */
  addMentions(frame: Frame): void {
    const { canvas, header = -1, labels, values, rows } = frame;
    const ids = [
      ...values.map((column) => canvas.sheet.id(header, column)),
      ...rows.slice(0, MENTIONED_ROWS).flatMap((row) => labels.map((column) => canvas.sheet.id(row, column))),
    ];
    for (const id of ids.filter(Boolean)) {
      const key = nameKey(canvas.sheet.verbatimOf(id));
      this.mentions.set(key, (this.mentions.get(key) ?? new Set()).add(frame));
    }
  }

  /** Whether these names differ from row to row, and other blocks have most of them. */
  areShared(sheet: Sheet, ids: Int32Array): boolean {
    const sample = distinctIds(ids.subarray(0, MENTIONED_ROWS));
    const shared = sample.filter((id) => (this.mentions.get(nameKey(sheet.verbatimOf(id)))?.size ?? 0) > 1);
    return 2 * shared.length > sample.length && sample.length === Math.min(ids.length, MENTIONED_ROWS);
  }

  isShared(name: string): boolean {
    return (this.mentions.get(nameKey(name))?.size ?? 0) > 1;
  }

  /** How many blocks with several columns of numbers have the first of these names. */
  gridsWith(sheet: Sheet, ids: Int32Array): number {
    const frames = this.mentions.get(nameKey(sheet.verbatimOf(ids[0]))) ?? [];
    return Math.min(
      9,
      [...frames].filter(
        ({ canvas, header = -1, values }) =>
          values.filter((column) => !canvas.word(header, column)).length > 1,
      ).length,
    );
  }

  haveSameNames(sheet: Sheet, one: Int32Array, other: Int32Array): boolean {
    const keys = new Set(distinctIds(one).map((id) => nameKey(sheet.verbatimOf(id))));
    return (
      2 * distinctIds(other).filter((id) => keys.has(nameKey(sheet.verbatimOf(id)))).length >
      Math.min(keys.size, other.length)
    );
  }

  addDemanded(sheet: Sheet, ids: ArrayLike<number>): void {
    for (const id of distinctIds(ids)) this.demanded.add(nameKey(sheet.verbatimOf(id)));
  }

  shareDemanded(sheet: Sheet, ids: Int32Array): number {
    const sample = distinctIds(ids).slice(0, 500);
    return (
      sample.filter((id) => this.demanded.has(nameKey(sheet.verbatimOf(id)))).length /
      Math.max(1, sample.length)
    );
  }

  addHeader(label: string, axis: Axis): void {
    const key = nameKey(label);
    if (key !== "" && !wordOf(label))
      this.headers.set(key, this.headers.has(key) && this.headers.get(key) !== axis ? undefined : axis);
  }

  hintUnder(label: string): Axis | undefined {
    return this.headers.get(nameKey(label));
  }

  /** Mills and factories receive goods in some problems. This header then heads markets in every block. */
  setMarketHeader(label: string): void {
    this.marketHeader = headerKey(label);
  }

  /** The set that a column's header names beyond doubt. */
  axisUnder(label: string): Axis | undefined {
    const axis = axisOf(label);
    return axis === "plant" && headerKey(label) === this.marketHeader ? "market" : axis;
  }

  add(axis: Axis, sheet: Sheet, ids: ArrayLike<number>): void {
    for (const id of distinctIds(ids)) {
      const key = nameKey(sheet.verbatimOf(id));
      if (!this.names[axis].has(key)) this.names[axis].set(key, sheet.textOf(id));
    }
  }

  /** Notes names that are plants or markets, though it is not yet known which. */
  addRouteEnds(sheet: Sheet, ids: ArrayLike<number>): void {
    for (const id of distinctIds(ids)) this.routeEnds.add(nameKey(sheet.verbatimOf(id)));
  }

  areRouteEnds(sheet: Sheet, ids: ArrayLike<number>): boolean {
    return distinctIds(ids).every((id) => this.routeEnds.has(nameKey(sheet.verbatimOf(id))));
  }

  has(name: string): boolean {
    const key = nameKey(name);
    return AXES.some((axis) => this.names[axis].has(key));
  }

  /** The share of these names that the set has. */
  share(axis: Axis, sheet: Sheet, ids: ArrayLike<number>): number {
    const sample = distinctIds(ids).slice(0, 500);
    return (
      sample.filter((id) => this.names[axis].has(nameKey(sheet.verbatimOf(id)))).length /
      Math.max(1, sample.length)
    );
  }

  /** The one set among these that has at least half of the names, and more of them than any other. */
  axisOf(sheet: Sheet, ids: ArrayLike<number>, among: readonly Axis[]): Axis | undefined {
    const shares = among.map((axis) => (this.names[axis].size > 0 ? this.share(axis, sheet, ids) : 0));
    const best = Math.max(...shares);
    return best >= 0.5 && shares.indexOf(best) === shares.lastIndexOf(best)
      ? among[shares.indexOf(best)]
      : undefined;
  }
}
