/** A site that comes in several sizes is one plant for each, with the same routes. */

import type { Positions } from "../../instance/cells.ts";
import { nameOf } from "../../instance/members.ts";
import { TABLES, type TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Member } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import type { Log } from "../log.ts";
import { type Filled, type Model, namesOf, tableIn, tabulate, valuesOf, withTables } from "./model.ts";

const OF_A_SIZE = ["resourceLimit", "resourceMinimum", "fixedCost", "productionCost"] as const;

/** Its own values for these tables; NaN is a null. For the others it has its site's. */
export type Size = { name: string } & Partial<Record<(typeof OF_A_SIZE)[number], number>>;

/** What a site has once, and so only its first size keeps. */
const HELD_ONCE: TableName[] = ["demand", "stock"];

export function withSizes(model: Model, sizes: Map<string, Size[]>): Model {
  if (sizes.size === 0) return model;
  const { depots } = model.network;
  const copiesOf = (members: readonly Member[], isSplit: (name: string) => boolean) =>
    members.flatMap((member, origin) => {
      const own = isSplit(nameOf(member)) ? sizes.get(nameOf(member)) : undefined;
      return (own ?? [undefined]).map((size, at) => ({
        member: !size ? member : typeof member === "string" ? size.name : { ...member, name: size.name },
        origin,
        size,
        isFirst: at === 0,
      }));
    });
  const plants = copiesOf(model.members.plant, () => true);
  const markets = copiesOf(model.members.market, (name) => depots?.includes(name) === true);
  const members = {
    ...model.members,
    plant: plants.map(({ member }) => member),
    market: markets.map(({ member }) => member),
  };
  const [before, after] = [namesOf(model), namesOf({ members })];

  const copied = (table: TableName, old: Filled | undefined): Filled => {
    const valueAt = valuesOf(old, before);
    const key = OF_A_SIZE.find(
      (each) => each === table && plants.some(({ size }) => size?.[each] !== undefined),
    );
    return tabulate(
      table,
      [...(old?.by ?? []), ...(key ? (["plant"] as const) : [])],
      after,
      (cell: Positions) => {
        const [plant, market] = [plants[cell.plant ?? 0], markets[cell.market ?? 0]];
        if (HELD_ONCE.includes(table) && !(plant.isFirst && market.isFirst)) return 0;
        return (key && plant.size?.[key]) ?? valueAt({ ...cell, plant: plant.origin, market: market.origin });
      },
    );
  };
  const given = OF_A_SIZE.filter((table) =>
    plants.some(({ size }) => !Number.isNaN(size?.[table] ?? Number.NaN)),
  );
  const tables = [...new Set([...model.tables.map(({ table }) => table), ...given])].map((table) =>
    copied(table, tableIn(model, table)),
  );
  const network = {
    ...model.network,
    ...(depots && { depots: depots.flatMap((name) => sizes.get(name)?.map((size) => size.name) ?? name) }),
  };
  return withTables({ members, tables: [], network }, ...tables);
}

/** A fixed cost that goes by a further set makes that set the sizes of each site, of which one may be built. */
export function withSizesFromTables(model: Model, log: Log): Model {
  if (!tableIn(model, "fixedCost")?.by.includes("resource")) return model;
  const names = namesOf(model);
  const sized = model.tables.filter(({ by }) => by.includes("resource"));
  const lookUps = sized.map(
    (filled) =>
      [filled.table === "resourceCost" ? "productionCost" : filled.table, valuesOf(filled, names)] as const,
  );
  const other = lookUps.find(([table]) => !OF_A_SIZE.some((each) => each === table));
  if (other)
    refuseAt(
      {},
      `the fixed costs go by ${names.resource.map(shown).join(", ")}, which cannot be sizes of a site, since the ${TABLES[other[0]].title} goes by them too.`,
    );
  const sizes = new Map<string, Size[]>();
  for (const [plant, site] of names.plant.entries()) {
    const all = names.resource.map(
      (size, resource): Size => ({
        name: `${site} (${size})`,
        ...Object.fromEntries(lookUps.map(([table, valueAt]) => [table, valueAt({ plant, resource })])),
      }),
    );
    const offered = all.filter(
      ({ fixedCost, resourceLimit }) => !Number.isNaN(fixedCost) || (resourceLimit ?? 0) > 0,
    );
    if (offered.length > 0) sizes.set(site, offered.length > 1 ? offered : [{ ...offered[0], name: site }]);
  }
  log.note(
    {},
    `${names.resource.map(shown).join(", ")} are sizes, and each site is built in one size at most.`,
  );
  const plain = {
    ...model,
    members: { ...model.members, resource: [] },
    tables: model.tables.filter((filled) => !sized.includes(filled)),
  };
  const split = withSizes(plain, sizes);
  const siteRules = [...sizes.values()]
    .map((own) => own.filter(({ fixedCost }) => !Number.isNaN(fixedCost)).map(({ name }) => name))
    .flatMap((sites) => (sites.length > 1 ? [{ sites, atMost: 1 }] : []));
  return { ...split, network: { ...split.network, ...(siteRules.length > 0 && { siteRules }) } };
}
