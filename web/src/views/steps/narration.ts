// What a round's three steps say: one sentence to read from the back of a room, then the reason.
import { count, money, number, percent } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { listed, measure, singular } from "../wording.ts";
import type { Limit } from "./limits.ts";
import { isOpening, isPlainTest, masterCountsCosts, type Run, type Scene, totals } from "./scene.ts";
import type { Words } from "./stage.tsx";
import type { RoundStep } from "./timeline.ts";

/** "a, b and 3 more". */
export const few = (items: string[], most = 2): string =>
  listed(items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items);

export const recipeOf = (mix: { name: string; weight: number }[]): string =>
  mix.length > 3
    ? `a mix of ${count(mix.length, "plan")}`
    : listed(mix.map(({ name, weight }) => `${percent(weight)} of plan ${name}`));

const inSentence = ({ key, name }: Limit): string => ("transport" in key ? `the ${name}` : name);

const castOf = ({ isInner }: Scene) =>
  isInner
    ? { master: "inner master", scarce: "fleet", test: "(22)" }
    : { master: "master", scarce: "resource", test: "(10)" };

function firstPrices(run: Run, scene: Scene): Words {
  if (!scene.isInner) {
    return {
      headline: "The master has no prices yet, so every resource is free.",
      detail: [
        "It has no plans to mix either. So it asks the subproblem for the cheapest plan, whatever that does to the resource limits.",
      ],
    };
  }
  return {
    headline: "Inside the subproblem, the same method runs again on the fleets.",
    detail: [
      "An inner master mixes plans to fit the fleets, and prices the fleets. It starts with every vehicle free.",
      run.resources.length > 0 && `The resource prices of round ${scene.outer.number} stay as they are.`,
    ],
  };
}

function pricesWords(run: Run, scene: Scene): Words {
  const { round, outer, limits, prices, isInner } = scene;
  const { master, scarce } = castOf(scene);
  if (isOpening(scene)) return firstPrices(run, scene);
  const priced = limits.filter(({ at }) => prices[at] > 0);
  const names = few(priced.map(inSentence));
  const reuse =
    round.number === 1 && `It still holds ${count(outer.reusedColumns, "plan")} from earlier rounds.`;
  const smoothing =
    round.smoothing > 0 &&
    `Its own prices, the dual values of its mix, swing from round to round. Smoothing has moved them ${percent(round.smoothing)} of the way toward those with the best bound so far.`;
  if (round.phase === "feasibility") {
    return {
      headline: `No mix fits yet, so the ${master} asks for a plan that spares ${names || "its limits"}.`,
      detail: [
        reuse,
        "This is the simplex method’s first phase.",
        round.smoothing > 0
          ? "With smoothing on, it adds a charge on the limits that are in the way to the best prices so far."
          : "Costs are set aside, so a price is only a weight: the share of the demand that one more unit would let the mix meet.",
      ],
    };
  }
  if (round.phase === "shortfall") {
    return {
      headline: "Not all demand can be met, so the master asks for a plan that leaves less unmet.",
      detail: ["Costs are set aside. The prices weigh each resource against unmet demand.", smoothing],
    };
  }
  const isMoney = masterCountsCosts(scene);
  const price = (value: number) => (isMoney ? money(value, run.instance.currency) : number(value));
  const charges = priced.map(
    (limit) => `${inSentence(limit)} at ${price(prices[limit.at])} per ${singular(limit.unit)}`,
  );
  return {
    headline:
      priced.length === 0
        ? `The ${master} sends a price of 0 for every ${scarce}.`
        : `The ${master} prices ${priced.length > 2 ? count(priced.length, scarce) : few(charges)}.`,
    detail: [
      reuse,
      !isMoney && "While the outer master has set costs aside, these prices are weights too.",
      isInner &&
        outer.shortfallPrice !== null &&
        "Demand may now go unmet, at a price that the outer master has set.",
      round.phase === "partial" &&
        `It now seeks the cheapest of the plans that leave the least unmet, and prices a product’s whole demand left unmet at ${price(outer.shortfallPrice ?? 0)}.`,
      round.smoothing === 0 && "A price is a dual value: what one more unit would save its present mix.",
      smoothing,
      isPlainTest(scene) &&
        `With ${scarce}s paid for at these prices, each plan in the mix comes to ${totals(run.instance, isMoney)(round.threshold)}. Can a new plan come to less?`,
    ],
  };
}

export interface Breach {
  limit: Limit;
  overload: number;
}

/** The end of a sentence about a plan. */
export function breaches(over: Breach[], otherwise = "breaks no limit"): string {
  if (over.length === 0) return ` and ${otherwise}`;
  const each = over.map(({ limit, overload }) => `${inSentence(limit)} by ${measure(overload, limit.unit)}`);
  return `, but overloads ${over.length > 2 ? count(over.length, "limit") : few(each)}`;
}

const fitOf = ({ limits, overloads = [], isInner, round }: Scene): string =>
  breaches(
    limits.map((limit) => ({ limit, overload: overloads[limit.at] })).filter(({ overload }) => overload > 0),
    round.proposal?.shortfall ? "leaves demand unmet" : isInner ? "fits the fleets" : undefined,
  );

function verdictOf({ instance }: Run, scene: Scene): string {
  const { round } = scene;
  const { master, test } = castOf(scene);
  const total = totals(instance, masterCountsCosts(scene));
  // The joiner keeps the sign on the line of its number.
  const reducedCost = `its reduced cost is ${total(round.reducedCost).replace("−", "−\u2060")}`;
  if (round.accepted) {
    if (isOpening(scene)) return `The ${master} takes it as its first column.`;
    if (round.phase === "feasibility") return `It lets more of the demand be met, so the ${master} takes it.`;
    return isPlainTest(scene)
      ? `At these prices it comes to ${total(round.value)}, which beats ${total(round.threshold)}: ${reducedCost}, so the ${master} takes it.`
      : `At the ${master}’s own prices ${reducedCost}, so the ${master} takes it.`;
  }
  if (round.smoothing > 0)
    return `At the ${master}’s own prices it is no gain, so the next round smooths less.`;
  if (round.phase === "feasibility")
    return "Even this plan lets no more demand be met. That proves that no mix will ever fit.";
  if (round.phase === "shortfall") return "It does not help, so no plan leaves less unmet than the mix does.";
  return `At these prices it comes to ${total(round.value)}, which does not beat ${total(round.threshold)}. No plan does better, so test ${test} holds.`;
}

function noPlanWords({ solution, trace }: Run, { outer }: Scene): Words {
  return solution.status === "stopped" && outer === trace.rounds.at(-1)
    ? { headline: "The solve stopped before the subproblem had answered.", detail: [] }
    : {
        headline: "The subproblem finds no plan: the fleets and open routes cannot carry the demand.",
        detail: ["No resource price can change that, so the instance is infeasible."],
      };
}

function planWords(run: Run, scene: Scene): Words {
  const { round, outer, isInner, planName } = scene;
  if (!round.proposal) return noPlanWords(run, scene);
  const total = totals(run.instance);
  const choice = round.costsCounted ? "cheapest" : "most sparing";
  const { fleetUse } = round.proposal;
  const full = run.fleets.filter(({ at, size }) => size > 0 && !differ(fleetUse[at], size)).map(inSentence);
  const isLast = !round.accepted && round.smoothing === 0 && round.phase === "cost";
  const ending = isLast ? `, and cannot improve the mix: the ${castOf(scene).master} is done` : fitOf(scene);
  return {
    headline: `Plan ${planName} costs ${total(round.proposal.cost)}${ending}.`,
    detail: [
      isInner || run.fleets.length === 0
        ? `Each demand simply takes its ${choice} route.`
        : `It is the ${choice} plan that the fleets can carry${full.length > 0 ? `, and it fills ${few(full)}` : ""}.`,
      !round.costsCounted && "Its cost played no part in the choice.",
      verdictOf(run, scene),
      isInner &&
        round.number === outer.innerCount &&
        outer.proposal !== null &&
        `The mix goes up to the master as plan ${outer.number}.`,
    ],
    moral: round.bound !== null && !isInner && round.phase !== "partial" && boundReason(total, scene),
  };
}

const boundReason = (total: (value: number | null) => string, { round }: Scene): string =>
  round.limitsWorth > 0
    ? `No plan comes to less than ${total(round.value)}, and one that fits pays at most ${total(round.limitsWorth)} of that for resources. So the optimum is at least ${total(round.bound)}.`
    : `With resources free nothing is cheaper, so ${total(round.bound)} is a lower bound.`;

const isHopeless = ({ round, siblings, isInner, outer }: Scene): boolean =>
  !round.costsCounted &&
  (isInner
    ? round.number === outer.innerCount && !outer.proposal
    : siblings.some(({ number, phase }) => number === round.number + 1 && phase === "shortfall"));

function mixWords({ instance }: Run, scene: Scene): Words {
  const { round, mix, isInner, outer } = scene;
  const { master } = castOf(scene);
  const recipe = recipeOf(mix);
  if (round.artificial > 0) {
    return {
      headline: `The ${master} can meet only ${percent(1 - round.artificial)} of the demand within its limits.`,
      detail: [
        mix.length > 0 && `It takes ${recipe}.`,
        `An artificial variable stands in for the other ${percent(round.artificial)}, as in the simplex method’s first phase, until better plans drive it out.`,
        isHopeless(scene) && "None will: even the most sparing plan needs more than the limits hold.",
      ],
    };
  }
  if (round.masterCost === null) {
    return {
      headline: isInner
        ? "The inner master finds the most sparing mix that fits the fleets."
        : "The master mixes its plans to leave the least demand unmet.",
      detail: [`It takes ${recipe}.`, mix.some(({ name }) => name === "0") && "Plan 0 ships nothing."],
    };
  }
  const total = totals(instance);
  const [low, high] = [total(round.bestBound), total(round.masterCost)];
  const what = isInner
    ? "The subproblem’s answer"
    : round.phase === "partial"
      ? "The cost of the best partial plan"
      : "The optimum";
  return {
    headline: `The ${master}’s best mix ${isInner ? "comes to" : "costs"} ${high}.`,
    detail: [
      `It takes ${recipe}.`,
      outer.phase !== "partial" &&
        `Every plan ${instance.shortageCost ? "meets or pays for" : "meets"} the demand, so the mix does too. It also fits the limits, which makes it an upper bound.`,
      isInner && outer.limitsWorth > 0 && "Its total includes the resources, at the outer prices.",
      round.bestBound !== null &&
        (low === high
          ? "The two bounds now agree, to the digits shown."
          : `${what} lies between ${low} and ${high}.`),
    ],
  };
}

export const roundWords = (run: Run, scene: Scene, beat: RoundStep["kind"]): Words =>
  ({ prices: pricesWords, plan: planWords, mix: mixWords })[beat](run, scene);
