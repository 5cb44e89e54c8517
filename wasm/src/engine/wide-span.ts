import { denseInstance } from "../instance/dense.ts";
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

/** Refuses an instance whose answer rounding hides, at the table whose values lie furthest apart. */
export function refuseWideSpan(instance: unknown): never {
  const { names, tables } = denseInstance(instance);
  const [{ name, table, least, most, span }] = Object.entries(tables)
    .map(([name, table]) => ({ name, table, ...extremes(table.values) }))
    .sort((one, other) => other.span - one.span);
  const problem =
    "the instance's numbers differ so much in size that rounding keeps any answer from being proved";
  const advice = "If a huge or tiny number stands for no limit or a closed route, leave it blank instead.";
  if (span <= 1) refuse("instance", `${problem}. ${advice}`);
  const valueAt = (cell: number): string => `${table.values[cell]} (${cellName(table.by, names, cell)})`;
  refuse(name, `${problem}. This table runs from ${valueAt(least)} to ${valueAt(most)}. ${advice}`);
}
