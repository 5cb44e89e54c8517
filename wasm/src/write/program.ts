import type { FlatModel } from "../engine/flat-model.ts";
import { InputError } from "../input-error.ts";
import type { Names } from "../instance/members.ts";
import { AXES } from "../instance/schema.ts";
import { counted } from "../instance/spelling.ts";
import { unicodeEscape } from "./text.ts";

/** A file with more is over a gigabyte. */
const MOST_VARIABLES = 5_000_000;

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

export function programOf({ names, cost, load, use, limit, demand, shortageCost }: FlatModel): Program {
  const open = cost.reduce((count, each) => count + Number(each < Infinity), 0);
  if (open > MOST_VARIABLES) {
    throw new InputError(
      `There are ${counted(open)} open routes; LP and MPS are written for at most ${counted(MOST_VARIABLES)}.`,
    );
  }
  const safe = Object.fromEntries(AXES.map((axis) => [axis, safeNames(names[axis])])) as Names;
  const [transports, products, resources] = [safe.transport, safe.product, safe.resource].map((set) =>
    set.length === 1 ? [""] : set.map((name) => `.${name}`),
  );
  const { plant: plants, market: markets } = safe;

  const limitNames = [
    ...plants.flatMap((plant) => resources.map((resource) => `limit.${plant}${resource}`)),
    ...safe.transport.map((transport) => `fleet.${transport}`),
  ];
  const rows: Row[] = products
    .flatMap((product) => markets.map((market) => `demand.${market}${product}`))
    .map((name, at) => ({ name, isDemand: true, bound: demand[at] }));
  const limitRows = limitNames.map((name, at) =>
    limit[at] < Infinity ? rows.push({ name, isDemand: false, bound: limit[at] }) - 1 : -1,
  );

  function routeColumn(route: number, served: number, plant: number, transport: number): Column {
    const [product, market] = [Math.floor(served / markets.length), served % markets.length];
    const name = `x.${plants[plant]}.${markets[market]}${transports[transport]}${products[product]}`;
    const column = { name, cost: cost[route], rows: [served], values: [1] };
    const add = (index: number, value: number): void => {
      if (value === 0 || limitRows[index] < 0) return;
      column.rows.push(limitRows[index]);
      column.values.push(value);
    };
    const recipe = (product * plants.length + plant) * resources.length;
    for (let resource = 0; resource < resources.length; resource++)
      add(plant * resources.length + resource, use[recipe + resource]);
    add(plants.length * resources.length + transport, load[route]);
    return column;
  }

  function* columns(): Generator<Column> {
    for (let served = 0, route = 0; served < demand.length; served++) {
      for (let plant = 0; plant < plants.length; plant++) {
        for (let transport = 0; transport < transports.length; transport++, route++) {
          if (cost[route] < Infinity) yield routeColumn(route, served, plant, transport);
        }
      }
      const name = rows[served].name.replace("demand", "short");
      if (shortageCost[served] < Infinity)
        yield { name, cost: shortageCost[served], rows: [served], values: [1] };
    }
    // Neither format can state a program with no variable.
    if (open === 0) yield { name: "nothing", cost: 0, rows: [], values: [] };
  }

  return { legend: legendOf(names, safe), rows, columns };
}
