// Numbers rounded for reading. `money(12.4, instance.currency)` is "$12.40" or "12.40 kr";
// `amount(1250, unitOf(instance, "product", name))` is "1,250 t". Null is a dash.

import { signal } from "@preact/signals";
import { decimalsFor as allDecimalsFor, withDecimals } from "#flowplan/page";

const withDigits = (value: number, least: number, most: number): string =>
  withDecimals(value, least, most).replace("-", "−");

const decimalsFor = (value: number, significant: number): number =>
  Math.min(12, allDecimalsFor(value, significant));

/** While this is on, `number`, `aligned`, `amount` and `money` write a number that is a plain fraction as one. */
export const writesFractions = signal(false);

/** As a share of a number: what the solver's rounding may have put into it. */
const ROUNDING = 1e-12;
/** The chance that a number which is no plain fraction lies that close to one. It limits the denominator. */
const COINCIDENCE = 1e-4;

/** "10/3", from the continued fraction. Nothing for a whole number. */
function fraction(value: number | null): string | undefined {
  if (!writesFractions.value || !value) return undefined;
  const size = Math.abs(value);
  const largest = Math.sqrt(COINCIDENCE / ROUNDING / Math.max(1, size));
  for (let [before, below, rest] = [0, 1, size]; below <= largest; ) {
    const above = Math.round(size * below);
    if (Math.abs(size * below - above) <= ROUNDING * above)
      return below === 1 ? undefined : `${value < 0 ? "−" : ""}${above}/${below}`;
    rest = 1 / (rest % 1);
    [before, below] = [below, Math.floor(rest) * below + before];
  }
  return undefined;
}

export const number = (value: number | null, significant = 4): string =>
  fraction(value) ?? decimal(value, significant);

/** At least `significant` digits, and never rounded left of the point: 1,284,300 or 12.35 or 0.09. */
export function decimal(value: number | null, significant = 4): string {
  if (value === null || Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  if (Math.abs(value) >= 1e15) return value.toExponential(significant - 1).replace(/^-/, "−");
  return withDigits(value, 0, decimalsFor(value, significant));
}

/** The same decimals for a whole column, so that the points line up: `values.map(aligned(values))`. */
export function aligned(values: Iterable<number | null>, significant = 4): (value: number | null) => string {
  const finite = [...values].filter((value): value is number => Number.isFinite(value));
  const largest = finite.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = decimalsFor(largest, significant + 1);
  const isExact = (scale: number) => finite.every((v) => Math.abs(v * scale - Math.round(v * scale)) < 1e-6);
  let decimals = 0;
  while (decimals < most && !isExact(10 ** decimals)) decimals++;
  return (value) => {
    if (value === null || !Number.isFinite(value)) return number(value);
    if (writesFractions.value) return number(value, significant);
    const roundsAway = value !== 0 && Math.abs(value) < 0.5 / 10 ** decimals;
    return roundsAway ? number(value, 1) : withDigits(value, decimals, decimals);
  };
}

const MAGNITUDES = ["K", "M", "B", "T"];

/** For axes and tight labels: 1.28M. */
export function compact(value: number): string {
  if (!Number.isFinite(value) || Math.abs(value) < 10_000) return decimal(value, 3);
  const rounded = Number(value.toPrecision(3));
  const thousands = Math.min(MAGNITUDES.length, Math.floor(Math.log10(Math.abs(rounded)) / 3));
  return decimal(rounded / 1000 ** thousands, 3) + MAGNITUDES[thousands - 1];
}

export const amount = (value: number | null, unit?: string): string =>
  unit && value !== null ? `${number(value)}\u00a0${unit}` : number(value);

/** A currency sign goes before the number and a currency's name after it. */
export function money(value: number | null, currency?: string, significant = 4): string {
  const rounded = number(value, significant);
  const digits = value !== null && /\.\d$/.test(rounded) ? withDigits(value, 2, 2) : rounded;
  if (!currency || value === null) return digits;
  return /^\p{Sc}$/u.test(currency)
    ? digits.replace(/^−?/, (sign) => sign + currency)
    : `${digits}\u00a0${currency}`;
}

/** Of a share: 0.125 is "12.5%". */
export const percent = (share: number): string => `${decimal(share * 100, 3)}%`;

/** `count(3, "route")` is "3 routes". */
export const count = (n: number, one: string, many = `${one}s`): string =>
  `${number(n)} ${n === 1 ? one : many}`;

export const duration = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${decimal(Math.max(milliseconds, 0.1), 1)} ms`
    : `${decimal(milliseconds / 1000, 2)} s`;

export { capitalised } from "#flowplan/page";
