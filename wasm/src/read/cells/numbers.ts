/** A number as typed: its value under each decimal mark, NaN where that mark cannot be meant. */
export interface Typed {
  withPoint: number;
  withComma: number;
  currency?: string;
  unit?: string;
}

export const CURRENCY =
  "(?:US|CA|AU|NZ|HK|[RACS])?\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|RMB|INR|RUB|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|TL" +
  "|[Kk]r\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|Rp|руб\\.?|р\\.|грн\\.?|元|円|[Ee]uros?|[Dd]ollars?";
export const UNITS =
  "t|tons?|tonnes?|kg|lbs?|km|mi|miles?|h|hrs?|hours?|pcs|pieces?|units?|cases?|pallets?|crates?|boxes|loads?" +
  "|truckloads?|carloads?|cars|trucks|containers|cartons|bags|bottles|barrels|bushels|gallons|items" +
  "|litres?|liters?|m3|kWh|MWh|MW|Stk|Stück|шт|т|км";

const TYPED = new RegExp(
  `^(\\()?([-+])? ?(${CURRENCY})? ?(\\()?([-+])? ?([\\d.,](?:[\\d.,' ]*[\\d.,])?)([Ee][-+]?\\d+)?(-)?` +
    `(\\))? ?(${CURRENCY})?(?: ?/? ?(${UNITS})\\.?)?(\\))?$`,
  "u",
);
/** Accounting formats show zero as a dash beside the currency sign. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY}) ?-|- ?(${CURRENCY}))$`, "u");

const FOOTNOTE = /(?<=\d) ?[*†‡]{1,2}$/;

/** Groups of three, or the Indian groups of two before the last three. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d+))?$/;

function magnitude(digits: string, form: RegExp, exponent: string): number {
  const match = form.exec(digits);
  if (!match || !/\d/.test(digits)) return Number.NaN;
  const value = Number(`${match[1].replace(/\D/g, "") || 0}.${match[2] || 0}${exponent}`);
  return Number.isFinite(value) ? value : Number.NaN;
}

const [ZERO, POINT, COMMA, MINUS] = [..."0.,-"].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Digits with at most one mark: most cells of a large file. Up to 15 digits and a
 * power of ten are both exact, so their quotient is the nearest double.
 */
export function plainNumber(text: string): Typed | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length - start > 15) return undefined;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if ((code === POINT || code === COMMA) && markAt < 0 && at > start) markAt = at;
    else return undefined;
  }
  const decimals = markAt < 0 ? 0 : text.length - 1 - markAt;
  if (markAt >= 0 && decimals === 0) return undefined;
  const value = (start === 1 ? -digits : digits) / POWERS_OF_TEN[decimals];
  const mark = markAt < 0 ? 0 : text.charCodeAt(markAt);
  const mayBeGrouped = decimals === 3 && markAt - start <= 3 && text.charCodeAt(start) !== ZERO;
  const otherwise = mayBeGrouped ? (start === 1 ? -digits : digits) : Number.NaN;
  return { withPoint: mark === COMMA ? otherwise : value, withComma: mark === POINT ? otherwise : value };
}

export function typedNumber(text: string): Typed | undefined {
  const quick = plainNumber(text);
  if (quick || !/[\p{N}\-−‒–]/u.test(text)) return quick;
  // Normalising would make 91 of 9¹, and 64 of 6④.
  if (text.length > 400 || /\d ?\p{No}|\p{No} ?\d/u.test(text)) return undefined;
  const plain = text
    .replace(FOOTNOTE, "")
    .normalize("NFKC")
    .replace(/[−‒–]/g, "-")
    .replace(/[’ʼ٬]/g, "'")
    .replace(/٫/g, ".")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/^'|(?<=\d)[.,]--?/g, "");
  const zero = ACCOUNTING_ZERO.exec(plain);
  if (zero) return { withPoint: 0, withComma: 0, currency: zero[1] ?? zero[2] };
  const match = TYPED.exec(plain);
  if (!match) return undefined;
  const [, open1, sign1, before, open2, sign2, digits, exponent = "", sign3, close1, after, unit, close2] =
    match;
  const opened = [open1, open2].filter(Boolean).length;
  const signs = [sign1, sign2, sign3, open1, open2].filter(Boolean);
  if (signs.length > 1 || opened !== [close1, close2].filter(Boolean).length) return undefined;
  const sign = signs.length === 1 && signs[0] !== "+" ? -1 : 1;
  const withPoint = sign * magnitude(digits, WITH_POINT, exponent);
  const withComma = sign * magnitude(digits, WITH_COMMA, exponent);
  if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return undefined;
  return { withPoint, withComma, currency: before ?? after, unit };
}

/** Marks that stand for a very large number: a closed route, or no limit. */
export const isInfinityMark = (text: string): boolean =>
  /^(?:(?:big[ -]?)?m|\+?inf(?:inity|inite)?|\+?∞|unlimited|no limit)$/i.test(text);

/** Marks that stand for a null. */
export const isMark = (text: string): boolean =>
  isInfinityMark(text) ||
  /^(?:[-–—−]{1,3}|\.|x{1,3}|[×✗х]|n\/?a|n\.a\.|none|null|closed|blocked|forbidden|prohibited|impossible|no route|not (?:allowed|possible))$/i.test(
    text,
  );

export const isRelation = (text: string): boolean => /^'?(?:[<>=]=?|=[<>]|[≤≥≦≧])$/.test(text);
export const isAtMost = (relation: string): boolean => /[<≤≦]/.test(relation);
export const isAtLeast = (relation: string): boolean => /[>≥≧]/.test(relation);
