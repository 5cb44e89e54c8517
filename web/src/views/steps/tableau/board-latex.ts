import type { Board, BoardCell, BoardLine } from "#flowplan/page";
import { escaped } from "../handout/latex.ts";

/** Each row of the tableau takes two lines: the signs and the corners, then the quantities or the reduced costs. */
const upper = ({ cost, sign }: BoardCell): string =>
  `\\makebox[1.5em][l]{${sign ? `$\\${sign === "+" ? "oplus" : "ominus"}$` : ""}}\\hfill\\fbox{\\scriptsize ${escaped(cost)}}`;

function lower({ quantity, reducedCost, role }: BoardCell): string {
  const text = quantity
    ? `\\textbf{${escaped(quantity)}}`
    : reducedCost
      ? `{\\small(${escaped(reducedCost)})}`
      : "";
  return role === "chosen" ? `\\underline{${text}}` : text;
}

/** It keeps the text clear of the rules. */
const strut = (raised: string, height: string): string => `\\rule[${raised}]{0pt}{${height}}`;

const total = ({ total, left }: BoardLine): string => escaped(left ? `${total} (${left} left)` : total);

export function boardLatex({ rows, columns, cells, lines, figures }: Board): string {
  const markets = lines.slice(rows);
  const open = (text: string): string => `\\multicolumn{1}{c}{${text}}`;
  const figureOf = ({ figure }: BoardLine): string => escaped(figure ?? "");
  const line = (...texts: string[]): string => `${texts.join(" & ")} \\\\`;
  const rule = `\\cline{2-${columns + 1}}`;
  const body = lines.slice(0, rows).flatMap((plant, row) => {
    const own = cells.slice(row * columns, (row + 1) * columns);
    return [
      line(strut("0ex", "2.7ex"), ...own.map(upper), "", ""),
      line(
        `${escaped(plant.name)}${strut("-1.2ex", "3.8ex")}`,
        ...own.map(lower),
        total(plant),
        figureOf(plant),
      ),
      rule,
    ];
  });
  return [
    `\\begin{tabular}{r|*{${columns}}{c|}cc}`,
    line(open(""), ...markets.map(({ name }) => open(escaped(name))), "Supply", figures?.[0] ?? ""),
    rule,
    ...body,
    line(
      `\\multicolumn{1}{r}{Demand${strut("0ex", "2.7ex")}}`,
      ...markets.map((market) => open(total(market))),
      "",
      "",
    ),
    ...(figures
      ? [
          line(
            `\\multicolumn{1}{r}{${figures[1]}}`,
            ...markets.map((market) => open(figureOf(market))),
            "",
            "",
          ),
        ]
      : []),
    "\\end{tabular}",
  ].join("\n");
}
