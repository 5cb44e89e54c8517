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
import { tableauLayout } from "./tableau-layout.ts";

/** With more markets than this, only those that are served are shown. */
const MOST_IDLE_MARKETS = 8;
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

/** With one product that uses one resource unit for unit, a plant's limit is the textbook's supply. */
const hasSupplies = (instance: PageInstance): boolean =>
  rowAxisOf(instance) === "plant" &&
  instance.resourceLimit !== undefined &&
  !instance.resourceUse &&
  !isShown(instance, "product") &&
  !isShown(instance, "resource");

/** Whether the plants' and the markets' prices alone prove the plan, as the textbook's u and v do. */
const hasPotentials = ({ instance, solution }: Solved): boolean =>
  hasSupplies(instance) && solution.status === "optimal" && solution.fleets.every(({ price }) => price === 0);

export function tableauNote(solved: Solved): string {
  const { instance } = solved;
  const transport =
    rowAxisOf(instance) === "plant" && isShown(instance, "transport")
      ? ", by the transport used or else the cheapest"
      : "";
  const proof = hasPotentials(solved)
    ? " That cost plus the plant’s price equals the market’s price in every filled cell, and is never less in an empty one: so no plan is cheaper."
    : "";
  return `Each cell holds the quantity sent, and in its corner the cost of making and delivering one unit${transport}.${proof}`;
}

export function Tableau({ solved, legs, product, filter, pointing }: TableauProps) {
  const { instance, solution } = solved;
  const byMarket = useMemo(() => groupBy(legs, (leg) => leg.market), [legs]);
  const rowAxis = rowAxisOf(instance);
  const sent = totalsBy(legs, rowAxis);
  const wanted = useMemo(
    () =>
      namesOf(instance, "market").filter(
        (market) =>
          byMarket.has(market) ||
          (sizeOf(instance, "market") <= MOST_IDLE_MARKETS &&
            valueAt(instance, "demand", { market, product }) > 0),
      ),
    [byMarket],
  );
  const frame = useRef<HTMLElement>(null);
  const allMargins = [
    { label: "Sent", value: (row: string) => sent.get(row) ?? 0 },
    hasSupplies(instance) && {
      label: "Supply",
      value: (plant: string) => valueAt(instance, "resourceLimit", { plant }),
    },
    hasPotentials(solved) && {
      label: "Price",
      value: (plant: string) => solution.resources.find((use) => use.plant === plant)?.price ?? 0,
    },
  ].filter((margin) => margin !== false);
  const layout = tableauLayout({
    width: useSize(frame).width,
    em: rem(),
    rows: namesOf(instance, rowAxis),
    markets: wanted,
    margins: allMargins.length,
  });
  const margins = allMargins.slice(allMargins.length - layout.margins);
  const { shown: markets, pager } = usePages(wanted, layout.markets, "markets");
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
  const lit = new Set(pointing.lit);

  const cell = (row: string | undefined, market: string) => {
    const inside = onPage.filter((leg) => leg[rowAxis] === row && leg.market === market);
    const open = costsByCell.get(row ?? "")?.get(market) ?? [];
    const used = open.filter(({ transport }) => inside.some((leg) => leg.transport === transport));
    const corner = (used.length > 0 ? used : [least(open, ({ cost }) => cost) ?? []].flat()).map(({ cost }) =>
      number(cost),
    );
    const penalty = row === undefined ? valueAt(instance, "shortageCost", { market, product }) : Infinity;
    if (penalty < Infinity) corner.push(number(penalty));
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
            {rowAxis === "plant" && isShown(instance, "transport") && (
              <small title={transport}>{transport}</small>
            )}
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
        style={{ "--product": productColor(instance, product), fontSize: `${layout.size}px` }}
      >
        <table>
          <thead>
            <tr>
              <td style={{ width: `${layout.headingWidth}px` }} />
              {markets.map((market) => heading("market", market))}
              {margins.map(({ label }) => (
                <th key={label} scope="col" style={{ width: `${layout.marginWidth}px` }}>
                  {label === "Sent" && pager ? "Sent to all" : label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(rowAxis === "plant" ? plants : transports).map((row) => (
              <tr key={row}>
                {heading(rowAxis, row)}
                {markets.map((market) => cell(row, market))}
                {margins.map(({ label, value }) => (
                  <td key={label} class="margin">
                    {number(value(row))}
                  </td>
                ))}
              </tr>
            ))}
            {onPage.some(isUnmet) && (
              <tr>
                <th scope="row">Unmet</th>
                {markets.map((market) => cell(undefined, market))}
                {margins[0]?.label === "Sent" && <td class="margin">{number(sent.get(undefined) ?? 0)}</td>}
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
