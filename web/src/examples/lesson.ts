import type { Instance } from "../../../wasm/src/instance/types.ts";

export const lesson = (): Instance => ({
  format: 1,
  name: "A lesson: two bakeries and a few vans",
  description:
    "Two bakeries supply three towns, with too few ovens and too few vans for everyone to take the cheapest " +
    "route. Step through with the arrow keys and watch prices alone find the best plan. The figures are made up.",
  currency: "€",
  plants: ["North", "South"],
  markets: ["Ash", "Birch", "Cedar"],
  transports: [{ name: "Van", unit: "vans" }, "Courier"],
  products: [{ name: "Bread", unit: "crates" }],
  resources: [{ name: "Oven", unit: "crates" }],
  demand: { by: ["market"], values: [20, 40, 40] },
  resourceLimit: { by: ["plant"], values: [50, 70] },
  deliveryCost: {
    by: ["transport", "plant", "market"],
    values: [2, 3, 4, 6, 5, 5, 6, 7, 9, 9, 8, 7],
  },
  productivity: { by: ["transport", "plant", "market"], values: [20, 10, 10, 10, 10, 20, 1, 1, 1, 1, 1, 1] },
  fleet: { by: ["transport"], values: [5, null] },
});
