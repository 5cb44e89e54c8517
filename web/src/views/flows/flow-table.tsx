import { number } from "../../format.ts";
import { unitOf } from "../../model/instance.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { routeColumns } from "../columns.tsx";
import type { ViewProps } from "../index.ts";
import { Later } from "../later.tsx";
import { commonUnit } from "../wording.ts";
import { focusOn, matches, type Pointing } from "./focus.ts";
import { isAtBound } from "./lanes.ts";
import { isUnmet, type Leg } from "./legs.ts";

function flowColumns({ instance, solution }: ViewProps["solved"]): TableColumn<Leg>[] {
  const boundOf = (leg: Leg) =>
    isAtBound(solution, leg, "limit") ? "full" : isAtBound(solution, leg, "minimum") ? "at minimum" : "";
  const unit = commonUnit(instance);
  const columns = [
    ...routeColumns<Leg>(instance),
    ...(solution.lanes ? [{ label: "Lane", value: boundOf }] : []),
    { label: "Quantity", note: unit, value: (leg: Leg) => leg.quantity },
  ];
  const hasUnits = instance.products?.some((product) => typeof product !== "string" && product.unit);
  const units = { label: "Unit", value: (leg: Leg) => unitOf(instance, "product", leg.product) ?? "" };
  return hasUnits && !unit ? [...columns, units] : columns;
}

export function FlowTable({ solved, legs, pointing }: ViewProps & { legs: Leg[]; pointing: Pointing }) {
  const { focus } = pointing;
  return (
    <>
      <h2>
        {number(legs.length)}{" "}
        {legs.some(isUnmet) ? "flows and shortages" : legs.length === 1 ? "flow" : "flows"}
      </h2>
      <Later solution={solved.solution}>
        <Table
          label="Flows"
          rows={legs}
          columns={flowColumns(solved)}
          onPoint={(leg) => pointing.point(leg && focusOn({ plant: undefined, ...leg }))}
          isLit={(leg) => focus !== null && matches(focus, leg)}
        />
      </Later>
    </>
  );
}
