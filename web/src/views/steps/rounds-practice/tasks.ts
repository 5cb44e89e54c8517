// What a student is asked of each round. The student is the subproblem, and the master's moves are given.
import { hasFewRoutes, routeRows } from "../route-rows.ts";
import { hasMix, type Plan, type Run, type Scene, sceneOf } from "../scene.ts";
import type { Step } from "../timeline.ts";

/** A round that can be worked by hand. */
export interface Turn {
  scene: Scene;
  plan: Plan;
  /** The plan's total at the prices sent, and the bound that follows. */
  value: number;
  bound: number;
  /** The step that shows its plan. */
  step: Step;
  /** Whether the student finds the plan too. That takes a subproblem with no limit of its own. */
  picksRoutes: boolean;
}

export interface Task {
  turn: Turn;
  /** "review" asks nothing: it shows the round's picture once all is answered. */
  kind: "route" | "total" | "enters" | "bound" | "review";
  /** The demands that have their route by now. */
  picked: number;
}

const MOST_PICKED = 12;

/** 0 where the routes are too many to go through by hand. */
function demandsToPick({ instance }: Run): number {
  const demands = hasFewRoutes(instance) ? routeRows(instance).length : 0;
  return demands <= MOST_PICKED ? demands : 0;
}

/** The inner level is the same in every round, so it is practised in the first alone. */
export function turnsOf(run: Run, steps: Step[]): Turn[] {
  const demands = demandsToPick(run);
  return steps.flatMap((step) => {
    if (step.kind !== "plan" || (step.inner && step.round.number > 1)) return [];
    if (step.round.shortfallPrice !== null) return [];
    const scene = sceneOf(run, step.round, step.inner);
    const { round, plan, limits, isInner } = scene;
    const { value, bound } = round;
    if (!plan || value === null || bound === null || limits.length === 0) return [];
    const picksRoutes = (isInner || run.fleets.length === 0) && demands > 0 && !!plan.shipments;
    return { scene, plan, value, bound, step, picksRoutes };
  });
}

export function tasksOf(run: Run, turns: Turn[]): Task[] {
  const demands = demandsToPick(run);
  return turns.flatMap((turn) => {
    const { scene, picksRoutes } = turn;
    const kinds: (Task["kind"] | false)[] = [
      ...Array(picksRoutes ? demands : 0).fill("route"),
      (picksRoutes || scene.prices.some(Boolean)) && "total",
      hasMix(scene) && "enters",
      "bound",
      "review",
    ];
    return kinds
      .filter((kind) => kind !== false)
      .map((kind, at) => ({ turn, kind, picked: kind === "route" ? at : demands }));
  });
}
