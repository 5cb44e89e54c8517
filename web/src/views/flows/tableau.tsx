// The textbook's table for one product: plants down the side, markets across, quantities in the cells.
import { group as groupBy, least } from "d3-array";
import { useMemo, useRef } from "preact/hooks";
import type { Route } from "../../../../wasm/src/solution/types.ts";
import { number } from "../../format.ts";
import { isShown, namesOf, type PageInstance, productColor, sizeOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { rem, useSize } from "../../ui/use-size.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePages } from "../choices.tsx";
import { focusOn, type Pointing } from "./focus.ts";
import { isUnmet, type Leg, type RouteAxis, totalsBy } from "./legs.ts";

const MOST_MARKETS = 8;
const COLUMN_REM = 5.25;
const MARGINS_REM = 7;
/** With more rows than this, only those that serve the page's markets are shown. */
const MOST_IDLE_ROWS = 12;
const MOST_COSTED_TRANSPORTS = 20;

interface TableauProps {
  solved: Solved;
  /** Of this product alone. */
  legs: readonly Leg[];
  product: string;
  /** "" is any. */
  filter: { plant: string; transport: string };
  pointing: Pointing;
}

/** With one plant, the transports take its place. */
export const rowAxisOf = (instance: PageInstance) =>
  !isShown(instance, "plant") && isShown(instance, "transport") ? "transport" : "plant";

export function Tableau({ solved: { instance, solution }, legs, product, filter, pointing }: TableauProps) {
  const byMarket = useMemo(() => groupBy(legs, (leg) => leg.market), [legs]);
  const rowAxis = rowAxisOf(instance);
  const sent = totalsBy(legs, rowAxis);
  const wanted = useMemo(
    () =>
      namesOf(instance, "market").filter(
        (market) =>
          byMarket.has(market) ||
          (sizeOf(instance, "market") <= MOST_MARKETS &&
            valueAt(instance, "demand", { market, product }) > 0),
      ),
    [byMarket],
  );
  const frame = useRef<HTMLElement>(null);
  const fitting = Math.floor((useSize(frame).width / rem() - MARGINS_REM) / COLUMN_REM);
  const { shown: markets, pager } = usePages(wanted, Math.max(2, Math.min(MOST_MARKETS, fitting)), "markets");
  const onPage = markets.flatMap((market) => byMarket.get(market) ?? []);
  const [plants, transports] = (["plant", "transport"] as const).map((axis) => {
    const all = filter[axis] ? [filter[axis]] : namesOf(instance, axis);
    const isLong = axis === rowAxis && all.length > MOST_IDLE_ROWS;
    return isLong ? all.filter((name) => totalsBy(onPage, axis).has(name)) : all;
  });

  const routes: Route[] = plants.flatMap((plant) =>
    markets.flatMap((market) => transports.map((transport) => ({ plant, market, transport, product }))),
  );
  const isCosted = transports.length <= MOST_COSTED_TRANSPORTS;
  const { answer: costs, pending } = useAnswer(instance, "openRoutes", isCosted ? [routes] : null);
  const costsByCell = groupBy(
    (!pending && costs) || [],
    (cost) => cost[rowAxis],
    (cost) => cost.market,
  );
  // With one product that uses one resource unit for unit, a plant's limit is the textbook's supply.
  const supplies =
    rowAxis === "plant" &&
    instance.resourceLimit &&
    !instance.resourceUse &&
    !isShown(instance, "product") &&
    !isShown(instance, "resource");
  const lit = new Set(pointing.lit);

  const cell = (row: string | undefined, market: string) => {
    const inside = onPage.filter((leg) => leg[rowAxis] === row && leg.market === market);
    const open = costsByCell.get(row ?? "")?.get(market) ?? [];
    const used = open.filter(({ transport }) => inside.some((leg) => leg.transport === transport));
    const corner = (used.length > 0 ? used : [least(open, ({ cost }) => cost) ?? []].flat()).map(({ cost }) =>
      number(cost),
    );
    const isClosed = row !== undefined && costs && !pending && open.length === 0;
    const state = inside.length === 0 ? "" : row === undefined ? "unmet" : "filled";
    return (
      <td
        key={market}
        class={inside.some((leg) => lit.has(leg)) ? `${state} lit` : state}
        {...pointing.byPointer(focusOn({ [rowAxis]: row, market, product }))}
      >
        <span class="corner">{isClosed ? "closed" : corner.join(", ")}</span>
        {inside.map(({ quantity, transport }) => (
          <div key={transport}>
            <strong>{number(quantity)}</strong>{" "}
            {rowAxis === "plant" && isShown(instance, "transport") && <small>{transport}</small>}
          </div>
        ))}
      </td>
    );
  };
  const heading = (axis: RouteAxis, name: string) => (
    <th key={name} scope={axis === "market" ? "col" : "row"}>
      <div {...pointing.asButton(focusOn({ [axis]: name, product }))}>{name}</div>
    </th>
  );
  const footer = (label: string, value: (market: string) => number | null) => (
    <tr>
      <th scope="row">{label}</th>
      {markets.map((market) => (
        <td key={market}>{number(value(market))}</td>
      ))}
    </tr>
  );
  const priceIn = (market: string) =>
    solution.demands.find((demand) => demand.market === market && demand.product === product)?.price ?? null;

  return (
    <>
      {pager}
      <section
        ref={frame}
        class="tableau"
        aria-label="Tableau"
        style={{ "--product": productColor(instance, product) }}
      >
        <table>
          <thead>
            <tr>
              <td />
              {markets.map((market) => heading("market", market))}
              <th scope="col">{pager ? "Sent to all" : "Sent"}</th>
              {supplies && <th scope="col">Supply</th>}
            </tr>
          </thead>
          <tbody>
            {(rowAxis === "plant" ? plants : transports).map((row) => (
              <tr key={row}>
                {heading(rowAxis, row)}
                {markets.map((market) => cell(row, market))}
                <td class="margin">{number(sent.get(row) ?? 0)}</td>
                {supplies && (
                  <td class="margin">{number(valueAt(instance, "resourceLimit", { plant: row }))}</td>
                )}
              </tr>
            ))}
            {onPage.some(isUnmet) && (
              <tr>
                <th scope="row">Unmet</th>
                {markets.map((market) => cell(undefined, market))}
                <td class="margin">{number(sent.get(undefined) ?? 0)}</td>
              </tr>
            )}
          </tbody>
          <tfoot>
            {footer("Demand", (market) => valueAt(instance, "demand", { market, product }))}
            {solution.status === "optimal" && footer("Price", priceIn)}
          </tfoot>
        </table>
      </section>
    </>
  );
}
