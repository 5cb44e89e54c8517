// What a round's three steps say: one sentence to read from the back of a room, then the reason.
import { greatest, least } from "d3-array";
import { count, number, percent } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { listed, measure, singular } from "../wording.ts";
import { excess, type Limit } from "./limits.ts";
import { masterProgram } from "./master-program.ts";
import { axisOf } from "./picture/plot.ts";
import { priceChanges } from "./price-changes.ts";
import { hasMix, hasStalled, isOpening, type Plan, type Run, type Scene, type Share } from "./scene.ts";
import { senseOf } from "./sense.ts";
import type { Words } from "./stage.tsx";
import type { Beat } from "./timeline.ts";

/** "a, b and 3 more". */
export const few = (items: string[], most = 2): string =>
  listed(items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items);

/** "the Van fleet", or "the 3 fleets". */
const named = (limits: Limit[], noun = "limit"): string =>
  limits.length === 1 ? limits[0].inSentence : `the ${count(limits.length, noun)}`;

export function recipeOf(mix: Share[]): string {
  const plans = mix.filter(({ plan }) => !plan?.isCircle);
  const shares =
    plans.length > 2
      ? `a blend of ${count(plans.length, "plan")}`
      : listed(plans.map(({ name, weight }) => `${percent(weight)} of plan ${name}`));
  return plans.length < mix.length
    ? `${shares}, with goods sent round ${count(mix.length - plans.length, "circle")}`
    : shares;
}

export const masterOf = ({ isInner }: Scene): string => (isInner ? "inner master" : "master");

/** The inner master counts the outer prices as costs. */
const withOuterPrices = ({ isInner, outer, sense }: Scene): string =>
  isInner && sense.isMoney && outer.limitsWorth !== 0 ? " at the outer prices" : "";

/** The one limit that the picture's axis measures, if it is one. */
const drawnLimit = (scene: Scene): Limit | undefined =>
  scene.limits.length > 0 ? axisOf(scene).limit : undefined;

const perUnit = ({ unit }: Limit): string => `per ${singular(unit)}`;

const times = (price: number, quantity: number): string =>
  `${number(Math.abs(price))}\u00a0×\u00a0${number(quantity)}`;

/** What a demand chooses in the innermost problem. */
export const wayOf = ({ instance }: Pick<Run, "instance">): string =>
  instance.depots?.length ? "path" : "route";

function openingWords(run: Run, scene: Scene): Words {
  const { limits, outer, sense } = scene;
  const best = sense.isMoney ? sense.cheapest : "most sparing";
  if (!scene.isInner) {
    const drawn = drawnLimit(scene);
    return {
      headline: `The master has no prices yet, so it asks for the ${best} plan ${run.fleets.length > 0 ? `within ${named(run.fleets, "fleet")}` : "of all"}.`,
      detail: [
        limits.length > 0 &&
          `Each plan will be a point: across is ${drawn?.isMinimum ? "what it gives toward" : "its use of"} ${drawn?.inSentence}, and up is its ${sense.objective}. The tinted side breaks that limit.`,
        limits.length > 1 && "The master’s other limits are not drawn, but a mix must keep within them too.",
      ],
    };
  }
  if (limits.length === 0)
    return { headline: "No fleet is limited, so the inner master has nothing to price.", detail: [] };
  return {
    headline: `Plan ${outer.number} must fit ${named(limits, "fleet")}, so the subproblem runs the same method inside itself.`,
    detail: [
      `This inner level has one job: to find the ${best} plan that ${named(limits, "fleet")} can carry, and hand it up to the master.`,
      `An inner master prices the fleets and mixes inner plans, in which each demand just takes its ${best} ${wayOf(run)}. It starts with no prices.`,
    ],
    moral:
      outer.limitsWorth !== 0
        ? `The master’s prices of round ${outer.number} stay fixed in here, and count as costs.`
        : "One master could price every limit. The paper uses two, so that each stays small.",
  };
}

function firstPhaseWords(scene: Scene): Words {
  const { limits, ownPrices, round } = scene;
  const inTheWay = limits.filter(({ at }) => ownPrices[at]);
  const wish = inTheWay.some(({ isMinimum }) => isMinimum) ? "helps with" : "spares";
  return {
    headline: `No mix fits yet, so the ${masterOf(scene)} asks for a plan that ${wish} ${inTheWay.length > 0 ? named(inTheWay) + (inTheWay.length > 1 ? " in its way" : "") : "its limits"}.`,
    detail: [
      "It needs a plan on the other side of the limit, to mix with what it has.",
      round.smoothing > 0
        ? "With smoothing on, it adds a charge on the limits that are in the way to the best prices so far."
        : "In this first phase the subproblem sets costs aside, and seeks only that. Prices come once a mix fits.",
    ],
  };
}

function priceHeadline(scene: Scene): string {
  const { price: write } = scene.sense;
  const changes = priceChanges(scene);
  const moved = changes.filter(({ pressure }) => pressure !== 0);
  const priced = changes.filter(({ price }) => price !== 0);
  const master = masterOf(scene);
  if (changes.length === 0) return `The ${master} has nothing to price, and asks again to be sure.`;
  if (priced.length === 0) return `The ${master} sends a price of 0 for every limit.`;
  if (moved.length === 0) return `The ${master} sends the same prices again.`;
  const [{ limit, old, price }] = moved;
  if (old === null && moved.length > 1) return `The ${master} prices ${count(priced.length, "limit")}.`;
  if (old === null) return `The ${master} prices ${limit.inSentence} at ${write(price)} ${perUnit(limit)}.`;
  if (moved.length === 1)
    return `The price of ${limit.inSentence} ${price > old ? "rises" : "falls"} from ${write(old)} to ${write(price)} ${perUnit(limit)}.`;
  const rising = moved.filter((change) => change.price > (change.old ?? 0)).length;
  const moves = [
    rising > 0 && `raises ${number(rising)}`,
    rising < moved.length && `lowers ${number(moved.length - rising)}`,
  ];
  return `The ${master} ${moves.filter(Boolean).join(" and ")} of its prices.`;
}

/** Where the master's own prices come from, as the picture shows it. */
function slopeReason(scene: Scene): string {
  const { sense } = scene;
  const { limit, slope } = axisOf(scene);
  if (slope === 0) return "No limit holds the mix back, so the line is flat.";
  if (!limit)
    return "Its own prices are the dual values of its mix: they put all the plans of the mix on one line. Across, each plan’s overloads count at those prices.";
  const plans = scene.neighbour(-1)?.mix.flatMap(({ plan }) => (plan && !plan.isCircle ? plan : [])) ?? [];
  const [from, to] = [greatest, least].map((pick) =>
    pick(plans, (plan: Plan) => excess(limit, plan.use[limit.at])),
  );
  const start = `${scene.round.smoothing > 0 ? "Its own" : "The"} price is a dual value: the steepness of the line through the mix`;
  if (!from || !to || from.use[limit.at] === to.use[limit.at]) return `${start}.`;
  const freed = Math.abs(from.use[limit.at] - to.use[limit.at]);
  const extra = sense.amount(to.cost - from.cost);
  return `${start}. Going from plan ${from.name} to plan ${to.name} ${limit.isMinimum ? "adds" : "frees"} ${measure(freed, limit.unit)} and ${sense.costs} ${extra} ${sense.more}, which is ${sense.price(Math.abs(slope))} each.`;
}

/** With one priced limit, a new plan flattens the line if it is on the side that fits, and steepens it if not. */
function tiltOf(scene: Scene): string | false {
  const before = scene.neighbour(-1);
  if (!before?.plan || before.plan.isCircle || !before.round.accepted || !hasMix(before)) return false;
  const [was, now] = [axisOf(before), axisOf(scene)];
  const { limit } = now;
  if (!limit || was.limit?.at !== limit.at || now.slope === 0 || !differ(was.slope, now.slope)) return false;
  const side = Math.sign(excess(limit, before.plan.use[limit.at]));
  return (
    side === Math.sign(Math.abs(now.slope) - Math.abs(was.slope)) &&
    `Plan ${before.planName} is a better plan on the ${side > 0 ? "tinted" : "clear"} side, so the line is now ${side > 0 ? "steeper" : "flatter"}.`
  );
}

/** "€320 + 3.3 × 40", where one limit has a price. */
function pricedSum(scene: Scene, { cost, use }: Plan): string | undefined {
  const { sense, ownPrices } = scene;
  const limit = drawnLimit(scene);
  const price = limit ? ownPrices[limit.at] : 0;
  if (!limit || price === 0) return undefined;
  return `${sense.total(cost)}\u00a0${price > 0 ? sense.plus : sense.minus}\u00a0${times(price, use[limit.at])}`;
}

/** π₀, worked out for one plan where that is short. */
function thresholdOf(scene: Scene): string {
  const { round, sense } = scene;
  const limit = drawnLimit(scene);
  const mixed = scene.neighbour(-1)?.mix ?? [];
  const plan = mixed.find((share) => limit && share.plan?.use[limit.at] && !share.plan.isCircle)?.plan;
  const sum = plan && pricedSum(scene, plan);
  const start = round.smoothing > 0 ? `At the ${masterOf(scene)}’s own prices every` : "Every";
  return `${start} plan on the line has the same ${sense.priced}, π₀\u00a0=\u00a0${sense.total(round.threshold)}${sum ? `: for plan ${plan.name}, ${sum}` : ""}.`;
}

function pricesWords(run: Run, scene: Scene): Words {
  const { round, outer, isInner, sense } = scene;
  if (isOpening(scene)) return openingWords(run, scene);
  if (!hasMix(scene)) return firstPhaseWords(scene);
  const isFirst = !isInner && round === scene.siblings[0];
  const hasLine = scene.limits.length > 0;
  return {
    headline:
      isFirst && round.phase === "shortfall"
        ? "Not all demand can be met, so the master now seeks to leave the least unmet."
        : isFirst && round.phase === "partial"
          ? `The master now seeks the ${sense.cheapest} of the plans that leave the least unmet.`
          : priceHeadline(scene),
    detail: [
      round.number === 1 && `It still holds ${count(outer.reusedColumns, "plan")} from earlier rounds.`,
      scene.limits.some(({ at, isMinimum }) => isMinimum && scene.prices[at]) &&
        "A minimum’s price is below 0: it is a reward.",
      !sense.isMoney && "Costs are set aside for now, so these prices are weights, not money.",
      isInner && outer.shortfallPrice !== null && "Demand may go unmet, at a price that the master has set.",
      hasLine && tiltOf(scene),
      hasLine && slopeReason(scene),
      round.smoothing > 0 &&
        `Smoothing has moved the prices sent ${percent(round.smoothing)} of the way toward the best so far.`,
    ],
    moral: hasLine && `${thresholdOf(scene)} Is there a plan ${sense.below} the line?`,
  };
}

/** The end of a sentence about a plan. */
export function breaches(limits: Limit[], use: number[], otherwise = "breaks no limit"): string {
  const broken = limits.filter((limit) => excess(limit, use[limit.at]) > 0);
  if (broken.length === 0) return ` and ${otherwise}`;
  if (broken.length > 1) return `, but breaks ${count(broken.length, "limit")}`;
  const [limit] = broken;
  const by = measure(excess(limit, use[limit.at]), limit.unit);
  return `, but ${limit.isMinimum ? "misses" : "overloads"} ${limit.inSentence} by ${by}`;
}

function planHeadline({ instance }: Run, scene: Scene, { name, use, cost }: Plan): string {
  const { round, limits, sense } = scene;
  const master = masterOf(scene);
  if (!hasMix(scene)) {
    const { costs, total } = senseOf(instance);
    const start = `Plan ${name} ${costs} ${total(sense.isMoney ? cost : (round.proposal?.cost ?? null))}${withOuterPrices(scene)}`;
    const limit = isOpening(scene) ? undefined : drawnLimit(scene);
    if (!limit || excess(limit, use[limit.at]) > 0) return `${start}${breaches(limits, use)}.`;
    return `${start} and ${limit.isMinimum ? "meets" : "keeps within"} ${limit.inSentence}${limits.some((other) => excess(other, use[other.at]) > 0) ? breaches(limits, use) : ""}.`;
  }
  if (limits.length === 0 && !round.accepted) return `Plan ${name} is no better, so the ${master} is done.`;
  if (round.accepted)
    return `Plan ${name} lies ${sense.amount(-(round.reducedCost ?? 0))} ${sense.below} the line, so the ${master} takes it.`;
  return round.smoothing > 0
    ? `Plan ${name} does not lie ${sense.below} the line, so the next round smooths less.`
    : `Even the best plan at these prices is not ${sense.below} the line, so the ${master} is done.`;
}

/** The joiner keeps a sign on the line of its number. */
const unbroken = (text: string): string => text.replace("−", "−\u2060");

function verdictOf(scene: Scene, plan: Plan): string | false {
  const { round, sense } = scene;
  if (isOpening(scene)) return false;
  if (!hasMix(scene)) {
    if (round.accepted) return `It brings a mix closer to fitting, so the ${masterOf(scene)} takes it.`;
    return round.smoothing > 0
      ? "It brings no mix closer to fitting, so the next round smooths less."
      : "Even this plan brings no mix closer to fitting. That proves that no mix will ever fit.";
  }
  const reducedCost = unbroken(sense.total(round.accepted || round.smoothing > 0 ? round.reducedCost : 0));
  if (round.smoothing > 0) return `At the master’s own prices its reduced cost is ${reducedCost}.`;
  const charge = (round.value ?? 0) - plan.cost;
  const paid =
    pricedSum(scene, plan) ??
    `${sense.total(plan.cost)} ${charge < 0 ? sense.minus : sense.plus} ${sense.amount(Math.abs(charge) < 1e-7 * Math.abs(plan.cost) ? 0 : Math.abs(charge))}`;
  return `Its ${sense.priced} is ${paid} =\u00a0${sense.total(round.value)}, against π₀\u00a0=\u00a0${sense.total(round.threshold)}: a reduced cost of ${reducedCost}.`;
}

function boundReason(scene: Scene): string | false {
  const { round, limits, prices, sense, isInner } = scene;
  const { total, bound, below } = sense;
  if (round.bound === null || limits.length === 0) return false;
  const priced = limits.filter(({ at }) => prices[at]);
  if (priced.length === 0)
    return `Keeping within the ${masterOf(scene)}’s limits too can only make a plan worse. So ${total(round.bound)} is ${bound === "lower bound" ? "a" : "an"} ${bound}.`;
  const only = priced.length === 1 ? priced[0] : undefined;
  const worth = only ? times(prices[only.at], only.size) : sense.amount(Math.abs(round.limitsWorth));
  const sum = `${total(round.value)}\u00a0${round.limitsWorth < 0 ? sense.plus : sense.minus}\u00a0${worth} =\u00a0${total(round.bound)}`;
  if (round.smoothing === 0 && !round.accepted)
    return `The ${bound}, ${sum}, has met the mix. So the mix is ${isInner ? "the subproblem’s answer" : "optimal"}.`;
  const paid = only
    ? `${only.isMinimum ? "is rewarded for at least" : "pays for at most"} ${measure(only.size, only.unit)}`
    : round.limitsWorth < 0
      ? `gets at least ${sense.amount(-round.limitsWorth)} in rewards`
      : `pays at most ${sense.amount(round.limitsWorth)} in prices`;
  const [where, drawn] =
    round.smoothing > 0
      ? ["At the smoothed prices no", ""]
      : ["No", ", where the dashed line meets the limit"];
  return `${where} plan’s ${sense.priced} is ${below} ${total(round.value)}, and one that fits ${paid}. So it ${sense.costs} at ${sense.sign > 0 ? "least" : "most"} ${sum}: the ${bound}${drawn}.`;
}

function noPlanWords({ solution, trace }: Run, { outer }: Scene): Words {
  return solution.status === "stopped" && outer === trace.rounds.at(-1)
    ? { headline: "The solve stopped before the subproblem had answered.", detail: [] }
    : {
        headline: "The subproblem finds no plan: the fleets and open routes cannot carry the demand.",
        detail: ["No price of the master can change that, so the instance is infeasible."],
      };
}

const circleWords = (scene: Scene, { name }: Plan): Words => ({
  headline: "At these prices it pays to send goods round a circle of depots.",
  detail: [
    `A minimum’s price is a reward, and on circle ${name} it outweighs the cost.`,
    "A circle meets no demand, so it is an arrow and not a point: any amount of it can be added to a mix.",
    scene.round.accepted ? `The ${masterOf(scene)} takes it.` : `It is no gain to the ${masterOf(scene)}.`,
  ],
  moral: "More of it would pay without end, so these prices prove no bound.",
});

/** Whether this round would have ended the work with a proof, were it not for rounding. */
const isStalledAt = (run: Run, { round, outer, isInner }: Scene): boolean =>
  hasStalled(run) &&
  (!isInner || round.number === outer.innerCount) &&
  !run.trace.rounds.some(({ number, accepted }) => accepted && number >= outer.number);

const STALLED: Words = {
  headline: "Rounding keeps this round from making progress.",
  detail: ["That proves nothing. The last step says how the answer was reached."],
};

function twinOf({ taken, round }: Scene, { cost, use }: Plan): string | false {
  const isSame = (other: Plan) =>
    !differ(other.cost, cost) && !other.use.some((used, at) => differ(used, use[at]));
  const twin = round.accepted ? undefined : taken().find(isSame);
  return twin !== undefined && `It is the same point as plan ${twin.name}.`;
}

/** For a plan on the clear side: the picture draws one limit, and does not show whether it fits. */
function fitOf(scene: Scene, { use }: Plan): string | false {
  const { limits, round } = scene;
  const limit = drawnLimit(scene);
  if (!hasMix(scene) || !round.accepted || !limit || excess(limit, use[limit.at]) > 0) return false;
  const broken = limits.filter((other) => excess(other, use[other.at]) > 0);
  return broken.length > 0
    ? `It breaks ${count(broken.length, "limit")} that the picture does not show.`
    : "It fits, but a mix may do better.";
}

function planWords(run: Run, scene: Scene): Words {
  const { round, outer, isInner, plan } = scene;
  if (isStalledAt(run, scene)) return STALLED;
  if (!plan) return noPlanWords(run, scene);
  if (plan.isCircle) return circleWords(scene, plan);
  const best = scene.sense.cheapest;
  const when = isOpening(scene) ? "" : " at these prices";
  const goesUp = isInner && round.number === outer.innerCount && outer.proposal !== null;
  return {
    headline: planHeadline(run, scene, plan),
    detail: [
      !round.costsCounted
        ? "Costs were set aside, so any plan that helps as much would do, and no bound is proved."
        : isInner || run.fleets.length === 0
          ? `Each demand takes its ${best} ${wayOf(run)}${when}.`
          : `It is the ${best} plan${when} within ${named(run.fleets, "fleet")}.`,
      twinOf(scene, plan),
      verdictOf(scene, plan),
      fitOf(scene, plan),
    ],
    moral: [boundReason(scene), goesUp && `The mix goes up to the master as plan ${outer.number}.`]
      .filter(Boolean)
      .join(" "),
  };
}

const isHopeless = ({ round, isInner, outer }: Scene, { trace }: Run): boolean =>
  !round.costsCounted &&
  (isInner
    ? round.number === outer.innerCount && !outer.proposal
    : trace.rounds.some(({ number, phase }) => number === round.number + 1 && phase === "shortfall"));

/** "75% × 40 + 25% × 0 = 30 crates", for two plans on either side of the one limit that holds the mix back. */
function mixSum({ mix, mixUse, neighbour }: Scene): string | false {
  const next = neighbour(1);
  const axis = next && axisOf(next);
  const limit = axis?.slope ? axis.limit : undefined;
  if (!limit || mix.length !== 2 || mix.some(({ plan }) => !plan || plan.isCircle)) return false;
  const parts = mix.map(
    ({ weight, plan }) => `${percent(weight)}\u00a0×\u00a0${number(plan?.use[limit.at] ?? 0)}`,
  );
  return `It just meets ${limit.inSentence}: ${parts.join(" + ")} makes ${measure(mixUse[limit.at], limit.unit)}.`;
}

function mixWords(run: Run, scene: Scene): Words {
  const { round, mix, isInner, sense, limits } = scene;
  const master = masterOf(scene);
  if (round.artificial > 0) {
    return {
      headline: isOpening(scene)
        ? `The ${master} keeps plan ${scene.planName}, but alone it does not fit.`
        : `No mix of the ${master}’s plans fits all its limits yet.`,
      detail: [
        isOpening(scene)
          ? "A plan that breaks a limit is still of use: mixed with one that has room to spare, it can fit."
          : "The picture shows one of the limits that are in the way.",
        isHopeless(scene, run) &&
          !isStalledAt(run, scene) &&
          "None will: even the most sparing plan needs more than the limits hold.",
      ],
    };
  }
  const [bound, total] = [sense.total(round.bestBound), sense.total(round.masterCost)];
  const what = isInner
    ? "The subproblem’s answer"
    : round.phase === "partial"
      ? "The best partial plan"
      : "The optimum";
  const next = scene.neighbour(1);
  return {
    headline: `The ${master}’s best mix is ${recipeOf(mix)}${round.masterCost === null ? "" : `, and ${sense.costs} ${total}`}.`,
    detail: [
      mix.length > 1 &&
        !hasMix(scene) &&
        "A mix takes that share of each plan’s shipments, so it too meets the demand.",
      limits.length > 0 &&
        (next && axisOf(next).slope === 0
          ? "It fits with no limit holding it back."
          : `Mixes fill the ${scene.taken().length > 1 ? "shaded area" : "line"} between the points, and the best is the ${sense.lowest} that is not past the limit.`),
      mix.length > 1 && "A linear program picks the shares.",
      limits.length > 0 && !masterProgram(scene) && mixSum(scene),
      limits.length > 0 &&
        next !== undefined &&
        !axisOf(next).limit &&
        "The points have moved across, to the prices that this mix gives.",
      mix.some(({ name }) => name === "0") && "Plan 0 ships nothing, and is not drawn.",
    ],
    moral:
      round.masterCost !== null &&
      round.bestBound !== null &&
      (bound === total
        ? `The mix and the ${sense.bound} now agree, to the digits shown.`
        : `${what} lies between the ${sense.bound}, ${bound}, and this mix, ${total}.`),
  };
}

export const roundWords = (run: Run, scene: Scene, beat: Beat): Words =>
  ({ prices: pricesWords, plan: planWords, mix: mixWords })[beat](run, scene);
