import type { FlatModel } from "../engine/flat-model.ts";
import { SHORTAGE } from "../engine/indices.ts";
import { type Names, positionsOf } from "../instance/members.ts";
import { AXES } from "../instance/schema.ts";
import { unicodeEscape } from "./text.ts";

export interface Row {
  name: string;
  /** A demand is met exactly; a limit is at most. */
  isDemand: boolean;
  bound: number;
}

export interface Column {
  name: string;
  cost: number;
  /** Indices into the program's rows, and the coefficient in each. */
  rows: number[];
  values: number[];
}

/** The instance as one linear program over variables that are zero or more. */
export interface Program {
  /** Lines that explain the names. They are plain ASCII. */
  legend: string[];
  rows: Row[];
  columns(): Generator<Column>;
}

/** Letters, digits and underscores, which every reader of LP and MPS takes; no two alike, whatever their case. */
function safeNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, at) => {
    const letters = name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^A-Za-z0-9]+/g, "_")
      .replace(/^_|_$/g, "");
    let safe = letters.slice(0, 20) || `${at + 1}`;
    while (taken.has(safe.toLowerCase())) safe += `_${at + 1}`;
    taken.add(safe.toLowerCase());
    return safe;
  });
}

function legendOf(names: Names, safe: Names): string[] {
  const quoted = (name: string): string =>
    JSON.stringify(name.slice(0, 30)).replace(/[^ -~]/g, unicodeEscape);
  const renamed = AXES.flatMap((axis) =>
    names[axis].flatMap((name, at) =>
      name === safe[axis][at] ? [] : [`${axis} ${safe[axis][at]} is ${quoted(name)}`],
    ),
  );
  return [
    "Written by flowplan. Flows are x.plant.market.transport.product; shortages are short.market.product.",
    "A transport, product or resource is left out of a name when there is only one.",
    ...renamed,
  ];
}

export function programOf({ names, limits, demands, variables, uses }: FlatModel): Program {
  const safe = Object.fromEntries(AXES.map((axis) => [axis, safeNames(names[axis])])) as Names;
  const [transports, products, resources] = [safe.transport, safe.product, safe.resource].map((set) =>
    set.length === 1 ? [""] : set.map((name) => `.${name}`),
  );
  const { plant: plants, market: markets } = safe;

  const at = (axis: keyof Names, name: string) => positionsOf(names[axis]).get(name) ?? 0;
  const rows: Row[] = products
    .flatMap((product) => markets.map((market) => `demand.${market}${product}`))
    .map((name, at) => ({ name, isDemand: true, bound: demands[at] }));
  for (const { kind, key, value } of limits) {
    if (kind !== "resource" && kind !== "fleet") throw new Error(`A ${kind} cannot be written.`);
    const name =
      kind === "fleet"
        ? `fleet.${safe.transport[at("transport", key.transport)]}`
        : `limit.${plants[at("plant", key.plant)]}${resources[at("resource", key.resource)]}`;
    rows.push({ name, isDemand: false, bound: value });
  }

  function* columns(): Generator<Column> {
    for (const [variable, served] of variables.demand.entries()) {
      const route = variables.route[variable];
      const [product, market] = [Math.floor(served / markets.length), served % markets.length];
      const name =
        route === SHORTAGE
          ? `short.${markets[market]}${products[product]}`
          : `x.${plants[Math.floor(route / transports.length)]}.${markets[market]}${transports[route % transports.length]}${products[product]}`;
      const column = { name, cost: variables.cost[variable], rows: [served], values: [1] };
      for (let use = variables.usesEnd[variable - 1] ?? 0; use < variables.usesEnd[variable]; use++) {
        column.rows.push(demands.length + uses.limit[use]);
        column.values.push(uses.amount[use]);
      }
      yield column;
    }
    // Neither format can state a program with no variable.
    if (variables.demand.length === 0) yield { name: "nothing", cost: 0, rows: [], values: [] };
  }

  return { legend: legendOf(names, safe), rows, columns };
}
