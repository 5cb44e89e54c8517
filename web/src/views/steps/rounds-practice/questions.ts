// Each task as a question: what is asked, the answer with its working, and why another answer is wrong.
import { greatest, min, sum } from "d3-array";
import { capitalised, number } from "../../../format.ts";
import { valueAt } from "../../../model/tables.ts";
import { listed, measure, singular } from "../../wording.ts";
import type { Limit } from "../limits.ts";
import { masterOf } from "../narration.ts";
import { isNear } from "../practice/typed.ts";
import { type DemandRow, quantityOn, type Shipments, type Way } from "../route-rows.ts";
import type { Run, Scene } from "../scene.ts";
import type { Task, Turn } from "./tasks.ts";

export type Reply = { right: string } | { wrong: string };

export interface Question {
  ask: string;
  /** The rule, and the figures that it needs. */
  help: string;
  /** The answer, with its working. */
  answer: string;
  onWay?: (way: Way) => Reply;
  onEnters?: (enters: boolean) => Reply;
  number?: { label: string; onAnswer: (typed: number) => Reply };
}

/** Figures to reckon with have so many digits. */
const DIGITS = 6;
const TIE = 1e-9;

export const figure = (value: number): string => number(value, DIGITS);

export const pricedIn = ({ limits, prices }: Scene): Limit[] => limits.filter(({ at }) => prices[at]);

/** What one unit that goes this way uses of each priced limit. */
export function usesOf({ instance, solution }: Run, scene: Scene, row: DemandRow, way: Way) {
  const { plant, transport } = way;
  const { market, product } = row;
  return pricedIn(scene).flatMap(({ at, unit }) => {
    const price = scene.prices[at];
    if (scene.isInner) {
      if (solution.fleets[at].transport !== transport) return [];
      const use = 1 / valueAt(instance, "productivity", { plant, market, transport, product });
      return { price, use, text: measure(use, unit ?? "vehicles") };
    }
    const { resource, plant: owner } = solution.resources[at];
    const use = owner === plant ? valueAt(instance, "resourceUse", { plant, product, resource }) : 0;
    const text = `${measure(use, unit)} of ${instance.resources ? resource : "capacity"}`;
    return use === 0 ? [] : { price, use, text };
  });
}

export const solversWay = ({ plan }: Turn, row: DemandRow): Way =>
  greatest(row.ways, (way) => quantityOn(plan.shipments as Shipments, row, way)) as Way;

/** "320 + 3.3 × 40". For a profit, the charges are taken off. */
function withCharges({ sense }: Scene, cost: number, charges: { price: number; use: number }[]): string {
  const terms = charges.map(
    ({ price, use }) =>
      `${price * use < 0 ? sense.minus : sense.plus} ${figure(Math.abs(price))}\u00a0×\u00a0${figure(Math.abs(use))}`,
  );
  return [figure(sense.sign * cost), ...terms].join(" ");
}

function routeQuestion(run: Run, turn: Turn, row: DemandRow): Question {
  const { scene } = turn;
  const { sense } = scene;
  const best = min(row.ways, ({ value }) => value) as number;
  const isBest = ({ cost, value }: Way) => value - best <= TIE * Math.max(Math.abs(cost), Math.abs(best));
  const said = (way: Way): string => {
    const uses = usesOf(run, scene, row, way);
    const working = uses.length > 0 ? `${withCharges(scene, way.cost, uses)} = ` : "";
    return `${capitalised(way.name)}, each ${singular(row.unit)} comes to ${working}${sense.total(way.value)}.`;
  };
  const taken = solversWay(turn, row);
  const isPriced = pricedIn(scene).length > 0;
  return {
    ask: `Which route does ${row.name} take${isPriced ? " at these prices" : ", with every price at 0"}?`,
    help: `Each demand takes its ${sense.cheapest} route, and ignores the limits.${isPriced ? ` A unit comes to its ${sense.objective} ${sense.plus} price × what it uses.` : ""}`,
    answer: said(taken),
    onWay(way) {
      if (way.value === Infinity) return { wrong: "That way is closed." };
      if (way === taken) return { right: said(way) };
      if (isBest(way))
        return { right: `${said(way)} That ties with ${taken.name}, which the rounds go on with.` };
      const wasBest = row.ways.every(({ cost }) => way.cost <= cost);
      return {
        wrong: `${said(way)} ${wasBest ? `It was the ${sense.cheapest} without prices, but now another` : "Another"} comes to ${sense.less}.`,
      };
    },
  };
}

interface Sum {
  label: string;
  /** As the trace has it, a cost. */
  exact: number;
  answer: string;
  /** The pairs of figures that the student multiplies. */
  products: [number, number][];
  /** Where a likely slip leads, and what to say of it. */
  slips: [number, string][];
  otherwise: string;
}

/** Where the page has rounded a figure, an answer reckoned from the rounded one is right too. */
function numberAnswer({ sense }: Scene, { label, exact, answer, products, slips, otherwise }: Sum) {
  const isRounded = (value: number) => figure(value) !== number(value, DIGITS + 3);
  const rounding = sum(products, (pair) =>
    pair.some(isRounded) ? Math.abs(pair[0] * pair[1]) * 10 ** (1 - DIGITS) : 0,
  );
  const onAnswer = (typed: number): Reply => {
    const is = (cost: number) =>
      isNear(sense.sign * typed, Number(cost.toPrecision(12))) ||
      Math.abs(sense.sign * typed - cost) <= rounding;
    if (is(exact)) return { right: answer };
    const side = `${number(typed, 12)} is too ${typed > sense.sign * exact ? "high" : "low"}.`;
    return { wrong: slips.find(([cost]) => is(cost))?.[1] ?? `${side} ${otherwise}` };
  };
  return { answer, number: { label, onAnswer } };
}

function totalOfRoutes(turn: Turn, rows: DemandRow[]): Question {
  const { scene, plan, value } = turn;
  const { sense } = scene;
  const products = rows.map((row): [number, number] => [row.size, sense.sign * solversWay(turn, row).value]);
  const terms = products.map((pair) => pair.map(figure).join("\u00a0×\u00a0"));
  const isPriced = pricedIn(scene).length > 0;
  return {
    ask: `Those routes are plan ${plan.name}. What does it come to${isPriced ? " at these prices" : ""}?`,
    help: "Multiply each demand by what a unit comes to on its route, and add up.",
    ...numberAnswer(scene, {
      label: "Total",
      exact: value,
      answer: `${terms.join(" + ")} = ${sense.total(value)}.`,
      products,
      slips: [
        [plan.cost, `That is its ${sense.objective} alone. Count the prices too.`],
        [
          sense.sign * sum(products, ([, each]) => each),
          "That is one unit of each. Multiply by the demands.",
        ],
      ],
      otherwise: `The sum starts with ${terms[0]}.`,
    }),
  };
}

/** What the subproblem answered, for a student who did not find it. */
export function givenPlan({ scene, plan }: Turn): string {
  const uses = pricedIn(scene).map(({ at, inSentence }) => `${figure(plan.use[at])} of ${inSentence}`);
  return `The subproblem answers with plan ${plan.name}, which ${scene.sense.costs} ${scene.sense.total(plan.cost)}${uses.length > 0 ? ` and uses ${listed(uses)}` : ""}.`;
}

function totalOfPlan(turn: Turn): Question {
  const { scene, plan, value } = turn;
  const { sense, prices } = scene;
  const charges = pricedIn(scene).map(({ at }) => ({ price: prices[at], use: plan.use[at] }));
  return {
    ask: `What does plan ${plan.name} come to at these prices?`,
    help: `${givenPlan(turn)} Its total is its ${sense.objective} ${sense.plus} price × what it uses.`,
    ...numberAnswer(scene, {
      label: "Total",
      exact: value,
      answer: `${withCharges(scene, plan.cost, charges)} = ${sense.total(value)}.`,
      products: [[plan.cost, 1], ...charges.map(({ price, use }): [number, number] => [price, use])],
      slips: [
        [plan.cost, `That is its ${sense.objective} alone. Count the prices too.`],
        [plan.cost + scene.round.limitsWorth, "It pays for what it uses, not for the limit."],
        [turn.bound, "It pays for all that it uses, not only for what is over the limit."],
      ],
      otherwise: "Multiply each price by the plan’s use of that limit.",
    }),
  };
}

function entersQuestion({ scene, plan }: Turn): Question {
  const { round, sense } = scene;
  const reducedCost = round.accepted || round.smoothing > 0 ? (round.reducedCost ?? 0) : 0;
  const [total, toBeat] = [round.threshold + reducedCost, round.threshold].map(sense.total);
  const sum = `Its reduced cost is ${total} − ${toBeat} = ${sense.total(reducedCost)}`;
  const otherwise = round.smoothing > 0 ? "the next round smooths less" : `the ${masterOf(scene)} is done`;
  const answer = round.accepted
    ? `${sum}, so it enters.`
    : `${sum}, so it cannot improve the mix, and ${otherwise}.`;
  return {
    ask: `Does plan ${plan.name} enter the ${masterOf(scene)}’s mix?`,
    help: `At the ${masterOf(scene)}’s ${round.smoothing > 0 ? "own, unsmoothed " : ""}prices it comes to ${total}. Each plan that is in the mix now comes to π₀\u00a0=\u00a0${toBeat}.`,
    answer,
    onEnters: (enters) =>
      enters === round.accepted
        ? { right: answer }
        : {
            wrong: enters
              ? `It must come to ${sense.less} than π₀. A tie improves nothing.`
              : `It comes to ${sense.less} than π₀, so a share of it improves the mix. It may break a limit and still do so.`,
          },
  };
}

function boundQuestion(turn: Turn): Question {
  const { scene, plan, value, bound, picksRoutes } = turn;
  const { round, sense, prices } = scene;
  const priced = pricedIn(scene);
  const limits = priced.map(({ at, size }) => ({ price: -prices[at], use: size }));
  const sizes = listed(priced.map(({ size, inSentence }) => `${figure(size)} for ${inSentence}`));
  const least = `No plan comes to ${sense.less} than ${sense.total(value)}`;
  return {
    ask: `What ${sense.bound} do these prices prove?`,
    help:
      priced.length > 0
        ? `${least} with the prices paid. But a plan that fits pays at most price × limit. The ${priced.length > 1 ? "limits are" : "limit is"} ${sizes}.`
        : `${picksRoutes ? `Plan ${plan.name} comes to ${sense.total(value)}.` : givenPlan(turn)} It is the ${sense.cheapest} with the ${masterOf(scene)}’s limits ignored, and every price is 0.`,
    ...numberAnswer(scene, {
      label: capitalised(sense.bound),
      exact: bound,
      answer:
        priced.length > 0
          ? `${withCharges(scene, value, limits)} = ${sense.total(bound)}.`
          : `${least} with the limits ignored, so none that fits does.`,
      products: [[value, 1], ...limits.map(({ price, use }): [number, number] => [price, use])],
      slips: [
        [value, "That total still has the prices in it. Undo the most that a plan that fits can pay."],
        [
          plan.cost,
          "That undoes what this plan pays. Undo price × limit: the most that one that fits can pay.",
        ],
        [value + round.limitsWorth, "Price × limit goes the other way: the total has it in already."],
      ],
      otherwise:
        priced.length > 0
          ? `Start from ${sense.total(value)}, and undo price × limit.`
          : "Limits can only make the best plan worse.",
    }),
  };
}

/** `rows` are at the turn's prices, and are read only where the student picks routes. */
export function questionOf(run: Run, { turn, kind, picked }: Task, rows: DemandRow[]): Question | undefined {
  switch (kind) {
    case "route":
      return routeQuestion(run, turn, rows[picked]);
    case "total":
      return turn.picksRoutes ? totalOfRoutes(turn, rows) : totalOfPlan(turn);
    case "enters":
      return entersQuestion(turn);
    case "bound":
      return boundQuestion(turn);
    default:
      return undefined;
  }
}
