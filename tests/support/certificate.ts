// Checks that a solution proves itself, by plain loops over the flat model.
import type { FlatModel } from "../../wasm/src/engine/flat-model.ts";
import type { DemandKey, Route, Solution } from "../../wasm/src/solution/types.ts";

const TOLERANCE = 1e-8;

class Indices {
  readonly plants: number;
  readonly transports: number;
  readonly resources: number;
  private readonly markets: number;
  private readonly places: Record<string, Map<string, number>> = {};

  constructor({ names }: FlatModel) {
    this.plants = names.plant.length;
    this.markets = names.market.length;
    this.transports = names.transport.length;
    this.resources = names.resource.length;
    for (const [axis, list] of Object.entries(names))
      this.places[axis] = new Map(list.map((name, at) => [name, at]));
  }

  of(axis: string, name: string): number {
    return this.places[axis].get(name) ?? Number.NaN;
  }

  demand({ market, product }: DemandKey): number {
    return this.of("product", product) * this.markets + this.of("market", market);
  }

  route(route: Route): number {
    const source = this.demand(route) * this.plants + this.of("plant", route.plant);
    return source * this.transports + this.of("transport", route.transport);
  }

  /** Where the plant's use of resources for this demand's product starts. */
  recipe(demand: number, plant: number): number {
    return (Math.floor(demand / this.markets) * this.plants + plant) * this.resources;
  }

  fleet(transport: number): number {
    return this.plants * this.resources + transport;
  }
}

/** The least, over a demand's open routes, of its priced use plus `costWeight` times its cost. */
function cheapest(
  model: FlatModel,
  index: Indices,
  demand: number,
  prices: number[],
  costWeight: number,
): number {
  let least = Infinity;
  for (let plant = 0; plant < index.plants; plant++) {
    let rent = 0;
    for (let at = 0; at < index.resources; at++) {
      rent += prices[plant * index.resources + at] * model.use[index.recipe(demand, plant) + at];
    }
    for (let transport = 0; transport < index.transports; transport++) {
      const route = (demand * index.plants + plant) * index.transports + transport;
      if (model.cost[route] === Infinity) continue;
      least = Math.min(
        least,
        costWeight * model.cost[route] + rent + prices[index.fleet(transport)] * model.load[route],
      );
    }
  }
  return model.shortageCost[demand] < Infinity
    ? Math.min(least, costWeight * model.shortageCost[demand])
    : least;
}

const worthOfLimits = ({ limit }: FlatModel, prices: number[]): number =>
  prices.reduce((sum, price, at) => (price === 0 ? sum : sum + price * limit[at]), 0);

function* planFaults(model: FlatModel, index: Indices, { flows, shortages }: Solution) {
  const used = new Float64Array(model.limit.length);
  const served = new Float64Array(model.demand.length);
  for (const flow of flows) {
    const [demand, plant] = [index.demand(flow), index.of("plant", flow.plant)];
    if (!(flow.quantity > 0 && model.cost[index.route(flow)] < Infinity))
      yield `bad flow ${JSON.stringify(flow)}`;
    served[demand] += flow.quantity;
    used[index.fleet(index.of("transport", flow.transport))] += flow.quantity * model.load[index.route(flow)];
    for (let at = 0; at < index.resources; at++) {
      used[plant * index.resources + at] += flow.quantity * model.use[index.recipe(demand, plant) + at];
    }
  }
  for (const shortage of shortages) served[index.demand(shortage)] += shortage.quantity;
  for (const [at, demand] of model.demand.entries()) {
    if (!(Math.abs(served[at] - demand) <= TOLERANCE * demand))
      yield `demand ${at} is ${demand}, and gets ${served[at]}`;
  }
  for (const [at, limit] of model.limit.entries()) {
    if (!(used[at] <= limit * (1 + TOLERANCE))) yield `limit ${at} is ${limit}, and ${used[at]} is used`;
  }
}

function* optimumFaults(model: FlatModel, index: Indices, solution: Solution) {
  const prices = [...solution.resources, ...solution.fleets].map(({ price }) => price);
  if (!prices.every((price) => price >= 0)) yield "a price is negative";
  const charges = [
    ...solution.flows.map((flow) => flow.quantity * model.cost[index.route(flow)]),
    ...solution.shortages.map((shortage) => shortage.quantity * model.shortageCost[index.demand(shortage)]),
  ];
  const cost = charges.reduce((sum, charge) => sum + charge, 0);
  const rents = worthOfLimits(model, prices);
  const bound = model.demand.reduce(
    (sum, quantity, demand) =>
      quantity > 0 ? sum + quantity * cheapest(model, index, demand, prices, 1) : sum,
    -rents,
  );
  // Rounding grows with the terms that cancel, so the allowance does too.
  const allowance = TOLERANCE * charges.reduce((sum, charge) => sum + Math.abs(charge), 1e-4 * rents);
  const isNear = (value: number | null) =>
    value !== null && Math.abs(value - cost) <= allowance && allowance < Infinity;
  if (!isNear(solution.cost)) yield `the plan costs ${cost}, not ${solution.cost}`;
  if (!isNear(bound)) yield `the plan costs ${cost}, but the prices prove only ${bound}`;
}

function* conflictFaults(model: FlatModel, index: Indices, { conflict }: Solution) {
  const weights = Array.from(model.limit, () => 0);
  for (const { plant, resource, weight } of conflict?.resources ?? []) {
    weights[index.of("plant", plant) * index.resources + index.of("resource", resource)] = weight;
  }
  for (const { transport, weight } of conflict?.fleets ?? [])
    weights[index.fleet(index.of("transport", transport))] = weight;
  if (!weights.every((weight) => weight >= 0)) yield "a weight is negative";
  const needed = (conflict?.demands ?? [])
    .map((key) => index.demand(key))
    .reduce((sum, demand) => sum + model.demand[demand] * cheapest(model, index, demand, weights, 0), 0);
  const held = worthOfLimits(model, weights);
  if (!(needed > held)) yield `the conflict's demands need ${needed}, and its limits hold ${held}`;
}

/** Empty when the plan is feasible and its prices prove it optimal, or its conflict proves that none is. */
export function certificateFaults(model: FlatModel, solution: Solution): string[] {
  if (solution.status === "stopped") return ["the solve stopped"];
  const index = new Indices(model);
  const proofFaults = solution.status === "optimal" ? optimumFaults : conflictFaults;
  return [...planFaults(model, index, solution), ...proofFaults(model, index, solution)];
}
