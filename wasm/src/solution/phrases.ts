/** The small parts of an English sentence about a plan. */

import { figure } from "../numerals.ts";

const LONGEST_LIST = 4;

/** "A, B and C", or "A, B, C and 9 other plants". */
export function listed(items: readonly string[], plural: string): string {
  const isLong = items.length > LONGEST_LIST;
  const parts = isLong
    ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} other ${plural}`]
    : items;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

export { figure };

/** Two different numbers, with enough digits to show how far apart they are. */
export function figuresApart(larger: number, smaller: number): [string, string] {
  const digits = Math.max(4, Math.ceil(Math.log10(larger / (larger - smaller))) + 2);
  return [figure(larger, digits), figure(smaller, digits)];
}

export const withUnit = (amount: string, unit: string | undefined): string =>
  unit ? `${amount} ${unit}` : amount;
