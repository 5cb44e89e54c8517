import { checkedInstance } from "../instance/dense.ts";
import { refuse } from "../instance/expect.ts";
import { cellName } from "../instance/tables.ts";

/** The cells of the least and the greatest magnitude, leaving out 0 and infinity. */
function extremes(values: Float64Array): { least: number; most: number; span: number } {
  const found = { least: 0, most: 0 };
  let [low, high] = [Infinity, 0];
  for (let cell = 0; cell < values.length; cell++) {
    const size = Math.abs(values[cell]);
    if (size === 0 || size === Infinity) continue;
    if (size < low) [low, found.least] = [size, cell];
    if (size > high) [high, found.most] = [size, cell];
  }
  return { ...found, span: high / low };
}

/** Beyond this, the solver's arithmetic cannot hold both ends of one table. */
const WIDEST_SPAN = 1e15;

/** For a solve that ended of itself without a proof. The numbers are named only where they can be the cause. */
export function refuseUnproved(instance: unknown): never {
  const { names, tables } = checkedInstance(instance);
  const [{ name, table, least, most, span }] = Object.entries(tables)
    .map(([name, table]) => ({ name, table, ...extremes(table.values) }))
    .sort((one, other) => other.span - one.span);
  if (!(span > WIDEST_SPAN)) {
    refuse(
      "instance",
      "the solver gave up before it could prove an answer. That is a fault of flowplan, not of your numbers; another method may succeed.",
    );
  }
  const valueAt = (at: number): string =>
    `${table.values[at]} (${cellName(table.by, names, table.cells?.[at] ?? at)})`;
  refuse(
    name,
    `the solver could not prove an answer. This table runs from ${valueAt(least)} to ${valueAt(most)}, which is more than its arithmetic can hold. If a huge or tiny number stands for no limit or a closed route, leave it blank instead.`,
  );
}
