/** Some models ask which sites to close. */
import { total } from "../collections.ts";
import { isNear, type Program, type Row, rounded, type Variable } from "./program.ts";
import { isBinary } from "./standard-form.ts";

/** The variable whose 1 leaves no room for the amounts in this row, as y in x₁ + x₂ ≤ 90 (1 − y). */
function closerIn({ terms, lower, upper }: Row): Variable[] {
  const binaries = [...terms.keys()].filter(isBinary);
  const weight = terms.get(binaries[0]) ?? 0;
  const closes =
    binaries.length === 1 &&
    terms.size > 1 &&
    isNear(weight, weight > 0 ? upper : lower) &&
    [...terms.values()].every((each) => each * weight > 0);
  return closes ? binaries : [];
}

/** The same program, in which a 1 always opens. */
export function withOpenings(program: Program): Program {
  const turned = new Map(
    program.rows.flatMap(closerIn).map((each): [Variable, Variable] => {
      const { cost, lower, upper, saved } = each;
      return [
        each,
        { ...each, cost: 0 - cost, lower: 1 - upper, upper: 1 - lower, saved: 1 - saved, isTurned: true },
      ];
    }),
  );
  if (turned.size === 0) return program;
  const rows = program.rows.map((row): Row => {
    const shift = total(row.terms, ([each, weight]) => (turned.has(each) ? weight : 0));
    const terms = new Map(
      [...row.terms].map(([each, weight]) => [turned.get(each) ?? each, turned.has(each) ? -weight : weight]),
    );
    return { ...row, terms, lower: rounded(row.lower - shift), upper: rounded(row.upper - shift) };
  });
  const savings = -total(turned.keys(), ({ cost }) => cost);
  return {
    ...program,
    variables: program.variables.map((each) => turned.get(each) ?? each),
    rows,
    constant: isNear(program.constant, savings) ? 0 : program.constant - savings,
  };
}
