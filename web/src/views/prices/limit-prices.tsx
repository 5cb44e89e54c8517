import { useMemo, useState } from "preact/hooks";
import type { Range } from "#flowplan/page";
import { money, number } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { Figure } from "../../ui/figure.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import type { LegendEntry } from "../charts/legend.tsx";
import { type ChartRow, Rows } from "../charts/rows.tsx";
import { usePages } from "../choices.tsx";
import { FoldedTable } from "../folded-table.tsx";
import type { ViewProps } from "../index.ts";
import { Readout } from "../readout.tsx";
import { measure, quantityName, quantityUnit, singular } from "../wording.ts";
import { byRent, differ, isKink, type Limit, limitColor, limitsOf, shareUsed } from "./limits.ts";
import { amountRange, limitSentence } from "./sentences.ts";
import { Equals, FLEET_PRICE, RESOURCE_PRICE } from "./symbols.tsx";

const ROWS_A_PAGE = 12;
/** Every limit is drawn this share of the width long, which leaves room for its range to reach past it. */
const LIMIT_AT = 0.72;

/** A bracket under the bar, with an arrow where the range runs off the scale. */
function bracket({ from, to }: Range, x: (value: number) => number, width: number, y: number): string {
  const [left, right] = [Math.max(0, x(from ?? 0)), x(to ?? Infinity)];
  return `M${left} ${y - 3}v3H${Math.min(right, width)}${right > width ? "m-4 -3l4 3l-4 3" : "v-3"}`;
}

function LimitBar({ limit, width, height }: { limit: Limit; width: number; height: number }) {
  const full = LIMIT_AT * width;
  const { margin, price } = limit;
  return (
    <>
      <rect width={full} height={height} rx={2} fill="var(--rule)" />
      <rect width={full * shareUsed(limit)} height={height} rx={2} fill={limitColor(limit)} />
      {margin && price > 0 && limit.limit > 0 && (
        <path
          d={bracket(margin.range, (value) => (full * value) / limit.limit, width, height + 5)}
          fill="none"
          stroke="var(--ink)"
          stroke-width={1.5}
        />
      )}
    </>
  );
}

function rowOf(instance: PageInstance, limit: Limit): ChartRow {
  const { used, price, margin } = limit;
  const unit = quantityUnit(instance, limit);
  const cash = (value: number | null) => money(value, instance.currency);
  const details = [
    differ(used, limit.limit)
      ? `${number(used)} of ${measure(limit.limit, unit)} used`
      : `All ${measure(limit.limit, unit)} used`,
    margin && price > 0 && `price holds ${amountRange(margin.range)}`,
    isKink(margin) &&
      `one more saves ${cash(margin.oneMore)}, one less ${margin.oneLess === null ? "is infeasible" : `costs ${cash(margin.oneLess)}`}`,
  ];
  return {
    name: quantityName(instance, limit),
    figure: price > 0 && unit ? `${cash(price)} / ${singular(unit)}` : cash(price),
    tone: price > 0 ? undefined : "soft",
    detail: details.filter(Boolean).join(" · "),
    bar: (width, height) => <LimitBar limit={limit} width={width} height={height} />,
  };
}

function columnsOf(instance: PageInstance, limits: Limit[]): Column<Limit>[] {
  const note = instance.currency;
  const ranges: Column<Limit>[] = [
    { label: "Holds from", value: ({ margin }) => margin?.range.from ?? 0 },
    { label: "Holds to", value: ({ margin }) => margin?.range.to ?? Infinity },
  ];
  const sides: Column<Limit>[] = [
    { label: "One more saves", note, value: ({ margin }) => margin?.oneMore ?? null },
    { label: "One less costs", note, value: ({ margin }) => margin?.oneLess ?? Infinity },
  ];
  return [
    { label: "Resource or fleet", value: (limit) => quantityName(instance, limit) },
    { label: "Used", value: ({ used }) => used },
    { label: "Limit", value: ({ limit }) => limit },
    { label: "Price", note, value: ({ price }) => price },
    ...(limits[0].margin ? ranges : []),
    ...(limits.some(({ margin }) => isKink(margin)) ? sides : []),
  ];
}

export function LimitPrices({ solved: { instance, solution } }: ViewProps) {
  const limits = useMemo(() => limitsOf(solution).sort(byRent), [solution]);
  const { shown, pager } = usePages(limits, ROWS_A_PAGE, "limits");
  const [pointed, setPointed] = useState<number | null>(null);
  if (limits.length === 0)
    return (
      <p class="lead">No resource or fleet is limited, so each market simply takes its cheapest route.</p>
    );

  const told = shown[pointed ?? 0] ?? shown[0];
  const hasFleets = limits.some((limit) => "transport" in limit);
  const hasResources = limits.some((limit) => "plant" in limit);
  const legend: (LegendEntry | false)[] = [
    hasResources && { label: "Resource used", color: "var(--resource)" },
    hasFleets && { label: "Fleet used", color: "var(--fleet)" },
    shown.some(({ used, limit }) => differ(used, limit)) && { label: "Spare", color: "var(--rule)" },
    shown.some(({ margin, price }) => margin && price > 0) && {
      label: "Limits at which the price holds",
      color: "var(--ink)",
      mark: "line",
    },
  ];
  return (
    <section aria-label="Prices of limits">
      <h2>What is scarce, and what more of it is worth</h2>
      <Readout>
        {limitSentence(instance, told)}{" "}
        <Equals symbol={"transport" in told ? FLEET_PRICE : RESOURCE_PRICE} value={told.price} />
      </Readout>
      {pager}
      <Figure
        name="Prices of limits"
        caption={
          <p class="note">
            Only a limit that is used up can have a price; the one that earns most comes first. The paper
            writes {hasResources && <>a resource’s price as {RESOURCE_PRICE}</>}
            {hasResources && hasFleets && " and "}
            {hasFleets && <>a fleet’s price as {FLEET_PRICE}</>}.
          </p>
        }
      >
        {(width) => (
          <Rows
            label="Use and price of each limit"
            width={width}
            rows={shown.map((limit) => rowOf(instance, limit))}
            legend={legend.filter((entry) => entry !== false)}
            heading="Price"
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
