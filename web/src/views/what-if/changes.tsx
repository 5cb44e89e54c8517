// What differs between a baseline and the plan on show.

import { useMemo, useState } from "preact/hooks";
import type { Solution } from "#flowplan/page";
import { aligned } from "../../format.ts";
import { type Datum, datum, datumId } from "../../model/datum.ts";
import type { PageInstance } from "../../model/instance.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Segments } from "../choices.tsx";
import { routeColumns } from "../columns.tsx";
import { type Leg, legsOf } from "../flows/legs.ts";
import { signOf } from "../objective.ts";
import { differ, limitsOf } from "../prices/limits.ts";
import { datumName } from "../wording.ts";

interface Change<Item> {
  item: Item;
  before: number;
  after: number;
}

/** The largest change first. What one side lacks counts as 0. */
function changesOf<Item>(
  sides: Item[][],
  idOf: (item: Item) => string,
  sizeOf: (item: Item) => number,
): Change<Item>[] {
  const changes = new Map(sides[0].map((item) => [idOf(item), { item, before: sizeOf(item), after: 0 }]));
  for (const item of sides[1]) {
    const id = idOf(item);
    changes.set(id, { item, before: changes.get(id)?.before ?? 0, after: sizeOf(item) });
  }
  return [...changes.values()]
    .filter(({ before, after }) => differ(before, after))
    .sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));
}

const legId = ({ plant, market, transport, product }: Leg) =>
  JSON.stringify([plant, market, transport, product]);

type Priced = Datum & { price: number };

const pricesOf = (instance: PageInstance, solution: Solution): Priced[] => [
  ...limitsOf(solution),
  ...solution.demands.map((demand) => ({
    ...datum("demand", demand),
    price: signOf(instance) * (demand.price ?? 0),
  })),
];

function figureColumns(rows: Change<unknown>[]): TableColumn<Change<unknown>>[] {
  const rise = ({ before, after }: Change<unknown>) => after - before;
  const format = aligned(rows.map(rise));
  return [
    { label: "Baseline", value: ({ before }) => before },
    { label: "Now", value: ({ after }) => after },
    {
      label: "Change",
      value: rise,
      cell: (row) => <strong>{(rise(row) > 0 ? "+" : "") + format(rise(row))}</strong>,
    },
  ];
}

const KINDS = ["Flows", "Prices"] as const;

export function Changes({
  instance,
  baseline,
  solution,
}: {
  instance: PageInstance;
  baseline: Solution;
  solution: Solution;
}) {
  const [chosen, setKind] = useState<(typeof KINDS)[number]>("Flows");
  const sides = [baseline, solution];
  const hasPrices = sides.every(({ status }) => status === "optimal");
  const kind = hasPrices ? chosen : "Flows";
  const table = useMemo(() => {
    if (baseline === solution) return false;
    if (kind === "Prices") {
      const rows = changesOf(
        sides.map((side) => pricesOf(instance, side)),
        datumId,
        ({ price }) => price,
      );
      const name = {
        label: "Price of",
        value: ({ item }: Change<Priced>) =>
          datumName(instance, item) + (instance.revenue && item.kind === "demand" ? ", as profit" : ""),
      };
      return (
        rows.length > 0 && (
          <Table label="Changed prices" rows={rows} columns={[name, ...figureColumns(rows)]} height={8} />
        )
      );
    }
    const rows = changesOf(sides.map(legsOf), legId, ({ quantity }) => quantity).map((change) => ({
      ...change.item,
      ...change,
    }));
    const columns = [...routeColumns<(typeof rows)[number]>(instance), ...figureColumns(rows)];
    return rows.length > 0 && <Table label="Changed flows" rows={rows} columns={columns} height={8} />;
  }, [baseline, solution, kind]);
  return (
    <div class="changes">
      <div class="controls view-controls">
        <Segments label="Changes" options={hasPrices ? KINDS : []} value={kind} onChoose={setKind} />
        {kind === "Flows" && table && baseline.sensitivity?.uniquePlan === false && (
          <span class="note">Some routes tie, so some of these changes cost nothing.</span>
        )}
      </div>
      {table || <p class="note">No {kind === "Flows" ? "flow" : "price"} differs from the baseline.</p>}
    </div>
  );
}
