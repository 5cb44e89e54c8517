// A plan, or the routes alone. A small instance gets a tableau of every route, so that each choice can be checked.
import { useMemo } from "preact/hooks";
import type { DemandKey, Flow, Proposal } from "#flowplan/page";
import { capitalised, number } from "../../format.ts";
import {
  cellCount,
  isShown,
  namesOf,
  type PageInstance,
  productColor,
  unitOf,
} from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import { type Column, Table } from "../../ui/table.tsx";
import { useAnswer } from "../../worker/use-answer.ts";
import { Grid } from "./grid.tsx";
import { senseOf } from "./sense.ts";

type Plan = NonNullable<Proposal["plan"]>;

interface PlanProps {
  instance: PageInstance;
  /** By resource, then by fleet. Those left off the end are 0. */
  prices: number[];
  costsCounted?: boolean;
  plan?: Plan;
  /** What the plan is called in a sentence. */
  name?: string;
}

const TABLEAU = { columns: 6, rows: 20 };

/** A route's own value says nothing of the way to a depot, or of the price of a lane or a minimum. */
export const hasPlainRoutes = ({
  depots,
  routeLimit,
  routeMinimum,
  resourceMinimum,
}: PageInstance): boolean => !(depots?.length || routeLimit || routeMinimum || resourceMinimum);

const fitsTableau = (instance: PageInstance): boolean =>
  hasPlainRoutes(instance) &&
  cellCount(instance, ["plant", "transport"]) <= TABLEAU.columns &&
  cellCount(instance, ["market", "product"]) <= TABLEAU.rows;

/** In a narrow cell, a long unit goes under its number. */
const breakable = (value: number, unit?: string): string => [number(value), unit].join(" ").trim();

export function DemandName({ instance, market, product }: DemandKey & { instance: PageInstance }) {
  if (!isShown(instance, "product")) return <>{market}</>;
  return (
    <>
      <span class="swatch" style={{ background: productColor(instance, product) }} />
      {market}, {product}
    </>
  );
}

function TableauHead({ instance, hasShortages }: { instance: PageInstance; hasShortages: boolean }) {
  const [plants, transports] = [namesOf(instance, "plant"), namesOf(instance, "transport")];
  const hasBoth = isShown(instance, "plant") && isShown(instance, "transport");
  const rowSpan = hasBoth ? 2 : 1;
  return (
    <>
      <tr>
        <th scope="col" rowSpan={rowSpan}>
          Demand
        </th>
        {hasBoth || !isShown(instance, "transport")
          ? plants.map((plant) => (
              <th key={plant} scope="col" colSpan={transports.length}>
                From {plant}
              </th>
            ))
          : transports.map((transport) => (
              <th key={transport} scope="col">
                {transport}
              </th>
            ))}
        {hasShortages && (
          <th scope="col" rowSpan={rowSpan}>
            Unmet
          </th>
        )}
      </tr>
      {hasBoth && (
        <tr>
          {plants.map((plant) =>
            transports.map((transport) => (
              <th key={plant + transport} scope="col">
                {transport}
              </th>
            )),
          )}
        </tr>
      )}
    </>
  );
}

function captionOf({ instance, prices, costsCounted = true, plan, name }: PlanProps): string {
  const { objective } = senseOf(instance);
  const priced = prices.some((price) => price > 0)
    ? `Unit ${objective} → with the prices.`
    : `Unit ${objective} of each route.`;
  const cells = costsCounted ? priced : "Unit weight of each route.";
  return plan ? `${cells} Shaded: what ${name} ships.` : cells;
}

function Tableau(props: PlanProps) {
  const { instance, prices, costsCounted = true, plan } = props;
  const { answer } = useAnswer(instance, "routeValues", [prices, costsCounted]);
  const routes = namesOf(instance, "plant").flatMap((plant) =>
    namesOf(instance, "transport").map((transport) => ({ plant, transport })),
  );
  const demands = namesOf(instance, "product")
    .flatMap((product) => namesOf(instance, "market").map((market) => ({ market, product })))
    .map((key, at) => ({ key, at, size: valueAt(instance, "demand", key) }))
    .filter(({ size }) => size > 0);
  const hasShortages = instance.shortageCost !== undefined || (plan?.shortages.length ?? 0) > 0;
  const { sign } = senseOf(instance, costsCounted);
  const valueText = (at: number): string => {
    if (answer?.values[at] === undefined) return "";
    if (answer.values[at] === Infinity) return "closed";
    const [cost, value] = [sign * answer.costs[at], sign * answer.values[at]];
    return costsCounted && value !== cost ? `${number(cost)} →\u00a0${number(value)}` : number(value);
  };
  const head = <TableauHead instance={instance} hasShortages={hasShortages} />;
  return (
    <Grid label="Routes" class="step-tableau" caption={captionOf(props)} head={head} rows={demands}>
      {({ key, at, size }) => {
        const unit = unitOf(instance, "product", key.product);
        const isHere = ({ market, product }: DemandKey) => market === key.market && product === key.product;
        const flows = plan?.flows.filter(isHere);
        const cell = (text: string, quantity?: number) => (
          <td class={quantity ? "taken" : undefined}>
            {text} {quantity && <strong>{breakable(quantity, unit)}</strong>}
          </td>
        );
        const penalty = valueAt(instance, "shortageCost", key);
        return (
          <tr key={at}>
            <th scope="row">
              <DemandName instance={instance} {...key} /> <small>{breakable(size, unit)}</small>
            </th>
            {routes.map(({ plant, transport }, route) =>
              cell(
                valueText(at * routes.length + route),
                flows?.find((flow) => flow.plant === plant && flow.transport === transport)?.quantity,
              ),
            )}
            {hasShortages &&
              cell(
                penalty < Infinity ? number(costsCounted ? sign * penalty : 0) : "",
                plan?.shortages.find(isHere)?.quantity,
              )}
          </tr>
        );
      }}
    </Grid>
  );
}

function FlowList({ instance, plan, name }: PlanProps & { plan: Plan }) {
  const rows = useMemo<Partial<Flow>[]>(() => [...plan.shortages, ...plan.flows], [plan]);
  const columns = useMemo(
    (): Column<Partial<Flow>>[] => [
      ...(["market", "product", "plant", "transport"] as const)
        .filter((axis) => isShown(instance, axis) || (axis === "plant" && plan.shortages.length > 0))
        .map((axis) => ({
          label: capitalised(axis),
          value: (flow: Partial<Flow>) => flow[axis] ?? (axis === "plant" ? "(left unmet)" : ""),
        })),
      { label: "Quantity", value: (flow) => flow.quantity ?? null },
    ],
    [instance, plan],
  );
  return (
    <div>
      <p class="note step-grid-caption">What {name} ships.</p>
      <Table label={`What ${name} ships`} rows={rows} columns={columns} height={7} />
    </div>
  );
}

export function PlanTable(props: PlanProps) {
  if (fitsTableau(props.instance)) return <Tableau {...props} />;
  return props.plan ? <FlowList {...props} plan={props.plan} /> : null;
}
