import { max, nice, sum } from "d3-array";
import type { Span } from "#flowplan/page";
import { type Datum, datumId, datumValue } from "../../model/datum.ts";
import { cellCount, type PageInstance, routeCount } from "../../model/instance.ts";
import { tableOf } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { limitsOf } from "../prices/limits.ts";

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
export function firstSpan({ instance, solution }: Solved, quantity: Datum): Span {
  const table = quantity.kind;
  const value = datumValue(instance, quantity);
  const { plant, market, transport, resource } = quantity.key;
  const use =
    limitsOf(solution).find((limit) => datumId(limit) === datumId(quantity)) ??
    (table === "fleet" ? solution.fleets.find((fleet) => fleet.transport === transport) : undefined) ??
    solution.resources.find((other) => other.plant === plant && other.resource === resource);
  const carried = () =>
    sum(solution.flows, (flow) => (flow.plant === plant && flow.market === market ? flow.quantity : 0));
  const neighbour = () => max(tableOf(instance, table).values.filter(Number.isFinite));
  const middle =
    (value === Infinity ? (use?.used ?? carried()) : value) ||
    neighbour() ||
    use?.used ||
    max(instance.demand.values) ||
    1;
  const reach = isSlowToTrace(instance) && table !== "demand" ? 0.15 : 1;
  const [from, to] = nice((1 - reach) * middle, (1 + reach) * middle, 5);
  return spanWith({ from, to }, value);
}
