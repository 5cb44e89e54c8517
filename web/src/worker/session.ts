import type { Progress, Quantity, Solution, SolveOptions } from "#flowplan/page";
import { TABLES } from "#flowplan/page";
import { createPlanner, type Planner } from "#flowplan/worker";
import { namesOf, type PageInstance } from "../model/instance.ts";
import { reshaped, tableOf } from "../model/tables.ts";

const QUANTITY_TABLES = ["resourceLimit", "fleet", "demand"] as const;
const TEXT_FIELDS = ["name", "description", "currency"];

/** Past this many changed numbers, a fresh start is as quick as a warm one. */
const MOST_CHANGES = 100;

/** The limits, fleets and demands that differ, or null if a planner cannot follow the change. */
function changedQuantities(before: PageInstance, after: PageInstance): [Quantity, number | null][] | null {
  const followed: string[] = [...QUANTITY_TABLES, ...TEXT_FIELDS];
  const fields = Object.keys({ ...before, ...after }) as (keyof PageInstance)[];
  if (fields.some((field) => before[field] !== after[field] && !followed.includes(field))) return null;

  const changes: [Quantity, number | null][] = [];
  for (const name of QUANTITY_TABLES.filter((table) => before[table] !== after[table])) {
    const { axes } = TABLES[name];
    const [old, now] = [before, after].map((given) => reshaped(given, tableOf(given, name), axes).values);
    const [outer, inner = [""]] = axes.map((axis) => namesOf(after, axis));
    for (let cell = 0; cell < now.length; cell++) {
      if (now[cell] === old[cell]) continue;
      const names = [outer[Math.floor(cell / inner.length)], inner[cell % inner.length]];
      const quantity = Object.fromEntries(axes.map((axis, at) => [axis, names[at]])) as unknown as Quantity;
      if (changes.push([quantity, now[cell] === Infinity ? null : now[cell]]) > MOST_CHANGES) return null;
    }
  }
  return changes;
}

/** What a worker keeps between calls. */
export class Session {
  /** The instance that the present call is about. */
  instance = {} as PageInstance;
  /** The last solution of `instance`. */
  solution?: Solution;
  /** Buffers in the present call's answer that the worker gives up. */
  readonly transfers = new Set<ArrayBufferLike>();
  readonly reportProgress: (progress: Progress) => void;
  #kept?: { planner: Planner; instance: PageInstance };

  constructor(reportProgress: (progress: Progress) => void) {
    this.reportProgress = reportProgress;
  }

  /** A field that is undefined is removed. */
  apply(changes: Partial<PageInstance>): void {
    if (Object.keys(changes).length === 0) return;
    const fields = Object.entries({ ...this.instance, ...changes });
    this.instance = Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as PageInstance;
    this.solution = undefined;
  }

  async solve(options: SolveOptions): Promise<Solution> {
    this.solution = (await this.planner()).solve({ ...options, onProgress: this.reportProgress });
    return this.solution;
  }

  /** The planner of `instance`. It keeps its basis while only limits, fleets and demands change. */
  async planner(): Promise<Planner> {
    const kept = this.#kept;
    this.#kept = undefined;
    const planner =
      (kept && this.#followed(kept.planner, kept.instance)) ?? (await createPlanner(this.instance));
    this.#kept = { planner, instance: this.instance };
    return planner;
  }

  #followed(planner: Planner, from: PageInstance): Planner | undefined {
    const changes = changedQuantities(from, this.instance);
    let followed = false;
    try {
      for (const [quantity, value] of changes ?? []) planner.set(quantity, value);
      followed = changes !== null;
    } finally {
      if (!followed) planner.close();
    }
    return followed ? planner : undefined;
  }
}
