import { filled, hundredths, type Random } from "./random.ts";
import type { Sizes, Traits } from "./shapes.ts";

export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Everything that is drawn before the routes. */
export interface World {
  /** The depots are counted among the plants and among the markets too, and come last in both. */
  sizes: Sizes;
  traits: Traits;
  plantAt: Points;
  marketAt: Points;
  /** [product][market] */
  demand: Float64Array;
  /** [product][plant][resource] */
  use: Float64Array;
  /** [plant][resource] */
  resourceCost: Float64Array;
  /** [product]: how much of a vehicle one unit takes. */
  bulk: Float64Array;
}

/** The map, in kilometres. */
export const WIDTH = 1200;
export const HEIGHT = 800;

export function scattered(count: number, random: Random): Points {
  return { x: filled(count, () => random.whole(0, WIDTH)), y: filled(count, () => random.whole(0, HEIGHT)) };
}

/** Half of the markets gather round a few cities. */
function clustered(count: number, random: Random): Points {
  const cityCount = 6;
  const cities = scattered(cityCount, random);
  const points = scattered(count, random);
  for (let at = 1; at < count; at += 2) {
    const city = random.whole(0, cityCount - 1);
    const pull = random.between(0.6, 0.95);
    points.x[at] += Math.round(pull * (cities.x[city] - points.x[at]));
    points.y[at] += Math.round(pull * (cities.y[city] - points.y[at]));
  }
  return points;
}

function drawDemand({ markets, depots, products }: Sizes, traits: Traits, random: Random): Float64Array {
  if (traits.costs === "whole") return filled(products * markets, () => random.whole(1, 9));
  const size = filled(markets, (market) =>
    market < traits.giants ? 100 * markets : 20 / random.between(0.1, 1),
  ).fill(0, markets - depots);
  return filled(products * markets, (at) => Math.round(size[at % markets] * random.between(0.5, 1.5)));
}

/** Each product has a recipe, which each plant follows more or less thriftily. */
function drawUse(
  { plants, depots, products, resources }: Sizes,
  traits: Traits,
  random: Random,
): Float64Array {
  const cells = products * plants * resources;
  if (traits.productivity === "none") return filled(cells, () => 1);
  if (traits.costs === "whole") return filled(cells, () => random.whole(2, 3));
  const recipe = filled(products * resources, () => random.between(0.4, 2.5));
  return filled(cells, (at) => {
    // A depot's first resource is its throughput.
    if (Math.floor(at / resources) % plants >= plants - depots) return Number(at % resources === 0);
    const product = Math.floor(at / (plants * resources));
    return hundredths(recipe[product * resources + (at % resources)] * random.between(0.93, 1.07));
  });
}

export function drawWorld(asked: Sizes, traits: Traits, random: Random): World {
  const sizes = { ...asked, plants: asked.plants + asked.depots, markets: asked.markets + asked.depots };
  const [plantAt, marketAt] = [scattered(sizes.plants, random), clustered(sizes.markets, random)];
  for (const axis of ["x", "y"] as const)
    marketAt[axis].set(plantAt[axis].subarray(asked.plants), asked.markets);
  const paysForResources = traits.costs === "distance" || traits.costs === "random";
  return {
    sizes,
    traits,
    plantAt,
    marketAt,
    demand: drawDemand(sizes, traits, random),
    use: drawUse(sizes, traits, random),
    resourceCost: filled(sizes.plants * sizes.resources, (at) => {
      if (at >= asked.plants * sizes.resources) return hundredths(random.between(0.3, 1.2));
      return paysForResources ? hundredths(random.between(4, 16) / sizes.resources) : 0;
    }),
    bulk: filled(sizes.products, () => random.between(0.7, 1.4)),
  };
}
