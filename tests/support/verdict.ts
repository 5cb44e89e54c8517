// All that can be asked of the answer to a small instance, judged in exact arithmetic.
import type { Solution } from "../../wasm/src/solution/types.ts";
import { certificateFaults } from "./certificate.ts";
import type { Extreme } from "./extremes.ts";
import { Fraction } from "./fraction.ts";
import { exactOptimum, type Optimum } from "./oracle.ts";
import { Program } from "./program.ts";

/** The proof's tolerance on each of a few rows can move a figure by this share. */
const NEAR = 1e-7;

/** Each price as low as it can be while no market would rather buy from another plant. */
function leastPrices({ instance: { plants, markets }, costs }: Extreme, { flows }: Solution): number[] {
  const prices = plants.map(() => 0);
  for (const _pass of plants) {
    for (const flow of flows) {
      const [plant, market] = [plants.indexOf(flow.plant), markets.indexOf(flow.market)];
      for (const [other, row] of costs.entries())
        prices[other] = Math.max(
          prices[other],
          prices[plant] + costs[plant][market] - (row[market] ?? Infinity),
        );
    }
  }
  return prices;
}

/** Each flow's and each allowed shortage's quantity and unit cost, and the forced shortages as shares. */
function chargesOf(program: Program, { flows, shortages }: Solution) {
  const { tables, rows } = program;
  const charges = flows.map((flow) => [flow.quantity, program.route(tables.at(flow)).cost]);
  let shortfall = 0;
  for (const shortage of shortages) {
    const cost = tables.value.shortageCost(tables.at(shortage));
    const demands = rows.filter(({ kind, key }) => kind === "demand" && key.product === shortage.product);
    if (cost < Infinity) charges.push([shortage.quantity, cost]);
    else shortfall += shortage.quantity / demands.reduce((sum, { value }) => sum + value, 0);
  }
  return { charges, shortfall };
}

export class Verdict {
  private readonly extreme: Extreme;
  private readonly optima = new Map<object, Optimum | undefined>();

  constructor(extreme: Extreme) {
    this.extreme = extreme;
  }

  private optimumOf(instance = this.extreme.instance): Optimum | undefined {
    if (!this.optima.has(instance)) this.optima.set(instance, exactOptimum(instance));
    return this.optima.get(instance);
  }

  /** Empty when the solution is right. */
  faults(solution: Solution): string[] {
    const { instance, isWhole, mustSolve } = this.extreme;
    if (mustSolve && solution.status !== "optimal") return [`it balances, but is called ${solution.status}`];
    const faults = certificateFaults(instance, solution, isWhole ? { tolerance: 0 } : {});
    return faults.length > 0 ? faults : [...this.planFaults(solution), ...this.optimumFaults(solution)];
  }

  private *planFaults(solution: Solution) {
    const { isWhole, costs } = this.extreme;
    const broken = [...solution.flows, ...solution.shortages].find(
      ({ quantity }) => !Number.isInteger(quantity),
    );
    if (isWhole && broken) yield `a quantity is not whole: ${broken.quantity}`;
    if (!costs || solution.status !== "optimal") return;
    const [prices, least] = [
      solution.resources.map(({ price }) => price),
      leastPrices(this.extreme, solution),
    ];
    // Where rounding leaves it open which thin flows there are, any prices will do that a chain of routes explains.
    const most = costs.length * Math.max(...costs.flat());
    if (prices.some((price, at) => (isWhole ? price !== least[at] : price > most)))
      yield `the prices are ${prices}, though ${least} prove the plan`;
  }

  /** What prices do not prove: the best partial plan, the choice of sites, and the freight beside a huge cost. */
  private *optimumFaults(solution: Solution) {
    const { instance, isWhole, huge } = this.extreme;
    if (solution.status === "optimal" && !huge && instance.fixedCost === undefined) return;
    const optimum = this.optimumOf();
    if (!optimum || solution.cost === null) {
      if (optimum || solution.cost !== null)
        yield optimum
          ? `there is no plan, though one costs ${optimum.cost.toNumber()}`
          : "no plan keeps the minimums, yet one is given";
      return;
    }
    const [least, cost] = [optimum.shortfall.toNumber(), optimum.cost.toNumber()];
    const { charges, shortfall } = chargesOf(new Program(instance), solution);
    if (least === 0 && solution.status !== "optimal")
      yield `it is feasible at ${cost}, but is called ${solution.status}`;
    else if (Math.abs(shortfall - least) > (isWhole ? 1e-15 : NEAR * least + 1e-8))
      yield `the plan leaves ${shortfall} unmet, and the least is ${least}`;
    else if (least === 0 || solution.status === "infeasible") {
      const gross = charges.reduce(
        (sum, [quantity, unit]) => sum + quantity * Math.abs(unit),
        Math.abs(cost),
      );
      const share = instance.fixedCost === undefined ? NEAR : 1e-6;
      if (Math.abs(solution.cost - cost) > (isWhole ? 0 : share * gross))
        yield `the ${solution.status} plan costs ${solution.cost}, and the least is ${cost}`;
    }
    if (!huge) return;
    const ordinary = optimum.cost.times(Fraction.of(2)).minus(this.optimumOf(huge.doubled).cost).toNumber();
    const paid = charges.reduce((sum, [quantity, unit]) => sum + (unit < huge.cost ? quantity * unit : 0), 0);
    if (Math.abs(paid - ordinary) > 1e-6 * ordinary)
      yield `the ordinary freight is ${paid}, and the least is ${ordinary}`;
  }
}
