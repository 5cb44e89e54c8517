// Seeded small networks with every feature of format 2, awkward ones among them.
import { Random } from "../../wasm/src/generate/random.ts";
import type { Axis, Instance } from "../../wasm/src/instance/types.ts";

export interface NetworkTraits {
  /** No ties and no degeneracy: every figure has many decimals. */
  isReal?: boolean;
  /** One product, no fleets and whole numbers: a minimum-cost flow. */
  isFlow?: boolean;
  hasSites?: boolean;
  /** Quantities run over so many powers of ten. */
  decades?: number;
  /** Below 1 the limits are tighter and the minimums higher. */
  plenty?: number;
}

const numbered = (title: string, length: number) => Array.from({ length }, (_, at) => `${title} ${at + 1}`);

export function smallNetwork(seed: number, traits: NetworkTraits = {}): Instance {
  const { isReal, isFlow, hasSites, decades = 0, plenty = 1 } = traits;
  const random = new Random(seed);
  const chance = (share: number) => random.next() < share;
  const draw = (low: number, high: number) =>
    isReal ? random.between(low + 0.1, high + 0.2) : random.whole(low, high);
  const several = () => (isFlow ? 1 : random.whole(1, 2));
  const depots = numbered("depot", random.whole(0, 3));
  const [makers, towns] = [numbered("plant", random.whole(1, 3)), numbered("town", random.whole(1, 3))];
  const names: Record<Axis, string[]> = {
    plant: chance(0.5) ? [...makers, ...depots] : [...depots, ...makers],
    market: chance(0.5) ? [...depots, ...towns] : [...towns, ...depots.toReversed()],
    transport: numbered("transport", several()),
    product: numbered("product", several()),
    resource: numbered("resource", several()),
  };
  const isDepot = (name: string) => depots.includes(name);
  const keysOf = (by: Axis[]) =>
    by.reduce(
      (keys, axis) => keys.flatMap((key) => names[axis].map((name) => ({ ...key, [axis]: name }))),
      [{}],
    );
  /** As rows or as values. `false` is a null. */
  function table(by: Axis[], valueAt: (key) => number | false) {
    const cells = keysOf(by).map((key) => [...Object.values(key), valueAt(key)]);
    return chance(0.5)
      ? { by, rows: cells.filter((cell) => cell.at(-1) !== false) }
      : { by, values: cells.map((cell) => (cell.at(-1) === false ? null : cell.at(-1))) };
  }
  const someOf = (...axes: Axis[]) => axes.filter(() => chance(0.35));

  let total = 0;
  const sizes = new Map(names.market.map((market) => [market, 10 ** random.whole(0, decades)]));
  const demand = table(["market", "product"], ({ market }) => {
    const quantity = chance(isDepot(market) ? 0.25 : 0.9) && draw(1, 9) * sizes.get(market);
    total += quantity || 0;
    return quantity;
  });
  /** About this share of all demand. */
  const part = (low: number, high: number) => {
    const quantity = total * random.between(low, high);
    return isReal ? quantity : Math.round(quantity);
  };
  const closed = new Set(
    keysOf(["plant", "market"]).flatMap(({ plant, market }) =>
      plant === market || chance(0.2) ? `${plant}/${market}` : [],
    ),
  );
  const isOpen = ({ plant, market }) => !closed.has(`${plant}/${market}`);
  const least = (market: string) => draw(1, Math.ceil(2 / plenty)) * (chance(0.5) ? sizes.get(market) : 1);

  const tables = {
    resourceLimit: [
      0.9,
      ["plant", ...someOf("resource")],
      () => chance(0.8) && part(0.3 * plenty, (isFlow ? 1.4 : 2.2) * plenty),
    ],
    resourceUse: [isFlow ? 0 : 0.6, ["plant", "product", "resource"], () => chance(0.85) && draw(1, 2)],
    productivity: [
      isFlow ? 0 : 0.5,
      ["plant", "transport", ...someOf("market", "product")],
      () => draw(1, 3),
    ],
    fleet: [isFlow ? 0 : 0.5, ["transport"], () => chance(0.7) && part(0.4 * plenty, 1.6 * plenty)],
    productionCost: [0.4, ["plant", "product"], () => chance(0.95) && draw(0, 4)],
    shortageCost: [0.35, ["market", "product"], () => chance(0.6) && draw(0, 25)],
    stock: [0.4, ["plant", "product"], ({ plant }) => isDepot(plant) && chance(0.6) && part(0, 0.5)],
    routeLimit: [
      0.6,
      ["plant", "market", ...someOf("transport", "product")],
      () => chance(0.45) && part(0, 0.6 * plenty),
    ],
    routeMinimum: [
      0.4,
      ["plant", "market", ...someOf("transport", "product")],
      (lane) => chance(isOpen(lane) ? 0.12 : 0.005) && least(lane.market),
    ],
    resourceMinimum: [0.35, ["plant", "resource"], () => chance(0.3) && part(0, 0.4 / plenty)],
    revenue: [0.25, ["market", "product"], ({ market }) => !isDepot(market) && draw(0, 20)],
    fixedCost: [
      hasSites ? 1 : 0,
      ["plant"],
      ({ plant }) => (plant === makers[0] || chance(0.5)) && chance(0.9) && part(0, 4),
    ],
  } satisfies Record<string, [share: number, by: Axis[], valueAt: (key) => number | false]>;

  const instance = {
    format: 2,
    name: `seed ${seed}`,
    ...Object.fromEntries(Object.entries(names).map(([axis, list]) => [`${axis}s`, list])),
    ...(depots.length > 0 && { depots }),
    demand,
    deliveryCost: table(
      ["plant", "market", "transport", "product"],
      (route) => isOpen(route) && draw(0, isDepot(route.plant) || isDepot(route.market) ? 4 : 9),
    ),
  } as Instance;
  for (const [name, [share, by, valueAt]] of Object.entries(tables))
    if (chance(share)) instance[name] = table(by, valueAt);
  if (chance(0.15)) {
    instance.distance = table(["plant", "market"], () => draw(0, 9));
    instance.maxDistance = 8;
  }
  if (hasSites) {
    const { rows, values } = instance.fixedCost;
    const candidates = rows?.map(([plant]) => plant) ?? names.plant.filter((_, at) => values[at] !== null);
    const rules = [0, 1].flatMap(() => {
      const sites = candidates.filter(() => chance(0.6));
      const among = sites.length > 0 && chance(0.6) ? { sites } : {};
      const bound = { [chance(0.6) ? "atMost" : "atLeast"]: random.whole(chance(0.1) ? 0 : 1, 2) };
      return candidates.length > 0 && chance(0.35) ? { ...among, ...bound } : [];
    });
    if (rules.length > 0) instance.siteRules = rules;
  }
  return instance;
}
