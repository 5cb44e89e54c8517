import { cpus } from "node:os";

export const rounded = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
export const milliseconds = (seconds: number): string => `${rounded(seconds * 1000)} ms`;
export const times = (ratio: number): string => `${rounded(ratio)}×`;

export const machine = (): string =>
  `${cpus()[0]?.model ?? "Unknown processor"}, Node ${process.versions.node}`;

/** Prints the head of a Markdown table, given each column's width, and returns what prints a row. */
export function startTable(title: string, widths: Record<string, number>) {
  const sizes = Object.values(widths);
  const printRow = (...cells: string[]) => {
    const padded = sizes.map((width, at) =>
      at === 0 ? cells[0].padEnd(width) : (cells[at] ?? "").padStart(width),
    );
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log(`\n${title}\n`);
  printRow(...Object.keys(widths));
  printRow(...sizes.map((width, at) => (at === 0 ? "-".repeat(width) : ":".padStart(width, "-"))));
  return printRow;
}
