/** An instance as one program over variables that are zero or more, with a binary one for each candidate site. */
import type { FlatModel } from "../engine/flat-model.ts";
import { SHORTAGE, STOCK } from "../engine/indices.ts";
import type { LimitKind } from "../engine/limits.ts";
import { positionsOf } from "../instance/members.ts";
import { programNames } from "./program-names.ts";

export interface Row {
  name: string;
  sense: "=" | "<=" | ">=";
  bound: number;
}

export interface ProgramColumn {
  name: string;
  cost: number;
  /** Indices into the program's rows, and the coefficient in each. */
  rows: number[];
  values: number[];
  upper?: number;
  isBinary?: boolean;
}

export interface Program {
  /** Lines that explain the names. They are plain ASCII. */
  legend: string[];
  rows: Row[];
  /** The binary ones come last. */
  columns(): Generator<ProgramColumn>;
}

const LIMIT_ROWS: Record<Exclude<LimitKind, "balance">, [stem: string, sense: Row["sense"]]> = {
  resource: ["limit", "<="],
  fleet: ["fleet", "<="],
  resourceMinimum: ["minimum", ">="],
  stock: ["stock", "<="],
  laneLimit: ["lane", "<="],
  laneMinimum: ["lane_minimum", ">="],
};

function enter(column: ProgramColumn, row: number, value: number): void {
  if (value === 0) return;
  column.rows.push(row);
  column.values.push(value);
}

class ProgramBuilder {
  readonly rows: Row[] = [];
  readonly model: FlatModel;
  readonly names: ReturnType<typeof programNames>;
  private readonly depots: Set<number>;
  /** By plant. */
  readonly sites = new Map<number, ProgramColumn>();
  /** By limit: its row. A depot's balance is the row of its demand. */
  private readonly limitRows: number[];
  /** By variable: the row that ties it to its site, or 0. */
  private readonly links: Int32Array;

  constructor(model: FlatModel) {
    this.model = model;
    this.names = programNames(model.names);
    this.depots = new Set(model.depots.market);
    for (const [demand, bound] of model.demands.entries()) {
      const members = this.demandMembers(demand);
      this.add(this.names.at(this.depots.has(members.market) ? "balance" : "demand", members), "=", bound);
    }
    for (const [plant, cost] of model.fixedCosts.entries()) {
      if (cost < Infinity)
        this.sites.set(plant, {
          name: this.names.at("open", { plant }),
          cost,
          rows: [],
          values: [],
          isBinary: true,
        });
    }
    this.limitRows = this.addLimits();
    this.links = this.addLinks();
    this.addRules();
  }

  private add(name: string, sense: Row["sense"], bound: number): number {
    return this.rows.push({ name, sense, bound }) - 1;
  }

  private demandMembers(demand: number) {
    const markets = this.model.names.market.length;
    return { market: demand % markets, product: Math.floor(demand / markets) };
  }

  private plantOf(route: number): number {
    return Math.floor(route / this.model.names.transport.length);
  }

  private addLimits(): number[] {
    const { names, limits, uses, mostFlow } = this.model;
    const heaviest = new Float64Array(limits.length);
    for (const [use, limit] of uses.limit.entries())
      heaviest[limit] = Math.max(heaviest[limit], uses.amount[use]);
    const position = (axis: keyof typeof names, name: string) => positionsOf(names[axis]).get(name) ?? 0;
    return limits.map(({ kind, key, value }, limit) => {
      if (kind === "balance")
        return position("product", key.product) * names.market.length + position("market", key.plant);
      if (kind === "laneLimit" && heaviest[limit] === 0) return -1;
      const [stem, sense] = LIMIT_ROWS[kind];
      // A site's own limits hold only while it is open. One that stands for none would make a huge coefficient.
      const isOwn =
        kind === "resourceMinimum" || (kind === "resource" && value <= mostFlow * heaviest[limit]);
      const site = isOwn ? this.sites.get(position("plant", key.plant)) : undefined;
      const row = this.add(this.names.of(stem, key), sense, site ? 0 : value);
      if (site) enter(site, row, -value);
      return row;
    });
  }

  /** A row for each site and demand, which gives a far tighter relaxation than one for each site. */
  private addLinks(): Int32Array {
    const { variables, demands, mostFlow } = this.model;
    const links = new Int32Array(this.sites.size > 0 ? variables.route.length : 0);
    for (const variable of links.keys()) {
      const [demand, plant] = [variables.demand[variable], this.plantOf(variables.route[variable])];
      const site = this.sites.get(plant);
      if (!site) continue;
      if (
        demand === variables.demand[variable - 1] &&
        plant === this.plantOf(variables.route[variable - 1])
      ) {
        links[variable] = links[variable - 1];
        continue;
      }
      const members = this.demandMembers(demand);
      links[variable] = this.add(this.names.at("link", { plant, ...members }), "<=", 0);
      enter(site, links[variable], -(this.depots.has(members.market) ? mostFlow : demands[demand]));
    }
    return links;
  }

  private addRules(): void {
    for (const [at, { sites, atLeast, atMost }] of this.model.siteRules.entries()) {
      const rows = [
        ...(atLeast > 0 ? [this.add(`rule.${at + 1}.least`, ">=", atLeast)] : []),
        ...(atMost < Infinity ? [this.add(`rule.${at + 1}.most`, "<=", atMost)] : []),
      ];
      for (const site of sites.flatMap((plant) => this.sites.get(plant) ?? []))
        for (const row of rows) enter(site, row, 1);
    }
  }

  private nameOf(demand: number, route: number): string {
    const { market, product } = this.demandMembers(demand);
    if (route === SHORTAGE || route === STOCK)
      return this.names.at(route === STOCK ? "drawn" : "short", { market, product });
    const transport = route % this.model.names.transport.length;
    return this.names.at("x", { plant: this.plantOf(route), market, transport, product });
  }

  *columns(): Generator<ProgramColumn> {
    const { variables, uses, limits, demands } = this.model;
    for (const [variable, demand] of variables.demand.entries()) {
      const route = variables.route[variable];
      const column: ProgramColumn = {
        name: this.nameOf(demand, route),
        cost: variables.cost[variable],
        rows: [demand],
        values: [1],
      };
      for (let use = variables.usesEnd[variable - 1] ?? 0; use < variables.usesEnd[variable]; use++) {
        const limit = uses.limit[use];
        enter(
          column,
          this.limitRows[limit],
          limits[limit].kind === "balance" ? -uses.amount[use] : uses.amount[use],
        );
      }
      if (this.links[variable] > 0) enter(column, this.links[variable], 1);
      // Otherwise a depot could ship its own shortage.
      if (route === SHORTAGE && this.depots.has(this.demandMembers(demand).market))
        column.upper = demands[demand];
      yield column;
    }
    // Neither format can state a program with no variable.
    if (variables.demand.length === 0) yield { name: "nothing", cost: 0, rows: [], values: [] };
    yield* this.sites.values();
  }
}

export function programOf(model: FlatModel, hasRevenue: boolean): Program {
  const builder = new ProgramBuilder(model);
  const legend = [
    "Written by flowplan. Flows are x.plant.market.transport.product; shortages are short.market.product.",
    "A transport, product or resource is left out of a name when there is only one.",
    model.depots.plant.length > 0 &&
      "A depot's balance is what arrives, and is drawn from stock, less what it ships. It equals its own demand.",
    builder.sites.size > 0 &&
      "open.plant is 1 if the site is open. The link rows let only an open site ship.",
    hasRevenue && "Revenue is taken off the cost, so the greatest profit is the negative of the optimum.",
    ...builder.names.renamed,
  ].filter((line) => line !== false);
  return { legend, rows: builder.rows, columns: () => builder.columns() };
}
