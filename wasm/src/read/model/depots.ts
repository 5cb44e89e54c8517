/** A name at both ends of routes may be a depot, or a town that has both a plant and a market. */
import { positionsAt } from "../../instance/cells.ts";
import { nameOf } from "../../instance/members.ts";
import type { TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { groupedBy, total } from "../collections.ts";
import { asRole, assuming, choice } from "../log.ts";
import { namesIn } from "../recognise/cells-of.ts";
import { nameKey } from "../recognise/known.ts";
import { levelsOf, type Piece } from "../recognise/shape.ts";
import {
  type Evidence,
  type Filled,
  type Model,
  namesOf,
  tableIn,
  tabulate,
  valuesOf,
  withTables,
} from "./model.ts";

const OWN_GOODS = /suppl|stock|avail|invent|on hand|produc|output|angebot|vorrat|bestand|oferta|offre/i;
const HELD_GOODS = /stock|invent|on hand|vorrat|bestand/i;
const MAKER = /plant|factor|mill|works|werk|usine|f[aá]bri/i;

/** A place that is both a plant and a market, with its position in each set. */
interface Place {
  name: string;
  plant: number;
  market: number;
}

/** Calls `visit` with each value of a table that is not null. */
function eachValue(
  model: Model,
  filled: Filled | undefined,
  visit: (value: number, plant: number, market: number) => void,
): void {
  const names = namesOf(model);
  filled?.values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const { plant = -1, market = -1 } = positionsAt(filled.by, names, filled.cells?.[at] ?? at);
    visit(value, plant, market);
  });
}

class Places {
  readonly both: Place[];
  /** By position: the totals of the tables, NaN where a member has no value. */
  readonly supplies: number[];
  readonly demands: number[];
  /** The plants that no route enters, and the markets that none leaves. */
  readonly sources: Set<number>;
  readonly sinks: Set<number>;
  /** The cost from a place to itself, by its plant. */
  private readonly loops = new Map<number, number>();
  private direct = 0;
  private readonly model: Model;

  constructor(model: Model, shared: Place[], routes: Filled) {
    this.model = model;
    const marketOf = new Map(shared.map(({ plant, market }) => [plant, market]));
    [this.sources, this.sinks] = [new Set(), new Set()];
    eachValue(model, routes, (value, plant, market) => {
      if (marketOf.get(plant) === market) return void this.loops.set(plant, value);
      this.sources.add(plant);
      this.sinks.add(market);
    });
    this.both = shared.filter(({ plant, market }) => this.sources.has(plant) && this.sinks.has(market));
    for (const { plant, market } of this.both) {
      this.sources.delete(plant);
      this.sinks.delete(market);
    }
    eachValue(model, routes, (_, plant, market) => {
      if (this.sources.has(plant) && this.sinks.has(market)) this.direct++;
    });
    this.supplies = this.totals("resourceLimit", "plant");
    this.demands = this.totals("demand", "market");
  }

  private totals(table: TableName, axis: Axis): number[] {
    const sums = this.model.members[axis].map(() => Number.NaN);
    for (const filled of this.model.tables.filter((each) => each.table === table))
      eachValue(this.model, filled, (value, plant, market) => {
        const at = axis === "plant" ? plant : market;
        if (at < 0) sums.fill(value);
        else sums[at] = (sums[at] || 0) + value;
      });
    return sums;
  }

  /** Whether goods pass through the places that are both; undefined if the tables leave it open. */
  areDepots(): boolean | undefined {
    const hasSupplies = this.supplies.some((supply) => supply > 0);
    const makes = ({ plant }: Place): boolean => !hasSupplies || this.supplies[plant] > 0;
    const needs = ({ market }: Place): boolean => this.demands[market] > 0;
    if (this.both.some((place) => !makes(place) && !needs(place))) return true;
    if (
      this.both.some(
        (place) =>
          this.loops.has(place.plant) && ((makes(place) && needs(place)) || /^\d+$/.test(place.name)),
      )
    )
      return false;
    const isTiered = this.sources.size * this.sinks.size > 2 * this.direct;
    return isTiered || this.both.some((place) => !makes(place) || !needs(place)) || undefined;
  }
}

/** Whether this piece's numbers at depots are goods that they have, and not what may pass through them. */
function isStock(piece: Piece, own: Place[], places: Places, { log }: Evidence): boolean {
  const { part, isCorrected, isSigned } = piece;
  if (isCorrected || isSigned) return !isCorrected || piece.isStock === true;
  const keys = levelsOf(piece)
    .map((level) => level.part.label)
    .join();
  const isOfDepotsAlone = namesIn(piece, "plant").size === own.length;
  const isShort =
    total(places.sources, (plant) =>
      Number.isNaN(places.supplies[plant]) ? Infinity : places.supplies[plant],
    ) < total(places.demands, (demand) => demand || 0);
  if (
    own.every(({ plant }) => !(places.supplies[plant] > 0)) ||
    HELD_GOODS.test(part.label) ||
    own.every(({ name }) => MAKER.test(name))
  )
    return true;
  const saysGoods = OWN_GOODS.test(part.label);
  if (saysGoods ? !isOfDepotsAlone || isShort : !isShort || /through/i.test(part.label)) return saysGoods;
  if (!saysGoods && MAKER.test(keys + part.label)) return true;
  log.doubt(
    part.at,
    `${shown(part.label)} at a depot could be goods that it has, or the most that may pass through it. It was read as ${isShort ? "goods that it has" : "the most that may pass"}.`,
    choice("It has them", asRole(part.at, "stock")),
    choice("It is the most that may pass", asRole(part.at, "resourceLimit")),
  );
  return isShort;
}

/** What a depot is said to supply is its stock, and then nothing limits what passes through it. */
function withStock(model: Model, places: Places, evidence: Evidence): Model {
  const names = namesOf(model);
  const stocked = new Set<number>();
  for (const piece of evidence.pieces.filter(({ table }) => table === "resourceLimit")) {
    const listed = namesIn(piece, "plant");
    const own = places.both.filter(({ name }) => listed.has(nameKey(name)));
    if (own.length > 0 && isStock(piece, own, places, evidence))
      for (const { plant } of own) stocked.add(plant);
  }
  const limits = model.tables.filter(
    ({ table, by }) => table === "resourceLimit" && by.includes("plant") && !by.includes("resource"),
  );
  if (stocked.size === 0 || limits.length !== 1) return model;
  const [limit] = limits;
  const valueAt = valuesOf(limit, names);
  const rest = tabulate("resourceLimit", limit.by, names, (cell) =>
    stocked.has(cell.plant ?? 0) ? Number.NaN : valueAt(cell),
  );
  const stock = tabulate(
    "stock",
    limit.by,
    names,
    (cell) => (stocked.has(cell.plant ?? 0) && valueAt(cell)) || 0,
  );
  const holders = [...stocked].filter((plant) => places.supplies[plant] > 0);
  const charged = evidence.pieces.find(
    (piece) =>
      /^(?:production|fixed)Cost$/.test(piece.table) &&
      holders.some((plant) => namesIn(piece, "plant").has(nameKey(names.plant[plant]))),
  );
  if (charged)
    evidence.log.doubt(
      charged.part.at,
      `a place that has goods of its own and passes others on pays ${shown(charged.part.label)} for all that it ships.`,
    );
  if (holders.length > 0 && names.product.length > 1 && !limit.by.includes("product"))
    evidence.log.doubt(
      {},
      `${shown(names.plant[holders[0]])} has goods of its own and passes others on, so it was given its supply of each product.`,
    );
  return withTables(model, rest, ...(holders.length > 0 ? [stock] : []));
}

/** A table of production costs for one tier says nothing of the other, which pays none. */
function withFreeTiers(model: Model, { both }: Places): Model {
  const costs = tableIn(model, "productionCost");
  if (!costs?.by.includes("plant")) return model;
  const [names, depots] = [namesOf(model), new Set(both.map(({ plant }) => plant))];
  const priced = new Set<number>();
  eachValue(model, costs, (_, plant) => priced.add(plant));
  const isOfDepotsAlone = [...priced].every((plant) => depots.has(plant));
  const valueAt = valuesOf(costs, names);
  const isFree = (plant: number): boolean => !priced.has(plant) && (isOfDepotsAlone || depots.has(plant));
  return withTables(
    model,
    tabulate("productionCost", costs.by, names, (cell) => (isFree(cell.plant ?? 0) ? 0 : valueAt(cell))),
  );
}

/** In a square grid a market has a row too. With no supply given, it must not serve itself for nothing. */
function withIdleMarkets(model: Model, shared: Place[], { both, sources, supplies }: Places): Model {
  const idle = new Set(
    shared
      .filter(
        (place) => !both.includes(place) && !sources.has(place.plant) && Number.isNaN(supplies[place.plant]),
      )
      .map(({ plant }) => plant),
  );
  const limits = tableIn(model, "resourceLimit");
  if (idle.size === 0 || !limits || model.tables.filter(({ table }) => table === limits.table).length > 1)
    return model;
  const [names, valueAt] = [namesOf(model), valuesOf(limits, namesOf(model))];
  return withTables(
    model,
    tabulate(limits.table, limits.by, names, (cell) => (idle.has(cell.plant ?? 0) ? 0 : valueAt(cell))),
  );
}

export function withDepots(model: Model, evidence: Evidence): Model {
  const { corrections, log, pieces, remarks } = evidence;
  const markets = groupedBy(model.members.market.keys(), (at) => nameKey(nameOf(model.members.market[at])));
  const shared = model.members.plant.flatMap((member, plant) => {
    const [market] = markets.get(nameKey(nameOf(member))) ?? [];
    return market === undefined ? [] : [{ name: nameOf(member), plant, market }];
  });
  const routes = (["deliveryCost", "distance", "revenue"] as const)
    .map((table) => tableIn(model, table))
    .find((each) => each?.by.includes("plant") && each.by.includes("market"));
  const told = corrections.assumed("depots");
  if (shared.length === 0 || !routes || told === "no-depots") return model;
  const places = new Places(model, shared, routes);
  if (places.both.length === 0) return model;

  const areDepots = told !== undefined || pieces.some(({ isSigned }) => isSigned) || places.areDepots();
  const { at } = pieces.find(({ table }) => table === routes.table)?.part ?? pieces[0].part;
  const isHinted = remarks.some(({ kind }) => kind === "transship");
  if (areDepots === undefined)
    log.doubt(
      at,
      `routes both start and end at ${shown(places.both[0].name)}. It was taken that goods ${isHinted ? "may" : "do not"} pass through it.`,
      choice("Goods may pass through", assuming("depots")),
      choice("They may not", assuming("no-depots")),
    );
  if (!(areDepots ?? isHinted)) return model;

  const depots = places.both.map(({ name }) => name);
  log.note(
    {},
    `Goods pass through ${depots.slice(0, 5).map(shown).join(", ")}${depots.length > 5 ? " and more" : ""}, where routes both start and end.`,
  );
  const market = [...model.members.market];
  for (const place of places.both)
    market[place.market] =
      typeof market[place.market] === "string"
        ? place.name
        : { ...(market[place.market] as object), name: place.name };
  const joined = { ...model, members: { ...model.members, market }, network: { ...model.network, depots } };
  return withFreeTiers(withStock(withIdleMarkets(joined, shared, places), places, evidence), places);
}
