// How a number is written for people, in messages, at the terminal and on the page. Files keep every digit.

const formats = new Map<number, Intl.NumberFormat>();

/** With commas between the thousands. What rounds to zero has no sign. */
export function withDecimals(value: number, least: number, most: number): string {
  const key = 100 * least + most;
  let format = formats.get(key);
  if (!format) {
    format = new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
    formats.set(key, format);
  }
  const digits = format.format(Math.abs(value));
  return value < 0 && /[1-9∞]/.test(digits) ? `-${digits}` : digits;
}

/** The decimals that show this many significant digits. */
export const decimalsFor = (value: number, significant: number): number =>
  value === 0 || !Number.isFinite(value)
    ? 0
    : Math.max(0, significant - 1 - Math.floor(Math.log10(Math.abs(value))));

/** A double's further digits are noise, and Intl writes no more than 20 decimals. */
const MOST_DIGITS = 15;
const MOST_DECIMALS = 20;

/** For a sentence: at least `significant` digits, and never rounded left of the point. */
export function figure(value: number, significant = 4): string {
  const digits = Math.min(MOST_DIGITS, significant);
  const decimals = decimalsFor(value, digits);
  if (decimals > MOST_DECIMALS) return Number(value.toPrecision(digits)).toExponential();
  return withDecimals(value, 0, decimals);
}

/** For a column at the terminal: six significant digits, and at least two decimals where there are any. */
export function readable(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e18)) return value.toExponential(3);
  return withDecimals(value, 0, Math.max(2, decimalsFor(value, 6)));
}

/** Such as 25,000,000. */
export const counted = (count: number): string => withDecimals(count, 0, 3);
