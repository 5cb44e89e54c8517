import { shown } from "../../instance/spelling.ts";
import type { Log } from "../log.ts";
import type { Sheet } from "./sheet.ts";

/** Units that measure the same thing, and so cannot be mixed without converting. */
const KINDS = [
  [/^(?:t|tons?|tonnes?|т)$/, /^kg$/, /^lbs?$/],
  [/^(?:km|км)$/, /^mi(?:les?)?$/],
  [/^kWh$/, /^MWh$/],
];
const SIGNS: Record<string, string> = { EUR: "€", USD: "$", US$: "$", GBP: "£" };

const SCALES = [/^(?:100s?|hundreds?)$/i, /^(?:1?000s?|thousands?|k)$/i, /^(?:millions?|mn|mio)$/i];

/** Whether two headers, such as `Supply (000s)` and `Demand`, give different scales or units of one kind. */
export function differInUnits(one: string, other: string): boolean {
  const formsIn = (label: string, forms: RegExp[]): number =>
    forms.findIndex((form) => label.match(/[\p{L}\d]+/gu)?.some((word) => form.test(word)));
  const differ = (forms: RegExp[]): boolean => formsIn(one, forms) !== formsIn(other, forms);
  return (
    differ(SCALES) ||
    KINDS.some((kind) => differ(kind) && formsIn(one, kind) >= 0 && formsIn(other, kind) >= 0)
  );
}

function cellWith(sheet: Sheet, id: number) {
  for (let row = 0; row < sheet.rowCount; row++) {
    for (let column = 0; column < sheet.width(row); column++)
      if (sheet.id(row, column) === id) return sheet.at(row, column);
  }
  return { file: sheet.file };
}

/** The currency that the numbers carry, if they agree on one. Mixed currencies and units are doubted. */
export function currencyOf(sheets: Sheet[], log: Log): string | undefined {
  const first = new Map<unknown, { unit: unknown; text: string } | "doubted">();
  const compare = (kind: unknown, unit: unknown, sheet: Sheet, id: number): void => {
    const earlier = first.get(kind);
    if (earlier === undefined) first.set(kind, { unit, text: sheet.textOf(id) });
    else if (earlier !== "doubted" && earlier.unit !== unit) {
      first.set(kind, "doubted");
      log.doubt(
        cellWith(sheet, id),
        `${shown(sheet.textOf(id))} and ${shown(earlier.text)} are in different units. Neither was converted.`,
      );
    }
  };
  for (const sheet of sheets) {
    for (const [id, { currency, unit = "" }] of sheet.affixed) {
      if (currency) compare("currency", SIGNS[currency] ?? currency, sheet, id);
      for (const kind of KINDS) {
        const form = kind.find((each) => each.test(unit));
        if (form) compare(kind, form, sheet, id);
      }
    }
  }
  const currency = first.get("currency");
  return typeof currency === "object" ? String(currency.unit) : undefined;
}
