// The calls of the Steps view.

import type { StartRule, TraceCounts, TrialPrices } from "#flowplan/page";
import { routeValues, solve, tableauAfter } from "#flowplan/worker";
import type { PageSolveOptions } from "./calls.ts";
import type { Session } from "./session.ts";

/** On a model of its own, so that the session keeps its solution and its basis. */
const traced = ({ instance }: Session, options: PageSolveOptions) =>
  solve(instance, { ...options, method: "dantzig-wolfe", trace: true });

export const stepsCalls = {
  routeValues: (session: Session, prices: number[], costsCounted: boolean) =>
    routeValues(session.instance, prices, costsCounted),

  tryPrices: async (session: Session, prices: TrialPrices) => (await session.planner()).tryPrices(prices),

  traced,

  tableauAfter: ({ instance }: Session, start: StartRule, ties: number[]) =>
    tableauAfter(instance, start, ties),

  /** The work that the paper's method does with these options. Null if it runs out of time. */
  async countWork(session: Session, options: PageSolveOptions): Promise<TraceCounts | null> {
    const { status, trace } = await traced(session, options);
    return status === "stopped" ? null : (trace?.counts ?? null);
  },
};
