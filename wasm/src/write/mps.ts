import type { Program } from "./program.ts";
import { TextFile } from "./text.ts";

/** The program in free MPS format. */
export function mpsFile({ legend, rows, columns }: Program): Uint8Array<ArrayBuffer> {
  const file = new TextFile();
  for (const line of legend) file.line(`* ${line}`);
  // COIN-OR's reader takes the columns as fixed unless this line says otherwise.
  file.line("NAME flowplan FREE");
  file.line("ROWS");
  file.line(" N cost");
  for (const { name, isDemand } of rows) file.line(` ${isDemand ? "E" : "L"} ${name}`);
  file.line("COLUMNS");
  for (const column of columns()) {
    file.line(` ${column.name} cost ${column.cost}`);
    for (const [at, row] of column.rows.entries())
      file.line(` ${column.name} ${rows[row].name} ${column.values[at]}`);
  }
  file.line("RHS");
  for (const { name, bound } of rows) if (bound !== 0) file.line(` bound ${name} ${bound}`);
  file.line("ENDATA");
  return file.bytes();
}
