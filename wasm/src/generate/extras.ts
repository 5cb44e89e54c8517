/** The tables of format 2 that a shape adds to the paper's model. */
import type { Instance } from "../instance/types.ts";
import type { Limits } from "./limits.ts";
import { marketName, plantName } from "./names.ts";
import { filled, hundredths, type Random } from "./random.ts";
import type { World } from "./world.ts";

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** A lane takes a part of what its market wants, and always as much as the witness sends. */
function laneBounds({ sizes, traits, demand }: World, { sent }: Limits, random: Random): Partial<Instance> {
  const { plants, markets } = sizes;
  const wanted = new Float64Array(markets);
  for (let at = 0; at < demand.length; at++) wanted[at % markets] += demand[at];
  const values = sent.map((least, at) =>
    Math.ceil(Math.max(least, wanted[Math.floor(at / plants)] * random.between(0.2, 0.6))),
  );
  const routeLimit = { by: ["market", "plant"], values } as const;
  if (traits.lanes === "limits") return { routeLimit };
  const rows: [string, string, number][] = [];
  for (let market = 0; market < markets; market += 5) {
    const plant = random.whole(0, plants - 1);
    const least = Math.floor(sent[market * plants + plant]);
    if (least > 0) rows.push([plantName(plant), marketName(market), least]);
  }
  return { routeLimit, routeMinimum: { by: ["plant", "market"], rows } };
}

/** A site's fixed cost grows with the root of its size, so the large ones are the better buy when they are full. */
function siteCosts(
  { sizes, traits, demand }: World,
  { resource }: Limits,
  random: Random,
): Partial<Instance> {
  if (traits.sites === "few") return { fixedCost: 0, siteRules: [{ atMost: Math.ceil(sizes.plants / 5) }] };
  const first = traits.sites === "depots" ? sizes.plants - sizes.depots : 0;
  const capacity = filled(sizes.plants, (plant) => (plant < first ? 0 : resource[plant * sizes.resources]));
  const candidates = sizes.plants - first;
  const usual = ((first > 0 ? 4 : 12) * sum(demand)) / candidates;
  const mean = sum(capacity) / candidates;
  const values = capacity.map((size, plant) =>
    plant < first ? Infinity : Math.round(usual * Math.sqrt(size / mean) * random.between(0.8, 1.2)),
  );
  return { fixedCost: { by: ["plant"], values } };
}

export function drawExtras(world: World, limits: Limits, random: Random): Partial<Instance> {
  const { traits, demand } = world;
  const sales = (): Partial<Instance> => ({
    revenue: { by: ["product", "market"], values: demand.map(() => hundredths(random.between(35, 70))) },
    shortageCost: 0,
  });
  return {
    ...(traits.lanes && laneBounds(world, limits, random)),
    ...(traits.sites && siteCosts(world, limits, random)),
    ...(traits.sells && sales()),
  };
}
