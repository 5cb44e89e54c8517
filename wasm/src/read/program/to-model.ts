/** The tables of a program whose limits all have their place. */
import { offsetAt } from "../../instance/cells.ts";
import { AXES, type TableName } from "../../instance/schema.ts";
import { expectWithinCellLimit } from "../../instance/tables.ts";
import type { Axis } from "../../instance/types.ts";
import { groupedBy, total } from "../collections.ts";
import { fail } from "../formulas/fault.ts";
import { type Filled, type Model, namesOf } from "../model/model.ts";
import { type Capacity, isOpen, mayOversupply, type Placement } from "./limits.ts";
import { type Program, rounded } from "./program.ts";
import { type Arc, unique } from "./routes.ts";

type Key = Partial<Record<Axis, string>>;

/** Gathers values by the names of their members, and then the members from the values. */
class Entries {
  private readonly positions = Object.fromEntries(AXES.map((axis) => [axis, new Map()])) as Record<
    Axis,
    Map<string, number>
  >;
  private readonly entries = new Map<TableName, [Key, number][]>();

  meet(key: Key): void {
    for (const axis of AXES) {
      const [name, positions] = [key[axis], this.positions[axis]];
      if (name && !positions.has(name)) positions.set(name, positions.size);
    }
  }

  set(table: TableName, key: Key, value: number): void {
    this.meet(key);
    if (this.entries.get(table)?.push([key, value]) === undefined) this.entries.set(table, [[key, value]]);
  }

  model(network: Model["network"]): Model {
    const members = Object.fromEntries(
      AXES.map((axis) => [axis, [...this.positions[axis].keys()]]),
    ) as Record<Axis, string[]>;
    const names = namesOf({ members });
    const tables = [...this.entries].map(([table, entries]): Filled => {
      const by = AXES.filter((axis) => entries.some(([key]) => key[axis]));
      const values = new Float64Array(expectWithinCellLimit(by, names, table, "cells")).fill(Number.NaN);
      for (const [key, value] of entries) {
        const cell = Object.fromEntries(by.map((axis) => [axis, this.positions[axis].get(key[axis] ?? "")]));
        values[offsetAt(by, names, cell)] = rounded(value);
      }
      return { table, by, values };
    });
    return { members, tables, network };
  }
}

const routeOf = ({ plant, market, transport, product }: Arc): Key => ({ plant, market, transport, product });

/** More than any cheapest plan ships. */
function plenty({ arcs, balances, capacities, openings, lanes, fleets }: Placement): number {
  const finite = (value = 0): number => (Number.isFinite(value) ? Math.abs(value) : 0);
  const sizeOf = ({ lower, upper }: { lower?: number; upper?: number }): number =>
    Math.max(finite(lower), finite(upper));
  const least = (weights: Iterable<number>): number =>
    [...weights].reduce((one, other) => Math.min(one, other));
  return (
    total([...arcs.values(), ...balances, ...openings, ...lanes], sizeOf) +
    total(capacities, (each) => sizeOf(each) / least(each.use.values())) +
    total(fleets, ({ size, loads }) => finite(size) / least(loads.values()))
  );
}

/** An amount that earns something, and that nothing limits. */
function expectBounded({ arcs, balances, capacities, openings, fleets }: Placement): void {
  const sources = new Set([...arcs.values()].map(({ plant }) => plant));
  for (const { plant, upper = Infinity } of [...capacities, ...openings])
    if (upper < Infinity) sources.delete(plant);
  for (const { place, isDepot, lower } of balances) if (isDepot && lower > -Infinity) sources.delete(place);
  const sinks = new Set(
    balances.filter(({ upper, isDepot }) => isDepot || upper === Infinity).map(({ place }) => place),
  );
  const isFree = (arc: Arc): boolean =>
    arc.upper === Infinity &&
    sources.has(arc.plant) &&
    sinks.has(arc.market) &&
    !fleets.some(({ loads }) => loads.has(arc));
  if (
    balances.some(({ upper }) => upper === Infinity) &&
    [...arcs.values()].some(({ cost }) => cost < 0) &&
    [...arcs.values()].some(isFree)
  )
    fail("broken", "nothing limits what it may earn");
}

class Translation {
  private readonly placement: Placement;
  private readonly entries = new Entries();
  private readonly depots = new Set<string>();
  private readonly arcs: Arc[];
  private readonly taken: Set<string>;
  private readonly madeUp = new Map<string, string>();

  constructor(placement: Placement) {
    this.placement = placement;
    this.arcs = [...placement.arcs.values()];
    this.taken = new Set(this.arcs.flatMap(({ plant, market }) => [plant, market]));
    for (const arc of this.arcs) this.entries.meet(routeOf(arc));
  }

  /** A place that the sheet does not have. */
  private placeCalled(name: string): string {
    if (!this.madeUp.has(name)) this.madeUp.set(name, unique(name, this.taken));
    return this.madeUp.get(name) as string;
  }

  private addArc(plant: string, market: string, product: string, bounds: Partial<Arc>): void {
    const { transport } = this.arcs[0];
    this.arcs.push({ plant, market, product, transport, cost: 0, lower: 0, upper: Infinity, ...bounds });
  }

  private addDemand(market: string, product: string, demand: number, mayGoShort: boolean): void {
    this.entries.set("demand", { market, product }, demand);
    if (mayGoShort) this.entries.set("shortageCost", { market, product }, 0);
  }

  private addBalances(): void {
    const { balances } = this.placement;
    const [isGenerous, most] = [mayOversupply(this.placement), plenty(this.placement)];
    for (const { place, product, isDepot, lower, upper } of balances) {
      if (isDepot) this.depots.add(place);
      if (upper < 0 || lower === -Infinity)
        this.addArc(this.placeCalled("Supply"), place, product, {
          lower: Math.max(0, -upper),
          upper: -lower,
        });
      else if (lower < 0) this.entries.set("stock", { plant: place, product }, -lower);
      const demand = Math.max(lower, 0);
      const room = upper === Infinity && !isGenerous ? 0 : upper - demand;
      if (demand === 0 && room > 0) this.addDemand(place, product, Math.min(room, most), true);
      else this.addDemand(place, product, demand, false);
      if (demand === 0 || room <= 0 || !isGenerous) continue;
      // A market that may take more than its demand passes the rest on.
      const surplus = this.placeCalled("Above demand");
      this.depots.add(place);
      this.addArc(place, surplus, product, { upper: room });
      this.addDemand(surplus, product, most, true);
    }
  }

  private addArcs(isMaximised: boolean): void {
    const { entries, placement } = this;
    const loads = new Map(placement.fleets.flatMap((fleet) => [...fleet.loads]));
    const bound = (key: Key, { lower, upper }: { lower: number; upper: number }): void => {
      if (lower > 0) entries.set("routeMinimum", key, lower);
      if (upper < Infinity) entries.set("routeLimit", key, upper);
    };
    for (const arc of this.arcs.filter((each) => isOpen(each) || each.lower > 0)) {
      const route = routeOf(arc);
      entries.set("deliveryCost", route, isMaximised ? Math.max(arc.cost, 0) : arc.cost);
      if (isMaximised) entries.set("revenue", route, Math.max(-arc.cost, 0));
      if (loads.size > 0) entries.set("productivity", route, 1 / (loads.get(arc) ?? 1));
      bound(placement.lanes.length > 0 ? { plant: arc.plant, market: arc.market } : route, arc);
    }
    for (const {
      arcs: [{ plant, market }],
      ...bounds
    } of placement.lanes)
      bound({ plant, market }, bounds);
    for (const { transport, size } of placement.fleets) entries.set("fleet", { transport }, size);
  }

  private addCapacities(): void {
    const { entries, arcs, placement } = this;
    const products = new Set(arcs.map(({ product }) => product));
    const shipped = groupedBy(arcs.filter(isOpen), ({ plant }) => plant);
    const isPlain = ({ plant, use }: Capacity): boolean =>
      (shipped.get(plant) ?? []).every(({ product }) => use.get(product) === 1);
    const areAllPlain = placement.capacities.every(isPlain);
    for (const [plant, capacities] of groupedBy(placement.capacities, (each) => each.plant)) {
      const resources = new Set<string>();
      for (const same of groupedBy(capacities, (each) =>
        areAllPlain ? "" : [...each.use].join(),
      ).values()) {
        const [{ use }] = same;
        const name = use.size === 1 && products.size > 1 ? `${[...use.keys()][0]} capacity` : "capacity";
        const resource = areAllPlain ? undefined : unique(name, resources);
        const [lower, upper] = [
          Math.max(...same.map((each) => each.lower)),
          Math.min(...same.map((each) => each.upper)),
        ];
        entries.set("resourceLimit", { plant, resource }, upper < Infinity ? upper : Number.NaN);
        if (lower > 0) entries.set("resourceMinimum", { plant, resource }, lower);
        if (resource)
          for (const [product, amount] of use)
            entries.set("resourceUse", { plant, product, resource }, amount);
      }
    }
  }

  model({ constant, isMaximised, at }: Program, fixedCosts: Map<string, number>): Model {
    expectBounded(this.placement);
    this.addBalances();
    if (constant !== 0) {
      const [place, { product }] = [this.placeCalled(`Constant in ${at.cell}`), this.arcs[0]];
      this.addArc(place, place, product, { cost: constant });
      this.addDemand(place, product, 1, false);
    }
    this.addArcs(isMaximised);
    this.addCapacities();
    for (const [plant, cost] of fixedCosts) this.entries.set("fixedCost", { plant }, cost);
    return this.entries.model(this.depots.size > 0 ? { depots: [...this.depots] } : {});
  }
}

export const modelOf = (program: Program, placement: Placement, fixedCosts: Map<string, number>): Model =>
  new Translation(placement).model(program, fixedCosts);
