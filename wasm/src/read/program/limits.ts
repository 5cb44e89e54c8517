/** Gives each limit that is no balance its place in the model: a plant's capacity, a site, a lane or a fleet. */

import { groupedBy, total } from "../collections.ts";
import type { Unheld } from "../types.ts";
import { isNear, type Row, rounded, type Variable } from "./program.ts";
import { type Arc, type Balance, Labels, type Routes, unique } from "./routes.ts";
import { UNBOUNDED } from "./solver-model.ts";
import { isUniform, type Limit } from "./standard-form.ts";

export interface Bounds {
  lower: number;
  upper: number;
}

export interface Capacity extends Bounds {
  plant: string;
  /** What a unit of each product uses. */
  use: Map<string, number>;
  label: string;
}

/** What a switch opens at a plant: the whole plant, or, with bounds, one size of it. */
export interface Opening extends Partial<Bounds> {
  variable: Variable;
  plant: string;
}

export interface Placement extends Routes {
  capacities: Capacity[];
  openings: Opening[];
  /** Bounds on all that goes from a plant to a market. */
  lanes: (Bounds & { arcs: Arc[] })[];
  fleets: { transport: string; size: number; loads: Map<Arc, number> }[];
  unplaced: { row: Row; part: Unheld }[];
}

export const isOpen = (arc: Arc): boolean => arc.upper > 0;
export const laneOf = ({ plant, market }: Arc): string => `${plant}\n${market}`;
export const balanceKey = (place: string, product: string): string => `${place}\n${product}`;

/** Whether a cheapest plan might deliver more than it must. */
export const mayOversupply = ({ arcs, balances, limits }: Routes): boolean =>
  [...arcs.values()].some((arc) => isOpen(arc) && (arc.cost < 0 || arc.lower > 0)) ||
  balances.some(({ upper }) => upper < 0) ||
  limits.some(({ lower, switches }) => lower > 0 || (lower === 0 && switches.size > 0));

class Placer {
  readonly placed: Placement;
  private readonly arcs: Arc[];
  private readonly from: Map<string, Arc[]>;
  private readonly into: Map<string, Arc[]>;
  private readonly along: Map<string, Arc[]>;
  private readonly balances: Map<string, Balance>;
  private readonly isGenerous: boolean;
  /** The most that all places together keep, in some cheapest plan. */
  private readonly allKept: number;
  /** For each switch, the arcs that it shuts, and the row that first says so. */
  private readonly gates = new Map<Variable, { row: Row; arcs: Set<Arc> }>();
  private readonly transports = new Set<string>();

  constructor(routes: Routes) {
    this.placed = { ...routes, capacities: [], openings: [], lanes: [], fleets: [], unplaced: [] };
    this.arcs = [...routes.arcs.values()].filter(isOpen);
    this.from = groupedBy(this.arcs, ({ plant }) => plant);
    this.into = groupedBy(this.arcs, ({ market }) => market);
    this.along = groupedBy(this.arcs, laneOf);
    this.balances = new Map(routes.balances.map((each) => [balanceKey(each.place, each.product), each]));
    this.isGenerous = mayOversupply(routes);
    this.allKept = total(routes.balances, (balance) => this.mostKept(balance));
  }

  private mostKept({ lower, upper }: Balance): number {
    return Math.max(0, this.isGenerous ? upper : lower);
  }

  /** The most that these arcs carry, weighted, in some cheapest plan. */
  mostOn(weights: Map<Arc, number>): number {
    const byHead = groupedBy(
      weights,
      ([arc]) => this.balances.get(balanceKey(arc.market, arc.product)) as Balance,
    );
    const heaviest = (some: Iterable<[Arc, number]>): number =>
      [...some].reduce((most, [, weight]) => Math.max(most, weight), 0);
    const most = total(
      byHead,
      ([head, some]) => heaviest(some) * (head.isDepot ? this.allKept : this.mostKept(head)),
    );
    const isOneStep = new Set([...weights.keys()].map(({ plant }) => plant)).size === 1 || byHead.size === 1;
    return isOneStep ? Math.min(most, heaviest(weights) * this.allKept) : most;
  }

  private weightsOf({ terms }: Limit): Map<Arc, number> {
    const all = [...terms].map(
      ([variable, weight]) => [this.placed.arcs.get(variable) as Arc, weight] as const,
    );
    return new Map(all.filter(([arc]) => isOpen(arc)));
  }

  /** The plant whose shipments these are, with what each product uses; a depot that keeps nothing ships what arrives. */
  private capacityOf(weights: Map<Arc, number>): Pick<Capacity, "plant" | "use"> | undefined {
    const arcs = [...weights.keys()];
    const use = new Map(arcs.map((arc) => [arc.product, weights.get(arc) as number]));
    if (!arcs.every((arc) => isNear(weights.get(arc) as number, use.get(arc.product) as number)))
      return undefined;
    const areAll = (some: Arc[] = []): boolean => {
      const counted = some.filter(({ product }) => use.has(product));
      return counted.length === arcs.length && counted.every((arc) => weights.has(arc));
    };
    const [{ plant, market }] = arcs;
    const keepsNothing = (product: string): boolean => {
      const balance = this.balances.get(balanceKey(market, product));
      return balance?.isDepot === true && balance.lower === 0 && this.mostKept(balance) === 0;
    };
    if (areAll(this.from.get(plant))) return { plant, use };
    return areAll(this.into.get(market)) && [...use.keys()].every(keepsNothing)
      ? { plant: market, use }
      : undefined;
  }

  private isWholePlant({ plant, use }: Pick<Capacity, "plant" | "use">): boolean {
    return (this.from.get(plant) ?? []).every(({ product }) => use.get(product) === 1);
  }

  private placeLane(weights: Map<Arc, number>, { lower, upper }: Bounds): boolean {
    const arcs = [...weights.keys()];
    const [[first, weight]] = weights;
    if (arcs.length === 1) {
      first.lower = Math.max(first.lower, rounded(lower / weight));
      first.upper = Math.min(first.upper, rounded(upper / weight));
      return true;
    }
    const lane = this.along.get(laneOf(first)) ?? [];
    if (lane.length !== arcs.length || !lane.every((arc) => weights.get(arc) === weight)) return false;
    this.placed.lanes.push({ arcs, lower: lower / weight, upper: upper / weight });
    return true;
  }

  /** Any sum with a most can be a fleet, as long as no arc is in two. */
  private placeFleet(loads: Map<Arc, number>, { lower, upper, label }: Limit): boolean {
    if (lower > 0 || upper < 0 || [...loads.keys()].some((arc) => arc.transport !== "")) return false;
    if (groupedBy(loads.keys(), (arc) => `${laneOf(arc)}\n${arc.product}`).size < loads.size) return false;
    const transport = unique(label || `Limit ${this.transports.size + 1}`, this.transports);
    for (const arc of loads.keys()) arc.transport = transport;
    this.placed.fleets.push({ transport, size: upper, loads });
    return true;
  }

  /** A sum over whole markets that their own bounds imply, such as "all that is shipped is all that is needed". */
  private isImplied(weights: Map<Arc, number>, limit: Limit): boolean {
    const heads = [
      ...new Set(
        [...weights.keys()].map((arc) => this.balances.get(balanceKey(arc.market, arc.product)) as Balance),
      ),
    ];
    const entering = total(
      heads,
      ({ place, product }) => (this.into.get(place) ?? []).filter((arc) => arc.product === product).length,
    );
    const least =
      isUniform(limit) && entering === weights.size ? total(heads, ({ lower }) => Math.max(0, lower)) : 0;
    return limit.lower <= least && limit.upper >= this.mostOn(weights);
  }

  private placePlain(limit: Limit, weights: Map<Arc, number>): Unheld | undefined {
    const capacity = this.capacityOf(weights);
    if (capacity) {
      this.placed.capacities.push({
        ...capacity,
        lower: Math.max(0, limit.lower),
        upper: limit.upper,
        label: limit.label,
      });
      return undefined;
    }
    if (this.placeLane(weights, limit) || this.isImplied(weights, limit)) return undefined;
    if (groupedBy(weights.keys(), laneOf).size === 1 && !isUniform(limit)) return "lane-weights";
    return this.placeFleet(weights, limit) ? undefined : "constraints";
  }

  private placeSwitched(limit: Limit, weights: Map<Arc, number>): Unheld | undefined {
    const { switches, lower, upper } = limit;
    const capacity = this.capacityOf(weights);
    const [[first, size]] = switches;
    const isWhole = capacity !== undefined && this.isWholePlant(capacity);
    if ([...switches.values()].some((each) => each < 0) || (lower !== 0 && lower !== -Infinity) || upper < 0)
      return "constraints";
    if (lower === 0) {
      if (!isWhole) return groupedBy(weights.keys(), laneOf).size === 1 ? "route-fixed-costs" : "constraints";
      for (const [variable, least] of switches)
        this.placed.openings.push({ variable, plant: capacity.plant, lower: least });
    }
    if (upper === Infinity) return undefined;
    if (switches.size > 1 || upper > 0) {
      if (!isWhole) return "constraints";
      for (const [variable, most] of switches)
        this.placed.openings.push({ variable, plant: capacity.plant, upper: most });
      // What is there anyway is a size with no switch.
      this.placed.capacities.push({ ...capacity, lower: 0, upper, label: "" });
      return undefined;
    }
    const gate = this.gates.get(first) ?? { row: limit, arcs: new Set<Arc>() };
    this.gates.set(first, gate);
    const shut = capacity
      ? this.from.get(capacity.plant)?.filter(({ product }) => capacity.use.has(product))
      : weights.keys();
    for (const arc of shut ?? []) gate.arcs.add(arc);
    const isIdle =
      size >= UNBOUNDED / 1e10 || (!(capacity && weights.size > 1) && size >= this.mostOn(weights));
    return isIdle ? undefined : this.placePlain({ ...limit, lower: 0, upper: size }, weights);
  }

  place(limit: Limit): void {
    const weights = this.weightsOf(limit);
    if (weights.size === 0 && limit.lower <= 0 && limit.upper >= 0) return;
    const part =
      weights.size === 0 ||
      limit.lower > limit.upper ||
      limit.upper < 0 ||
      [...weights.values()].some((weight) => weight < 0)
        ? "constraints"
        : limit.switches.size > 0
          ? this.placeSwitched(limit, weights)
          : this.placePlain(limit, weights);
    if (part) this.placed.unplaced.push({ row: limit, part });
  }

  /** A switch must shut all of one plant. */
  placeGates(): void {
    for (const [variable, { row, arcs }] of this.gates) {
      const capacity = arcs.size > 0 ? this.capacityOf(new Map([...arcs].map((arc) => [arc, 1]))) : undefined;
      if (capacity && this.isWholePlant(capacity))
        this.placed.openings.push({ variable, plant: capacity.plant });
      else
        this.placed.unplaced.push({
          row,
          part: groupedBy(arcs, laneOf).size === 1 ? "route-fixed-costs" : "constraints",
        });
    }
    // A plant with one route is no site, if the other switches are on routes.
    if (this.placed.unplaced.some(({ part }) => part === "route-fixed-costs"))
      this.placed.openings = this.placed.openings.filter(
        ({ variable }) => (this.gates.get(variable)?.arcs.size ?? 2) > 1,
      );
  }

  /** Arcs side by side are told apart as transports. */
  nameTransports(): void {
    const all = [...this.placed.arcs.values()];
    const labels = new Labels([...this.placed.arcs.keys()]);
    const bundles = [...groupedBy(all, (arc) => `${laneOf(arc)}\n${arc.product}`).values()];
    if (this.transports.size === 0 && bundles.length === all.length) return;
    for (const bundle of bundles) {
      const taken = new Set(this.transports);
      for (const arc of bundle.filter(({ transport }) => transport === "")) {
        const [label = "Other"] =
          bundle.length > 1 ? labels.of(arc.variable as Variable, arc.plant, arc.market, arc.product) : [];
        arc.transport = unique(label, taken);
      }
    }
  }

  /** A table of bounds goes either by lane or by route. */
  reconcileLanes(): void {
    const isBounded = ({ lower, upper }: Bounds): boolean => lower > 0 || upper < Infinity;
    const isSplit = this.arcs.some((arc) => isBounded(arc) && (this.along.get(laneOf(arc))?.length ?? 0) > 1);
    if (!isSplit) return;
    for (const { arcs, lower, upper } of this.placed.lanes.splice(0)) {
      const { at } = arcs[0].variable as Variable;
      const row: Limit = {
        at,
        label: `${arcs[0].plant} to ${arcs[0].market}`,
        lower,
        upper,
        terms: new Map(),
        switches: new Map(),
      };
      if (!this.placeFleet(new Map(arcs.map((arc) => [arc, 1])), row))
        this.placed.unplaced.push({ row, part: "constraints" });
    }
  }
}

export function placeLimits(routes: Routes): Placement {
  const placer = new Placer(routes);
  // A yes or no on a route bounds it by no more than its market does.
  for (const arc of routes.arcs.values())
    if (arc.variable?.upper === 1 && arc.upper >= placer.mostOn(new Map([[arc, 1]]))) arc.upper = Infinity;
  for (const limit of routes.limits) placer.place(limit);
  placer.placeGates();
  placer.reconcileLanes();
  placer.nameTransports();
  return placer.placed;
}
