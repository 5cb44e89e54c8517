import { expect, test } from "vitest";
import { aligned, amount, compact, duration, money, number, percent } from "../../web/src/format.ts";
import { singular } from "../../web/src/views/wording.ts";

test.each([
  [1284300.4, "1,284,300"],
  [12.345678, "12.35"],
  [0.09, "0.09"],
  [0.000012345678, "0.00001235"],
  [-2.5, "−2.5"],
  [-1e-15, "0"],
  [Infinity, "∞"],
  [null, "–"],
])("%s reads as %s", (value, text) => {
  expect(number(value)).toBe(text);
});

test("units and currencies stand where a reader expects them", () => {
  expect(money(663.15, "€")).toBe("€663.15");
  expect([money(12.4, "$"), money(-3, "€"), money(1250, "RUB"), money(153.675, undefined, 7)]).toEqual([
    "$12.40",
    "−€3",
    "1,250\u00a0RUB",
    "153.675",
  ]);
  expect([amount(1250, "t"), percent(0.125), compact(1284300), duration(4.2), duration(1540)]).toEqual([
    "1,250\u00a0t",
    "12.5%",
    "1.28M",
    "4 ms",
    "1.5 s",
  ]);
});

test("a column shares its decimals, and never shows a small value as zero", () => {
  const column = (values) => values.map(aligned(values));
  expect(column([1, 2.5, 30.25, null])).toEqual(["1.00", "2.50", "30.25", "–"]);
  expect(column([120000, 0.004])).toEqual(["120,000", "0.004"]);
});

test("a unit after “one more” is singular", () => {
  const units = ["vans", "lorries", "boxes", "cases", "aircraft", "m³", "gas", "hrs", undefined];
  expect(units.map(singular)).toEqual([
    "van",
    "lorry",
    "box",
    "case",
    "aircraft",
    "m³",
    "gas",
    "hrs",
    "unit",
  ]);
});
