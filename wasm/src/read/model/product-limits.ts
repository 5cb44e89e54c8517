import { offsetAt, type Positions, positionsAt } from "../../instance/cells.ts";
import type { Names } from "../../instance/members.ts";
import { TABLES, type TableName } from "../../instance/schema.ts";
import { expectWithinCellLimit } from "../../instance/tables.ts";
import { goesByProduct } from "../recognise/axes.ts";
import type { Filled } from "./model.ts";

const valueAt = ({ by, values }: Filled, cell: Positions, names: Names): number =>
  values[offsetAt(by, names, cell)];

/**
 * A capacity by plant and product limits that product alone. The model has no such table, so each product gets a
 * resource that only it uses. Returns the tables over the longer list of resources, and the resources added.
 */
export function withProductResources(
  tables: Filled[],
  names: Names,
  hasResources: boolean,
): [Filled[], string[]] {
  const isByProduct = ({ table, by }: Filled): boolean => goesByProduct(table, by);
  const find = (name: TableName, byProduct: boolean) =>
    tables.find((each) => each.table === name && isByProduct(each) === byProduct);
  if (!tables.some(isByProduct)) return [tables, []];

  const shared = hasResources ? names.resource : find("resourceLimit", false) ? ["capacity"] : [];
  const own = names.product.map((product) => {
    let name = `${product} capacity`;
    while (shared.includes(name)) name += "'";
    return name;
  });
  const longer = { ...names, resource: [...shared, ...own] };
  const rebuilt = (table: TableName, value: (cell: Positions, product: number) => number): Filled => {
    const by = [...TABLES[table].axes];
    const values = new Float64Array(expectWithinCellLimit(by, longer, table, "cells"));
    for (let offset = 0; offset < values.length; offset++) {
      const cell = positionsAt(by, longer, offset);
      values[offset] = value(cell, (cell.resource ?? 0) - shared.length);
    }
    return { table, by, values };
  };

  const changed = (["resourceLimit", "resourceCost", "buildCost"] as const).flatMap((table) => {
    const [general, byProduct] = [find(table, false), find(table, true)];
    if (!general && !byProduct) return [];
    const ofProducts = byProduct ?? (shared.length === 0 ? general : undefined);
    return rebuilt(table, (cell, product) => {
      const source = product < 0 ? general : ofProducts;
      return source ? valueAt(source, { ...cell, product }, names) : Number.NaN;
    });
  });
  const use = find("resourceUse", false);
  changed.push(
    rebuilt("resourceUse", (cell, product) => {
      if (product >= 0 && product !== cell.product) return 0;
      return use && (product < 0 || shared.length === 0) ? valueAt(use, cell, names) : 1;
    }),
  );
  const kept = tables.filter(({ table }) => changed.every((each) => each.table !== table));
  return [[...kept, ...changed], longer.resource.slice(hasResources ? shared.length : 0)];
}
