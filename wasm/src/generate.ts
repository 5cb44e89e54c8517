import { drawLimits } from "./generate/limits.ts";
import { marketName, plantName, productName, resourceName, transportName } from "./generate/names.ts";
import { Random } from "./generate/random.ts";
import { drawRoutes } from "./generate/routes.ts";
import { SHAPES, type Shape } from "./generate/shapes.ts";
import { drawWorld, type Points, type Sizes } from "./generate/world.ts";
import { expectKnownKeys, isRecord, refuse } from "./instance/expect.ts";
import { AXES, LIMITS, SETS, TABLES } from "./instance/schema.ts";
import { counted, shown, suggestion } from "./instance/spelling.ts";
import { expectWithinCellLimit } from "./instance/tables.ts";
import type { Instance, Member } from "./instance/types.ts";

export { SHAPES, type Shape };

export interface GenerateOptions {
  plants: number;
  markets: number;
  /** This and the next two default to 1. The shape "transportation" has one of each, whatever is asked. */
  transports?: number;
  products?: number;
  resources?: number;
  /** A whole number; the default is 1. The same options give the same instance. */
  seed?: number;
  /** The default is "geography". Every shape but "infeasible" has a feasible plan. */
  shape?: Shape;
}

const ROUTE_ORDER = ["product", "market", "plant", "transport"] as const;

/** A made-up instance in which most limits matter. Throws an InputError for a size past the limits. */
export function generate(options: GenerateOptions): Instance {
  const { sizes, seed, shape } = checkedOptions(options);
  const traits = SHAPES[shape];
  const random = new Random(seed);
  const world = drawWorld(sizes, traits, random);
  const routes = drawRoutes(world, random);
  const limits = drawLimits(world, routes, random);

  const common = {
    format: 1,
    name: `${counted(sizes.plants)} × ${counted(sizes.markets)}, generated`,
    description: `${traits.description}. All names and figures are made up, from seed ${seed}.`,
    plants: located(world.plantAt, plantName),
    markets: located(world.marketAt, marketName),
  } as const;
  if (traits.productivity === "none") {
    return {
      ...common,
      demand: { by: ["market"], values: world.demand },
      resourceLimit: { by: ["plant"], values: limits.resource },
      deliveryCost: { by: ["market", "plant"], values: routes.cost },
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
  };
}

const named = (length: number, nameAt: (at: number) => string): string[] =>
  Array.from({ length }, (_, at) => nameAt(at));

const located = ({ x, y }: Points, nameAt: (at: number) => string): Member[] =>
  Array.from(x, (_, at) => ({ name: nameAt(at), x: x[at], y: y[at] }));

function checkedOptions(options: GenerateOptions): { sizes: Sizes; seed: number; shape: Shape } {
  if (!isRecord(options)) refuse("options", `expected an object, found ${shown(options)}.`);
  expectKnownKeys(options, [...Object.values(SETS), "seed", "shape"], "options");
  const {
    plants,
    markets,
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
  const sizes = { plants, markets, transports, products, resources };
  for (const [set, size] of Object.entries(sizes)) {
    if (!Number.isInteger(size) || size < 1)
      refuse(set, `expected a whole number from 1, found ${shown(size)}.`);
  }
  const hasFleets = SHAPES[shape].productivity !== "none";
  if (!hasFleets) Object.assign(sizes, { transports: 1, products: 1, resources: 1 });
  expectWithinLimits(sizes, hasFleets);
  return { sizes, seed, shape };
}

function expectWithinLimits(sizes: Sizes, hasFleets: boolean): void {
  const sets = Object.fromEntries(AXES.map((axis) => [axis, { length: sizes[SETS[axis]] }]));
  expectWithinCellLimit(TABLES.deliveryCost.axes, sets, "options", "routes");
  expectWithinCellLimit(TABLES.resourceUse.axes, sets, "options", "cells");
  const limits = sizes.plants * sizes.resources + (hasFleets ? sizes.transports : 0);
  if (limits > LIMITS.finiteLimits) {
    const [count, most] = [limits, LIMITS.finiteLimits].map(counted);
    refuse("options", `these sizes make ${count} resource and fleet limits; the most is ${most}.`);
  }
}
