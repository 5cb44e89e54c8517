// An instance as rows and columns, for the oracles: the certificate, the exact solver and HiGHS.
import type { Axis, Instance } from "../../wasm/src/instance/types.ts";
import { type At, Tables } from "./tables.ts";

/** As the package's own keys: a demand, a resource, a fleet, or with `bound` a lane, a plant's minimum or a stock. */
export type Key = Partial<Record<Axis, string>> & { bound?: "limit" | "minimum" | "stock" };

export interface Row {
  kind: "demand" | "resource" | "fleet" | "minimum" | "lane" | "stock";
  key: Key;
  sense: "=" | "<=" | ">=";
  /** Infinity is no limit. */
  value: number;
  /** A demand at a depot is its balance: what it ships counts against it. */
  isDepot?: boolean;
}

export interface LpColumn {
  kind: "route" | "shortage" | "stock";
  at: At;
  /** Infinity for the shortage of a demand that must be met. */
  cost: number;
  /** The demand's row that it adds to, and for a route from a depot the row that it takes from. */
  target: number;
  source?: number;
  /** Of the other rows. A fleet's amount is 1 / productivity. */
  uses: [row: number, amount: number][];
  productivity?: number;
}

export interface Rule {
  sites: string[];
  atLeast: number;
  atMost: number;
}

const ROUTE: Axis[] = ["product", "market", "plant", "transport"];
const LANE_TABLES = { limit: "routeLimit", minimum: "routeMinimum" } as const;

/** Other fields do not count, so a route stands for its demand, and a margin for what it is about. */
function idOf({ plant, market, transport, product, resource, bound }: Key): string {
  if (bound) return JSON.stringify([bound, plant, market, transport, product, resource]);
  return JSON.stringify(market === undefined ? [plant, resource, transport] : [market, product]);
}

export class Program {
  readonly tables: Tables;
  /** The demands come first, product by product. */
  readonly rows: Row[] = [];
  readonly demandCount: number;
  /** By candidate site. */
  readonly fixedCosts = new Map<string, number>();
  readonly rules: Rule[];
  private readonly instance: Instance;
  private readonly ids = new Map<string, number>();
  /** By plant: its place among the markets, if it is a depot. */
  private readonly depots: (number | undefined)[];
  /** By plant and resource: the rows of its limit and its minimum. */
  private readonly resourceRows: number[][] = [];
  private readonly fleetRows: number[] = [];
  private readonly lanes: { axes: Axis[]; rows: Map<number, number> }[] = [];

  constructor(instance: Instance) {
    this.instance = instance;
    this.tables = new Tables(instance);
    const { tables } = this;
    const { names, value } = tables;
    const depots = new Set(instance.depots);
    this.depots = names.plant.map((name) => (depots.has(name) ? tables.position("market", name) : undefined));

    for (const at of tables.cells(["product", "market"])) {
      const key = tables.key(at, ["market", "product"]);
      this.add({ kind: "demand", key, sense: "=", value: value.demand(at), isDepot: depots.has(key.market) });
    }
    this.demandCount = this.rows.length;
    for (const at of tables.cells(["plant", "resource"])) {
      const [key, least] = [tables.key(at, ["plant", "resource"]), value.resourceMinimum(at)];
      const rows = [this.add({ kind: "resource", key, sense: "<=", value: value.resourceLimit(at) })];
      if (least > 0)
        rows.push(
          this.add({ kind: "minimum", key: { ...key, bound: "minimum" }, sense: ">=", value: least }),
        );
      this.resourceRows.push(rows);
    }
    for (const at of tables.cells(["transport"])) {
      const key = tables.key(at, ["transport"]);
      this.fleetRows.push(this.add({ kind: "fleet", key, sense: "<=", value: value.fleet(at) }));
    }
    for (const at of instance.stock === undefined ? [] : tables.cells(["plant", "product"])) {
      const key = { ...tables.key(at, ["plant", "product"]), bound: "stock" } as const;
      if (this.depots[at.plant] !== undefined)
        this.add({ kind: "stock", key, sense: "<=", value: value.stock(at) });
    }
    for (const bound of ["limit", "minimum"] as const) this.addLanes(bound);

    for (const [plant, name] of names.plant.entries())
      if (value.fixedCost({ plant }) < Infinity) this.fixedCosts.set(name, value.fixedCost({ plant }));
    this.rules = (instance.siteRules ?? []).map(({ sites, atLeast = 0, atMost = Infinity }) => ({
      sites: [...(sites ?? this.fixedCosts.keys())],
      atLeast,
      atMost,
    }));
  }

  private add(row: Row): number {
    this.ids.set(idOf(row.key), this.rows.length);
    return this.rows.push(row) - 1;
  }

  private addLanes(bound: keyof typeof LANE_TABLES): void {
    const { tables } = this;
    const name = LANE_TABLES[bound];
    const table = this.instance[name];
    if (table === undefined) return;
    const splits = (["transport", "product"] as const).filter((axis) => table?.by?.includes(axis));
    const lanes = { axes: ["plant", "market", ...splits] as Axis[], rows: new Map<number, number>() };
    for (const at of tables.cells(lanes.axes, table)) {
      const value = tables.value[name](at);
      if (value === (bound === "limit" ? Infinity : 0)) continue;
      const key = { ...tables.key(at, lanes.axes), bound };
      const row = this.add({ kind: "lane", key, sense: bound === "limit" ? "<=" : ">=", value });
      lanes.rows.set(tables.offset(at, lanes.axes), row);
    }
    this.lanes.push(lanes);
  }

  /** -1 if the instance has no such row. */
  rowOf(key: Key): number {
    return this.ids.get(idOf(key)) ?? -1;
  }

  private demandRow(market: number, product: number): number {
    return product * this.tables.names.market.length + market;
  }

  /** Undefined for a closed route. */
  route(at: At): LpColumn | undefined {
    const { value, names } = this.tables;
    const [distance, rate, productivity] = [
      value.distance(at),
      value.freightRate(at),
      value.productivity(at),
    ];
    const depot = this.depots[at.plant];
    if (depot === at.market || productivity === 0 || distance > value.maxDistance(at)) return;
    if (distance === Infinity || rate === Infinity) return;
    const uses: LpColumn["uses"] = [[this.fleetRows[at.transport], 1 / productivity]];
    let making = value.productionCost(at);
    for (const resource of names.resource.keys()) {
      const cell = { ...at, resource };
      const amount = value.resourceUse(cell);
      if (amount === 0) continue;
      making += amount * (value.resourceCost(cell) + value.buildCost(cell));
      for (const row of this.resourceRows[at.plant * names.resource.length + resource])
        uses.push([row, amount]);
    }
    const cost = making + (value.deliveryCost(at) + distance * rate - value.revenue(at));
    if (!(cost < Infinity)) return;
    for (const { axes, rows } of this.lanes) {
      const row = rows.get(this.tables.offset(at, axes));
      if (row !== undefined) uses.push([row, 1]);
    }
    const source = depot === undefined ? undefined : this.demandRow(depot, at.product);
    return {
      kind: "route",
      at,
      cost,
      target: this.demandRow(at.market, at.product),
      source,
      uses,
      productivity,
    };
  }

  /** The open routes, what is drawn from stock, and a shortage of every demand. A shortage is at most its demand. */
  *columns(): Generator<LpColumn> {
    const { tables, instance } = this;
    const list = [instance.deliveryCost, instance.distance].find((table) => table?.rows);
    for (const at of tables.cells(ROUTE, list)) {
      const column = this.route(at);
      if (column) yield column;
    }
    for (const [row, { kind, key }] of this.rows.entries()) {
      if (kind !== "stock" && kind !== "demand") continue;
      const at = tables.at(key);
      if (kind === "demand")
        yield { kind: "shortage", at, cost: tables.value.shortageCost(at), target: row, uses: [] };
      else
        yield {
          kind,
          at,
          cost: 0,
          target: this.demandRow(this.depots[at.plant], at.product),
          uses: [[row, 1]],
        };
    }
  }

  /** If there is a best plan, there is one in which no route carries more: all demand, and every forced circle. */
  mostFlow(): number {
    const { value, names } = this.tables;
    const forced = ({ kind, key, value: least }: Row): number => {
      if (kind !== "minimum") return least;
      const uses = names.product.map((_, product) => value.resourceUse({ ...this.tables.at(key), product }));
      return least / Math.min(...uses.filter((use) => use > 0));
    };
    return this.rows.reduce((sum, row) => (row.sense === "<=" ? sum : sum + forced(row)), 0);
  }

  /** The candidates that are closed when just these are open. */
  closedBeside(open: readonly string[]): Set<string> {
    return new Set([...this.fixedCosts.keys()].filter((site) => !open.includes(site)));
  }

  keepsRules(open: readonly string[]): boolean {
    return this.rules.every(({ sites, atLeast, atMost }) => {
      const count = open.filter((site) => sites.includes(site)).length;
      return atLeast <= count && count <= atMost;
    });
  }

  /** Whether the column is a route from one of these plants. */
  leaves({ kind, at }: LpColumn, plants: Set<string>): boolean {
    return kind === "route" && plants.has(this.tables.names.plant[at.plant]);
  }
}

/** A closed site is excused its own minimum, but not those of its lanes. */
export const isExcused = ({ kind, key }: Row, closed: Set<string>): boolean =>
  kind === "minimum" && closed.has(key.plant);

/** All of a column's coefficients. */
export const entriesOf = ({ target, source, uses }: LpColumn): LpColumn["uses"] =>
  source === undefined ? [[target, 1], ...uses] : [[target, 1], [source, -1], ...uses];
