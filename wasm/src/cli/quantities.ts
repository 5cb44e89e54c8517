/** The numbers of an instance that a flag can name, as in `--lane Hull/York`. */
import type { DenseInstance } from "../instance/dense.ts";
import type { Names } from "../instance/members.ts";
import { TABLES, type TableName } from "../instance/schema.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import type { Axis } from "../instance/types.ts";
import type { BoundKey } from "../solution/sensitivity.ts";
import { refuseUsage } from "./arguments.ts";

interface QuantityFlag {
  table: TableName;
  title: string;
  value: string;
  bound?: BoundKey["bound"];
}

const LANE = "PLANT/MARKET";

const FLAGS = {
  resource: { table: "resourceLimit", title: "resource limit", value: "PLANT[/RESOURCE]" },
  fleet: { table: "fleet", title: "fleet", value: "TRANSPORT" },
  demand: { table: "demand", title: "demand", value: "MARKET[/PRODUCT]" },
  lane: { table: "routeLimit", title: "lane limit", value: LANE, bound: "limit" },
  "lane-minimum": { table: "routeMinimum", title: "lane minimum", value: LANE, bound: "minimum" },
  minimum: { table: "resourceMinimum", title: "plant minimum", value: "PLANT[/RESOURCE]", bound: "minimum" },
  stock: { table: "stock", title: "stock", value: "DEPOT[/PRODUCT]", bound: "stock" },
} satisfies Record<string, QuantityFlag>;

export type Kind = keyof typeof FLAGS;
export const QUANTITIES: Record<Kind, QuantityFlag> = FLAGS;
export const KINDS = Object.keys(FLAGS) as Kind[];

type Members = Partial<Record<Axis, string>>;

/** One name of each set, with slashes between. A name may hold a slash, and a lone one after the first may be left out. */
function membersIn(text: string | undefined, [axis, ...rest]: Axis[], names: Names): Members | undefined {
  if (axis === undefined) return text === undefined ? {} : undefined;
  for (const name of names[axis]) {
    if (text !== name && !text?.startsWith(`${name}/`)) continue;
    const others = membersIn(text === name ? undefined : text.slice(name.length + 1), rest, names);
    if (others) return { [axis]: name, ...others };
  }
  const mayBeLeftOut = names[axis].length === 1 && axis !== "plant" && axis !== "market";
  const others = mayBeLeftOut ? membersIn(text, rest, names) : undefined;
  return others && { [axis]: names[axis][0], ...others };
}

const MOST_SUGGESTED = 100_000;

export function keyOf(
  kind: Kind,
  text: string,
  { names, tables }: DenseInstance,
): Members & Pick<QuantityFlag, "bound"> {
  const { table, value, bound } = QUANTITIES[kind];
  const splitsLane = (axis: Axis) =>
    axis === "plant" || axis === "market" || tables[table]?.by.includes(axis);
  const axes = TABLES[table].axes.filter((axis) => value !== LANE || splitsLane(axis));
  const members = membersIn(text, axes, names);
  if (members) return { ...members, ...(bound && { bound }) };

  const named = axes.filter((axis, at) => at === 0 || axis === "market" || names[axis].length > 1);
  const labels = named
    .map((axis) => names[axis])
    .reduce((starts, set) =>
      starts
        .slice(0, Math.ceil(MOST_SUGGESTED / set.length))
        .flatMap((start) => set.map((name) => `${start}/${name}`)),
    );
  refuseUsage(
    `--${kind}: there is no ${shown(text)}.${suggestion(text, labels) || ` Write it as ${shown(labels[0])}.`}`,
  );
}
