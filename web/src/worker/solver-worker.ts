// It has none of the readers and writers, so that it starts quickly.
import { tableauObstacle } from "#flowplan/worker";
import { isDrawnAsTableau } from "../model/instance.ts";
import type { PageSolveOptions } from "./calls.ts";
import { serve } from "./serve.ts";
import type { Session } from "./session.ts";
import { sourceCalls } from "./source-calls.ts";
import { stepsCalls } from "./steps-calls.ts";
import { viewCalls } from "./view-calls.ts";

const calls = {
  ...sourceCalls,
  ...viewCalls,
  ...stepsCalls,

  /** A plain transportation problem is solved with `ifPlain`, if that is given. */
  async solve(session: Session, usual: PageSolveOptions, ifPlain?: PageSolveOptions) {
    await session.planner();
    const hasTableau = isDrawnAsTableau(session.instance) && !(await tableauObstacle(session.instance));
    const options = (hasTableau && ifPlain) || usual;
    const start = performance.now();
    const solution = await session.solve(options);
    return { options, solution, hasTableau, milliseconds: performance.now() - start };
  },

  /** As JSON, which the page can hand to the clerk unread. An optimum that lacks its ranges is solved again. */
  async fullResults(session: Session, options: PageSolveOptions): Promise<Blob> {
    const kept = session.solution;
    const isFull = kept && (kept.sensitivity || kept.status !== "optimal");
    const solution = isFull ? kept : await session.solve({ ...options, trace: false, sensitivity: true });
    return new Blob([JSON.stringify({ ...solution, trace: undefined, tableau: undefined })]);
  },
};

export type SolverCalls = typeof calls;

serve(calls);
