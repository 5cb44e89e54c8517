// Small seeded instances with every feature of the model, and HiGHS's optimum after any change to one.
import { expect } from "vitest";
import { Random } from "../../../wasm/src/generate/random.ts";
import type { Axis, Instance } from "../../../wasm/src/instance/types.ts";
import type { DemandKey, Route } from "../../../wasm/src/solution/types.ts";
import { allowedColumns, linearProgram, runHighs, solveWithHighs } from "../../support/highs.ts";
import { smallNetwork } from "../../support/networks.ts";
import { isExcused, type Key, type LpColumn, Program, type Row } from "../../support/program.ts";

/**
 * "real" has no ties and no degeneracy. "whole" has many of both, with zero demands and limits.
 * "balanced" is a textbook's transportation problem, whose supplies add up to its demands.
 */
export const KINDS = ["real", "whole", "balanced"] as const;

/** The same with all of format 2. A "flow" has one product and no fleets. */
const NETWORKS = {
  "real network": { isReal: true },
  "whole network": {},
  flow: { isFlow: true },
  "held sites": { hasSites: true },
};
export const NETWORK_KINDS = Object.keys(NETWORKS) as (keyof typeof NETWORKS)[];

export type Kind = (typeof KINDS)[number] | keyof typeof NETWORKS;

/** Set SEEDS in the environment for a longer run. */
export const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 16) }, (_, at) => at + 1);

/** Dantzig's canneries (1963). */
export const CANNERIES: Instance = {
  format: 1,
  plants: ["Seattle", "San Diego"],
  markets: ["New York", "Chicago", "Topeka"],
  resourceLimit: { by: ["plant"], values: [350, 600] },
  demand: { by: ["market"], values: [325, 300, 275] },
  distance: { by: ["plant", "market"], values: [2.5, 1.7, 1.8, 2.5, 1.8, 1.4] },
  freightRate: 0.09,
};

/** Below 1, `plenty` makes the limits tighter. */
export function smallInstance(kind: Kind, seed: number, plenty = 1): Instance {
  if (kind in NETWORKS) return smallNetwork(seed, { ...NETWORKS[kind], plenty: 1.4 * plenty });
  const random = new Random(seed);
  const whole = (low: number, high: number) => random.whole(low, high);
  const draw = (low: number, high: number) =>
    kind === "real" ? low + 0.1 + random.next() * (high - low) : whole(low, high);
  const sometimes = (share: number, value: () => number) => () => (random.next() < share ? value() : null);
  const most = kind === "balanced" ? 1 : 2;
  const sizes = {
    plant: whole(2, 4),
    market: whole(2, 5),
    transport: whole(1, most),
    product: whole(1, most),
    resource: whole(1, most),
  };
  const names = (axis: Axis) => Array.from({ length: sizes[axis] }, (_, at) => `${axis} ${at + 1}`);
  const table = (by: Axis[], value: () => number | null) => ({
    by,
    values: Array.from({ length: by.reduce((cells, axis) => cells * sizes[axis], 1) }, value),
  });

  const route: Axis[] = ["plant", "market", "transport", "product"];
  const demand = table(["market", "product"], () => 10 * draw(kind === "balanced" ? 1 : 0, 3));
  const tens = demand.values.reduce((sum: number, value) => sum + (value ?? 0), 0) / 10;
  const base = {
    format: 1,
    name: `seed ${seed}`,
    plants: names("plant"),
    markets: names("market"),
    demand,
    deliveryCost: table(
      route,
      sometimes(0.9, () => draw(1, 6)),
    ),
  } as const;
  if (kind === "balanced") {
    const supplies = names("plant").map(() => 0);
    for (let ten = 0; ten < tens * plenty; ten++) supplies[whole(0, sizes.plant - 1)] += 10;
    return {
      ...base,
      demand: { ...demand, by: ["market"] },
      deliveryCost: { ...base.deliveryCost, by: ["plant", "market"] },
      resourceLimit: { by: ["plant"], values: supplies },
      buildCost: table(["plant"], () => whole(0, 1)),
    };
  }
  const share = (among: number) => Math.ceil((plenty * tens) / among);
  return {
    ...base,
    transports: names("transport"),
    products: names("product"),
    resources: names("resource"),
    resourceUse: table(
      ["plant", "product", "resource"],
      sometimes(0.85, () => draw(1, 2)),
    ),
    resourceLimit: table(
      ["plant", "resource"],
      sometimes(0.9, () => 10 * draw(0, 5 * share(sizes.plant))),
    ),
    productivity: table(route, () => draw(1, 2)),
    fleet: table(
      ["transport"],
      sometimes(0.7, () => 5 * draw(share(sizes.transport), 3 * share(sizes.transport))),
    ),
    buildCost: table(
      ["plant", "resource"],
      sometimes(0.4, () => draw(1, 4)),
    ),
    shortageCost: table(
      ["market", "product"],
      sometimes(0.25, () => draw(5, 12)),
    ),
  };
}

/** HiGHS picks them, so that a wrong "infeasible" cannot excuse an instance from a test. */
export async function feasibleInstances(kind: Kind): Promise<Instance[]> {
  const feasible: Instance[] = [];
  for (const instance of SEEDS.map((seed) => smallInstance(kind, seed)))
    if ((await solveWithHighs(instance)).status === "optimal") feasible.push(instance);
  expect(feasible.length).toBeGreaterThan(SEEDS.length / 3);
  return feasible;
}

/** An instance as HiGHS sees it, with its sites held as chosen. */
export class ReferenceModel {
  readonly program: Program;
  readonly rows: Row[];
  readonly columns: LpColumn[];
  private readonly fixedCost: number;

  constructor(instance: Instance, openSites: string[] = []) {
    this.program = new Program(instance);
    const closed = this.program.closedBeside(openSites);
    this.rows = this.program.rows.map((row) => (isExcused(row, closed) ? { ...row, value: 0 } : row));
    this.columns = allowedColumns(this.program).filter((column) => !this.program.leaves(column, closed));
    this.fixedCost = openSites.reduce((sum, site) => sum + this.program.fixedCosts.get(site), 0);
  }

  /** The optimal cost once `change` has edited copies of the rows and columns; Infinity if there is no feasible plan. */
  async costAfter(change: (rows: Row[], columns: LpColumn[]) => void): Promise<number> {
    const [rows, columns] = [
      this.rows.map((row) => ({ ...row })),
      this.columns.map((column) => ({ ...column })),
    ];
    change(rows, columns);
    const options = { primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9, presolve: "off" };
    return runHighs(linearProgram(rows, columns), ({ cost }) => (cost ?? Infinity) + this.fixedCost, options);
  }

  async costAt(quantity: Key, value: number): Promise<number> {
    if (value < 0) return Infinity;
    return this.costAfter((rows) => {
      rows[this.program.rowOf(quantity)].value = value;
    });
  }

  valueOf(quantity: Key): number {
    return this.rows[this.program.rowOf(quantity)].value;
  }

  /** Among the columns: a route, or a demand's shortage. */
  indexOf(key: Route | DemandKey): number {
    const [row, { plant, transport }] = [this.program.rowOf(key), this.program.tables.at(key)];
    return this.columns.findIndex(
      ({ kind, target, at }) =>
        target === row &&
        ("plant" in key
          ? kind === "route" && at.plant === plant && at.transport === transport
          : kind === "shortage"),
    );
  }
}
