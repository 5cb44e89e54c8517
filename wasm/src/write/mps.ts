import type { Program } from "./program.ts";
import { TextFile } from "./text.ts";

const ROW_TYPES = { "=": "E", "<=": "L", ">=": "G" };

/** The program in free MPS format. */
export function mpsFile({ legend, rows, columns }: Program): Uint8Array<ArrayBuffer> {
  const file = new TextFile();
  for (const line of legend) file.line(`* ${line}`);
  // COIN-OR's reader takes the columns as fixed unless this line says otherwise.
  file.line("NAME flowplan FREE");
  file.line("ROWS");
  file.line(" N cost");
  for (const { name, sense } of rows) file.line(` ${ROW_TYPES[sense]} ${name}`);
  file.line("COLUMNS");
  const bounds: string[] = [];
  let areWhole = false;
  for (const column of columns()) {
    if (column.isBinary && !areWhole) file.line(" MARKER 'MARKER' 'INTORG'");
    areWhole = column.isBinary === true;
    const upper = areWhole ? 1 : column.upper;
    if (upper !== undefined) bounds.push(` UP bound ${column.name} ${upper}`);
    file.line(` ${column.name} cost ${column.cost}`);
    for (const [at, row] of column.rows.entries())
      file.line(` ${column.name} ${rows[row].name} ${column.values[at]}`);
  }
  if (areWhole) file.line(" MARKER 'MARKER' 'INTEND'");
  file.line("RHS");
  for (const { name, bound } of rows) if (bound !== 0) file.line(` bound ${name} ${bound}`);
  file.section("BOUNDS", bounds);
  file.line("ENDATA");
  return file.bytes();
}
