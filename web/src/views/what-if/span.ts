import { max, nice } from "d3-array";
import type { Quantity, Span } from "#flowplan/page";
import { cellCount, type PageInstance, routeCount } from "../../model/instance.ts";
import { tableNameOf, tableOf, valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { quantityId } from "../prices/limits.ts";

/** Each point of a curve is a solve. Above these sizes they take a while, and far from the data's value longest. */
export const isSlowToTrace = (instance: PageInstance): boolean =>
  routeCount(instance) > 50_000 || cellCount(instance, ["plant", "resource"]) > 100;

/** The least round span that holds this one and the value. */
export function spanWith(span: Span, value: number): Span {
  if (value === Infinity || (span.from <= value && value <= span.to)) return span;
  const [from, to] = nice(Math.min(span.from, value), Math.max(span.to, value), 5);
  return { from, to };
}

/** Around the data's value; for no limit, around its use; for 0, around its largest neighbour. */
export function firstSpan({ instance, solution }: Solved, quantity: Quantity): Span {
  const table = tableNameOf(quantity);
  const value = valueAt(instance, table, quantity);
  const use = [...solution.resources, ...solution.fleets].find(
    (other) => quantityId(other) === quantityId(quantity),
  );
  const neighbour = () => max(tableOf(instance, table).values.filter(Number.isFinite));
  const middle = (value === Infinity ? use?.used : value) || neighbour() || 1;
  const reach = isSlowToTrace(instance) && table !== "demand" ? 0.15 : 1;
  const [from, to] = nice((1 - reach) * middle, (1 + reach) * middle, 5);
  return spanWith({ from, to }, value);
}
