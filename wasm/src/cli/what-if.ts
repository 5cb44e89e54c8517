import { checkedInstance, type DenseInstance, lookUp } from "../instance/dense.ts";
import { shown } from "../instance/spelling.ts";
import type { Instance } from "../instance/types.ts";
import { createPlanner, type Planner } from "../planner.ts";
import type { Quantity, TrialPrices } from "../solution/sensitivity.ts";
import { jsonText } from "../write/json.ts";
import { curveReport, trialReport } from "../write/what-if.ts";
import { amount, type Command, EXIT, refuseUsage } from "./arguments.ts";
import { INPUT_FLAGS, instanceOf } from "./input.ts";
import { print } from "./output.ts";
import { KINDS, type Kind, keyOf, QUANTITIES } from "./quantities.ts";

async function withPlanner<Result>(instance: Instance, ask: (planner: Planner) => Result): Promise<Result> {
  const planner = await createPlanner(instance);
  try {
    return ask(planner);
  } finally {
    planner.close();
  }
}

export const curveCommand: Command = {
  usage: "FILE... [options]",
  summary: "the exact optimal cost as one limit, minimum, stock or demand varies",
  flags: {
    ...Object.fromEntries(
      KINDS.map((kind) => [
        kind,
        { value: QUANTITIES[kind].value, help: `vary this ${QUANTITIES[kind].title}` },
      ]),
    ),
    from: { value: "N", help: "the least value; the default is 0" },
    to: { value: "N", help: "the greatest value; the default is twice the present one" },
    json: { help: "print the curve as JSON" },
    ...INPUT_FLAGS,
  },
  async run(given) {
    const asked = KINDS.flatMap((kind) => given.all(kind).map((text) => ({ kind, text })));
    if (asked.length !== 1)
      refuseUsage(`name one thing to vary, with one of ${KINDS.map((kind) => `--${kind}`).join(", ")}.`);
    const [{ kind, text }] = asked;
    const [from = 0, end] = [given.number("from"), given.number("to")];
    const instance = await instanceOf(given);
    const dense = checkedInstance(instance);
    const key = keyOf(kind, text, dense);
    const to = end ?? 2 * lookUp(dense, QUANTITIES[kind].table)(key);
    if (end === undefined && !(to > from && to < Infinity))
      refuseUsage("say with --to where the curve ends.");
    if (to < from) refuseUsage(`--to (${to}) is less than --from (${from}).`);
    const curve = await withPlanner(instance, (planner) => planner.costCurve(key as Quantity, { from, to }));
    await print(
      given.has("json") ? jsonText(curve) : curveReport(instance, `${QUANTITIES[kind].title} ${text}`, curve),
    );
    return curve.points.length > 0 ? 0 : EXIT.infeasible;
  },
};

function pricedKey(kind: Kind, text: string, dense: DenseInstance) {
  const cut = text.lastIndexOf("=");
  if (cut < 0) refuseUsage(`--${kind} needs NAME=PRICE; found ${shown(text)}.`);
  const { bound, ...members } = keyOf(kind, text.slice(0, cut), dense);
  const key = kind.startsWith("lane") ? { ...members, bound } : members;
  const figure = text.slice(cut + 1);
  if (bound !== "minimum") return { ...key, price: amount(figure, `--${kind}`) };
  const price = figure.trim() === "" ? Number.NaN : Number(figure);
  if (!(price <= 0 && price > -Infinity))
    refuseUsage(`--${kind} needs a price that is zero or less; found ${shown(figure)}.`);
  return { ...key, price };
}

export const pricesCommand: Command = {
  usage: "FILE... [options]",
  summary: "the plan that your own prices lead to, and the bound that they prove",
  flags: {
    ...Object.fromEntries(
      KINDS.filter((kind) => kind !== "demand").map((kind) => {
        const { value, title, bound } = QUANTITIES[kind];
        const help = `this ${title}'s price${bound === "minimum" ? ", zero or less" : ""}; may be repeated; the others are 0`;
        return [kind, { value: `${value}=PRICE`, help }];
      }),
    ),
    json: { help: "print the result as JSON" },
    ...INPUT_FLAGS,
  },
  async run(given) {
    const instance = await instanceOf(given);
    const dense = checkedInstance(instance);
    const pricesOf = (...kinds: Kind[]) =>
      kinds.flatMap((kind) => given.all(kind).map((text) => pricedKey(kind, text, dense)));
    const [lanes, stocks] = [pricesOf("lane", "lane-minimum"), pricesOf("stock")];
    const prices = {
      resources: pricesOf("resource", "minimum"),
      fleets: pricesOf("fleet"),
      ...(lanes.length > 0 && { lanes }),
      ...(stocks.length > 0 && { stocks }),
    } as TrialPrices;
    const text = await withPlanner(instance, (planner) => {
      const trial = planner.tryPrices(prices);
      return given.has("json") ? jsonText(trial) : trialReport(instance, trial, planner.solve());
    });
    await print(text);
    return 0;
  },
};
