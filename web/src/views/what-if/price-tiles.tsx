import type { Quantity, Solution } from "#flowplan/page";
import { count, money, percent } from "../../format.ts";
import type { Solved } from "../../state/solving.ts";
import { byRent, differ, type Limit, limitColor, limitsOf, quantityId, shareUsed } from "../prices/limits.ts";
import { quantityName } from "../wording.ts";
import type { Outcome } from "./outcome.ts";

const MOST_TILES = 12;

/** Chosen from the data's own plan, so that they hold still during a drag. The dragged limit is always among them. */
function tileIds(solution: Solution, quantity: Quantity): string[] {
  const limits = limitsOf(solution);
  const ids = (limits.length > MOST_TILES ? limits.toSorted(byRent) : limits)
    .slice(0, MOST_TILES)
    .map(quantityId);
  const own = quantityId(quantity);
  return ids.includes(own) || "market" in quantity ? ids : [own, ...ids.slice(0, MOST_TILES - 1)];
}

interface PriceTilesProps {
  solved: Solved;
  outcome: Outcome;
  baseline: Solution;
}

const byId = (solution: Solution) => new Map(limitsOf(solution).map((limit) => [quantityId(limit), limit]));

export function PriceTiles({ solved, outcome: { quantity, solution }, baseline }: PriceTilesProps) {
  const { instance } = solved;
  const [now, before] = [solution, baseline].map(byId);
  const hasPrices = solution.status === "optimal";
  const { resources = [], fleets = [] } = solution.conflict ?? {};
  const atFault = new Set([...resources, ...fleets].map(quantityId));
  const tile = (id: string, limit: Limit) => {
    const was = baseline.status === "optimal" ? (before.get(id)?.price ?? 0) : limit.price;
    const hasMoved = hasPrices && differ(was, limit.price);
    return (
      <li key={id} class={atFault.has(id) ? "at-fault" : hasMoved ? "moved" : undefined}>
        <span>{quantityName(instance, limit)}</span>
        <strong>
          {atFault.has(id) ? "At fault" : money(hasPrices ? limit.price : null, instance.currency)}
        </strong>
        <span class="note">
          {hasMoved
            ? `${limit.price > was ? "↑" : "↓"} from ${money(was, instance.currency)}`
            : `${percent(shareUsed(limit))} used`}
        </span>
        <span
          class="tile-bar"
          style={{ "--share": percent(shareUsed(limit)), "--color": limitColor(limit) }}
        />
      </li>
    );
  };
  const tiles = tileIds(solved.solution, quantity).flatMap((id) => {
    const limit = now.get(id);
    return limit ? [tile(id, limit)] : [];
  });
  if (tiles.length === 0) return null;
  return (
    <>
      <h2>
        Prices{" "}
        <span class="note">
          What more would save, per unit
          {tiles.length < now.size && `, for ${tiles.length} of ${count(now.size, "limit")}`}
        </span>
      </h2>
      <ul class="price-tiles">{tiles}</ul>
    </>
  );
}
