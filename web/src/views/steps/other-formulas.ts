// The formulas outside the three steps of a round.
import { number } from "../../format.ts";
import { abridged, type Formula, INNER, OUTER } from "./round-formulas.ts";
import type { Sense } from "./sense.ts";

export const MODEL: Formula[] = [
  {
    title: "Least total cost",
    equation: "(1)",
    terms: [
      {
        symbols: "min ∑_iktp c_iktp x_iktp",
        words: "x units of product p go from plant i to market k by transport t, at a cost of c each",
      },
    ],
  },
  {
    title: "The master’s part",
    equation: "(2)",
    terms: [{ symbols: "∑_ktp x_iktp γ_ipr ≤ b_ir", words: "a unit uses γ of resource r; there is b" }],
  },
  {
    title: "The subproblem’s part",
    equation: "(3), (4)",
    terms: [
      { symbols: "∑_ikp x_iktp/δ_iktp ≤ a_t", words: "a vehicle carries δ, and the fleet has a" },
      { symbols: "∑_it x_iktp = d_kp", words: "each market gets its demand d" },
    ],
  },
];

export const LIMIT_TEST: Formula = {
  title: "A limit cannot bind if",
  equation: "(11)",
  terms: [
    { symbols: "∑_ktp min ( a_t δ_iktp , d_kp ) γ_ipr", words: "the most that could be used" },
    { joint: "≤", symbols: "b_ir", words: "the limit" },
  ],
};

export const tableFormulas = (value: string): Formula[] => [
  {
    title: "The transportation problem",
    equation: "(12)",
    terms: [{ symbols: "min ∑_ktp q_ktp y_ktp", value, words: "q is the cheapest plant’s priced cost" }],
  },
  {
    title: "Fleets supply, markets demand",
    equation: "(13), (14)",
    terms: [{ symbols: "∑_kp y_ktp ≤ a_t δ_t" }, { symbols: "∑_t y_ktp = d_kp" }],
  },
];

export const finalMix = (weights: number[]): Formula => ({
  title: "The last mix, as shipments",
  equation: "(5′)",
  terms: [
    {
      symbols: "x_iktp = ∑_σ ξ_iktp^(σ) λ_σ",
      value: `λ = (${abridged(
        weights.map((weight) => number(weight)),
        ", ",
      )})`,
    },
  ],
});

/** `worths` are what the prices charge for the whole of the resources and of the fleets. */
export function trialFormulas(
  bound: number,
  worths: { resources: number; fleets: number },
  { amount: total }: Sense,
): Formula[] {
  const less = (symbols: string, worth: number, words: string) =>
    worth !== 0 ? [{ joint: "−", symbols, value: total(worth), words }] : [];
  return [
    {
      title: "The cheapest route",
      equation: "(22)",
      terms: [{ symbols: `e_kp = min_it ( c − ${INNER.rents} )`, words: "each π is minus your price" }],
    },
    {
      title: `Your prices prove ${total(bound)}`,
      terms: [
        {
          symbols: "∑_kp e_kp d_kp",
          value: total(bound + worths.resources + worths.fleets),
          words: "the plan, priced",
        },
        ...less(OUTER.worth, worths.resources, "the other limits"),
        ...less(INNER.worth, worths.fleets, "all fleets"),
      ],
    },
  ];
}
