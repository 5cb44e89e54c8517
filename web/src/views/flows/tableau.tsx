// The textbook's table for one product: plants down the side, markets across, quantities in the cells.
import { group as groupBy } from "d3-array";
import { useMemo, useRef } from "preact/hooks";
import type { Route } from "#flowplan/page";
import { number } from "../../format.ts";
import { isDepot, isShown, namesOf, type PageInstance, productColor, sizeOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { rem, useSize } from "../../ui/use-size.ts";
import { besideSearch } from "../../worker/client.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePages } from "../choices.tsx";
import { signOf } from "../objective.ts";
import { closedSites } from "../sites/choice.ts";
import { focusOn, type Pointing } from "./focus.ts";
import { isUnmet, type Leg, type RouteAxis, totalsBy } from "./legs.ts";
import { TableauCell } from "./tableau-cell.tsx";
import { tableauLayout } from "./tableau-layout.ts";
import { deliveredPrice, plantPrice, routeRent } from "./tableau-prices.ts";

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

/** Whether a route pays for vehicles or a lane. With one plant there is no row to hold its price, so that counts too. */
const hasRents = ({ instance, solution }: Solved): boolean =>
  solution.status === "optimal" &&
  [
    ...solution.fleets,
    ...(solution.lanes ?? []),
    ...(rowAxisOf(instance) === "plant" ? [] : solution.resources),
  ].some(({ price }) => price !== 0);

const hasPlantPrices = ({ instance, solution }: Solved): boolean =>
  solution.status === "optimal" &&
  rowAxisOf(instance) === "plant" &&
  (instance.resourceLimit ?? instance.resourceMinimum ?? instance.depots) !== undefined;

export function tableauNote(solved: Solved): string {
  const { instance, solution } = solved;
  const [figure, plus, never, better] = instance.revenue
    ? ["the profit on", "less", "more", "earns more"]
    : ["the cost of making and delivering", "plus", "less", "is cheaper"];
  const rent = hasRents(solved) ? `, ${plus} the rent of what is scarce on the way` : "";
  const best =
    rowAxisOf(instance) === "plant" && isShown(instance, "transport")
      ? " An empty cell shows its best transport."
      : "";
  const reading = `Each cell holds the quantity sent, and in its corner ${figure} one unit${rent}.${best}`;
  if (solution.status !== "optimal") return reading;
  const corner = hasPlantPrices(solved) ? `The corner ${plus} the plant’s price` : "The corner";
  const sites = solution.openSites ? " from these sites" : "";
  return `${reading} ${corner} equals the market’s price in every filled cell, and is never ${never} in an empty one: so no plan${sites} ${better}.`;
}

const marketsToShow = (instance: PageInstance, product: string, served: Map<string, unknown>): string[] =>
  namesOf(instance, "market").filter(
    (market) =>
      served.has(market) ||
      (sizeOf(instance, "market") <= MOST_IDLE_MARKETS &&
        (isDepot(instance, market) || valueAt(instance, "demand", { market, product }) > 0)),
  );

/** The columns to the right of the markets. */
function marginsOf(solved: Solved, product: string, sent: ReadonlyMap<string | undefined, number>) {
  const { instance, solution } = solved;
  const closed = closedSites(instance, solution);
  return [
    { label: "Sent", value: (row: string) => number(sent.get(row) ?? 0) },
    hasSupplies(instance) && {
      label: "Supply",
      value: (plant: string) => number(valueAt(instance, "resourceLimit", { plant })),
    },
    hasPlantPrices(solved) && {
      label: "Price",
      value: (plant: string) => (closed.has(plant) ? "closed" : number(plantPrice(solved, plant, product))),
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
  const allMargins = marginsOf(solved, product, sent);
  const layout = tableauLayout({
    width: useSize(frame).width,
    em: rem(),
    rows: namesOf(instance, rowAxis),
    markets: wanted,
    margins: allMargins.length,
    hasRents: hasRents(solved),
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
  const { answer: costs, pending } = useAnswer(
    instance,
    "openRoutes",
    isCosted ? [routes] : null,
    besideSearch(instance),
  );
  const closed = closedSites(instance, solution);
  const rentOn = (route: Route): number =>
    solution.status !== "optimal"
      ? 0
      : routeRent(solved, route) +
        (rowAxis === "plant" ? 0 : (plantPrice(solved, route.plant, product) ?? 0));
  const sign = signOf(instance);
  const open =
    pending || !costs
      ? undefined
      : groupBy(
          costs.filter(({ plant }) => !closed.has(plant)).map((route) => ({ ...route, rent: rentOn(route) })),
          (cost) => cost[rowAxis],
          (cost) => cost.market,
        );
  const lit = new Set(pointing.lit);

  const cell = (row: string | undefined, market: string) => (
    <TableauCell
      key={market}
      legs={onPage.filter((leg) => leg[rowAxis] === row && leg.market === market)}
      sign={sign}
      offers={row === undefined ? undefined : open && (open.get(row)?.get(market) ?? [])}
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
  const priceIn = (market: string) => {
    const price = deliveredPrice(solved, market, product);
    return price === null ? null : sign * price;
  };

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
                    {value(row)}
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
