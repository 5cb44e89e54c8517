// A student's own prices: what can be priced, and what to say and draw about the answer.
import type { LaneKey, PriceTrial, Solution, TrialPrices } from "#flowplan/page";
import { capitalised, number } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { measure } from "../wording.ts";
import { boundOf, excess, type Limit, limitOf, type Traced } from "./limits.ts";
import { breaches, wayOf } from "./narration.ts";
import { axisAt, boundMark, type Mark, type Plot, slopeLabel } from "./picture/plot.ts";
import { senseOf } from "./sense.ts";
import type { Words } from "./stage.tsx";

type List = keyof TrialPrices;
type Key = Partial<Omit<LaneKey, "bound"> & { resource: string; bound: string }>;

export interface PricedLimit extends Limit {
  id: string;
  /** The list of a solution, a question or a trial that holds it. */
  list: List;
  key: Key;
  finalPrice: number;
}

const FIELDS = ["plant", "market", "transport", "product", "resource", "bound"] as const;

const keyOf = (use: Key): Key =>
  Object.fromEntries(FIELDS.filter((field) => use[field] !== undefined).map((field) => [field, use[field]]));

const idOf = (list: List, key: Key): string => JSON.stringify([list, keyOf(key)]);

/** A resource with both a limit and a minimum is here twice, and its price is the sum of the two. */
export function pricedLimits({ instance, solution }: Traced): PricedLimit[] {
  const all: PricedLimit[] = [];
  const add = (list: List, use: Key & { price: number }, limit: Limit): void => {
    const finalPrice = (limit.isMinimum ? Math.min : Math.max)(0, use.price);
    const id = idOf(list, use) + (limit.isMinimum ? " minimum" : "");
    all.push({ ...limit, at: all.length, id, list, key: keyOf(use), finalPrice });
  };
  for (const use of solution.resources) {
    if (use.limit !== null) add("resources", use, limitOf(instance, use, use.limit, 0));
    if (use.minimum) add("resources", use, boundOf(instance, { ...use, bound: "minimum" }, use.minimum, 0));
  }
  for (const use of solution.fleets)
    if (use.limit !== null) add("fleets", use, limitOf(instance, use, use.limit, 0));
  for (const use of solution.lanes ?? []) add("lanes", use, boundOf(instance, use, use.value, 0));
  for (const use of solution.stocks ?? [])
    add("stocks", use, boundOf(instance, { ...use, bound: "stock" }, use.value, 0));
  return all;
}

export function questionOf(limits: PricedLimit[], prices: number[]): TrialPrices {
  const question: Partial<Record<List, (Key & { price: number })[]>> = {};
  for (const { list, key, at } of limits.filter(({ at }) => prices[at])) {
    question[list] ??= [];
    const twin = question[list].find((other) => idOf(list, other) === idOf(list, key));
    if (twin) twin.price += prices[at];
    else question[list].push({ ...key, price: prices[at] });
  }
  return question as TrialPrices;
}

/** A trial or a solution, by the limits' `at`. */
export interface Answer {
  cost: number;
  bound: number | null;
  prices: number[];
  use: number[];
}

function listsOf(limits: PricedLimit[], given: PriceTrial | Solution): Pick<Answer, "prices" | "use"> {
  const lists: List[] = ["resources", "fleets", "lanes", "stocks"];
  const uses = new Map(
    lists.flatMap((list) => (given[list] ?? []).map((use) => [idOf(list, use), use] as const)),
  );
  const found = limits.map(({ list, key }) => uses.get(idOf(list, key)));
  return {
    prices: limits.map(({ at, isMinimum }) => (isMinimum ? Math.min : Math.max)(0, found[at]?.price ?? 0)),
    use: found.map((use) => use?.used ?? 0),
  };
}

export const answerOf = (limits: PricedLimit[], trial: PriceTrial): Answer => ({
  cost: trial.cost,
  bound: trial.bound,
  ...listsOf(limits, trial),
});

/** Why free prices give a cheaper plan here than in round 1, whose subproblem keeps within the fleets. */
function againstRoundOne(
  { instance, solution }: Traced,
  limits: PricedLimit[],
  { cost, prices, use }: Answer,
): string | false {
  const first = solution.trace?.rounds[0]?.proposal;
  const fleet = limits.find((limit) => limit.list === "fleets" && excess(limit, use[limit.at]) > 0);
  if (!first || !fleet || solution.openSites || prices.some(Boolean) || !differ(first.cost, cost))
    return false;
  const { total, costs } = senseOf(instance);
  return `Round 1’s plan ${costs} ${total(first.cost)}, not ${total(cost)}, because its subproblem must fit ${fleet.inSentence}. Here it only has a price, of 0, so the plan takes ${measure(use[fleet.at], fleet.unit)}, and the limit is ${number(fleet.size)}.`;
}

const SAME = 1e-9;

export function trialWords(solved: Traced, limits: PricedLimit[], answer: Answer): Words {
  const { instance, solution } = solved;
  const sense = senseOf(instance);
  const { bound, cost, use } = answer;
  const headline = `At your prices the ${sense.cheapest} plan ${sense.costs} ${sense.total(cost)}${breaches(limits, use, "keeps the limits listed")}.`;
  if (bound === null) {
    const reason = answer.prices.some((price) => price < 0)
      ? "Either a reward makes a circle of depots pay without end, or some demand has no open route."
      : "Some demand has no open route, and no price can change that.";
    return { headline, detail: ["These prices prove no bound.", reason] };
  }
  const held = solution.openSites ? "With the sites as chosen, and their fixed costs counted, your" : "Your";
  const proof = `${held} prices prove that no plan that fits ${sense.costs} ${sense.less} than ${sense.total(bound)}.`;
  if (solution.status === "infeasible")
    return {
      headline,
      detail: [proof, "Here no plan fits at all, so the right prices push that bound as far as you like."],
    };
  if (solution.status === "stopped" || solution.cost === null) return { headline, detail: [proof] };
  if (solution.cost - bound > SAME * Math.abs(solution.cost)) {
    return {
      headline,
      detail: [
        proof,
        "Push that bound to the optimum: raise the price of what is overloaded, and lower that of what is idle.",
      ],
      moral: againstRoundOne(solved, limits, answer),
    };
  }
  const needsMix = limits.some((limit) => excess(limit, use[limit.at]) > 0) || differ(cost, solution.cost);
  return {
    headline,
    detail: [proof, "That is the optimum: no prices do better."],
    moral:
      needsMix &&
      `At these prices some ${wayOf(solved)}s tie, and the best plan splits demands between them. That is why the master must mix plans.`,
  };
}

export function trialPlot(
  { instance, solution }: Traced,
  limits: PricedLimit[],
  answer: Answer,
  free: Answer,
): Plot {
  const sense = senseOf(instance);
  const axis = axisAt(limits, answer.prices, answer.use);
  const marks: Mark[] = [
    { id: "plan", role: "new", x: axis.place(answer.use), y: answer.cost, label: "your plan" },
  ];
  if (solution.status === "optimal" && solution.cost !== null) {
    const x = axis.place(listsOf(limits, solution).use);
    marks.push({
      id: "mix",
      role: "mix",
      x,
      y: solution.cost,
      label: `optimum ${sense.total(solution.cost)}`,
    });
  }
  if (answer.bound !== null) marks.push(boundMark(axis, answer.bound, sense));
  const label = slopeLabel(axis, sense) || `no plan ${sense.below} this line`;
  return {
    axis,
    yTitle: capitalised(sense.objective),
    sign: sense.sign,
    marks,
    lowered: answer.bound === null ? undefined : { height: answer.bound, label },
    frame: [...marks, { x: axis.place(free.use), y: free.cost }],
  };
}
