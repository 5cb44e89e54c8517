import { type DenseInstance, denseInstance, lookUp } from "../instance/dense.ts";
import { TABLES } from "../instance/schema.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import type { Axis, Instance } from "../instance/types.ts";
import { createPlanner, type Planner } from "../planner.ts";
import type { Quantity } from "../solution/sensitivity.ts";
import type { FleetKey, ResourceKey } from "../solution/types.ts";
import { jsonText } from "../write/json.ts";
import { curveReport, trialReport } from "../write/what-if.ts";
import { amount, type Command, EXIT, refuseUsage } from "./arguments.ts";
import { INPUT_FLAGS, instanceOf } from "./input.ts";
import { print } from "./output.ts";

/** Each flag, and the table whose numbers it names. */
const TABLE_OF = { resource: "resourceLimit", fleet: "fleet", demand: "demand" } as const;
type Kind = keyof typeof TABLE_OF;

type Key = Partial<Record<Axis, string>>;

/** The members in `Hull/Pulp`. The second may be left out when its set has one member; either may hold a slash. */
function keyOf(kind: Kind, text: string, { names }: DenseInstance): Key {
  const [first, second]: readonly Axis[] = TABLES[TABLE_OF[kind]].axes;
  const seconds: (string | undefined)[] = second ? names[second] : [undefined];
  for (const other of seconds) {
    const readings = [
      ...(seconds.length === 1 ? [text] : []),
      ...(text.endsWith(`/${other}`) ? [text.slice(0, -`/${other}`.length)] : []),
    ];
    const name = readings.find((each) => names[first].includes(each));
    if (name !== undefined) return { [first]: name, ...(second && { [second]: other }) };
  }
  const labels = names[first]
    .slice(0, 1000)
    .flatMap((name) =>
      seconds.length === 1 ? [name] : seconds.slice(0, 100).map((other) => `${name}/${other}`),
    );
  refuseUsage(
    `--${kind}: there is no ${shown(text)}.${suggestion(text, labels) || ` Write it as ${shown(labels[0])}.`}`,
  );
}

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
  summary: "the exact optimal cost as one limit or demand varies",
  flags: {
    resource: { value: "PLANT[/RESOURCE]", help: "vary this resource limit" },
    fleet: { value: "TRANSPORT", help: "vary this fleet" },
    demand: { value: "MARKET[/PRODUCT]", help: "vary this demand" },
    from: { value: "N", help: "the least value; the default is 0" },
    to: { value: "N", help: "the greatest value; the default is twice the present one" },
    json: { help: "print the curve as JSON" },
    ...INPUT_FLAGS,
  },
  async run(given) {
    const asked = (Object.keys(TABLE_OF) as Kind[]).flatMap((kind) =>
      given.all(kind).map((text) => ({ kind, text })),
    );
    if (asked.length !== 1) refuseUsage("name one thing to vary, with --resource, --fleet or --demand.");
    const [{ kind, text }] = asked;
    const [from = 0, end] = [given.number("from"), given.number("to")];
    const instance = await instanceOf(given);
    const dense = denseInstance(instance);
    const key = keyOf(kind, text, dense);
    const to = end ?? 2 * lookUp(dense, TABLE_OF[kind])(key);
    if (end === undefined && !(to > from && to < Infinity))
      refuseUsage("say with --to where the curve ends.");
    if (to < from) refuseUsage(`--to (${to}) is less than --from (${from}).`);
    const curve = await withPlanner(instance, (planner) => planner.costCurve(key as Quantity, { from, to }));
    await print(given.has("json") ? jsonText(curve) : curveReport(instance, `${kind} ${text}`, curve));
    return curve.points.length > 0 ? 0 : EXIT.infeasible;
  },
};

export const pricesCommand: Command = {
  usage: "FILE... [options]",
  summary: "the plan that your own prices lead to, and the bound that they prove",
  flags: {
    resource: {
      value: "PLANT[/RESOURCE]=PRICE",
      help: "a resource's price; may be repeated; the others are 0",
    },
    fleet: { value: "TRANSPORT=PRICE", help: "a fleet's price; may be repeated; the others are 0" },
    json: { help: "print the result as JSON" },
    ...INPUT_FLAGS,
  },
  async run(given) {
    const instance = await instanceOf(given);
    const dense = denseInstance(instance);
    const pricesOf = <Limit>(kind: Kind) =>
      given.all(kind).map((text) => {
        const cut = text.lastIndexOf("=");
        if (cut < 0) refuseUsage(`--${kind} needs NAME=PRICE; found ${shown(text)}.`);
        return {
          ...(keyOf(kind, text.slice(0, cut), dense) as Limit),
          price: amount(text.slice(cut + 1), `--${kind}`),
        };
      });
    const prices = { resources: pricesOf<ResourceKey>("resource"), fleets: pricesOf<FleetKey>("fleet") };
    const text = await withPlanner(instance, (planner) => {
      const trial = planner.tryPrices(prices);
      return given.has("json") ? jsonText(trial) : trialReport(instance, trial, planner.solve());
    });
    await print(text);
    return 0;
  },
};
