/** A minimum-cost flow problem in whole numbers. The plants hold stock, and every place may pass goods on. */
import type { Instance } from "../instance/types.ts";
import { depotName, marketName, named, plantName } from "./names.ts";
import type { Random } from "./random.ts";
import { degreeOf, type Sizes } from "./shapes.ts";
import { HEIGHT, scattered, WIDTH } from "./world.ts";

/** A route leads to the nearest of this many places drawn at random. */
const DRAWS = 4;

type Row = [from: string, to: string, value: number];

export function drawGraph({ plants, depots, markets }: Sizes, random: Random): Omit<Instance, "format"> {
  const names = [...named(plants, plantName), ...named(depots, depotName), ...named(markets, marketName)];
  const { x, y } = scattered(names.length, random);
  const length = (from: number, to: number): number =>
    1 + Math.round(Math.sqrt((x[from] - x[to]) * (x[from] - x[to]) + (y[from] - y[to]) * (y[from] - y[to])));

  // A dear ring with no limits, eastward through the north and back through the south, makes every demand reachable.
  const along = (place: number): number => (y[place] < HEIGHT / 2 ? x[place] : 2 * WIDTH - x[place]);
  const ring = names.map((_, place) => place).sort((one, other) => along(one) - along(other));
  const [costs, limits]: Row[][] = [[], []];
  for (const [at, from] of ring.entries()) {
    const ends = [from, ring[(at + 1) % ring.length]];
    costs.push([names[from], names[ends[1]], 500 + 2 * length(from, ends[1])]);
    while (ends.length <= degreeOf(names.length)) {
      const to = Array.from({ length: DRAWS }, () => random.whole(0, names.length - 1))
        .filter((place) => !ends.includes(place))
        .sort((one, other) => length(from, one) - length(from, other))[0];
      if (to === undefined) continue;
      ends.push(to);
      costs.push([names[from], names[to], length(from, to)]);
      limits.push([names[from], names[to], random.whole(10, 120)]);
    }
  }

  const demand = names.map((_, place) => (place < plants + depots ? 0 : random.whole(10, 100)));
  const even = demand.reduce((total, quantity) => total + quantity) / plants;
  const stock = names.map((_, place) => (place < plants ? Math.ceil(even * random.between(1, 1.3)) : 0));
  const places = names.map((name, at) => ({ name, x: x[at], y: y[at] }));
  return {
    plants: places,
    markets: places,
    depots: names,
    demand: { by: ["market"], values: demand },
    stock: { by: ["plant"], values: stock },
    deliveryCost: { by: ["plant", "market"], rows: costs },
    routeLimit: { by: ["plant", "market"], rows: limits },
  };
}
