import type { ComponentChildren } from "preact";
import { number } from "../../format.ts";
import { measure } from "../wording.ts";
import { Grid } from "./grid.tsx";
import type { Limit } from "./limits.ts";

export interface BoardRow {
  limit: Limit;
  price?: ComponentChildren;
  used?: number;
  overload?: number;
}

/** Where the limit stands on its bar, in per cent. A greater overload runs to the bar's end. */
const LIMIT_AT = 60;

const LONG_NAME = 45;

function Use({ limit: { size, unit }, used, overload = 0 }: BoardRow) {
  const width = (part: number) => (part > 0 ? (LIMIT_AT * part) / size : 0);
  return (
    <div class="use-cell">
      <span class="use-bar" style={{ "--limit": `${LIMIT_AT}%` }}>
        <span style={{ width: `${Math.min(LIMIT_AT, width(used ?? 0))}%` }} />
        <span style={{ width: `${Math.min(100 - LIMIT_AT, width(overload))}%` }} />
      </span>
      <span class={overload > 0 ? "over" : undefined}>
        {used === undefined ? measure(size, unit) : `${number(used)} of ${measure(size, unit)}`}
        {overload > 0 && <span class="visually-hidden">, overloaded</span>}
      </span>
    </div>
  );
}

interface BoardProps {
  rows: BoardRow[];
  /** The headings of the two columns. With no `priceHeading` there are no prices. */
  priceHeading?: string;
  useHeading: string;
  stressesPrices?: boolean;
}

/** Each limit with its price, and a bar of its use against it. */
export function LimitBoard({ rows, priceHeading, useHeading, stressesPrices }: BoardProps) {
  if (rows.length === 0) return null;
  const hasLongNames = rows.some(({ limit }) => limit.name.length > LONG_NAME);
  const head = (
    <tr>
      <th scope="col">Limit</th>
      {priceHeading && (
        <th scope="col" class="num">
          {priceHeading}
        </th>
      )}
      <th scope="col">{useHeading}</th>
    </tr>
  );
  return (
    <Grid
      label="Limits"
      class={hasLongNames ? "limit-board long-names" : "limit-board"}
      head={head}
      rows={rows}
    >
      {(row) => (
        <tr key={JSON.stringify(row.limit.key)}>
          <th scope="row">{row.limit.name}</th>
          {priceHeading && <td class={stressesPrices ? "num sent" : "num"}>{row.price}</td>}
          <td>
            <Use {...row} />
          </td>
        </tr>
      )}
    </Grid>
  );
}
