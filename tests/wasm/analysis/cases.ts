// Small seeded instances with every feature of the model, and HiGHS's optimum after any change to one.
import { type FlatModel, flatModel } from "../../../wasm/src/engine/flat-model.ts";
import { Random } from "../../../wasm/src/generate/random.ts";
import type { Axis, Instance } from "../../../wasm/src/instance/types.ts";
import type { Quantity } from "../../../wasm/src/solution/sensitivity.ts";
import type { Route } from "../../../wasm/src/solution/types.ts";
import { flatProgram, runHighs } from "../../support/highs.ts";

/**
 * "real" has no ties and no degeneracy. "whole" has many of both, with zero demands and limits.
 * "balanced" is a textbook's transportation problem, whose supplies add up to its demands.
 */
export const KINDS = ["real", "whole", "balanced"] as const;
export type Kind = (typeof KINDS)[number];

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

/** An instance as HiGHS sees it. */
export class Judge {
  readonly model: FlatModel;

  constructor(model: FlatModel) {
    this.model = model;
  }

  static async of(instance: Instance): Promise<Judge> {
    return new Judge(await flatModel(instance));
  }

  /** The optimal cost once `change` has edited a copy of the model; Infinity if there is no feasible plan. */
  async costAfter(change: (model: FlatModel) => void): Promise<number> {
    const model = structuredClone(this.model);
    change(model);
    const options = { primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9, presolve: "off" };
    return runHighs(flatProgram(model).data, ({ cost }) => cost ?? Infinity, options);
  }

  costAt(quantity: Quantity, value: number): Promise<number> {
    const [table, index] = this.placeOf(quantity);
    return this.costAfter((model) => {
      model[table][index] = value;
    });
  }

  valueOf(quantity: Quantity): number {
    const [table, index] = this.placeOf(quantity);
    return this.model[table][index];
  }

  placeOf(quantity: Quantity): ["demand" | "limit", number] {
    const { plant, market, transport, product, resource } = this.model.names;
    if ("market" in quantity)
      return ["demand", product.indexOf(quantity.product) * market.length + market.indexOf(quantity.market)];
    if ("transport" in quantity)
      return ["limit", plant.length * resource.length + transport.indexOf(quantity.transport)];
    return ["limit", plant.indexOf(quantity.plant) * resource.length + resource.indexOf(quantity.resource)];
  }

  /** In the model's `cost`. */
  indexOf(route: Route): number {
    const { plant, transport } = this.model.names;
    const [, demand] = this.placeOf(route);
    return (
      (demand * plant.length + plant.indexOf(route.plant)) * transport.length +
      transport.indexOf(route.transport)
    );
  }
}
