import { least } from "d3-array";
import { number } from "../../format.ts";
import type { Pointing } from "./focus.ts";
import type { Leg } from "./legs.ts";

/** An open route: what a unit costs on it, and the rent that it pays. */
export interface Offer {
  transport: string;
  cost: number;
  rent: number;
}

interface TableauCellProps {
  legs: Leg[];
  /** The cell's open routes, once their costs are known. */
  offers?: Offer[];
  /** Given in the row of unmet demand alone. */
  shortageCost?: number;
  /** −1 where costs are shown as profits. */
  sign: number;
  namesTransport: boolean;
  lit: Set<Leg>;
  handlers: ReturnType<Pointing["byPointer"]>;
}

function Corner({ offer: { cost, rent }, sign }: { offer: Omit<Offer, "transport">; sign: number }) {
  return (
    <span class="corner">
      {number(sign * cost)}
      {rent !== 0 && (
        <span class="rent">{` ${sign * rent > 0 ? "+" : "−"}\u00a0${number(Math.abs(rent))}`}</span>
      )}
    </span>
  );
}

/** Each transport in use has a part of its own. An empty cell shows its best one. */
export function TableauCell({
  legs,
  offers,
  shortageCost,
  sign,
  namesTransport,
  lit,
  handlers,
}: TableauCellProps) {
  const state = legs.length === 0 ? "" : shortageCost === undefined ? "filled" : "unmet";
  const part = (transport: string | undefined, quantity?: number) => {
    const offer =
      shortageCost === undefined
        ? offers?.find((open) => open.transport === transport)
        : { cost: shortageCost, rent: 0 };
    return (
      <div key={transport} class="part">
        {offer && offer.cost < Infinity ? (
          <Corner offer={offer} sign={sign} />
        ) : (
          <span class="corner">{offers?.length === 0 && "closed"}</span>
        )}
        {quantity !== undefined && <strong>{number(quantity)}</strong>}{" "}
        {namesTransport && transport && <small title={transport}>{transport}</small>}
      </div>
    );
  };
  return (
    <td class={legs.some((leg) => lit.has(leg)) ? `${state} lit` : state} {...handlers}>
      {legs.length > 0
        ? legs.map(({ transport, quantity }) => part(transport, quantity))
        : part(least(offers ?? [], ({ cost, rent }) => cost + rent)?.transport)}
    </td>
  );
}
