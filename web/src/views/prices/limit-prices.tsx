import { group as groupBy, max } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import { money, number } from "../../format.ts";
import { type DatumKind, isMinimum } from "../../model/datum.ts";
import type { PageInstance } from "../../model/instance.ts";
import { Figure } from "../../ui/figure.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { type ChartRow, Rows } from "../charts/rows.tsx";
import { usePages } from "../choices.tsx";
import { FoldedTable } from "../folded-table.tsx";
import type { ViewProps } from "../index.ts";
import { Readout } from "../readout.tsx";
import { closedSites } from "../sites/choice.ts";
import { datumName, datumUnit, measure, oneUnit, singular } from "../wording.ts";
import { byRent, differ, isKink, type Limit, limitColor, limitsOf } from "./limits.ts";
import { amountRange, limitSentence } from "./sentences.ts";
import { Equals, FLEET_PRICE, RESOURCE_PRICE } from "./symbols.tsx";

const ROWS_A_PAGE = 12;

const FAMILIES: Partial<Record<DatumKind, string>> = {
  fleet: "Fleets",
  routeLimit: "Lane limits",
  routeMinimum: "Lane minimums",
  resourceMinimum: "Plant minimums",
  stock: "Stocks",
};

const SYMBOLS = { resourceLimit: RESOURCE_PRICE, fleet: FLEET_PRICE };

/** Prices share a scale only where they are for the same sort of unit. */
function familyOf(instance: PageInstance, limit: Limit): string {
  if (limit.price === 0) return "No price";
  const name = FAMILIES[limit.kind] ?? (instance.resources ? limit.key.resource : "Capacity");
  return `${name}, per ${limit.kind === "fleet" ? "vehicle" : oneUnit(instance, limit)}`;
}

function usage(limit: Limit, unit?: string): string {
  const { used, value } = limit;
  if (isMinimum(limit))
    return differ(used, value)
      ? `${measure(used, unit)}, above the ${number(value)} required`
      : `Held at ${measure(value, unit)}`;
  return differ(used, value)
    ? `${number(used)} of ${measure(value, unit)} used`
    : `All ${measure(value, unit)} used`;
}

function rowOf(instance: PageInstance, limit: Limit, dearest: number): ChartRow {
  const { price, margin, value } = limit;
  const unit = datumUnit(instance, limit);
  const cash = (rate: number | null) => (rate === null ? "no plan" : money(rate, instance.currency));
  const details = [
    usage(limit, unit),
    isKink(margin) && value > 0
      ? `rate just above: ${cash(margin.oneMore)}, just below: ${cash(margin.oneLess)}`
      : margin && price !== 0 && `price holds ${amountRange(margin.range)}`,
  ];
  return {
    name: datumName(instance, limit),
    figure: price !== 0 && unit ? `${cash(price)} / ${singular(unit)}` : cash(price),
    tone: price !== 0 ? undefined : "soft",
    detail: details.filter(Boolean).join(" · "),
    bar:
      price === 0
        ? undefined
        : (width, height) => (
            <rect
              class={price < 0 ? "outlined" : undefined}
              width={Math.max(1, (width * Math.abs(price)) / dearest)}
              height={height}
              rx={2}
              fill={limitColor(limit)}
              stroke={price < 0 ? limitColor(limit) : undefined}
            />
          ),
  };
}

function columnsOf(instance: PageInstance, limits: Limit[]): TableColumn<Limit>[] {
  const note = instance.currency;
  const ranges: TableColumn<Limit>[] = [
    { label: "Holds from", value: ({ margin }) => (margin ? (margin.range.from ?? 0) : null) },
    { label: "Holds to", value: ({ margin }) => (margin ? (margin.range.to ?? Infinity) : null) },
  ];
  const sides: TableColumn<Limit>[] = [
    {
      label: "Rate just above",
      note,
      value: ({ margin }) => (margin ? (margin.oneMore ?? -Infinity) : null),
    },
    { label: "Rate just below", note, value: ({ margin }) => (margin ? (margin.oneLess ?? Infinity) : null) },
  ];
  return [
    { label: "What is limited", value: (limit) => datumName(instance, limit) },
    { label: "Used", value: ({ used }) => used },
    { label: limits.some(isMinimum) ? "Bound" : "Limit", value: ({ value }) => value },
    { label: "Price", note, value: ({ price }) => price },
    ...(limits.some(({ margin }) => margin) ? ranges : []),
    ...(limits.some(({ margin }) => isKink(margin)) ? sides : []),
  ];
}

export function LimitPrices({ solved: { instance, solution } }: ViewProps) {
  const limits = useMemo(() => {
    const closed = closedSites(instance, solution);
    return limitsOf(solution)
      .filter(({ key }) => !closed.has(key.plant ?? ""))
      .sort(byRent);
  }, [solution]);
  const { shown: page, pager } = usePages(limits, ROWS_A_PAGE, "limits");
  const [pointed, setPointed] = useState<number | null>(null);
  if (limits.length === 0)
    return <p class="lead">Nothing in use is limited, so each market simply takes its best route.</p>;

  const families = [...groupBy(page, (limit) => familyOf(instance, limit))].map(([name, members]) => ({
    name,
    members: members.toSorted((a, b) => Math.abs(b.price) - Math.abs(a.price)),
    dearest: max(members, ({ price }) => Math.abs(price)) ?? 0,
  }));
  const shown = families.flatMap(({ members }) => members);
  const told = shown[pointed ?? 0] ?? shown[0];
  const symbol = SYMBOLS[told.kind as keyof typeof SYMBOLS];
  const [hasResources, hasFleets] = ["resourceLimit", "fleet"].map((kind) =>
    limits.some((limit) => limit.kind === kind),
  );
  return (
    <section aria-label="Prices of limits">
      <h2>What is scarce, and what more of it is worth</h2>
      <Readout>
        {limitSentence(instance, told)} {symbol && <Equals symbol={symbol} value={told.price} />}
      </Readout>
      {pager}
      <Figure
        name="Prices of limits"
        caption={
          <p class="note">
            Each bar is as long as its price, against the highest under the same heading. Only a limit that is
            used up can have a price.
            {limits.some(isMinimum) && " A minimum’s is negative, since raising it costs."}{" "}
            {(hasResources || hasFleets) && (
              <>
                The paper writes {hasResources && <>{RESOURCE_PRICE} for a resource’s price</>}
                {hasResources && hasFleets && " and "}
                {hasFleets && <>{FLEET_PRICE} for a fleet’s price</>}.
              </>
            )}
          </p>
        }
      >
        {(width) => (
          <Rows
            label="The price of each limit"
            width={width}
            rows={families.flatMap(({ name, members, dearest }) =>
              members.map((limit, at) => ({
                ...rowOf(instance, limit, dearest),
                above: at === 0 ? name : undefined,
              })),
            )}
            onPoint={setPointed}
          />
        )}
      </Figure>
      <FoldedTable summary="The limits as a table">
        <Table label="Limits" rows={limits} columns={columnsOf(instance, limits)} />
      </FoldedTable>
    </section>
  );
}
