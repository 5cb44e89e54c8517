import { greatest, max, min, rollup, sum } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import type { Sensitivity } from "#flowplan/page";
import { capitalised, money } from "../../format.ts";
import { isDepot, isShown, type PageInstance, sizeOf } from "../../model/instance.ts";
import { reshaped, valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { Figure } from "../../ui/figure.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Rows } from "../charts/rows.tsx";
import { ifMember, MemberChoice, usePages } from "../choices.tsx";
import { routeColumns } from "../columns.tsx";
import { FoldedTable } from "../folded-table.tsx";
import { signOf } from "../objective.ts";
import { Readout } from "../readout.tsx";
import { quantityName } from "../wording.ts";
import { PricePath } from "./price-path.tsx";
import {
  demandSentence,
  PART_NAMES,
  PARTS,
  type Part,
  type PricedDemand,
  partOf,
  turnsAt,
} from "./sentences.ts";
import { DELIVERED_PRICE, Equals } from "./symbols.tsx";

const ROWS_A_PAGE = 20;

const COLORS: Record<Part, string> = {
  production: "var(--production)",
  delivery: "var(--delivery)",
  resourceRent: "var(--resource)",
  fleetRent: "var(--fleet)",
  laneRent: "var(--lane)",
  stockRent: "var(--stock)",
  revenue: "var(--revenue)",
  shortage: "var(--bad)",
};

/** The positive demands and the depots in use, product by product. The solution and its sensitivity list them market by market. */
function pricedDemands({ instance, solution }: Solved, { demands }: Sensitivity): PricedDemand[] {
  const { values: sizes } = reshaped(instance, instance.demand, ["market", "product"]);
  const products = sizeOf(instance, "product");
  const passing = solution.flows.filter(({ plant }) => isDepot(instance, plant));
  const shipped = rollup(
    passing,
    () => true,
    ({ plant }) => plant,
    ({ product }) => product,
  );
  const priced: PricedDemand[] = [];
  for (let first = 0; first < products; first++) {
    for (let at = first; at < demands.length; at += products)
      if (sizes[at] > 0 || shipped.get(demands[at].market)?.has(demands[at].product))
        priced.push({ price: solution.demands[at].price ?? 0, ...demands[at] });
  }
  return priced;
}

/** Negative costs stack to the left of zero. */
const reach = (demand: PricedDemand, side: typeof Math.min) =>
  sum(PARTS, (part) => side(0, partOf(demand, part)));

const rentsOf = ({ parts }: PricedDemand): number =>
  parts.resourceRent + parts.fleetRent + (parts.laneRent ?? 0);

function stackedBar(demand: PricedDemand, [low, high]: number[], width: number, height: number) {
  const scale = width / (high - low || 1);
  let edge = reach(demand, Math.min) - low;
  const ordered = PARTS.toSorted((a, b) => Math.sign(partOf(demand, a)) - Math.sign(partOf(demand, b)));
  return (
    <>
      {ordered.map((part) => {
        const [x, length] = [edge * scale, Math.abs(partOf(demand, part)) * scale];
        edge += Math.abs(partOf(demand, part));
        return (
          length > 0 && (
            <rect key={part} x={x} width={Math.max(length - 1, 0.5)} height={height} fill={COLORS[part]} />
          )
        );
      })}
      {low < 0 && <line x1={-low * scale} x2={-low * scale} y1={-3} y2={height + 3} stroke="var(--ink)" />}
    </>
  );
}

function columnsOf(
  instance: PageInstance,
  demands: PricedDemand[],
  parts: Part[],
): TableColumn<PricedDemand>[] {
  const note = instance.currency;
  const sign = signOf(instance);
  const sides: TableColumn<PricedDemand>[] = [
    { label: "Rate just above", note, value: ({ oneMore }) => sign * (oneMore ?? Infinity) },
    { label: "Rate just below", note, value: ({ oneLess }) => oneLess && sign * oneLess },
  ];
  return [
    ...routeColumns<PricedDemand>(instance, ["market", "product"]),
    { label: instance.revenue ? "Profit" : "Price", note, value: ({ price }) => sign * price },
    ...parts.map((part) => ({
      label: capitalised(PART_NAMES[part]),
      value: (demand: PricedDemand) => sign * partOf(demand, part),
    })),
    { label: "Demand", value: (demand) => valueAt(instance, "demand", demand) },
    { label: "Holds from", value: ({ range }) => range.from ?? 0 },
    { label: "Holds to", value: ({ range }) => range.to ?? Infinity },
    ...(demands.some((demand) => turnsAt(instance, demand)) ? sides : []),
  ];
}

export function DeliveredPrices({ solved, sensitivity }: { solved: Solved; sensitivity: Sensitivity }) {
  const { instance } = solved;
  const [chosen, setChosen] = useState({ product: "", market: "" });
  const [product, market] = (["product", "market"] as const).map(
    (axis) => ifMember(instance, axis, chosen[axis]) ?? "",
  );
  const all = useMemo(() => pricedDemands(solved, sensitivity), [sensitivity]);
  const parts = useMemo(
    () => PARTS.filter((part) => all.some((demand) => partOf(demand, part) !== 0)),
    [all],
  );
  const demands = useMemo(
    () =>
      all.filter(
        (demand) => (!product || demand.product === product) && (!market || demand.market === market),
      ),
    [all, product, market],
  );
  const { shown, pager } = usePages(demands, ROWS_A_PAGE, "demands");
  // The last one pointed at stays, so that its path can be read.
  const [pointed, setPointed] = useState<number | null>(null);
  if (all.length === 0) return null;

  const domain = [
    min(shown, (demand) => reach(demand, Math.min)) ?? 0,
    max(shown, (demand) => reach(demand, Math.max)) ?? 0,
  ];
  const longestWay = max(shown, ({ path }) => path?.length);
  const furthest = shown.filter(({ path }) => path?.length === longestWay);
  const told = shown[pointed ?? -1] ?? greatest(furthest, rentsOf);
  const hasChoices = isShown(instance, "product") || all.length > ROWS_A_PAGE;
  return (
    <section class="view-section" aria-label="Delivered prices">
      <h2>What makes up {instance.revenue ? "the profit on more demand" : "each delivered price"}</h2>
      <Readout>
        {told ? demandSentence(instance, told) : "Nothing is demanded here."}{" "}
        {told && !instance.revenue && <Equals symbol={DELIVERED_PRICE} value={told.price} />}
      </Readout>
      {hasChoices && (
        <div class="controls view-controls">
          {(["product", "market"] as const).map((axis) => (
            <MemberChoice
              key={axis}
              instance={instance}
              axis={axis}
              value={{ product, market }[axis]}
              offersAll
              onChoose={(name) => setChosen({ ...chosen, [axis]: name })}
            />
          ))}
          {pager}
        </div>
      )}
      <Figure
        name="Delivered prices"
        caption={
          <p class="note">
            Rent is paid to nobody: it is the price of the scarce things that one unit takes from other uses.{" "}
            {instance.revenue ? (
              "Revenue runs to the left, and what is taken off it to the right."
            ) : (
              <>The paper writes {DELIVERED_PRICE} for the delivered price.</>
            )}
          </p>
        }
      >
        {(width) => (
          <Rows
            label="The parts of each delivered price"
            width={width}
            rows={shown.map((demand) => ({
              name: quantityName(instance, demand),
              figure: money(signOf(instance) * demand.price, instance.currency),
              bar: (barWidth, height) => stackedBar(demand, domain, barWidth, height),
            }))}
            legend={parts.map((part) => ({ label: capitalised(PART_NAMES[part]), color: COLORS[part] }))}
            heading={instance.revenue ? "Profit per unit" : "Price per unit"}
            onPoint={(at) => at !== null && setPointed(at)}
          />
        )}
      </Figure>
      {instance.depots && told && <PricePath instance={instance} demand={told} />}
      <FoldedTable summary="The delivered prices as a table, with the demands at which they hold">
        <Table label="Delivered prices" rows={demands} columns={columnsOf(instance, demands, parts)} />
      </FoldedTable>
    </section>
  );
}
