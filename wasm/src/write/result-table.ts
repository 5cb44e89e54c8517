import type { LaneKey, ResourceUse } from "../solution/types.ts";
import type { Value } from "./workbook.ts";

export type Fields = Record<string, Value>;

/** One table of results, as the workbook, the CSV and the report all give it. Null is none, or no limit. */
export interface ResultTable {
  title: string;
  /** How to read it. */
  note?: string;
  /** Every record has the same keys, which are the columns. */
  records: Fields[];
}

/** The columns are the first item's keys, then any that only later ones have. One that no item fills is left out. */
export function table(title: string, items: readonly object[] = [], note?: string): ResultTable {
  const given = items as Fields[];
  const keys = new Set<string>();
  for (const item of given) for (const key in item) keys.add(key);
  const columns = [...keys].filter((key) => given.some((item) => item[key] !== undefined));
  return {
    title,
    note,
    records: given.map((item) => Object.fromEntries(columns.map((key) => [key, item[key]]))),
  };
}

/** With a lane's names in front, whichever of them it has. */
export function laneFirst<Lane extends LaneKey>({ plant, market, transport, product, bound, ...rest }: Lane) {
  return { plant, market, transport, product, bound, ...rest };
}

/** With a resource's minimum before its limit. */
export function minimumFirst<Use extends ResourceUse>({ plant, resource, used, minimum, ...rest }: Use) {
  return { plant, resource, used, minimum, ...rest };
}
