/** A number as typed: its value under each decimal mark, NaN where that mark cannot be meant. */
export interface Typed {
  withPoint: number;
  withComma: number;
  currency?: string;
  unit?: string;
}

const CURRENCY =
  "(?:US|CA|AU|NZ|HK|[RACS])?\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|RMB|INR|RUB|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|TL" +
  "|[Kk]r\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|Rp|руб\\.?|р\\.|грн\\.?|元|円|[Ee]uros?|[Dd]ollars?";
export const UNITS =
  "t|tons?|tonnes?|kg|lbs?|km|mi|miles?|h|hrs?|hours?|pcs|pieces?|units?|cases?|pallets?|crates?|boxes|loads?" +
  "|truckloads?|litres?|liters?|m3|kWh|MWh|MW|Stk|шт|т|км";

const TYPED = new RegExp(
  `^(\\()?([-+])? ?(${CURRENCY})? ?(\\()?([-+])? ?([\\d.,](?:[\\d.,' ]*[\\d.,])?)([Ee][-+]?\\d+)?(-)?` +
    `(\\))? ?(${CURRENCY})?(?: ?/? ?(${UNITS})\\.?)?(\\))?$`,
  "u",
);
/** Accounting formats show zero as a dash beside the currency sign. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY}) ?-|- ?(${CURRENCY}))$`, "u");

/** Groups of three, or the Indian groups of two before the last three. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d+))?$/;

function magnitude(digits: string, form: RegExp, exponent: string): number {
  const match = form.exec(digits);
  if (!match || !/\d/.test(digits)) return Number.NaN;
  const value = Number(`${match[1].replace(/\D/g, "") || 0}.${match[2] || 0}${exponent}`);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Most cells are plain, and are read with no more than this test. */
const PLAIN = /^-?\d{1,15}(?:\.(?:\d\d?|\d{4,20}))?$/;

export function typedNumber(text: string): Typed | undefined {
  if (PLAIN.test(text)) {
    const value = Number(text);
    return { withPoint: value, withComma: text.includes(".") ? Number.NaN : value };
  }
  if (text.length > 400) return undefined;
  const plain = text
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
  isInfinityMark(text) || /^(?:[-–—−]{1,3}|\.|x{1,3}|[×✗х]|n\/?a|n\.a\.|none|null|closed)$/i.test(text);

export const isRelation = (text: string): boolean => /^'?(?:[<>=]=?|=[<>]|[≤≥≦≧])$/.test(text);
