// The textbook's table for one product: plants down the side, markets across, quantities in the cells.
import { group as groupBy, least } from "d3-array";
import { useMemo } from "preact/hooks";
import type { Route } from "../../../../wasm/src/solution/types.ts";
import { number } from "../../format.ts";
import { isShown, namesOf, productColor, sizeOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePages } from "../choices.tsx";
import { focusOn, type Pointing } from "./focus.ts";
import { isUnmet, type Leg, totalsBy } from "./legs.ts";

const MARKETS_A_PAGE = 8;
/** With more plants than this, only those that serve the page's markets have a row. */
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

export function Tableau({ solved: { instance, solution }, legs, product, filter, pointing }: TableauProps) {
  const byMarket = useMemo(() => groupBy(legs, (leg) => leg.market), [legs]);
  const sent = useMemo(() => totalsBy(legs, "plant"), [legs]);
  const wanted = useMemo(
    () =>
      namesOf(instance, "market").filter(
        (market) =>
          byMarket.has(market) ||
          (sizeOf(instance, "market") <= MARKETS_A_PAGE &&
            valueAt(instance, "demand", { market, product }) > 0),
      ),
    [byMarket],
  );
  const { shown: markets, pager } = usePages(wanted, MARKETS_A_PAGE, "markets");
  const onPage = markets.flatMap((market) => byMarket.get(market) ?? []);
  const serving = totalsBy(onPage, "plant");
  const allPlants = filter.plant ? [filter.plant] : namesOf(instance, "plant");
  const plants = allPlants.filter((plant) => allPlants.length <= MOST_IDLE_ROWS || serving.has(plant));
  const transports = filter.transport ? [filter.transport] : namesOf(instance, "transport");

  const routes: Route[] = plants.flatMap((plant) =>
    markets.flatMap((market) => transports.map((transport) => ({ plant, market, transport, product }))),
  );
  const isCosted = transports.length <= MOST_COSTED_TRANSPORTS;
  const { answer: costs, pending } = useAnswer(instance, "openRoutes", isCosted ? [routes] : null);
  const costsByCell = groupBy(
    (!pending && costs) || [],
    (cost) => cost.plant,
    (cost) => cost.market,
  );
  // With one product that uses one resource unit for unit, a plant's limit is the textbook's supply.
  const supplies =
    instance.resourceLimit &&
    !instance.resourceUse &&
    !isShown(instance, "product") &&
    !isShown(instance, "resource");
  const lit = new Set(pointing.lit);

  const cell = (plant: string | undefined, market: string) => {
    const inside = onPage.filter((leg) => leg.plant === plant && leg.market === market);
    const open = costsByCell.get(plant ?? "")?.get(market) ?? [];
    const used = open.filter(({ transport }) => inside.some((leg) => leg.transport === transport));
    const corner = (used.length > 0 ? used : [least(open, ({ cost }) => cost) ?? []].flat()).map(({ cost }) =>
      number(cost),
    );
    const isClosed = plant !== undefined && costs && !pending && open.length === 0;
    const state = inside.length === 0 ? "" : plant === undefined ? "unmet" : "filled";
    return (
      <td
        key={market}
        class={inside.some((leg) => lit.has(leg)) ? `${state} lit` : state}
        {...pointing.byPointer(focusOn({ plant, market, product }))}
      >
        <span class="corner">{isClosed ? "closed" : corner.join(", ")}</span>
        {inside.map(({ quantity, transport }) => (
          <div key={transport}>
            <strong>{number(quantity)}</strong> {isShown(instance, "transport") && <small>{transport}</small>}
          </div>
        ))}
      </td>
    );
  };
  const heading = (axis: "plant" | "market", name: string) => (
    <th key={name} scope={axis === "plant" ? "row" : "col"}>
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
      <section class="tableau" aria-label="Tableau" style={{ "--product": productColor(instance, product) }}>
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
            {plants.map((plant) => (
              <tr key={plant}>
                {heading("plant", plant)}
                {markets.map((market) => cell(plant, market))}
                <td class="margin">{number(sent.get(plant) ?? 0)}</td>
                {supplies && <td class="margin">{number(valueAt(instance, "resourceLimit", { plant }))}</td>}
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
