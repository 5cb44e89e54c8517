import type { Place } from "../../../wasm/src/input-error.ts";
import type { Progress } from "../../../wasm/src/solution/types.ts";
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
  | { kind: "answer"; answer: unknown }
  | { kind: "refusal"; message: string; place: Place }
  | { kind: "failure"; message: string };

const PIECE_LENGTH = 2000;

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Unpacking one huge message would freeze the page, so the long lists of an answer travel in pieces. */
export function withoutLongLists(value: unknown, send: (piece: Piece) => void, path: string[] = []): unknown {
  // One round of a trace can hold as much as a whole piece of flows.
  const length = path.at(-1) === "rounds" ? 1 : PIECE_LENGTH;
  if (Array.isArray(value) && value.length > length) {
    for (let at = 0; at < value.length; at += length) send({ path, items: value.slice(at, at + length) });
    return [];
  }
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, withoutLongLists(field, send, [...path, key])]),
  );
}

export function withPieces(answer: unknown, pieces: Piece[]): unknown {
  for (const { path, items } of pieces) {
    const list = path.reduce((value, key) => (value as Record<string, unknown>)[key], answer);
    (list as unknown[]).push(...items);
  }
  return answer;
}
