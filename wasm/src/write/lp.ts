import type { Program } from "./program.ts";
import { TextFile } from "./text.ts";

/** Some readers take lines of at most 510 characters. */
const LINE = 110;

/** The program in CPLEX's LP format. */
export function lpFile({ legend, rows, columns }: Program): Uint8Array<ArrayBuffer> {
  const names: string[] = [];
  const costs: number[] = [];
  const [bounds, binaries]: string[][] = [[], []];
  const terms = rows.map(() => ({ columns: [] as number[], values: [] as number[] }));
  for (const column of columns()) {
    for (const [at, row] of column.rows.entries()) {
      terms[row].columns.push(names.length);
      terms[row].values.push(column.values[at]);
    }
    names.push(column.name);
    costs.push(column.cost);
    if (column.upper !== undefined) bounds.push(` ${column.name} <= ${column.upper}`);
    if (column.isBinary) binaries.push(` ${column.name}`);
  }

  const file = new TextFile();
  const sum = (label: string, values: number[], nameAt: (at: number) => string, end: string): void => {
    let line = ` ${label}:${values.length === 0 ? ` 0 ${names[0]}` : ""}`;
    for (const [at, value] of values.entries()) {
      const term = ` ${value < 0 ? "-" : "+"} ${Math.abs(value) === 1 ? "" : `${Math.abs(value)} `}${nameAt(at)}`;
      if (at > 0 && line.length + term.length > LINE) {
        file.line(line);
        line = "  ";
      }
      line += term;
    }
    file.line(line + end);
  };
  for (const line of legend) file.line(`\\ ${line}`);
  file.line("Minimize");
  sum("cost", costs, (at) => names[at], "");
  file.line("Subject To");
  for (const [index, { name, sense, bound }] of rows.entries()) {
    sum(name, terms[index].values, (at) => names[terms[index].columns[at]], ` ${sense} ${bound}`);
  }
  file.section("Bounds", bounds);
  file.section("Binary", binaries);
  file.line("End");
  return file.bytes();
}
