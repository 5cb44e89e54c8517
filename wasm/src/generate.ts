import { drawExtras } from "./generate/extras.ts";
import { drawGraph } from "./generate/graph.ts";
import { drawLimits } from "./generate/limits.ts";
import {
  depotName,
  marketName,
  named,
  plantName,
  productName,
  resourceName,
  transportName,
} from "./generate/names.ts";
import { Random } from "./generate/random.ts";
import { drawRoutes } from "./generate/routes.ts";
import { routeCount, SHAPES, type Shape, type Sizes, sizesOf, type Traits } from "./generate/shapes.ts";
import { drawWorld, type Points } from "./generate/world.ts";
import { expectKnownKeys, isRecord, refuse } from "./instance/expect.ts";
import { AXES, formatOf, LIMITS, SETS, TABLES } from "./instance/schema.ts";
import { counted, shown, suggestion } from "./instance/spelling.ts";
import { expectWithinCellLimit } from "./instance/tables.ts";
import type { Instance, Member } from "./instance/types.ts";

export { SHAPES, type Shape };

export interface GenerateOptions {
  plants: number;
  markets: number;
  /** In a shape that has depots. The default follows the number of plants. */
  depots?: number;
  /** This and the next two default to 1. A shape with no fleets has one of each, whatever is asked. */
  transports?: number;
  products?: number;
  resources?: number;
  /** A whole number; the default is 1. The same options give the same instance. */
  seed?: number;
  /** The default is "geography". Every shape but "infeasible" has a feasible plan. */
  shape?: Shape;
}

const ROUTE_ORDER = ["product", "market", "plant", "transport"] as const;

/** A graph's routes are rows of names, which take far more memory than the cells of a table. */
const MOST_LISTED_ROUTES = 2_500_000;

/** A made-up instance in which most limits matter. Throws an InputError for a size past the limits. */
export function generate(options: GenerateOptions): Instance {
  const { sizes, seed, traits } = checkedOptions(options);
  const random = new Random(seed);
  const tables = traits.isGraph ? drawGraph(sizes, random) : drawRegion(sizes, traits, random);
  const counts = [sizes.plants, sizes.depots, sizes.markets].filter((count) => count > 0);
  return {
    format: formatOf(tables),
    name: `${counts.map(counted).join(" × ")}, generated`,
    description: `${traits.description}. All names and figures are made up, from seed ${seed}.`,
    ...tables,
  };
}

function drawRegion(sizes: Sizes, traits: Traits, random: Random): Omit<Instance, "format"> {
  const world = drawWorld(sizes, traits, random);
  const routes = drawRoutes(world, random);
  const limits = drawLimits(world, routes, random);
  const depots = named(sizes.depots, depotName);
  const common = {
    plants: located(world.plantAt, [...named(sizes.plants, plantName), ...depots]),
    markets: located(world.marketAt, [...named(sizes.markets, marketName), ...depots]),
    ...(depots.length > 0 && { depots }),
  };
  const extras = drawExtras(world, limits, random);
  if (traits.productivity === "none") {
    return {
      ...common,
      demand: { by: ["market"], values: world.demand },
      ...(traits.resources !== "unlimited" && { resourceLimit: { by: ["plant"], values: limits.resource } }),
      deliveryCost: { by: ["market", "plant"], values: routes.cost },
      ...extras,
    };
  }
  return {
    ...common,
    transports: named(sizes.transports, (at) => transportName(at, sizes.transports)),
    products: named(sizes.products, productName),
    resources: named(sizes.resources, resourceName),
    demand: { by: ["product", "market"], values: world.demand },
    resourceLimit: { by: ["plant", "resource"], values: limits.resource },
    resourceUse: { by: ["product", "plant", "resource"], values: world.use },
    resourceCost: { by: ["plant", "resource"], values: world.resourceCost },
    deliveryCost: { by: [...ROUTE_ORDER], values: routes.cost },
    productivity: {
      by: traits.productivity === "route" ? [...ROUTE_ORDER] : ["transport"],
      values: routes.productivity,
    },
    fleet: { by: ["transport"], values: limits.fleet },
    ...extras,
  };
}

const located = ({ x, y }: Points, names: string[]): Member[] =>
  names.map((name, at) => ({ name, x: x[at], y: y[at] }));

function checkedOptions(options: GenerateOptions): { sizes: Sizes; seed: number; traits: Traits } {
  if (!isRecord(options)) refuse("options", `expected an object, found ${shown(options)}.`);
  expectKnownKeys(options, [...Object.values(SETS), "depots", "seed", "shape"], "options");
  const {
    plants,
    markets,
    depots,
    transports = 1,
    products = 1,
    resources = 1,
    seed = 1,
    shape = "geography",
  } = options;
  if (!Number.isSafeInteger(seed)) refuse("seed", `expected a whole number, found ${shown(seed)}.`);
  if (!Object.hasOwn(SHAPES, shape)) {
    refuse("shape", `there is no shape ${shown(shape)}.${suggestion(shape, Object.keys(SHAPES))}`);
  }
  const traits = SHAPES[shape];
  if (depots !== undefined && !traits.depots) refuse("depots", `the shape ${shown(shape)} has none.`);
  const asked = { plants, markets, transports, products, resources, ...(depots !== undefined && { depots }) };
  for (const [set, size] of Object.entries(asked)) {
    if (!Number.isInteger(size) || size < 1)
      refuse(set, `expected a whole number from 1, found ${shown(size)}.`);
  }
  const sizes = sizesOf(traits, asked);
  expectWithinLimits(sizes, traits);
  return { sizes, seed, traits };
}

function expectAtMost(most: number, count: number, what: string): void {
  if (count > most)
    refuse("options", `these sizes make ${counted(count)} ${what}; the most is ${counted(most)}.`);
}

function expectWithinLimits(sizes: Sizes, traits: Traits): void {
  if (traits.isGraph) {
    expectAtMost(MOST_LISTED_ROUTES, routeCount(traits, sizes), "routes");
    return;
  }
  const { plants, depots, transports, products, resources } = sizes;
  const sets = Object.fromEntries(
    AXES.map((axis) => [
      axis,
      { length: sizes[SETS[axis]] + (axis === "plant" || axis === "market" ? depots : 0) },
    ]),
  );
  expectWithinCellLimit(TABLES.deliveryCost.axes, sets, "options", "routes");
  expectWithinCellLimit(TABLES.resourceUse.axes, sets, "options", "cells");
  if (traits.sites)
    expectAtMost(LIMITS.candidateSites, traits.sites === "depots" ? depots : plants, "candidate sites");
  const limits =
    plants * resources + depots * (1 + products) + (traits.productivity === "none" ? 0 : transports);
  expectAtMost(
    LIMITS.finiteLimits,
    limits,
    depots > 0 ? "limits, with each depot's products" : "resource and fleet limits",
  );
}
