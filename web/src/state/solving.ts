// Keeps `solved` up with the instance and the settings.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Progress, Solution } from "#flowplan/page";
import { candidatesOf, cellCount, type PageInstance, routeCount, sizeOf } from "../model/instance.ts";
import type { PageSolveOptions } from "../worker/calls.ts";
import { Cancelled, solver } from "../worker/client.ts";
import { Search } from "./search.ts";
import { method, prefersTableau, shownView, start, switches } from "./settings.ts";
import { instance, workNumber } from "./work.ts";

/** A solution with the instance and the options that it belongs to. */
export interface Solved {
  instance: PageInstance;
  options: PageSolveOptions;
  solution: Solution;
  /** Whether it is a plain transportation problem that Steps can draw. */
  hasTableau: boolean;
  milliseconds: number;
}

export type Activity =
  | { state: "idle" }
  | { state: "solving" | "stopped"; progress?: Progress }
  | { state: "failed"; message: string };

export const solved = signal<Solved | null>(null);
export const activity = signal<Activity>({ state: "idle" });

/** Whether the method on show has steps that a student can make. */
export const offersPractice = computed(() => {
  if (!solved.value) return false;
  const { method, tableau, resources, fleets } = solved.value.solution;
  if (method !== "dantzig-wolfe") return tableau?.working !== undefined;
  return (
    isClassroomSize(solved.value.instance) && [...resources, ...fleets].some(({ limit }) => limit !== null)
  );
});

/** Set by the shell while a view that needs ranges is on show. Classroom sizes always get them, and so
 * does a search for sites, which a change of view must not start again. */
export const wantsSensitivity = signal(false);

const CLASSROOM = { routes: 2000, limits: 40, plants: 10, markets: 12 };

export const isClassroomSize = (given: PageInstance): boolean =>
  routeCount(given) <= CLASSROOM.routes &&
  cellCount(given, ["plant", "resource"]) + sizeOf(given, "transport") <= CLASSROOM.limits;

export const isClassroomTableau = ({ plants, markets }: PageInstance): boolean =>
  plants.length <= CLASSROOM.plants && markets.length <= CLASSROOM.markets;

/** Only the core knows whether an instance is a plain transportation problem, so it may be given a choice. */
type Wanted = [usual: PageSolveOptions, ifPlain?: PageSolveOptions];

function optionsFor(given: PageInstance): Wanted {
  const small = isClassroomSize(given);
  const sensitivity = small || candidatesOf(given).length > 0 || wantsSensitivity.value;
  const byTableau: PageSolveOptions = { method: "tableau", start: start.value, sensitivity };
  if (method.value === "tableau") return [byTableau];
  const usesPaper = method.value === "auto" ? small : method.value === "dantzig-wolfe";
  const usual: PageSolveOptions = usesPaper
    ? { method: "dantzig-wolfe", trace: shownView.value === "steps", sensitivity, ...switches.value }
    : { method: "fast", sensitivity };
  const triesTableau = method.value === "auto" && prefersTableau.value && isClassroomTableau(given);
  return triesTableau ? [usual, byTableau] : [usual];
}

/** As text, so that equal options do not solve again. */
const optionsText = computed(() => JSON.stringify(optionsFor(instance.value)));

let latestRequest = 0;

export async function solveNow(): Promise<void> {
  const request = ++latestRequest;
  const [given, work] = [instance.peek(), workNumber.peek()];
  const options: Wanted = JSON.parse(optionsText.peek());
  const report = (next: Activity): void => {
    if (request === latestRequest) activity.value = next;
  };
  report({ state: "solving" });
  let progress: Progress | undefined;
  const search = new Search();
  const show = (solution?: Solution): void => {
    if (!solution || solution === solved.peek()?.solution || request !== latestRequest) return;
    solved.value = {
      instance: given,
      options: options[0],
      hasTableau: false,
      solution,
      milliseconds: 1000 * (progress?.seconds ?? 0),
    };
  };
  const onProgress = (latest: Progress): void => {
    if (request !== latestRequest) return;
    progress = latest;
    batch(() => {
      show(search.follow(latest));
      report({ state: "solving", progress });
    });
  };
  try {
    const answer = await solver.call("solve", options, { instance: given, lane: "solve", onProgress });
    // Answers come in the order asked, so one that has been overtaken is still newer than the one on show.
    batch(() => {
      if (work === workNumber.peek()) solved.value = { instance: given, ...answer };
      if (request === latestRequest) search.finish(answer.solution, answer.milliseconds / 1000);
      report({ state: "idle" });
    });
  } catch (error) {
    if (error instanceof Cancelled)
      batch(() => {
        show(search.best);
        report({ state: "stopped", progress });
      });
    else report({ state: "failed", message: (error as Error).message });
  }
}

/** Leaving a view that needed ranges or rounds is no reason to solve again. */
function isAnswered(given: PageInstance, options: string): boolean {
  const shown = solved.peek();
  if (shown?.instance !== given || activity.peek().state !== "idle") return false;
  const [usual, ifPlain]: Wanted = JSON.parse(options);
  const wanted = (shown.hasTableau && ifPlain) || usual;
  return Object.entries(wanted).every(([key, value]) => {
    const had = shown.options[key as keyof PageSolveOptions];
    return had === value || (had && (key === "sensitivity" || key === "trace"));
  });
}

export function keepSolving(): void {
  workNumber.subscribe(() => {
    solved.value = null;
  });
  effect(() => {
    if (!isAnswered(instance.value, optionsText.value) && workNumber.value > 0) void solveNow();
  });
}
