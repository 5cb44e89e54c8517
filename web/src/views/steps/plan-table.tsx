// A plan, or the routes alone. A small instance gets a tableau of every route, so that each choice can be checked.
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { DemandKey, Flow } from "#flowplan/page";
import { capitalised, number } from "../../format.ts";
import { isShown, namesOf, type PageInstance, productColor } from "../../model/instance.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useAnswer } from "../../worker/use-answer.ts";
import { Grid } from "./grid.tsx";
import {
  type DemandRow,
  hasFewRoutes,
  quantityOn,
  routeRows,
  type Shipments,
  type Way,
} from "./route-rows.ts";
import { senseOf } from "./sense.ts";

interface PlanProps {
  instance: PageInstance;
  /** By resource, then by fleet. Those left off the end are 0. */
  prices: number[];
  costsCounted?: boolean;
  plan?: Shipments;
  /** What the plan is called in a sentence. */
  name?: string;
}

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

interface RouteGridProps {
  instance: PageInstance;
  rows: DemandRow[];
  caption: string;
  /** Draws a <td>. */
  cell: (row: DemandRow, way: Way) => ComponentChildren;
}

export function RouteGrid({ instance, rows, caption, cell }: RouteGridProps) {
  const hasShortages = rows[0]?.ways.some(({ plant }) => plant === undefined) ?? false;
  const head = <TableauHead instance={instance} hasShortages={hasShortages} />;
  return (
    <Grid label="Routes" class="step-tableau" caption={caption} head={head} rows={rows}>
      {(row) => (
        <tr key={row.name}>
          <th scope="row">
            <DemandName instance={instance} {...row} /> <small>{breakable(row.size, row.unit)}</small>
          </th>
          {row.ways.map((way) => cell(row, way))}
        </tr>
      )}
    </Grid>
  );
}

interface WayProps {
  row: DemandRow;
  way: Way;
  quantity?: number;
  /** −1 writes costs as profits. */
  sign: number;
  costsCounted?: boolean;
  write?: (value: number) => string;
}

export function WayCell({ row, way, quantity, sign, costsCounted = true, write = number }: WayProps) {
  const [cost, value] = [way.cost, way.value].map((each) => write(sign * each));
  const priced = costsCounted && way.value !== way.cost ? `${cost} →\u00a0${value}` : value;
  return (
    <td class={quantity ? "taken" : undefined}>
      {Number.isFinite(way.value) ? priced : way.value === Infinity && way.plant && "closed"}{" "}
      {quantity ? <strong>{breakable(quantity, row.unit)}</strong> : null}
    </td>
  );
}

function Tableau(props: PlanProps) {
  const { instance, prices, costsCounted = true, plan } = props;
  const { answer } = useAnswer(instance, "routeValues", [prices, costsCounted]);
  const hasShortages = instance.shortageCost !== undefined || (plan?.shortages.length ?? 0) > 0;
  const { sign } = senseOf(instance, costsCounted);
  return (
    <RouteGrid
      instance={instance}
      rows={routeRows(instance, answer, { hasShortages, costsCounted })}
      caption={captionOf(props)}
      cell={(row, way) => (
        <WayCell {...{ row, way, sign, costsCounted }} quantity={plan && quantityOn(plan, row, way)} />
      )}
    />
  );
}

function FlowList({ instance, plan, name }: PlanProps & { plan: Shipments }) {
  const rows = useMemo<Partial<Flow>[]>(() => [...plan.shortages, ...plan.flows], [plan]);
  const columns = useMemo(
    (): TableColumn<Partial<Flow>>[] => [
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
  if (hasFewRoutes(props.instance)) return <Tableau {...props} />;
  return props.plan ? <FlowList {...props} plan={props.plan} /> : null;
}
