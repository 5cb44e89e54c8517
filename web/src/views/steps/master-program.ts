// The master's linear program written out, where it is small enough to solve by hand.
import { number } from "../../format.ts";
import type { Plan, Scene } from "./scene.ts";

const LETTERS = ["a", "b", "c", "d"];
const MOST_LIMITS = 2;

export interface Program {
  /** What the letters stand for. */
  legend: string;
  /** Each with what it is about. */
  rows: [name: string, formula: string][];
}

/** Of the mix after an accepted round. */
export function masterProgram(scene: Scene): Program | undefined {
  const { round, outer, isInner, limits, plan, mix, sense } = scene;
  if (!plan || round.masterCost === null || !sense.isMoney || limits.length === 0) return undefined;
  const plans = [...scene.taken(), plan];
  const isKnown =
    !(isInner && outer.reusedColumns > 0) &&
    round.phase !== "partial" &&
    mix.every((share) => plans.some(({ name }) => name === share.name));
  const isSmall = plans.length > 1 && plans.length <= LETTERS.length && limits.length <= MOST_LIMITS;
  if (!isKnown || !isSmall || plans.some(({ isCircle }) => isCircle)) return undefined;
  const weighted = (factorOf: (plan: Plan) => number): string =>
    plans
      .map((each, at) => `${number(factorOf(each))}${LETTERS[at]}`)
      .join(" + ")
      .replaceAll("+ −", "− ");
  const letters = LETTERS.slice(0, plans.length);
  return {
    legend: `Shares ${letters.join(", ")} ≥ 0 of plans ${plans.map(({ name }) => name).join(", ")}`,
    rows: [
      [`${sense.best} ${sense.objective}`, weighted(({ cost }) => sense.sign * cost)],
      ...limits.map(({ at, name, size, isMinimum }): [string, string] => [
        name,
        `${weighted(({ use }) => use[at])} ${isMinimum ? "≥" : "≤"} ${number(size)}`,
      ]),
      ["one whole", `${letters.join(" + ")} = 1`],
    ],
  };
}
