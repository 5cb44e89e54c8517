import type { Instance } from "#flowplan/page";

/** Chosen so that the plain rounds are few and their numbers round. docs/lesson.md follows them. */
export const lesson = (): Instance => ({
  format: 1,
  name: "A lesson: two bakeries, two vans",
  description:
    "Two bakeries, North and South, supply three towns. Their ovens bake 70 and 30 crates. Bread goes by " +
    "courier or, for less, by two vans that each carry 10 crates (5 to hilly Cedar). The figures are made up.",
  currency: "€",
  plants: ["North", "South"],
  markets: ["Ash", "Birch", "Cedar"],
  transports: [{ name: "Van", unit: "vans" }, "Courier"],
  products: [{ name: "Bread", unit: "crates" }],
  resources: [{ name: "Oven", unit: "crates" }],
  demand: { by: ["market"], values: [40, 20, 20] },
  resourceLimit: { by: ["plant"], values: [70, 30] },
  deliveryCost: {
    by: ["market", "plant", "transport"],
    values: [
      [1, 5, 5, 8],
      [6, 8, 3, 5],
      [5, 7, 4, 5],
    ].flat(),
  },
  productivity: {
    by: ["transport", "market"],
    values: [
      [10, 10, 5],
      [1, 1, 1],
    ],
  },
  fleet: { by: ["transport"], values: [2, null] },
});
