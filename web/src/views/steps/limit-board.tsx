import type { ComponentChildren } from "preact";
import { number } from "../../format.ts";
import { usePages } from "../choices.tsx";
import { measure } from "../wording.ts";
import { excess, type Limit } from "./limits.ts";
import "./limit-board.css";

export interface BoardRow {
  limit: Limit;
  price?: ComponentChildren;
  /** Why the price is what it is. */
  cause?: string;
  used?: number;
  /** When the rows do not fit on one page, the greatest come first. */
  rank?: number;
}

const PAGE_ROWS = 4;

/** The bar is as long as the greater of the use and the limit, so an overload takes its true share of it. */
function Use({ limit, used }: { limit: Limit; used: number }) {
  const { size, unit, isMinimum } = limit;
  const over = Math.max(0, excess(limit, used));
  const share = (part: number) => `${(100 * part) / (Math.max(size, used) || 1)}%`;
  return (
    <div class="limit-use">
      <span class="use-bar" style={{ "--limit": share(size) }}>
        <span style={{ width: share(isMinimum ? used : Math.min(used, size)) }} />
        <span style={{ width: share(over) }} />
      </span>
      <span class={over > 0 ? "over" : undefined}>
        {number(used)} of {measure(size, unit)}
        {over > 0 && <span class="visually-hidden">, {isMinimum ? "too little" : "overloaded"}</span>}
      </span>
    </div>
  );
}

/** Each limit with its price, and under it the price's cause or a bar of the limit's use. */
export function LimitBoard({ rows, heading }: { rows: BoardRow[]; heading: string }) {
  const ranked = rows.length > PAGE_ROWS ? rows.toSorted((a, b) => (b.rank ?? 0) - (a.rank ?? 0)) : rows;
  const { shown, pager } = usePages(ranked, PAGE_ROWS, "limits");
  if (rows.length === 0) return null;
  return (
    <div class="limit-board">
      <h3>{heading}</h3>
      <ul>
        {shown.map(({ limit, price, cause, used }) => (
          <li key={`${limit.at} ${limit.name}`}>
            <div class="limit-price">
              <span>{limit.name}</span> <span>{price}</span>
            </div>
            {cause && <p>{cause}</p>}
            {used !== undefined && <Use limit={limit} used={used} />}
          </li>
        ))}
      </ul>
      {pager}
    </div>
  );
}
