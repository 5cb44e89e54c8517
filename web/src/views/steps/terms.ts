// The method's terms. Each is explained at the first step that uses it, and all of them under the formulas.
import type { Sense } from "./sense.ts";
import type { Words } from "./stage.tsx";

export interface Term {
  name: string;
  meaning: string;
}

/** The first step's picture explains these. */
export const CAST: Term[] = [
  { name: "Master", meaning: "sets prices on its limits, and mixes the plans that it is sent." },
  { name: "Subproblem", meaning: "answers the prices with the best plan, ignoring the master’s limits." },
  { name: "Plan", meaning: "one whole way to meet every demand. It may break the master’s limits." },
  {
    name: "Price",
    meaning: "a charge for each unit of a limit that a plan uses. It steers, and nobody really pays it.",
  },
  { name: "Mix", meaning: "a weighted average of plans, such as half of one and half of another." },
];

export const termsOf = (sense: Sense): Term[] => [
  {
    name: sense.sign > 0 ? "Lower bound" : "Upper bound",
    meaning: `no plan that fits can ${sense.cost} ${sense.less}.`,
  },
  { name: "First phase", meaning: "the search for any mix that fits." },
  { name: "Dual value", meaning: "the rate at which easing a limit would improve the mix." },
  { name: "π₀", meaning: `the ${sense.priced} that a new plan must beat.` },
  {
    name: "Reduced cost",
    meaning: `${sense.priced}, minus π₀, as in the simplex method.`,
  },
  {
    name: "Smoothing",
    meaning: "sending a blend of the master’s prices and the best so far, to damp their swings.",
  },
];

const uses = ({ headline, detail, moral }: Words, { name }: Term): boolean =>
  [headline, ...detail, moral].join(" ").toLowerCase().includes(name.toLowerCase());

/** Those that `words` uses and no earlier step did. `earlier` is read only as far as needed. */
export function newTerms(terms: Term[], words: Words, earlier: Iterable<Words>): Term[] {
  let fresh = terms.filter((term) => uses(words, term));
  for (const said of earlier) {
    if (fresh.length === 0) break;
    fresh = fresh.filter((term) => !uses(said, term));
  }
  return fresh;
}
