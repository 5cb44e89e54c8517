import type { Section } from "./section.ts";

const pairs = (list: string, wrap: (command: string) => string): [string, string][] =>
  list.split(" ").map((entry) => [entry[0], wrap(entry.slice(1))]);

const REPLACEMENTS = new Map([
  ...pairs("## $$ %% && __ {{ }}", (mark) => `\\${mark}`),
  ...pairs(
    "\\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar …dots",
    (name) => `\\${name}{}`,
  ),
  ...pairs(
    "×times →to ←leftarrow ↑uparrow ↓downarrow ≤le ≥ge ≠ne ≈approx ∞infty ·cdot ∑sum ΣSigma αalpha γgamma δdelta θtheta λlambda μmu πpi",
    (name) => `\\ensuremath{\\${name}}`,
  ),
  ...pairs("₀0 ₁1 ₂2", (digit) => `\\ensuremath{_${digit}}`),
  // After \\ or \item, a bare [ or * would be read as an option.
  ...pairs("[[ ]] **", (mark) => `{${mark}}`),
  ["−", "\\ensuremath{-}"],
  ["\u00a0", "~"],
  ["\u2060", ""],
]);

/** Any text, as text: none of it can become a command. */
export const escaped = (text: string): string =>
  Array.from(text.replace(/\p{Cc}/gu, " "), (letter) => REPLACEMENTS.get(letter) ?? letter).join("");

const rowsOf = (rows: string[][]): string[] => rows.map((cells) => `${cells.map(escaped).join(" & ")} \\\\`);

const tabular = ([headings, ...rows]: string[][]): string =>
  [
    `\\begin{tabular}{l${"r".repeat(headings.length - 1)}}`,
    ...rowsOf([headings]),
    "\\hline",
    ...rowsOf(rows),
    "\\end{tabular}",
  ].join("\n");

const centred = (latex: string): string => `\\begin{center}\n${latex}\n\\end{center}`;

const FIT = String.raw`\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}`;

const fitted = (latex: string): string => centred(`\\fit{%\n${latex}}`);

const sectionLatex = (
  { title, paragraphs, lines = [], tables = [], latex }: Section,
  placed: typeof centred,
): string =>
  `${[
    `\\subsection*{${escaped(title)}}`,
    ...paragraphs.map(escaped),
    ...(latex ? [placed(latex)] : []),
    ...tables.map((table) => placed(tabular(table))),
    ...(lines.length > 0
      ? [`\\begin{quote}\\small\n${lines.map(escaped).join(" \\\\\n")}\n\\end{quote}`]
      : []),
  ].join("\n\n")}\n`;

/** For pasting into a document. It needs no package. */
export const latexOf = (section: Section): string => sectionLatex(section, centred);

export const latexDocument = (title: string, sections: Section[]): string =>
  [
    "\\documentclass{article}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\usepackage{graphicx,iftex}",
    "\\ifPDFTeX\\usepackage[T1]{fontenc}\\fi",
    FIT,
    "\\begin{document}",
    `\\section*{${escaped(title)}}\n`,
    ...sections.map((section) => sectionLatex(section, fitted)),
    "\\end{document}\n",
  ].join("\n");
