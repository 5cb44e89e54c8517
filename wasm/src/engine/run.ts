import type { CoreMonitor, CoreSolution } from "#core";
import type { Solution, SolveOptions } from "../solution/types.ts";
import type { CoreTrace } from "./core-trace.ts";
import { unwrap } from "./load.ts";
import type { LoadedModel } from "./model.ts";
import { namedSolution } from "./named-solution.ts";
import { namedTrace } from "./named-trace.ts";
import { sensitivityOf } from "./sensitivity.ts";
import { solveByTableau } from "./tableau.ts";
import { refuseUnproved } from "./unproved.ts";

/** Runs `action` under a monitor. The listener's exception waits until the core has stopped and cleaned up. */
function monitored<Result>(
  model: LoadedModel,
  options: SolveOptions,
  start: number,
  action: (monitor: CoreMonitor) => Result,
): Result {
  const { method = "fast", timeLimit = Infinity, gap, onProgress, signal } = options;
  const elapsed = (): number => (performance.now() - start) / 1000;
  const monitor: CoreMonitor = { seconds: signal?.aborted ? 0 : timeLimit - elapsed(), gap };
  const thrown: unknown[] = [];
  if (onProgress) {
    monitor.onProgress = (round, lowerBound, cost, better) => {
      try {
        const solution = better && namedSolution(model, method, { ...better, nodes: round });
        onProgress({ round, seconds: elapsed(), lowerBound, cost, ...(solution && { solution }) });
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length === 0 && !signal?.aborted;
    };
  }
  const result = action(monitor);
  if (thrown.length > 0) throw thrown[0];
  return result;
}

/** Solves with checked options. The time limit counts from `start`. */
export function run(model: LoadedModel, options: SolveOptions, start: number): Solution {
  const { core, workspace } = model;
  const { method = "fast" } = options;
  const byDecomposition = method === "dantzig-wolfe";
  const raw: CoreSolution & { trace?: CoreTrace } & Pick<Solution, "tableau"> = unwrap(
    monitored(model, options, start, (monitor) =>
      byDecomposition
        ? core.solveByDecomposition(workspace, monitor, options)
        : method === "tableau"
          ? solveByTableau(model, monitor, options.start)
          : core.solveFast(workspace, monitor),
    ),
  );
  if (raw.isUnprovable) refuseUnproved(model.instance);
  if (raw.conflict) raw.conflict = unwrap(core.smallConflict(workspace, byDecomposition));
  const solution = namedSolution(model, method, raw);
  if (raw.trace) solution.trace = namedTrace(model, raw.trace);
  if (raw.tableau) solution.tableau = raw.tableau;
  if (options.sensitivity && solution.status === "optimal") solution.sensitivity = sensitivityOf(model);
  return solution;
}
