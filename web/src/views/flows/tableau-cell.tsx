import { least } from "d3-array";
import { number } from "../../format.ts";
import type { Pointing } from "./focus.ts";
import type { Leg } from "./legs.ts";

interface TableauCellProps {
  legs: Leg[];
  /** The cell's open routes, once their costs are known. */
  open?: { transport: string; cost: number }[];
  /** Given in the row of unmet demand alone. */
  shortageCost?: number;
  namesTransport: boolean;
  lit: Set<Leg>;
  handlers: ReturnType<Pointing["byPointer"]>;
}

/** The costs of the routes used, or else of the cheapest. */
function cornerOf({ legs, open, shortageCost }: TableauCellProps): string {
  if (shortageCost !== undefined) return shortageCost < Infinity ? number(shortageCost) : "";
  if (!open) return "";
  const cheapest = least(open, ({ cost }) => cost);
  if (!cheapest) return "closed";
  const used = open.filter(({ transport }) => legs.some((leg) => leg.transport === transport));
  return (used.length > 0 ? used : [cheapest]).map(({ cost }) => number(cost)).join(", ");
}

export function TableauCell(props: TableauCellProps) {
  const { legs, shortageCost, namesTransport, lit, handlers } = props;
  const state = legs.length === 0 ? "" : shortageCost === undefined ? "filled" : "unmet";
  return (
    <td class={legs.some((leg) => lit.has(leg)) ? `${state} lit` : state} {...handlers}>
      <span class="corner">{cornerOf(props)}</span>
      {legs.map(({ quantity, transport }) => (
        <div key={transport}>
          <strong>{number(quantity)}</strong> {namesTransport && <small title={transport}>{transport}</small>}
        </div>
      ))}
    </td>
  );
}
