import { filled, hundredths, type Random } from "./random.ts";
import { HEIGHT, WIDTH, type World } from "./world.ts";

/** Both are [product][market][plant][transport]. */
export interface Routes {
  cost: Float64Array;
  /** Only [transport] unless productivity depends on the route. */
  productivity: Float64Array;
}

function distanceBetween({ plantAt, marketAt }: World, plant: number, market: number): number {
  const east = plantAt.x[plant] - marketAt.x[market];
  const north = plantAt.y[plant] - marketAt.y[market];
  return Math.sqrt(east * east + north * north);
}

/** Each transport is dearer than the one before, so the cheap fleets are the ones in demand. */
function drawTransports(count: number, random: Random) {
  const rank = (transport: number) => (transport + random.between(0, 0.4)) / count;
  return {
    handling: filled(count, (transport) => 2 + 3 * rank(transport)),
    perKilometre: filled(count, (transport) => 0.03 + 0.05 * rank(transport)),
    payload: filled(count, (transport) => Math.round(60 - 40 * rank(transport))),
  };
}

/** Full loads to a depot go cheaply, and small ones straight from a plant dearly. Depots do not serve each other. */
function rateOf({ sizes: { plants, markets, depots } }: World, plant: number, market: number): number {
  if (depots === 0) return 1;
  const [fromDepot, toDepot] = [plant >= plants - depots, market >= markets - depots];
  if (toDepot) return fromDepot ? Infinity : 0.3;
  return fromDepot ? 1 : 1.7;
}

export function drawRoutes(world: World, random: Random): Routes {
  const { plants, markets, transports, products } = world.sizes;
  const { costs, productivity: dependsOn } = world.traits;
  const { handling, perKilometre, payload } = drawTransports(transports, random);
  const cost = new Float64Array(products * markets * plants * transports);
  const productivity = dependsOn === "route" ? new Float64Array(cost.length) : payload;

  function drawHaul(first: number, length: number, bulk: number, rate: number): void {
    // A vehicle makes fewer trips on a long route.
    const trips = 900 / (600 + length);
    for (let transport = 0; transport < transports; transport++) {
      const route = first + transport;
      const charge = rate * bulk * (handling[transport] + perKilometre[transport] * length);
      if (costs === "whole") cost[route] = 1 + transport + Math.round(length / 150);
      else cost[route] = costs === "equal" ? 10 : hundredths(charge * random.between(0.9, 1.1));
      if (dependsOn !== "route") continue;
      const carried = (payload[transport] * trips) / bulk;
      productivity[route] = costs === "whole" ? Math.ceil(carried / 10) : hundredths(carried);
    }
  }

  let first = 0;
  for (let product = 0; product < products; product++) {
    for (let market = 0; market < markets; market++) {
      for (let plant = 0; plant < plants; plant++, first += transports) {
        const length =
          costs === "random"
            ? random.between(0, (WIDTH + HEIGHT) / 2)
            : distanceBetween(world, plant, market);
        drawHaul(first, length, world.bulk[product], rateOf(world, plant, market));
      }
    }
  }
  if (world.traits.open < 1) closeRoutes(cost, plants * transports, world.traits.open, random);
  return { cost, productivity };
}

/** Every demand keeps at least one route. */
function closeRoutes(cost: Float64Array, routesEach: number, open: number, random: Random): void {
  for (let first = 0; first < cost.length; first += routesEach) {
    const kept = first + random.whole(0, routesEach - 1);
    for (let route = first; route < first + routesEach; route++) {
      if (route !== kept && random.next() >= open) cost[route] = Infinity;
    }
  }
}
