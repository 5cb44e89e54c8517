import fc from "fast-check";
import { expect, test } from "vitest";
import { Sheet } from "../../../wasm/src/read/cells/sheet.ts";
import { Corrections } from "../../../wasm/src/read/corrections.ts";
import { Evaluation } from "../../../wasm/src/read/formulas/evaluate.ts";
import { FormulaFault } from "../../../wasm/src/read/formulas/fault.ts";
import { linearOf } from "../../../wasm/src/read/formulas/values.ts";

const [PLAN, DATA] = [
  [2, 3, 5],
  [7, 11, 13],
];

/** Row 1 holds the changing cells, row 2 data, and row 3 names. The formulas go down column A from row 4. */
function linear(...formulas: string[]) {
  const sheet = new Sheet("book", "My sheet", new Corrections([]));
  for (const row of [PLAN, DATA, ["Hull", "York", "Hull"], ...formulas.map(() => [0])])
    sheet.addRow([...row]);
  for (const [at, text] of formulas.entries()) sheet.setFormula(3 + at, 0, { text });
  sheet.ownNames.set("flow", "'My sheet'!$A$1:$C$1").set("loop", "loop");
  const evaluation = new Evaluation([sheet]);
  evaluation.vary({ sheet, area: { top: 0, left: 0, bottom: 0, right: 2 } });
  const { constant, terms } = linearOf(evaluation.valueAt({ sheet, row: 3, column: 0 }), evaluation);
  return [constant, ...PLAN.map((_, at) => terms.get(at) ?? 0)];
}

test.each([
  ["SUMPRODUCT(Flow,A2:C2)", [0, 7, 11, 13]],
  ["SUM(1:1)*2-B2", [-11, 2, 2, 2]],
  ['SUMIF(A3:C3,"hull",Flow)', [0, 1, 0, 1]],
  ["SUMPRODUCT((A3:C3=B3)*Flow)", [0, 0, 1, 0]],
  ["SUMPRODUCT(--(A2:C2>10),Flow)/4", [0, 0, 0.25, 0.25]],
  ["MMULT(Flow,TRANSPOSE(A2:C2))", [0, 7, 11, 13]],
  ["INDEX(Flow,MATCH(B3,A3:C3,0))*50%", [0, 0, 0.5, 0]],
  ["IF(AND(A2>0,NOT(OR(B2<0,C2<0))),CHOOSE(2,A1,B1),0)*COUNT(A2:C3)", [0, 0, 3, 0]],
  ["ROUND(SUMPRODUCT(IF(ISNUMBER(A2:C2),A2:C2,0),Flow),2)", [0, 7, 11, 13]],
  ["-2^2*A1", [0, 4, 0, 0]],
])("%s is linear", (formula, expected) => expect(linear(formula)).toEqual(expected));

test.each([
  [["A1*B1"], "nonlinear"],
  [["MAX(Flow)"], "nonlinear"],
  [["ROUNDUP(A1/20,0)"], "rounds"],
  [["A1+A5", "A4"], "broken"],
  [["A1+Loop"], "broken"],
  [["A1/0"], "broken"],
  [["A1+SUM(B5:XFD1048576)"], "broken"],
  [[`${"(".repeat(3000)}A1${")".repeat(3000)}`], "broken"],
  [Array.from({ length: 20_000 }, (_, at) => `A${at + 5}+A1`), "broken"],
  [["A1+constructor(1)"], "unknown"],
])("a formula with no linear value says why (%#)", (formulas, kind) =>
  expect(() => linear(...formulas)).toThrow(expect.objectContaining({ kind })),
);

test("a random linear formula gives what arithmetic gives", () => {
  type Term = [text: string, value: number];
  const constant = fc.oneof(
    fc.integer({ min: 1, max: 9 }).map((value): Term => [`${value}`, value]),
    fc.constantFrom<Term>(["A2", 7], ["$B$2", 11], ["SUM(A2:C2)", 31]),
  );
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom<Term>(
        ["A1", 2],
        ["b$1", 3],
        ["'My sheet'!C1", 5],
        ["SUM(Flow)", 10],
        ["SUMPRODUCT(A2:C2,Flow)", 112],
      ),
      fc
        .tuple(tie("term"), tie("term"))
        .map(([one, other]): Term => [`${one[0]} + ${other[0]}`, one[1] + other[1]]),
      fc
        .tuple(tie("term"), fc.oneof(tie("term"), constant))
        .map(([one, other]): Term => [`${one[0]}-(${other[0]})`, one[1] - other[1]]),
      fc
        .tuple(constant, tie("term"))
        .map(([one, other]): Term => [`${one[0]}*-(${other[0]})`, -one[1] * other[1]]),
      fc
        .tuple(tie("term"), constant)
        .map(([one, other]): Term => [`SUM(${one[0]},0)/${other[0]}`, one[1] / other[1]]),
    ),
  }));
  fc.assert(
    fc.property(term, ([text, value]) => {
      const [sum, ...weights] = linear(text);
      expect(weights.reduce((sofar, weight, at) => sofar + weight * PLAN[at], sum)).toBeCloseTo(value, 5);
    }),
    { seed: 14, numRuns: 500 },
  );
});

test("any formula gives finite numbers or a fault", () => {
  const atom = fc.constantFrom(
    ..."A1 B2 A3 A4 A5 A1:C1 A1:C3 A:A 2:2 Flow Loop Nobody 0 1 -1 2.5 1e308 TRUE #REF! {1,2;3,4} Other!A1 (A1,B2) __proto__".split(
      " ",
    ),
    '"Hull"',
    '">1"',
    "",
  );
  const names =
    "SUM SUMPRODUCT SUMIF SUMIFS IF IFERROR INDEX MATCH VLOOKUP HLOOKUP XLOOKUP MMULT TRANSPOSE MIN ABS SQRT POWER ROUND INT AVERAGE PRODUCT SUBTOTAL AND OR NOT ISNUMBER COUNT CHOOSE EVAL";
  const { formula } = fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      atom,
      fc
        .tuple(tie("formula"), fc.constantFrom(..."+-*/^&=<>%(),:!'\""), tie("formula"))
        .map((parts) => parts.join("")),
      fc
        .tuple(fc.constantFrom(...names.split(" ")), fc.array(tie("formula"), { maxLength: 4 }))
        .map(([name, operands]) => `${name}(${operands})`),
    ),
  }));
  let read = 0;
  fc.assert(
    fc.property(formula, formula, (first, second) => {
      try {
        expect(linear(`A1+${first}`, second).every(Number.isFinite)).toBe(true);
        read++;
      } catch (error) {
        if (!(error instanceof FormulaFault)) throw error;
      }
    }),
    { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) },
  );
  expect(read).toBeGreaterThan(300);
});
