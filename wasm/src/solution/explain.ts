/** Puts a conflict into words. Each sentence says only what the conflict's weights prove. */
import { checkedInstance, lookUp } from "../instance/dense.ts";
import { refuse } from "../instance/expect.ts";
import type { Instance } from "../instance/types.ts";
import { areEqual, type Case, distinct, limitNames, sum, unitOf, whichDemand } from "./conflict-case.ts";
import { minimumsInConflict } from "./explain-minimums.ts";
import { sitesInConflict } from "./explain-sites.ts";
import { figure, figuresApart, listed, withUnit } from "./phrases.ts";
import type { Solution } from "./types.ts";

function noRoute({ instance, dense, demands }: Pick<Case, "instance" | "dense" | "demands">): string {
  const route = instance.depots?.length ? "chain of open routes from a plant or from stock" : "open route";
  if (dense.names.product.length === 1) {
    const markets = demands.map(({ market }) => market);
    return `No ${route} reaches ${listed(markets, "markets")}.`;
  }
  const pairs = demands.map(({ market, product }) => `${product} to ${market}`);
  return `There is no ${route} for ${listed(pairs, "demands")}.`;
}

/** No weight is above 1, so whatever is added to the limits must add up to the weighted gap at least. */
function shortOfVehicles(conflict: Case): string | undefined {
  const { instance, dense, fleets, needed, available } = conflict;
  const units = distinct(fleets.map(({ transport }) => unitOf(instance, "transport", transport)));
  if (fleets.length < limitNames(conflict).length || units.length > 1) return;
  const transports = fleets.map(({ transport }) => transport);
  const subject =
    transports.length > 1
      ? `${listed(transports, "fleets")} together are`
      : `${dense.names.transport.length > 1 ? transports[0] : "The fleet"} is`;
  const gap = figure(needed - available);
  const short = `${gap} ${units[0] ?? (gap === "1" ? "vehicle" : "vehicles")} short`;
  if (!areEqual(fleets.map(({ weight }) => weight))) return `${subject} at least ${short}.`;
  const [need, have] = figuresApart(needed, available);
  return `${subject} ${short}: demand${whichDemand(conflict)} needs at least ${need}, against ${have} available.`;
}

/** "the plants", or the ones at fault by name. */
function whichPlants({ instance, dense, resources }: Case): {
  plants: string;
  areAll: boolean;
  areSeveral: boolean;
} {
  const names = distinct(resources.map(({ plant }) => plant));
  const areSeveral = names.length > 1;
  const depots = new Set(instance.depots);
  const areAll =
    names.length === dense.names.plant.length - depots.size && !names.some((name) => depots.has(name));
  return { plants: areAll && areSeveral ? "the plants" : listed(names, "plants"), areAll, areSeveral };
}

/**
 * Applies when a unit of any listed product weighs the same at every listed plant, lane and stock, and its lightest
 * path passes just one of them. The limits are then a cut, and both sides add up in units of product.
 */
function cutOf(conflict: Case): { demand: string; supply: string } | undefined {
  const { instance, dense, resources, fleets, lanes, stocks, demands, needed, available } = conflict;
  const products = distinct(demands.map(({ product }) => product));
  const units = distinct(products.map((product) => unitOf(instance, "product", product)));
  const useOf = lookUp(dense, "resourceUse");
  const ofPlants = products.flatMap((product) => {
    const byPlant = new Map<string, number>();
    for (const { plant, resource, weight } of resources) {
      byPlant.set(plant, (byPlant.get(plant) ?? 0) + weight * useOf({ plant, product, resource }));
    }
    return [...byPlant.values()];
  });
  const total = sum(demands.map(lookUp(dense, "demand")));
  const unitWeights = [needed / total, ...ofPlants, ...[...lanes, ...stocks].map(({ weight }) => weight)];
  if (fleets.length > 0 || units.length > 1 || !areEqual(unitWeights)) return;
  const [demand, supply] = figuresApart(total, available / unitWeights[1]).map((amount) =>
    withUnit(amount, units[0]),
  );
  return { demand, supply };
}

/** Whether the lanes all end at the conflict's markets, and its demands are all that those markets have. */
function areLanesInto({ instance, dense, lanes, demands }: Case, markets: string[]): boolean {
  const amountOf = lookUp(dense, "demand");
  const all = markets.flatMap((market) =>
    dense.names.product.filter((product) => amountOf({ market, product }) > 0),
  );
  const [ends, depots] = [new Set(markets), new Set(instance.depots)];
  return (
    all.length === demands.length && lanes.every(({ market }) => ends.has(market) && !depots.has(market))
  );
}

function shortOfProduct(conflict: Case): string | undefined {
  const { instance, dense, resources, lanes, stocks, demands } = conflict;
  const cut = cutOf(conflict);
  if (!cut) return;
  const { demand, supply } = cut;
  const markets = distinct(demands.map(({ market }) => market));
  if (resources.length + stocks.length === 0 && areLanesInto(conflict, markets)) {
    const [need, them] = markets.length > 1 ? ["need", "them"] : ["needs", "it"];
    return `${listed(markets, "markets")} ${need} ${demand}, and the lanes into ${them} carry at most ${supply}.`;
  }
  const start = `Demand${whichDemand(conflict)} is ${demand}`;
  const depots = new Set(instance.depots);
  if (lanes.length + stocks.length > 0 || resources.some(({ plant }) => depots.has(plant)))
    return `${start}, and at most ${supply} can reach it, by way of ${listed(limitNames(conflict), "limits")}.`;

  const { plants, areAll, areSeveral } = whichPlants(conflict);
  const makers = areAll
    ? plants
    : `${plants}, the only ${areSeveral ? "plants" : "plant"} that can serve it,`;
  // Other limits, or a second resource of the same plant, may allow less still.
  const most = dense.names.resource.length > 1 || dense.tables.fleet ? "at most " : "";
  return `${start} and ${makers} can make ${most}${supply}.`;
}

function shortOfResource(conflict: Case): string | undefined {
  const { instance, resources, needed, available } = conflict;
  const [resource, ...others] = distinct(resources.map((key) => key.resource));
  if (resources.length < limitNames(conflict).length || others.length > 0) return;
  const unit = unitOf(instance, "resource", resource);
  const kind = instance.resources ? resource : "capacity";
  const { plants, areAll, areSeveral } = whichPlants(conflict);
  const start = `Demand${whichDemand(conflict)} needs at least`;
  const have = areSeveral ? "have" : "has";
  if (!areEqual(resources.map(({ weight }) => weight))) {
    return `${start} ${withUnit(figure(needed - available), unit)} more ${kind} than ${plants} ${have}.`;
  }
  const [need, held] = figuresApart(needed, available).map((amount) => withUnit(amount, unit));
  return `${start} ${need} of ${kind}${areAll ? ` and ${plants}` : ` at ${plants}, which`} ${have} ${held}.`;
}

/** Limits in unlike units cannot be added, but growing them all by one share grows their weighted sum by it. */
function shortOfSeveral(conflict: Case): string {
  const { needed, available } = conflict;
  const limits = limitNames(conflict);
  const start = `Demand${whichDemand(conflict)} does not fit within ${listed(limits, "limits")}`;
  if (available === 0) return `${start}: ${limits.length > 1 ? "each of them" : "it"} is 0.`;
  const growth = figure((100 * (needed - available)) / available, 3);
  return `${start}: ${limits.length > 1 ? "together they" : "it"} would have to grow by at least ${growth}%.`;
}

/** One sentence that says why an infeasible solution of this instance is infeasible. */
export function explainConflict(instance: Instance, solution: Solution): string {
  const conflict = solution?.conflict;
  if (!conflict) refuse("solution", "it has no conflict to explain, since it is not infeasible.");
  const dense = checkedInstance(instance);
  const { resources, fleets, lanes = [], stocks = [], demands, needed } = conflict;
  const weights = [...resources, ...fleets, ...lanes, ...stocks].map(({ weight }) => weight);
  if (weights.length + demands.length === 0) return sitesInConflict(instance, dense, solution);
  if (needed === null) return noRoute({ instance, dense, demands });
  const full = { ...conflict, lanes, stocks, needed, instance, dense };
  if (weights.some((weight) => weight < 0)) return minimumsInConflict(full);
  return shortOfVehicles(full) ?? shortOfProduct(full) ?? shortOfResource(full) ?? shortOfSeveral(full);
}
