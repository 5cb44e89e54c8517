// What the page can ask of its workers. A call is a function in a worker's `calls`: its first parameter is the
// session, and the rest, like its result, must survive postMessage. In a view: `useAnswer(instance, "name", [args])`.
import type { SolveOptions } from "#flowplan/page";
import type { fileCalls } from "./file-calls.ts";
import type { Session } from "./session.ts";
import type { SolverCalls } from "./solver-worker.ts";

export type PageSolveOptions = Omit<SolveOptions, "onProgress" | "signal">;

type Calls = SolverCalls & typeof fileCalls;

/** The names of each kind of worker's calls. */
export interface Offered {
  solver: keyof SolverCalls;
  clerk: keyof typeof fileCalls;
}

export type Arguments<Name extends keyof Calls> = Calls[Name] extends (
  session: Session,
  ...args: infer Rest
) => unknown
  ? Rest
  : never;
export type Answer<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;
