// Seeded small instances whose numbers are extreme, but such as people really type.
import { Random } from "../../wasm/src/generate/random.ts";
import type { Axis, Instance } from "../../wasm/src/instance/types.ts";
import { smallNetwork } from "./networks.ts";

export interface Extreme {
  instance: Instance;
  /** Flows must be whole, and the cost exactly the least. */
  isWhole?: boolean;
  /** A plain table of these costs, by plant and market, whose prices must be the least that prove it. */
  costs?: (number | null)[][];
  /** It balances within rounding, and must count as feasible. */
  mustSolve?: boolean;
  /** The same instance with its one huge cost doubled. The two optima tell the ordinary freight apart from it. */
  huge?: { cost: number; doubled: Instance };
}

const times = <Item>(length: number, item: (at: number) => Item) =>
  Array.from({ length }, (_, at) => item(at));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const pick = <Item>(random: Random, ...items: Item[]) => items[random.whole(0, items.length - 1)];

const plainTable = (
  supplies: (number | null)[],
  demands: number[],
  costs: (number | null)[][],
): Instance => ({
  format: 1,
  plants: supplies.map((_, at) => `P${at + 1}`),
  markets: demands.map((_, at) => `M${at + 1}`),
  resourceLimit: { by: ["plant"], values: supplies },
  demand: { by: ["market"], values: demands },
  deliveryCost: { by: ["plant", "market"], values: costs },
});

const costGrid = (random: Random, plants: number, markets: number, most: number, closed = 0) =>
  times(plants, () => times(markets, () => (random.next() < closed ? null : random.whole(1, most))));

/** Whole supplies and demands with equal totals: single units beside figures of up to 9 × 10^decades. */
function balanced(random: Random, decades: number): [number[], number[]] {
  const scale = 10 ** random.whole(Math.min(3, decades), decades);
  const member = () =>
    pick(random, random.whole(1, 3), random.whole(1, 9) * scale, random.whole(1, 9 * scale));
  const sides = times(2, () => times(random.whole(2, 6), member));
  const excess = sum(sides[0]) - sum(sides[1]);
  const lighter = sides[excess > 0 ? 1 : 0];
  lighter[random.whole(0, lighter.length - 1)] += Math.abs(excess);
  return [sides[0], sides[1]];
}

function tinyMembers(random: Random): Extreme {
  const [supplies, demands] = balanced(random, 11);
  supplies[0] += pick(random, 0, 0, 0, 0, 0, 0, 1, -1);
  const costs = costGrid(
    random,
    supplies.length,
    demands.length,
    pick(random, 3, 20, 20, 1000),
    pick(random, 0, 0, 0.15),
  );
  return { instance: plainTable(supplies, demands, costs), isWhole: true, costs };
}

/** The cost of moving one distribution onto another. */
function earthMoving(random: Random, heights: (bins: number) => number[]): Extreme {
  const bins = random.whole(3, 9);
  const [from, to] = times(2, () => heights(bins)).map((each) => each.map((height) => height / sum(each)));
  const power = random.whole(1, 2);
  const costs = times(bins, (one) => times(bins, (other) => Math.abs(one - other) ** power));
  return { instance: plainTable(from, to, costs), mustSolve: true, costs };
}

function histograms(random: Random): Extreme {
  const floor = 10 ** -random.whole(5, 16);
  return earthMoving(random, (bins) =>
    times(bins, (bin) => floor + (bin === 0 || random.next() < 0.6 ? random.next() : 0)),
  );
}

const bellCurves = (random: Random): Extreme =>
  earthMoving(random, (bins) => {
    const [mean, spread] = [random.between(0, bins - 1), random.between(0.6, 2)];
    return times(bins, (bin) => Math.exp(-(((bin - mean) / spread) ** 2) / 2));
  });

function decimals(random: Random): Extreme {
  const unit = pick(random, 10, 100, 1000);
  const [supplies, demands] = balanced(random, pick(random, 1, 2, 5, 9)).map((side) =>
    side.map((value) => value / unit),
  );
  const costs = costGrid(random, supplies.length, demands.length, 2000).map((row) =>
    row.map((cost) => cost / 100),
  );
  return { instance: plainTable(supplies, demands, costs), mustSolve: true, costs };
}

/** Supply falls short, and a dummy plant, a penalty or the only way to one market costs 1e9 to 1e12 a unit. */
function hugeCost(random: Random): Extreme {
  const unit = pick(random, 1, 1, 10);
  const [supplies, demands] = balanced(random, 1);
  const lacking = random.whole(1, 30);
  demands[0] += lacking;
  const costs = costGrid(random, supplies.length + 1, demands.length, 50);
  const [stocks, needs] = [[...supplies, lacking], demands].map((side) => side.map((value) => value / unit));
  const withCost = pick<(cost: number) => Instance>(
    random,
    (cost) =>
      plainTable(
        stocks,
        needs,
        costs.with(
          -1,
          needs.map(() => cost),
        ),
      ),
    (cost) =>
      plainTable(
        stocks.with(-1, null),
        needs,
        costs.with(
          -1,
          needs.map(() => cost),
        ),
      ),
    (cost) => ({ ...plainTable(stocks.slice(0, -1), needs, costs.slice(1)), shortageCost: cost }),
    (cost) =>
      plainTable(
        stocks,
        needs,
        costs.map((row) => row.with(0, cost)),
      ),
  );
  const cost = 10 ** random.whole(9, 12);
  return { instance: withCost(cost), isWhole: unit === 1, huge: { cost, doubled: withCost(2 * cost) } };
}

/** The paper's model, with products counted in very different units, and markets of very different sizes. */
function general(random: Random, plenty: number, decades: number, shortageCost?: number): Instance {
  const sizes = {
    plant: random.whole(2, 3),
    market: random.whole(2, 3),
    transport: random.whole(1, 2),
    product: random.whole(1, 2),
    resource: random.whole(1, 2),
  };
  const table = (by: Axis[], value: () => number | null) => ({
    by,
    values: times(
      by.reduce((cells, axis) => cells * sizes[axis], 1),
      value,
    ),
  });
  const orNull = (share: number, value: () => number) => () => (random.next() < share ? null : value());
  const demand = table(["market", "product"], () => random.whole(1, 9) * 10 ** random.whole(0, decades));
  const share = (among: number) => () =>
    Math.ceil((sum(demand.values) * plenty * random.between(0.3, 1.7)) / among);
  return {
    format: 1,
    ...Object.fromEntries(
      Object.entries(sizes).map(([axis, size]) => [`${axis}s`, times(size, (at) => `${axis} ${at + 1}`)]),
    ),
    demand,
    deliveryCost: table(
      ["plant", "market", "transport", "product"],
      orNull(0.1, () => random.whole(1, 40)),
    ),
    resourceUse: table(
      ["plant", "product", "resource"],
      orNull(0.1, () => pick(random, 0.1, 0.5, 1, 1, 1.5, 2, 3)),
    ),
    resourceLimit: table(["plant", "resource"], orNull(0.1, share(sizes.plant))),
    productivity: table(pick<Axis[]>(random, ["transport"], ["plant", "market", "transport"]), () =>
      pick(random, 3, 10, 12, 25),
    ),
    fleet: table(["transport"], orNull(0.3, share(8 * sizes.transport))),
    shortageCost,
  } as Instance;
}

function hugePenalty(seed: number): Extreme {
  const cost = 10 ** (9 + (seed % 4));
  const [instance, doubled] = [cost, 2 * cost].map((each) => general(new Random(seed), 0.8, 1, each));
  return { instance, huge: { cost, doubled } };
}

const seeded = (make: (random: Random) => Extreme) => (seed: number) => make(new Random(seed));

export const EXTREMES = {
  "tiny-members": seeded(tinyMembers),
  histograms: seeded(histograms),
  "bell-curves": seeded(bellCurves),
  decimals: seeded(decimals),
  "huge-cost": seeded(hugeCost),
  "huge-penalty": hugePenalty,
  general: seeded((random) => ({ instance: general(random, 2.5, pick(random, 0, 3, 6, 9)) })),
  short: seeded((random) => ({ instance: general(random, 0.7, pick(random, 0, 0, 2, 6)) })),
  flows: (seed) => ({
    instance: smallNetwork(seed, { isFlow: true, decades: 3 * (seed % 4) }),
    isWhole: true,
  }),
  networks: (seed) => ({ instance: smallNetwork(seed, { decades: [0, 0, 3, 6][seed % 4] }) }),
  sites: (seed) => ({
    instance: smallNetwork(seed, { hasSites: true, isFlow: seed % 3 === 0, decades: [0, 0, 0, 4][seed % 4] }),
  }),
} satisfies Record<string, (seed: number) => Extreme>;
