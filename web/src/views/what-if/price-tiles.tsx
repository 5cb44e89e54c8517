import type { Solution } from "../../../../wasm/src/solution/types.ts";
import { money, percent } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { differ, type Limit, limitColor, limitsOf, quantityId, shareUsed } from "../prices/limits.ts";
import { quantityName } from "../wording.ts";

interface PriceTilesProps {
  instance: PageInstance;
  /** Which limits, in an order that holds still during a drag. */
  ids: string[];
  solution: Solution;
  baseline: Solution;
}

const byId = (solution: Solution) => new Map(limitsOf(solution).map((limit) => [quantityId(limit), limit]));

export function PriceTiles({ instance, ids, solution, baseline }: PriceTilesProps) {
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
  return (
    <ul class="price-tiles" aria-label="Prices of limits">
      {ids.map((id) => {
        const limit = now.get(id);
        return limit && tile(id, limit);
      })}
    </ul>
  );
}
