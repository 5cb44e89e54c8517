// The textbook's table for one product: plants down the side, markets across, quantities in the cells.
import { group as groupBy } from "d3-array";
import { useMemo, useRef } from "preact/hooks";
import type { Route } from "#flowplan/page";
import { number } from "../../format.ts";
import { isShown, namesOf, type PageInstance, productColor, sizeOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { rem, useSize } from "../../ui/use-size.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePages } from "../choices.tsx";
import { focusOn, type Pointing } from "./focus.ts";
import { isUnmet, type Leg, type RouteAxis, totalsBy } from "./legs.ts";
import { TableauCell } from "./tableau-cell.tsx";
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

const marketsToShow = (instance: PageInstance, product: string, served: Map<string, unknown>): string[] =>
  namesOf(instance, "market").filter(
    (market) =>
      served.has(market) ||
      (sizeOf(instance, "market") <= MOST_IDLE_MARKETS &&
        valueAt(instance, "demand", { market, product }) > 0),
  );

/** The columns to the right of the markets. */
function marginsOf(solved: Solved, sent: ReadonlyMap<string | undefined, number>) {
  const { instance, solution } = solved;
  return [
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
}

export function Tableau({ solved, legs, product, filter, pointing }: TableauProps) {
  const { instance, solution } = solved;
  const byMarket = useMemo(() => groupBy(legs, (leg) => leg.market), [legs]);
  const rowAxis = rowAxisOf(instance);
  const sent = totalsBy(legs, rowAxis);
  const wanted = useMemo(() => marketsToShow(instance, product, byMarket), [byMarket]);
  const frame = useRef<HTMLElement>(null);
  const allMargins = marginsOf(solved, sent);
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
  const open =
    pending || !costs
      ? undefined
      : groupBy(
          costs,
          (cost) => cost[rowAxis],
          (cost) => cost.market,
        );
  const lit = new Set(pointing.lit);

  const cell = (row: string | undefined, market: string) => (
    <TableauCell
      key={market}
      legs={onPage.filter((leg) => leg[rowAxis] === row && leg.market === market)}
      open={row === undefined ? undefined : open && (open.get(row)?.get(market) ?? [])}
      shortageCost={row === undefined ? valueAt(instance, "shortageCost", { market, product }) : undefined}
      namesTransport={rowAxis === "plant" && isShown(instance, "transport")}
      lit={lit}
      handlers={pointing.byPointer(focusOn({ [rowAxis]: row, market, product }))}
    />
  );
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
