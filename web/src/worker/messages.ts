import type { Place, Progress, TableName } from "#flowplan/page";
import { type PageInstance, tablesOf } from "../model/instance.ts";
import { VALUES_A_TASK } from "../model/tasks.ts";

export interface Request {
  name: string;
  args: unknown[];
  /** The fields in which the call's instance differs from the last one sent. Undefined removes a field. */
  changes?: Partial<PageInstance>;
}

/** Some values of a long table, sent ahead of the request that changes it. */
export interface Stretch {
  table: TableName;
  from: number;
  length: number;
  values: Float64Array;
}

/** Copying a long table at once would freeze the page. This leaves it empty in `changes`, and gives it in stretches. */
export function* takeLongTables(changes: Partial<PageInstance>): Generator<Stretch> {
  for (const [table, { by, values }] of tablesOf(changes as PageInstance)) {
    const { length } = values;
    if (length <= VALUES_A_TASK) continue;
    changes[table] = { by, values: new Float64Array() };
    for (let from = 0; from < length; from += VALUES_A_TASK)
      yield { table, from, length, values: values.slice(from, from + VALUES_A_TASK) };
  }
}

/** A stretch of a long list, and the keys that lead to that list in the answer. */
export interface Piece {
  path: string[];
  items: unknown[];
}

export type Reply =
  | { kind: "progress"; progress: Progress }
  | { kind: "piece"; piece: Piece }
  /** Asks the page for a Blob's bytes, or null. */
  | { kind: "blob"; blob: Blob; port: MessagePort }
  | { kind: "answer"; answer: unknown }
  | { kind: "refusal"; message: string; place: Place }
  | { kind: "failure"; message: string };

/** In values: numbers, names and the like. */
const PIECE_WEIGHT = 4000;

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Counts no further than just past a piece. */
function weightOf(value: unknown): number {
  if (!Array.isArray(value) && !isPlain(value)) return 1;
  let weight = 1;
  for (const part of Array.isArray(value) ? value : Object.values(value)) {
    weight += weightOf(part);
    if (weight > PIECE_WEIGHT) break;
  }
  return weight;
}

/** An item that is too heavy itself, such as a round with its plans, is followed by its own pieces. */
function sendList(list: unknown[], send: (piece: Piece) => void, path: string[]): void {
  for (let at = 0; at < list.length; ) {
    const [items, inner]: [unknown[], Piece[]] = [[], []];
    for (let weight = 0; weight < PIECE_WEIGHT && at < list.length; at++) {
      const item = list[at];
      const own = weightOf(item);
      items.push(
        own > PIECE_WEIGHT ? withoutLongLists(item, (piece) => inner.push(piece), [...path, `${at}`]) : item,
      );
      weight += own;
    }
    for (const piece of [{ path, items }, ...inner]) send(piece);
  }
}

/** Unpacking one huge message would freeze the page, so the long lists of an answer travel in pieces. */
export function withoutLongLists(value: unknown, send: (piece: Piece) => void, path: string[] = []): unknown {
  if (weightOf(value) <= PIECE_WEIGHT) return value;
  if (Array.isArray(value)) {
    sendList(value, send, path);
    return [];
  }
  return Object.fromEntries(
    Object.entries(value as object).map(([key, field]) => [
      key,
      withoutLongLists(field, send, [...path, key]),
    ]),
  );
}

export function withPieces(answer: unknown, pieces: Piece[]): unknown {
  for (const { path, items } of pieces) {
    const list = path.reduce((value, key) => (value as Record<string, unknown>)[key], answer);
    (list as unknown[]).push(...items);
  }
  return answer;
}
