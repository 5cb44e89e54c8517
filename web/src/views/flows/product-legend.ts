import { isShown, type PageInstance } from "../../model/instance.ts";
import type { LegendEntry } from "../charts/legend.tsx";
import { type Pointing, productGroups } from "./focus.ts";

/** The products on show, each of which can be pointed at. */
export function productLegend(
  instance: PageInstance,
  products: readonly string[],
  { focus, asButton }: Pointing,
): LegendEntry[] {
  if (!isShown(instance, "product")) return [];
  return productGroups(instance)
    .filter(({ members }) => products.some((product) => members.has(product)))
    .map((product) => ({
      label: product.label,
      color: product.color,
      attributes: {
        ...asButton({ product }),
        class: focus?.product && focus.product.label !== product.label ? "dimmed" : undefined,
      },
    }));
}
