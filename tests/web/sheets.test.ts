import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { AXES, TABLE_NAMES, TABLES } from "../../wasm/src/instance/schema.ts";
import { solve } from "../../wasm/src/solve.ts";
import { rangeOf, rangeText } from "../../web/src/data/clipboard.ts";
import { memberSheet } from "../../web/src/data/member-sheet.ts";
import { tableSheet } from "../../web/src/data/table-sheet.ts";
import { namesOf, pageInstance } from "../../web/src/model/instance.ts";
import { withNewMembers, withoutMember } from "../../web/src/model/members.ts";
import { valueAt } from "../../web/src/model/tables.ts";
import { MILLS } from "./user.ts";

const mills = pageInstance(MILLS);
const demand = tableSheet(mills, "demand", { rowAxis: "market", fixed: {} });
const costs = tableSheet(mills, "deliveryCost", { rowAxis: "plant", columnAxis: "market", fixed: {} });
const generated = (seed) =>
  pageInstance(generate({ plants: 3, markets: 4, transports: 2, products: 2, resources: 2, seed }));

test.each(AXES)("a new %s leaves the optimum as it was", async (axis) => {
  const byDistance = pageInstance({
    ...MILLS,
    distance: { by: ["market"], values: [1, 2, 3] },
    resourceCost: 2,
    fleet: 200,
  });
  for (const instance of [mills, byDistance, generated(1), generated(2)]) {
    const [before, after] = [await solve(instance), await solve(withNewMembers(instance, axis, ["New"]))];
    expect(after.status).toBe("optimal");
    expect(after.cost / before.cost).toBeCloseTo(1, 9);
  }
});

test.each(AXES)("removing a %s keeps every other value with its names", (axis) => {
  const before = generated(3);
  for (const at of namesOf(before, axis).keys()) {
    const after = withoutMember(before, axis, at);
    expect(namesOf(after, axis)).toEqual(namesOf(before, axis).toSpliced(at, 1));
    for (const name of TABLE_NAMES) {
      const keys = TABLES[name].axes.reduce(
        (partial, each) =>
          partial.flatMap((key) => namesOf(after, each).map((member) => ({ ...key, [each]: member }))),
        [{}],
      );
      expect(keys.map((key) => valueAt(after, name, key))).toEqual(
        keys.map((key) => valueAt(before, name, key)),
      );
    }
  }
});

test("rows pasted in another order go to their own members", () => {
  const next = demand.written({ row: 1, column: 0 }, rangeOf("Bath\t1\nLeeds\t2\nWells\t3\nYork\t4"));
  expect(next.markets).toEqual(["Leeds", "York", "Bath", "Wells"]);
  expect([...next.demand.values]).toEqual([2, 4, 1, 3]);
  expect(valueAt(next, "deliveryCost", { plant: "Hull", market: "Bath" })).toBe(9);
});

test("a grid pasted with new names renames and adds members both ways", () => {
  const next = costs.written(
    { row: 0, column: 0 },
    rangeOf("\ta\tb\tc\td\nP\t1\t2\t3\t4\nQ\t5\t6\t7\t8\nR\t9\t\t-1\t0"),
  );
  expect([next.plants, next.markets]).toEqual([[..."PQR"], [..."abcd"]]);
  expect([...next.deliveryCost.values]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, Infinity, -1, 0]);
  expect([...mills.deliveryCost.values]).toEqual([4, 6, 9, 5, 4, 7]);
});

test("a range without names must fit", () => {
  expect(() => demand.written({ row: 2, column: 1 }, rangeOf("1\n2\n3"))).toThrow(
    "3 rows, and there is room for 2",
  );
});

test.each([
  ["1,5\n1.200\n3", [1.5, 1200, 3]],
  ["1.5\n1,200\n$3", [1.5, 1200, 3]],
  ["1 200\n-\n2e3", [1200, 0, 2000]],
])("a range has one decimal mark: %j", (text, values) => {
  expect([...demand.written({ row: 1, column: 1 }, rangeOf(text)).demand.values]).toEqual(values);
});

test("a mark for infinity closes a route, and is refused as a demand", () => {
  const first = { row: 1, column: 1 };
  expect(costs.written(first, [["M"]]).deliveryCost.values[0]).toBe(Infinity);
  expect(() => demand.written(first, [["inf"]])).toThrow(/^Demand, .*“inf” is not a number/);
});

test("a number that could be read two ways is refused, with both", () => {
  expect(() => demand.written({ row: 1, column: 1 }, [["1,200"]])).toThrow("could be 1200 or 1.2");
  expect(demand.written({ row: 1, column: 1 }, [["1.125"]]).demand.values[0]).toBe(1.125);
});

test("coordinates are set and emptied in pairs, within their range", () => {
  const placed = memberSheet(mills, "plant").written({ row: 1, column: 1 }, [["53.7"]]);
  expect(placed.plants[0]).toEqual({ name: "Hull", lat: 53.7, lon: 0 });
  const sheet = memberSheet(placed, "plant");
  expect(sheet.written({ row: 1, column: 2 }, [[""]]).plants[0]).toBe("Hull");
  expect(() => sheet.written({ row: 1, column: 1 }, [["91"]])).toThrow("-90 to 90");
});

test("copied text is no formula in a spreadsheet, and pastes back as it was", () => {
  expect(rangeText([["=1+1", "-2.5", "-x"]])).toBe(`"'=1+1"\t-2.5\t"'-x"`);
  const text = fc
    .string({ unit: fc.constantFrom(...'ab1=-@"\t, '), minLength: 1 })
    .filter((each) => !each.startsWith("\t"));
  const range = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(range, (texts) => void expect(rangeOf(rangeText(texts))).toEqual(texts)),
    { seed: 1 },
  );
});
