/** Puts a conflict into words. Each sentence says only what the conflict's weights prove. */
import { type DenseInstance, denseInstance, lookUp } from "../instance/dense.ts";
import { refuse } from "../instance/expect.ts";
import { membersOf, nameOf } from "../instance/members.ts";
import type { Axis, Instance } from "../instance/types.ts";
import { figure, figuresApart, listed, withUnit } from "./phrases.ts";
import type { Conflict, ResourceKey, Solution } from "./types.ts";

interface Case extends Conflict {
  instance: Instance;
  dense: DenseInstance;
  needed: number;
}

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

const areEqual = (numbers: readonly number[]): boolean =>
  numbers.every((number) => Math.abs(number - numbers[0]) <= 1e-9 * numbers[0]);

function unitOf(instance: Instance, axis: Axis, name: string): string | undefined {
  const member = membersOf(instance, axis).find((other) => nameOf(other) === name);
  return typeof member === "object" ? member.unit : undefined;
}

/** What narrows "demand" down to the conflict's: nothing, " for Paper", " at Leeds and York", and so on. */
function whichDemand({ dense, demands }: Pick<Case, "dense" | "demands">): string {
  const { market: allMarkets, product: allProducts } = dense.names;
  const amountOf = lookUp(dense, "demand");
  const shortageCostOf = lookUp(dense, "shortageCost");
  const isWhole = (markets: string[], products: string[], onlyFirm = false): boolean => {
    let count = 0;
    for (const market of markets) {
      for (const product of products) {
        const key = { market, product };
        if (amountOf(key) > 0 && !(onlyFirm && shortageCostOf(key) < Infinity)) count++;
      }
    }
    return count === demands.length;
  };
  if (isWhole(allMarkets, allProducts)) return "";
  if (isWhole(allMarkets, allProducts, true)) return " that must be met";
  const markets = distinct(demands.map(({ market }) => market));
  const products = distinct(demands.map(({ product }) => product));
  const [at, of] = [` at ${listed(markets, "markets")}`, ` for ${listed(products, "products")}`];
  if (isWhole(markets, allProducts)) return at;
  if (isWhole(allMarkets, products)) return of;
  if (isWhole(markets, products)) return of + at;
  const pairs = demands.map(({ market, product }) => `${product} at ${market}`);
  return ` for ${listed(pairs, "demands")}`;
}

function noRoute({ dense, demands }: Pick<Case, "dense" | "demands">): string {
  if (dense.names.product.length === 1) {
    const markets = demands.map(({ market }) => market);
    return `No open route reaches ${listed(markets, "markets")}.`;
  }
  const pairs = demands.map(({ market, product }) => `${product} to ${market}`);
  return `There is no open route for ${listed(pairs, "demands")}.`;
}

/** No weight is above 1, so whatever is added to the limits must add up to the weighted gap at least. */
function shortOfVehicles(conflict: Case): string | undefined {
  const { instance, dense, resources, fleets, needed, available } = conflict;
  const units = distinct(fleets.map(({ transport }) => unitOf(instance, "transport", transport)));
  if (resources.length > 0 || units.length > 1) return;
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
function whichPlants({ dense, resources }: Case): { plants: string; areAll: boolean; areSeveral: boolean } {
  const names = distinct(resources.map(({ plant }) => plant));
  const areSeveral = names.length > 1;
  const areAll = names.length === dense.names.plant.length;
  return { plants: areAll && areSeveral ? "the plants" : listed(names, "plants"), areAll, areSeveral };
}

/** Applies when a unit of any listed product weighs the same at every listed plant, so that products add up. */
function shortOfProduct(conflict: Case): string | undefined {
  const { instance, dense, resources, demands, needed, available } = conflict;
  const products = distinct(demands.map(({ product }) => product));
  const units = distinct(products.map((product) => unitOf(instance, "product", product)));
  const useOf = lookUp(dense, "resourceUse");
  const unitWeights = products.flatMap((product) => {
    const byPlant = new Map<string, number>();
    for (const { plant, resource, weight } of resources) {
      byPlant.set(plant, (byPlant.get(plant) ?? 0) + weight * useOf({ plant, product, resource }));
    }
    return [...byPlant.values()];
  });
  if (units.length > 1 || !areEqual(unitWeights)) return;

  const [demand, supply] = figuresApart(needed / unitWeights[0], available / unitWeights[0]);
  const { plants, areAll, areSeveral } = whichPlants(conflict);
  const makers = areAll
    ? plants
    : `${plants}, the only ${areSeveral ? "plants" : "plant"} that can serve it,`;
  // Other limits, or a second resource of the same plant, may allow less still.
  const most = dense.names.resource.length > 1 || dense.tables.fleet ? "at most " : "";
  const made = most + withUnit(supply, units[0]);
  return `Demand${whichDemand(conflict)} is ${withUnit(demand, units[0])} and ${makers} can make ${made}.`;
}

function shortOfResource(conflict: Case): string | undefined {
  const { instance, resources, needed, available } = conflict;
  const [{ resource }] = resources;
  if (resources.some((other) => other.resource !== resource)) return;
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
  const { instance, dense, resources, fleets, needed, available } = conflict;
  const nameResource = ({ plant, resource }: ResourceKey): string =>
    instance.resources ? `${resource} at ${plant}` : `the capacity of ${plant}`;
  const limits = [
    ...resources.map(nameResource),
    ...fleets.map(({ transport }) =>
      dense.names.transport.length > 1 ? `the ${transport} fleet` : "the fleet",
    ),
  ];
  const start = `Demand${whichDemand(conflict)} does not fit within ${listed(limits, "limits")}`;
  if (available === 0) return `${start}: each of them is 0.`;
  const growth = figure((100 * (needed - available)) / available, 3);
  return `${start}: together they would have to grow by at least ${growth}%.`;
}

/** One sentence that says why an infeasible solution of this instance is infeasible. */
export function explainConflict(instance: Instance, solution: Solution): string {
  const conflict = solution?.conflict;
  if (!conflict) refuse("solution", "it has no conflict to explain, since it is not infeasible.");
  const dense = denseInstance(instance);
  if (conflict.needed === null) return noRoute({ dense, demands: conflict.demands });
  const full = { ...conflict, needed: conflict.needed, instance, dense };
  const plain =
    conflict.fleets.length > 0 ? shortOfVehicles(full) : (shortOfProduct(full) ?? shortOfResource(full));
  return plain ?? shortOfSeveral(full);
}
