import type { Place, Progress } from "#flowplan/page";
import type { PageInstance } from "../model/instance.ts";

export interface Request {
  name: string;
  args: unknown[];
  /** The fields in which the call's instance differs from the last one sent. Undefined removes a field. */
  changes?: Partial<PageInstance>;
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
