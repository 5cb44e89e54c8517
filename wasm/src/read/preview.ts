import type { Place } from "../input-error.ts";
import { fromA1 } from "./a1.ts";
import type { Sheet } from "./cells/sheet.ts";
import { span } from "./frames/canvas.ts";
import type { Shape } from "./recognise/shape.ts";
import type { SheetAccount } from "./types.ts";

const SHOWN = { firstRows: 60, rowsAround: 3, rows: 400, columns: 60, characters: 500 };

/** A sheet's blocks, with enough of its cells to show them and the places that are spoken of. */
export function accountOf(sheet: Sheet, shapes: Shape[], places: Place[]): SheetAccount {
  const blocks = shapes.filter((shape) => shape.sheet === sheet).map((shape) => shape.block);
  const cells = places.flatMap(
    (place) => (place.file === sheet.file && place.sheet === sheet.name && fromA1(place.cell ?? "")) || [],
  );
  const centres = [
    ...cells.map(({ row }) => row),
    ...blocks.flatMap(({ area }) => [area.top + 1, area.bottom]),
  ];
  const wanted = [
    ...span(0, SHOWN.firstRows - 1),
    ...centres.flatMap((row) => span(row - SHOWN.rowsAround, row + SHOWN.rowsAround)),
  ];
  const rows = [...new Set(wanted)].filter((row) => row >= 0 && row < sheet.rowCount).slice(0, SHOWN.rows);
  const columns = Math.max(SHOWN.columns, ...cells.slice(0, 1).map(({ column }) => column + 2));
  const preview = rows
    .sort((one, other) => one - other)
    .map((row) => ({
      row,
      cells: span(0, Math.min(columns, sheet.width(row)) - 1).map((column) =>
        sheet.text(row, column).slice(0, SHOWN.characters),
      ),
    }));
  const { file, name, rowCount, columnCount, decimalMark } = sheet;
  return {
    file,
    ...(name !== undefined && { sheet: name }),
    rowCount,
    columnCount,
    decimalMark,
    preview,
    blocks,
  };
}
