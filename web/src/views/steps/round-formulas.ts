// The paper's formula for each step, with the trace's numbers under its terms. Symbols are as in math.tsx.
import { number } from "../../format.ts";
import { hasMix, isPlainTest, type Run, type Scene } from "./scene.ts";
import { senseOf } from "./sense.ts";
import type { Beat } from "./timeline.ts";

export interface Term {
  /** The sign or relation that joins it to the term before. */
  joint?: string;
  symbols: string;
  value?: string;
  words?: string;
}

export interface Formula {
  title: string;
  /** The paper's equation number. */
  equation?: string;
  terms: Term[];
}

const MOST_LISTED = 4;

export const abridged = (items: string[], joint: string): string =>
  [...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? ["…"] : [])].join(joint);

export const OUTER = {
  test: "(10)",
  master: "(7)",
  weights: "(6)",
  price: "π_ir^(1)",
  threshold: "π_0^(1)",
  rents: "∑_r π_ir^(1) γ_ipr",
  worth: "∑_ir | π_ir^(1) | b_ir",
  mixCost: "∑_σ c ξ^(σ) λ_σ",
  weightSum: "∑_σ λ_σ",
  limitsAre: "its limits",
  tie: { equation: "(9)", symbols: "∑ ( c − ∑_r π_ir^(1) γ_ipr ) ξ^(σ) = π_0^(1)" },
};

export const INNER: typeof OUTER = {
  test: "(22)",
  master: "(18)",
  weights: "(17)",
  price: "π_t^(2)",
  threshold: "π_0^(2)",
  rents: "∑ π^(1) γ − π^(2)/δ",
  worth: "∑_t | π_t^(2) | a_t",
  mixCost: "∑_ν α^(ν) μ_ν",
  weightSum: "∑_ν μ_ν",
  limitsAre: "fleets",
  tie: { equation: "(22)", symbols: "α^(ν) − ∑_t π_t^(2) S_t^(ν) = π_0^(2)" },
};

/** "=", unless these factors were rounded for showing. */
const equalsFrom = (factors: number[]): string =>
  factors.every((factor) => number(factor) === number(factor, 9)) ? "=" : "≈";

/** The paper minimises, so its formulas keep a profit as a negative cost. */
const totals =
  (instance: Run["instance"], isMoney = true) =>
  (value: number | null) =>
    value === null ? number(null) : senseOf(instance, isMoney).amount(value);

const masterCountsCosts = (scene: Scene): boolean => scene.sense.isMoney && hasMix(scene);

const levelOf = (scene: Scene) => (scene.isInner ? INNER : OUTER);

const WRITTEN_OUT = { plans: 3, prices: 2 };

/** Where the prices come from, if that is short enough to write out: they make the mix's plans tie. */
function tiesOf(scene: Scene): string | undefined {
  const { round, limits, prices } = scene;
  const priced = limits.filter(({ at }) => prices[at]);
  const mix = scene.neighbour(-1)?.mix ?? [];
  const plans = mix.flatMap(({ plan }) => (plan && !plan.isCircle ? plan : []));
  const isShort = plans.length <= WRITTEN_OUT.plans && priced.length <= WRITTEN_OUT.prices;
  const isKnown = plans.length === mix.length;
  if (!isShort || !isKnown || round.phase !== "cost" || !round.costsCounted || !isPlainTest(scene)) return;
  const lines = plans.map(({ name, cost, use }) => {
    const charges = priced.map(
      ({ at }) => ` ${prices[at] < 0 ? "−" : "+"} ${number(Math.abs(prices[at]))} × ${number(use[at])}`,
    );
    const equals = equalsFrom(priced.flatMap(({ at }) => [prices[at], use[at]]));
    return `Plan ${name}: ${number(cost, 6)}${charges.join("")} ${equals} ${number(round.threshold, 6)}`;
  });
  return lines.join("\n");
}

function priceFormulas({ instance }: Run, scene: Scene): Formula[] {
  const { round, limits, prices } = scene;
  const { price, threshold, test, rents, tie } = levelOf(scene);
  const values = limits.map(({ at }) => number(-prices[at]));
  const terms: Term[] = [];
  if (limits.length > 0) {
    terms.push({ symbols: price, value: `(${abridged(values, ", ")})`, words: "minus the prices" });
  }
  if (isPlainTest(scene)) {
    const value = totals(instance, masterCountsCosts(scene))(round.threshold);
    terms.push({ symbols: threshold, value, words: "the total to beat" });
  }
  const ties = tiesOf(scene);
  const route = { symbols: round.costsCounted ? `c_iktp − ${rents}` : `− ${rents}` };
  return [
    { title: "What the master sends", terms },
    ties
      ? {
          title: "These prices make its plans tie",
          equation: tie.equation,
          terms: [{ symbols: tie.symbols, value: ties }],
        }
      : { title: "A unit on a route now comes to", equation: test, terms: [route] },
  ].filter((formula) => formula.terms.length > 0);
}

function planFormulas({ instance }: Run, scene: Scene): Formula[] {
  const { round } = scene;
  if (round.value === null || scene.plan?.isCircle) return [];
  const level = levelOf(scene);
  const [sent, own] = [totals(instance, round.costsCounted), totals(instance, masterCountsCosts(scene))];
  const priced = round.costsCounted ? `c − ${level.rents}` : `− ${level.rents}`;
  const least = {
    symbols: `min ∑ ( ${priced} ) x`,
    value: sent(round.value),
    words: scene.outer.shortfallPrice ? "with unmet demand priced too" : "the plan at these prices",
  };
  const joint = round.accepted ? "<" : "≥";
  const toBeat = { joint, symbols: level.threshold, value: own(round.threshold), words: "to beat" };
  const test = isPlainTest(scene)
    ? { title: "Can the mix be improved?", equation: level.test, terms: [least, toBeat] }
    : { title: "The subproblem’s answer", equation: level.test, terms: [least] };
  if (round.bound === null) return [test];
  const value = `${number(round.value, 6)} ${round.limitsWorth < 0 ? "+" : "−"} ${number(Math.abs(round.limitsWorth), 6)} =\u00a0${sent(round.bound)}`;
  const bound = [
    { symbols: `min − ${level.worth}`, value, words: `less the worth of all ${level.limitsAre}` },
  ];
  return [test, { title: "The lower bound that these prices prove", terms: bound }];
}

function mixFormulas({ instance }: Run, scene: Scene): Formula[] {
  const { round, mix } = scene;
  const level = levelOf(scene);
  const shares =
    abridged(
      mix.flatMap(({ weight, plan }) => (plan?.isCircle ? [] : number(weight))),
      " + ",
    ) || "0";
  const artificial = {
    joint: "+",
    symbols: "w",
    value: number(round.artificial),
    words: "artificial: what no mix can meet yet",
  };
  const weights = {
    title: "The shares add up to one",
    equation: level.weights,
    terms: [
      { symbols: level.weightSum, value: shares },
      ...(round.artificial > 0 ? [artificial] : []),
      { joint: "=", symbols: "1", value: "1" },
    ],
  };
  if (round.masterCost === null) return [weights];
  const products = mix.map(
    ({ name, weight, plan }) =>
      `${plan ? number(plan.cost, 6) : `plan ${name}’s cost`}\u00a0×\u00a0${number(weight)}`,
  );
  const cost = totals(instance)(round.masterCost);
  const value = `${abridged(products, " + ")} ${equalsFrom(mix.map(({ weight }) => weight))}\u00a0${cost}`;
  const terms = [{ symbols: level.mixCost, value, words: "each plan’s cost × its share" }];
  return [{ title: "The master minimises", equation: level.master, terms }, weights];
}

export const roundFormulas = (run: Run, scene: Scene, beat: Beat): Formula[] =>
  ({ prices: priceFormulas, plan: planFormulas, mix: mixFormulas })[beat](run, scene);
