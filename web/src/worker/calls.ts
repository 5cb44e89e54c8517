// What the page can ask of a worker. To add a call, add a function here: its first parameter is the
// session, and the rest, like its result, must survive postMessage. In a view: `useAnswer(instance, "name", [args])`.
import type { SolveOptions } from "../../../wasm/src/solution/types.ts";
import { fileCalls } from "./file-calls.ts";
import type { Session } from "./session.ts";
import { stepsCalls } from "./steps-calls.ts";
import { viewCalls } from "./view-calls.ts";

export type PageSolveOptions = Omit<SolveOptions, "onProgress" | "signal">;

export const calls = {
  ...fileCalls,
  ...viewCalls,
  ...stepsCalls,

  async solve(session: Session, options: PageSolveOptions) {
    await session.planner();
    const start = performance.now();
    const solution = await session.solve(options);
    return { solution, milliseconds: performance.now() - start };
  },
} satisfies Record<string, (session: Session, ...args: never[]) => unknown>;

export type CallName = keyof typeof calls;
export type Arguments<Name extends CallName> = (typeof calls)[Name] extends (
  session: Session,
  ...args: infer Rest
) => unknown
  ? Rest
  : never;
export type Answer<Name extends CallName> = Awaited<ReturnType<(typeof calls)[Name]>>;
