// What a search for sites has found so far. Stop ends its worker, so the page has to hold the best plan.
import { signal } from "@preact/signals";
import type { Progress, Solution } from "#flowplan/page";

export type Moment = Pick<Progress, "seconds" | "cost" | "lowerBound">;

/** The latest search's course. Empty if it was over too soon to watch. */
export const moments = signal<readonly Moment[]>([]);

const WORTH_WATCHING_SECONDS = 0.3;
const CLOSED_GAP = 1e-6;
const MOST_MOMENTS = 400;

/** The gap is a share of the plan's own costs and revenues, which a better bound leaves as they are. */
export function withBound(best: Solution, lowerBound: number | null): Solution {
  const { cost, gap, lowerBound: old } = best;
  if (cost === null || lowerBound === null || (old !== null && lowerBound <= old)) return best;
  const scale = gap && old !== null ? (cost - old) / gap : best.profit === undefined ? Math.abs(cost) : 0;
  const bound = Math.min(lowerBound, cost);
  return { ...best, lowerBound: bound, gap: scale > 0 ? (cost - bound) / scale : null };
}

export class Search {
  #best?: Solution;
  #moments: Moment[] = [];

  constructor() {
    moments.value = [];
  }

  /** The best plan, with the latest bound. */
  get best(): Solution | undefined {
    return this.#best && withBound(this.#best, this.#moments.at(-1)?.lowerBound ?? null);
  }

  /** The best plan as it came, once the search has gone on for long enough to show it. */
  follow({ seconds, cost, lowerBound, solution }: Progress & { solution?: Solution }): Solution | undefined {
    this.#best = solution ?? this.#best;
    const kept =
      this.#moments.length < MOST_MOMENTS ? this.#moments : this.#moments.filter((_, at) => at % 2 === 0);
    this.#moments = [...kept, { seconds, cost, lowerBound }];
    if (!this.#best || seconds < WORTH_WATCHING_SECONDS) return undefined;
    const isClosed = cost !== null && lowerBound !== null && cost - lowerBound <= CLOSED_GAP * Math.abs(cost);
    if (!isClosed || moments.peek().length > 0) moments.value = this.#moments;
    return this.#best;
  }

  /** Adds the moment at which a watched search ended. */
  finish({ cost, lowerBound }: Solution, seconds: number): void {
    if (moments.peek().length > 0) moments.value = [...this.#moments, { seconds, cost, lowerBound }];
  }
}
