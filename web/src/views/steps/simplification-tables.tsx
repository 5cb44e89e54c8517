// The tables of the paper's two simplifications.
import type { TransportationTable } from "#flowplan/page";
import { amount, number } from "../../format.ts";
import { isShown, namesOf, unitOf } from "../../model/instance.ts";
import { Grid } from "./grid.tsx";
import { resourceLimits } from "./limits.ts";
import { DemandName } from "./plan-table.tsx";
import type { Run } from "./scene.ts";
import { senseOf } from "./sense.ts";

export function LimitTests({ run }: { run: Run }) {
  const limits = resourceLimits(run);
  const head = (
    <tr>
      <th scope="col">Limit</th>
      <th scope="col" class="num">
        Most use
      </th>
      <th scope="col" class="num">
        Available
      </th>
      <th scope="col">Verdict</th>
    </tr>
  );
  const rows = run.trace.limitTests.map((test, at) => ({ ...test, ...limits[at] }));
  return (
    <Grid label="Test (11)" caption="Test (11), for every resource limit." head={head} rows={rows}>
      {({ at, name, unit, mostUse, size, inessential }) => (
        <tr key={at} class={inessential ? "idle" : undefined}>
          <th scope="row">{name}</th>
          <td class="num">{number(mostUse)}</td>
          <td class="num">{amount(size, unit)}</td>
          <td class={inessential ? undefined : "sent"}>{inessential ? "dropped" : "kept"}</td>
        </tr>
      )}
    </Grid>
  );
}

interface TableProps {
  run: Run;
  table: TransportationTable;
  costsCounted: boolean;
}

export function Transportation({ run: { instance }, table, costsCounted }: TableProps) {
  const transports = namesOf(instance, "transport");
  const { sign, objective } = senseOf(instance, costsCounted);
  const hasShortages = table.rows.some(({ shortage }) => shortage > 0);
  const head = (
    <tr>
      <th scope="col">Demand</th>
      {transports.map((name) => (
        <th key={name} scope="col">
          {instance.transports ? name : "Delivery"}
        </th>
      ))}
      {hasShortages && <th scope="col">Unmet</th>}
    </tr>
  );
  const footRow = (label: string, cells: string[]) => (
    <tr>
      <th scope="row">{label}</th>
      {cells.map((text, at) => (
        <td key={transports[at]}>{text}</td>
      ))}
      {hasShortages && <td />}
    </tr>
  );
  const foot = table.capacities.some((capacity) => capacity !== null) && [
    footRow(
      "Can carry",
      table.capacities.map((capacity) => (capacity === null ? "any" : number(capacity))),
    ),
    footRow(
      "Price of a unit carried",
      table.capacityPrices.map((price) => number(price)),
    ),
  ];
  const caption = `Each cell holds q, the priced ${objective} from its best plant. Shaded: the quantities y shipped.`;
  return (
    <Grid
      label="Transportation table"
      class="step-tableau"
      caption={caption}
      head={head}
      foot={foot}
      rows={table.rows}
    >
      {({ market, product, demand, cells, shortage }) => {
        const unit = unitOf(instance, "product", product);
        return (
          <tr key={`${market}\n${product}`}>
            <th scope="row">
              <DemandName instance={instance} market={market} product={product} />{" "}
              <small>{amount(demand, unit)}</small>
            </th>
            {cells.map((cell, at) => (
              <td key={transports[at]} class={cell?.quantity ? "taken" : undefined}>
                {cell ? number(sign * cell.value) : "closed"}{" "}
                {cell && isShown(instance, "plant") && <span class="idle">{cell.plant}</span>}{" "}
                {cell && cell.quantity > 0 && <strong>{amount(cell.quantity, unit)}</strong>}
              </td>
            ))}
            {hasShortages && <td class="over">{shortage > 0 && amount(shortage, unit)}</td>}
          </tr>
        );
      }}
    </Grid>
  );
}
