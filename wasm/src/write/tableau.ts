import type { Instance } from "../instance/types.ts";
import type { Tableau, TableauCell } from "../solution/tableau.ts";
import { type Board, type BoardCell, boardAfter } from "../tableau/board.ts";
import { Notation } from "../tableau/notation.ts";
import { type Step, stepsOf } from "../tableau/steps.ts";
import { ruleName, tell } from "../tableau/telling.ts";
import { columnLines, readable } from "./columns.ts";
import { printable } from "./text.ts";

const cellText = ({ cost, quantity, reducedCost, sign }: BoardCell): string =>
  [`[${cost}]`, quantity ?? (reducedCost && `(${reducedCost})`), sign && (sign === "+" ? "⊕" : "⊖")]
    .filter(Boolean)
    .join(" ");

function boardLines({ rows, columns, cells, lines, figures }: Board): string[] {
  const markets = lines.slice(rows);
  const table = [
    ["", ...markets.map(({ name }) => name), "Supply", figures?.[0]],
    ...lines
      .slice(0, rows)
      .map(({ name, total, figure }, row) => [
        name,
        ...cells.slice(row * columns, (row + 1) * columns).map(cellText),
        total,
        figure,
      ]),
    ["Demand", ...markets.map(({ total }) => total)],
    ...(figures ? [[figures[1], ...markets.map(({ figure }) => figure)]] : []),
  ];
  const records = table.map((texts) => Object.fromEntries(table[0].map((_, at) => [at, texts[at] ?? ""])));
  return ["", ...columnLines(records).slice(1), ""];
}

function stepLines(notation: Notation, { rule }: Tableau, step: Step): string[] {
  const { kind, at } = step;
  const { pivots, bases } = notation.working;
  const { headline, notes } = tell(notation, rule, step);
  const outcome = `  ${printable(`${headline} ${notes}`.trim())}`;
  if (kind === "problem") {
    const { cost } = notation.words;
    const key = `A cell shows [its ${cost}], then its quantity, or (its reduced ${cost}) if it is empty. ⊕ gains and ⊖ loses.`;
    return [key, ...boardLines(boardAfter(notation, step)), outcome];
  }
  if (kind === "fill") {
    const penalties = boardAfter(notation, step).lines.flatMap(({ name, figure }) =>
      figure ? `${name} ${figure}` : [],
    );
    return [
      ...(at === 0 ? ["", `First plan (${ruleName(rule, notation.maximises)})`] : []),
      ...(penalties.length > 0 ? [`  Penalties: ${printable(penalties.join(", "))}.`] : []),
      outcome,
    ];
  }
  if (kind !== "potentials") return [outcome];
  const whole = boardAfter(notation, { kind: at < pivots.length ? "loop" : "test", at });
  return ["", `Plan ${at + 1} of ${bases.length}`, ...boardLines(whole)];
}

/** Of a tableau too large to draw. */
function outlineLines({ rule, start, startCost, pivots }: Tableau, maximises: boolean): string[] {
  const [objective, sign] = maximises ? ["profit", -1] : ["cost", 1];
  const named = ({ plant, market }: TableauCell): string => `${plant ?? "Dummy"} → ${market ?? "Dummy"}`;
  const cost = startCost === null ? "" : `, ${objective} ${readable(sign * startCost)}`;
  return [
    `First plan (${ruleName(rule, maximises)})${cost}`,
    ...columnLines(start.map((cell) => ({ cell: named(cell), quantity: cell.quantity }))),
    "",
    `Pivots: ${pivots.length}`,
    ...columnLines(
      pivots.map(({ entering, leaving, quantity, cost }) => ({
        enters: named(entering),
        leaves: named(leaving),
        quantity,
        [objective]: cost && sign * cost,
      })),
    ),
  ];
}

/** The working of the tableau method, as it was run. */
export function tableauLines(instance: Instance, tableau: Tableau): string[] {
  if (!tableau.working) return outlineLines(tableau, instance.revenue !== undefined);
  const notation = new Notation(instance, tableau.working, readable);
  return stepsOf(tableau.working).flatMap((step) => stepLines(notation, tableau, step));
}
