import { capitalised } from "../format.ts";
import { isShown, type PageInstance, productColor } from "../model/instance.ts";
import type { TableColumn } from "../ui/table.tsx";
import { type Leg, ROUTE_AXES } from "./flows/legs.ts";

/** The columns that say which route a row is about. A shortage has no plant and no transport. */
export function routeColumns<Row extends Omit<Leg, "quantity">>(
  instance: PageInstance,
  axes = ROUTE_AXES,
): TableColumn<Row>[] {
  const shown = axes.filter((axis) => axis === "market" || isShown(instance, axis));
  const withSwatch = ({ product }: Row) => (
    <>
      <span class="swatch" style={{ background: productColor(instance, product) }} />
      {product}
    </>
  );
  return shown.map((axis) => ({
    label: capitalised(axis),
    value: (row) => row[axis] ?? "(unmet)",
    cell: axis === "product" ? withSwatch : undefined,
  }));
}
