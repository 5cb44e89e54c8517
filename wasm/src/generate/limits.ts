import { filled, type Random } from "./random.ts";
import type { Routes } from "./routes.ts";
import type { World } from "./world.ts";

export interface Limits {
  /** [plant][resource] */
  resource: Float64Array;
  /** [transport] */
  fleet: Float64Array;
  /** [market][plant], where the shape bounds lanes: what the witness sends. */
  sent: Float64Array;
}

/** Limits stand this far above the witness's use: enough to leave a choice, and little enough that most bind. */
const MARGIN = 1.02;

/** For candidate sites, of which about one in three is then needed. */
const AMPLE = 3.5;

/**
 * What one feasible plan, the witness, uses. It shares each demand among the open routes, favouring cheap
 * routes and large plants, and takes no account of what resources cost. So it is sensible but not optimal.
 */
function witnessUse(world: World, { cost, productivity }: Routes, random: Random): Limits {
  const { plants, markets, depots, transports, products, resources } = world.sizes;
  const plantSize = filled(plants, () => 1 / random.between(0.15, 1));
  const weight = new Float64Array(plants * transports);
  const made = new Float64Array(products * plants);
  const fleet = new Float64Array(transports);
  const sent = new Float64Array(world.traits.lanes ? markets * plants : 0);
  const variesByRoute = world.traits.productivity === "route";

  function share(product: number, demand: number): void {
    const first = demand * weight.length;
    let total = 0;
    for (let plant = 0, at = 0; plant < plants; plant++) {
      for (let transport = 0; transport < transports; transport++, at++) {
        const charge = cost[first + at];
        weight[at] = plantSize[plant] / (charge * charge);
        total += weight[at];
      }
    }
    // The depots come last, so by now it is known what each must pass on.
    const market = demand % markets;
    const wanted =
      market < markets - depots ? world.demand[demand] : made[(product + 1) * plants - markets + market];
    const scale = wanted / total;
    for (let plant = 0, at = 0; plant < plants; plant++) {
      for (let transport = 0; transport < transports; transport++, at++) {
        const quantity = scale * weight[at];
        made[product * plants + plant] += quantity;
        if (sent.length > 0) sent[market * plants + plant] += quantity;
        fleet[transport] += quantity / productivity[variesByRoute ? first + at : transport];
      }
    }
  }
  for (let demand = 0; demand < products * markets; demand++) share(Math.floor(demand / markets), demand);

  const resource = new Float64Array(plants * resources);
  for (let at = 0; at < world.use.length; at++) {
    resource[at % resource.length] += made[Math.floor(at / resources)] * world.use[at];
  }
  return { resource, fleet, sent };
}

/** [plant][resource]: what each plant would use if it met every demand alone. */
function useForAllDemand({ sizes, demand, use }: World): Float64Array {
  const total = new Float64Array(sizes.products);
  for (let at = 0; at < demand.length; at++) total[Math.floor(at / sizes.markets)] += demand[at];
  const needed = new Float64Array(sizes.plants * sizes.resources);
  for (let at = 0; at < use.length; at++)
    needed[at % needed.length] += total[Math.floor(at / needed.length)] * use[at];
  return needed;
}

/** Raises all but one limit of each plant until the paper's test (11) shows them inessential. */
function leaveOneScarce(limit: Float64Array, world: World): void {
  const { resources, transports } = world.sizes;
  useForAllDemand(world).forEach((needed, at) => {
    const plant = Math.floor(at / resources);
    if (at % resources !== plant % resources) limit[at] = Math.ceil(MARGIN * transports * needed);
  });
}

/** Cuts the first resource until all plants together hold less than the thriftiest use would need. */
function cutBelowNeed(limit: Float64Array, { sizes, demand, use }: World): void {
  const { plants, markets, products, resources } = sizes;
  const thriftiest = new Float64Array(products).fill(Infinity);
  for (let at = 0; at < products * plants; at++) {
    const product = Math.floor(at / plants);
    thriftiest[product] = Math.min(thriftiest[product], use[at * resources]);
  }
  const needed = demand.reduce(
    (sum, quantity, at) => sum + quantity * thriftiest[Math.floor(at / markets)],
    0,
  );
  const held = limit.reduce((sum, value, at) => (at % resources === 0 ? sum + value : sum), 0);
  for (let at = 0; at < limit.length; at += resources)
    limit[at] = Math.floor((limit[at] * 0.9 * needed) / held);
}

export function drawLimits(world: World, routes: Routes, random: Random): Limits {
  const used = witnessUse(world, routes, random);
  const { plants, depots, resources } = world.sizes;
  const resource = used.resource.map((value, at) => {
    const isDepot = at >= (plants - depots) * resources;
    if (isDepot && at % resources > 0) return Infinity;
    const isAmple = world.traits.resources === "ample" && (isDepot || depots === 0);
    return Math.ceil((isAmple ? AMPLE : MARGIN) * value);
  });
  const steps = world.traits.costs === "whole" ? 1 : 10;
  const fleet = used.fleet.map((value) => Math.ceil(MARGIN * value * steps) / steps);
  if (world.traits.resources === "one-scarce") leaveOneScarce(resource, world);
  if (world.traits.resources === "too-few") cutBelowNeed(resource, world);
  return { resource, fleet, sent: used.sent };
}
