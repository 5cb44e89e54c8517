import { afterEach, expect, test } from "vitest";
import { tableauAfter } from "../../wasm/src/engine/tableau.ts";
import { Random } from "../../wasm/src/generate/random.ts";
import { START_RULES } from "../../wasm/src/solution/tableau.ts";
import { solve } from "../../wasm/src/solve.ts";
import { Notation } from "../../wasm/src/tableau/notation.ts";
import { stepsOf } from "../../wasm/src/tableau/steps.ts";
import { drawExercise } from "../../web/src/examples/exercises.ts";
import { money, number, percent, writesFractions } from "../../web/src/format.ts";
import { escaped } from "../../web/src/views/steps/handout/latex.ts";
import { isNear, typedAmount } from "../../web/src/views/steps/practice/typed.ts";
import { questionOf } from "../../web/src/views/steps/tableau/questions.ts";

/** The cells that a student who reads only the board may choose. */
function allowedCells({ kind }, rule, { rows, columns, cells, lines }, moved) {
  const all = [...cells.keys()];
  const least = (some, measure) =>
    some.filter((one) => some.every((other) => measure(one) <= measure(other)));
  const linesOf = (cell) => [Math.floor(cell / columns), rows + (cell % columns)];
  const cost = (cell) => Number(cells[cell].cost);
  if (kind === "move")
    return all.filter((cell) => cells[cell].sign === "−" && Number(cells[cell].quantity) === moved);
  if (kind === "test") {
    const reduced = (cell) =>
      linesOf(cell).reduce((rest, line) => rest - typedAmount(lines[line].figure).rest, cost(cell));
    return least(all, reduced).filter((cell) => reduced(cell) < 0);
  }
  const open = all.filter((cell) => !cells[cell].isCrossedOut);
  if (rule !== "vogel") return rule === "least-cost" ? least(open, cost) : [open[0]];
  const groups = lines
    .map((_, line) => open.filter((cell) => linesOf(cell).includes(line)))
    .filter(({ length }) => length > 0);
  if (groups.some(({ length }) => length === 1)) return open;
  const gap = (group) =>
    group
      .map(cost)
      .sort((a, b) => a - b)
      .slice(0, 2)
      .reduce((a, b) => a - b);
  const allowed = least(groups, gap).flatMap((group) => least(group, cost));
  return all.filter((cell) => allowed.includes(cell));
}

test.each(START_RULES)(
  "from %s, just the valid answers pass, and any of them leads to the optimum",
  async (rule) => {
    const random = new Random(1);
    const numbers = (length, high) => Array.from({ length }, () => random.whole(1, high));
    let ties = 0;
    for (let trial = 0; trial < 15; trial++) {
      const instance = {
        format: 1,
        plants: ["A", "B", "C"],
        markets: ["W", "X", "Y", "Z"],
        resourceLimit: { by: ["plant"], values: numbers(3, 4) },
        demand: { by: ["market"], values: numbers(4, 3) },
        deliveryCost: { by: ["plant", "market"], values: numbers(12, 5) },
      };
      const choices = [];
      for (let at = 0, parts = { cells: [] }, moved = 0; ; ) {
        const { working } = await tableauAfter(instance, rule, choices);
        const steps = stepsOf(working);
        const step = steps[at + 1];
        const question = questionOf(
          { notation: new Notation(instance, working, String), rule, steps },
          at,
          parts,
        );
        if (!step) {
          expect(question.ask).toContain(
            `optimal, with a cost of ${Math.round((await solve(instance)).cost)}.`,
          );
          break;
        }
        const passing = (count, answer) => [...Array(count).keys()].filter((each) => "right" in answer(each));
        let reply: object;
        if (question.number) {
          const right = passing(10, question.number.onAnswer);
          expect(right).toHaveLength(1);
          [moved] = right;
          reply = question.number.onAnswer(moved);
        } else if (question.onPotentials) {
          const texts = working.bases[step.at].potentials.map(({ rest }) => String(rest));
          expect(question.onPotentials(texts.with(2, "99"))).toMatchObject({ line: 2 });
          reply = question.onPotentials(texts);
        } else {
          const right = passing(question.board.cells.length, question.onCell);
          if (step.kind === "loop") expect(right).toHaveLength(parts.cells.length === 0 ? 2 : 1);
          else expect(right).toEqual(allowedCells(step, rule, question.board, moved));
          if (question.onOptimal) expect("right" in question.onOptimal()).toBe(right.length === 0);
          if (step.kind !== "loop" && right.length > 1) ties++;
          reply =
            right.length > 0
              ? question.onCell(right[random.whole(0, right.length - 1)])
              : question.onOptimal();
        }
        expect(reply).toHaveProperty("right");
        if (reply.choice !== undefined) choices.push(reply.choice);
        if (!reply.parts) at++;
        parts = reply.parts ?? { cells: [] };
      }
    }
    expect(ties).toBeGreaterThan(10);
  },
);

test("each seed gives its own exercise, of small whole numbers and few pivots", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 30; seed++) {
    const { name, ...instance } = await drawExercise("tableau", String(seed), solve);
    seen.add(JSON.stringify(instance));
    for (const table of [instance.demand, instance.resourceLimit, instance.deliveryCost]) {
      for (const value of table.values.flat()) expect(String(value)).toMatch(/^[1-9]\d?$/);
    }
    for (const start of START_RULES) {
      const { status, tableau } = await solve(instance, { method: "tableau", start });
      expect(status).toBe("optimal");
      expect([1, 2, 3]).toContain(tableau.pivots.length);
    }
  }
  expect(seen.size).toBe(30);
});

test.each([
  ["−3", [0, -3]],
  [" 2,5 ", [0, 2.5]],
  ["0,125", [0, 0.125]],
  ["€1,200", [0, 1200]],
  ["10/4", [0, 2.5]],
  ["M - 4", [1, -4]],
  ["4 − 2m", [-2, 4]],
  ["(5/2)M + 1", [2.5, 1]],
  ...["", "-", "3 4", "3 1/2", "1/0", "two", "3M2"].map((text) => [text, null]),
])("a student's %j is %j", (text, amount) => {
  expect(typedAmount(text)).toEqual(amount && { m: amount[0], rest: amount[1] });
});

test("an answer may be rounded only where the true one is not whole", () => {
  expect([isNear(3.33, 10 / 3), isNear(3.3, 10 / 3), isNear(5.001, 5), isNear(0, 0.004)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

afterEach(() => {
  writesFractions.value = false;
});

test("fractions are written where a number is one, and only there", () => {
  writesFractions.value = true;
  expect(
    [10 / 3, -0.225, 1 - 2 / 7, 4.000000000000001, Math.PI, 123456.7891234].map((value) => number(value)),
  ).toEqual(["10/3", "−9/40", "5/7", "4", "3.142", "123,457"]);
  expect([money(3.3, "€"), percent(0.125)]).toEqual(["€33/10", "12.5%"]);
});

test("no name becomes a LaTeX command", () => {
  expect(escaped("\\input{x} 5% & $a_b^\n[1]")).toBe(
    String.raw`\textbackslash{}input\{x\} 5\% \& \$a\_b\textasciicircum{} {[}1{]}`,
  );
});
