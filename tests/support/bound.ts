// The lower bound that prices prove, in exact arithmetic. With costs ignored, it is what a conflict's weights prove.
import { Fraction, leastOf, productOf, sumOf } from "./fraction.ts";
import type { LpColumn, Program } from "./program.ts";

/** Stands for the value of a demand that no path reaches. As a number, it lets a circle that pays be found there too. */
const FAR = new Fraction(1n << 600n);
const REACHED = new Fraction(1n << 599n);

export const isReached = (value: Fraction): boolean => value.isBelow(REACHED);

export interface Pricing {
  /** By row: what one more unit would save. */
  prices: Float64Array;
  costsCount: boolean;
  closed: Set<string>;
}

function exactValue({ cost, uses }: LpColumn, { prices, costsCount }: Pricing): Fraction {
  let value = Fraction.of(costsCount ? cost : 0);
  for (const [row, amount] of uses) if (prices[row] !== 0) value = value.plus(productOf(prices[row], amount));
  return value;
}

/** Bellman–Ford. A circle that pays would never let it end, so each depot is lowered only so often. */
function lowerAlong(legs: [LpColumn, Fraction][], values: Fraction[]): void {
  const leaving = new Map<number, typeof legs>();
  for (const leg of legs)
    (leaving.get(leg[0].source) ?? leaving.set(leg[0].source, []).get(leg[0].source)).push(leg);
  let changed = new Set(leaving.keys());
  for (let pass = 0; pass <= leaving.size && changed.size > 0; pass++) {
    const sources = changed;
    changed = new Set();
    for (const source of sources) {
      for (const [{ target }, value] of leaving.get(source) ?? []) {
        const through = values[source].plus(value);
        if (!through.isBelow(values[target])) continue;
        values[target] = through;
        changed.add(target);
      }
    }
  }
}

/** Two doubles between which the column's exact value lies, when its source's value is `start`. */
function enclosure({ cost, uses }: LpColumn, { prices, costsCount }: Pricing, start: number) {
  let value = start + (costsCount ? cost : 0);
  let size = Math.abs(start) + (costsCount ? Math.abs(cost) : 0);
  for (const [row, amount] of uses) {
    value += prices[row] * amount;
    size += Math.abs(prices[row] * amount);
  }
  const error = (uses.length + 8) * Number.EPSILON * size;
  return { floor: value - error, ceiling: value + error };
}

/**
 * By demand, the value of its cheapest path at these prices, without its shortage. `circles` is zero or less: the most
 * that any plan gains from legs that still pay, as they do where rounding leaves a forced circle just below 0.
 */
export function cheapestPaths(program: Program, pricing: Pricing): { values: Fraction[]; circles: Fraction } {
  const { rows, demandCount } = program;
  const values = Array.from({ length: demandCount }, () => FAR);
  const forEachOpen = (isToDepot: boolean, visit: (column: LpColumn) => void) => {
    for (const column of program.columns()) {
      if (column.kind === "shortage" || program.leaves(column, pricing.closed)) continue;
      if (column.kind === "stock" && rows[column.uses[0][0]].value === 0) continue;
      if (rows[column.target].isDepot === isToDepot) visit(column);
    }
  };

  const legs: [LpColumn, Fraction][] = [];
  if (rows.some(({ isDepot }) => isDepot)) {
    forEachOpen(true, (column) => {
      const value = exactValue(column, pricing);
      if (column.source === undefined) values[column.target] = leastOf(values[column.target], value);
      else legs.push([column, value]);
    });
  }
  lowerAlong(legs, values);
  const gains = legs.map(([{ source, target }, value]) =>
    leastOf(Fraction.ZERO, values[source].plus(value).minus(values[target])),
  );

  const starts = rows.map(({ isDepot }, row) => (isDepot ? values[row].toNumber() : 0));
  // Exact arithmetic is slow, so it is spared where a route is surely dearer than one seen before.
  const ceilings = new Float64Array(demandCount).fill(Infinity);
  forEachOpen(false, (column) => {
    const { source, target } = column;
    const { floor, ceiling } = enclosure(column, pricing, starts[source] ?? 0);
    if (floor > ceilings[target]) return;
    ceilings[target] = Math.min(ceilings[target], ceiling);
    values[target] = leastOf(
      values[target],
      exactValue(column, pricing).plus(values[source] ?? Fraction.ZERO),
    );
  });
  return { values, circles: sumOf(gains).times(Fraction.of(program.mostFlow())) };
}
