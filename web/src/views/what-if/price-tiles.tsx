import type { Solution } from "#flowplan/page";
import { count, money, percent } from "../../format.ts";
import { type Datum, datumId, isMinimum } from "../../model/datum.ts";
import type { Solved } from "../../state/solving.ts";
import { atFault, byRent, differ, type Limit, limitColor, limitsOf, shareUsed } from "../prices/limits.ts";
import { closedSites } from "../sites/choice.ts";
import { datumName } from "../wording.ts";
import type { Outcome } from "./outcome.ts";

const MOST_TILES = 12;

/** Chosen from the data's own plan, so that they hold still during a drag. The dragged limit is always among them. */
function tileIds({ instance, solution }: Solved, quantity: Datum): string[] {
  const closed = closedSites(instance, solution);
  const limits = limitsOf(solution).filter(({ key }) => !closed.has(key.plant ?? ""));
  const ids = (limits.length > MOST_TILES ? limits.toSorted(byRent) : limits)
    .slice(0, MOST_TILES)
    .map(datumId);
  const own = datumId(quantity);
  return ids.includes(own) || quantity.kind === "demand" ? ids : [own, ...ids.slice(0, MOST_TILES - 1)];
}

interface PriceTilesProps {
  solved: Solved;
  outcome: Outcome;
  baseline: Solution;
}

const byId = (solution: Solution) => new Map(limitsOf(solution).map((limit) => [datumId(limit), limit]));

export function PriceTiles({ solved, outcome: { quantity, solution }, baseline }: PriceTilesProps) {
  const { instance } = solved;
  const [now, before] = [solution, baseline].map(byId);
  const hasPrices = solution.status === "optimal";
  const faulty = new Set(atFault(solution.conflict).map(datumId));
  const tile = (id: string, limit: Limit) => {
    const was = baseline.status === "optimal" ? (before.get(id)?.price ?? 0) : limit.price;
    const hasMoved = hasPrices && differ(was, limit.price);
    return (
      <li key={id} class={faulty.has(id) ? "at-fault" : hasMoved ? "moved" : undefined}>
        <span>{datumName(instance, limit)}</span>
        <strong>
          {faulty.has(id) ? "At fault" : money(hasPrices ? limit.price : null, instance.currency)}
        </strong>
        <span class="note">
          {hasMoved
            ? `${limit.price > was ? "↑" : "↓"} from ${money(was, instance.currency)}`
            : isMinimum(limit)
              ? differ(limit.used, limit.value)
                ? "exceeded"
                : "just met"
              : `${percent(shareUsed(limit))} used`}
        </span>
        <span
          class="tile-bar"
          style={{ "--share": percent(shareUsed(limit)), "--color": limitColor(limit) }}
        />
      </li>
    );
  };
  const tiles = tileIds(solved, quantity).flatMap((id) => {
    const limit = now.get(id);
    return limit ? [tile(id, limit)] : [];
  });
  if (tiles.length === 0) return null;
  return (
    <>
      <h2>
        Prices{" "}
        <span class="note">
          The rate at which more would {instance.revenue ? "earn" : "save"}
          {tiles.length < now.size && `, for ${tiles.length} of ${count(now.size, "limit")}`}
        </span>
      </h2>
      <ul class="price-tiles">{tiles}</ul>
    </>
  );
}
