// What a student types for a number.
import type { Amount } from "#flowplan/page";

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:/\d+)?`;
const TERM = new RegExp(`^([+-]?)(${NUMBER})?(m?)$`);

/** Reads "−3", "2.5", "2,5", "1,200", "10/3", "M − 4" and "4 − 2M". Null is anything else. */
export function typedAmount(text: string): Amount | null {
  const plain = text
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/(?<=[1-9]\d*),(?=\d{3}(?!\d))|\p{Sc}|\((?=\d+\/\d+\)m)|\)(?=m)|(?<!\d)\s+|\s+(?![\d\s])/gu, "")
    .replaceAll(",", ".");
  const amount = { m: 0, rest: 0 };
  for (const term of plain.split(/(?=[+-])/)) {
    const [, sign, digits, m] = TERM.exec(term) ?? [];
    if (!digits && !m) return null;
    const [above, below = 1] = (digits ?? "1").split("/").map(Number);
    amount[m ? "m" : "rest"] += ((sign === "-" ? -1 : 1) * above) / below;
  }
  return Number.isFinite(amount.m + amount.rest) ? amount : null;
}

export function typedValue(text: string): number | null {
  const amount = typedAmount(text);
  return amount?.m === 0 ? amount.rest : null;
}

/** Whole numbers must be exact. Others may be rounded to two decimals, if that leaves three digits. */
export function isNear(typed: number, exact: number): boolean {
  const allowed = Number.isInteger(exact) ? 0 : Math.min(0.00501, 0.005 * Math.abs(exact));
  return Math.abs(typed - exact) <= Math.max(allowed, 1e-12 * Math.max(1, Math.abs(exact)));
}
