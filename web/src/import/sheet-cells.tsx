import { useLayoutEffect, useRef } from "preact/hooks";
import type { Part, SheetAccount } from "#flowplan/page";
import { a1, columnLetters } from "#flowplan/page";
import { covers, moved, span } from "../data/selection.ts";
import type { Cell } from "../data/sheet.ts";

const FIRST_COLUMNS = 16;

export const partColor = (at: number): string => `var(--product-${at % 7})`;

interface SheetCellsProps {
  label: string;
  sheet: SheetAccount;
  /** The parts that were taken. */
  parts: Part[];
  fault?: Cell;
  doubts: Cell[];
  chosen?: Cell;
  onChoose: (cell: Cell) => void;
}

/** The sheet as it was typed, tinted by what each cell was taken for. A wide one shows the columns that matter. */
export function SheetCells({ label, sheet, parts, fault, doubts, chosen, onChoose }: SheetCellsProps) {
  const table = useRef<HTMLTableElement>(null);
  const marked = [...doubts, ...(fault ? [fault] : [])].map(({ column }) => column);
  const edges = parts.flatMap(({ area }) => [area.left, area.right]);
  const columns = [
    ...new Set([...span(0, Math.min(sheet.columnCount, FIRST_COLUMNS) - 1), ...edges, ...marked]),
  ].sort((a, b) => a - b);
  const rows = sheet.preview.map(({ row }) => row);
  const is = (cell: Cell | undefined, row: number, column: number) =>
    cell?.row === row && cell.column === column;

  useLayoutEffect(() => {
    table.current?.querySelector(".chosen")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [chosen?.row, chosen?.column]);

  const onKeyDown = (event: KeyboardEvent) => {
    const from = { row: rows.indexOf(chosen?.row ?? -1), column: columns.indexOf(chosen?.column ?? -1) };
    const to = moved(from, event);
    if (!to) return;
    event.preventDefault();
    const nearest = (shown: number[], at: number) => shown[Math.max(0, Math.min(shown.length - 1, at))];
    onChoose({ row: nearest(rows, to.row), column: nearest(columns, to.column) });
  };

  const cellAt = (row: number, column: number, text = "") => {
    const part = parts.findIndex(({ area }) => covers(area, { row, column }));
    const marks = {
      taken: part >= 0,
      fault: is(fault, row, column),
      doubt: doubts.some((doubt) => is(doubt, row, column)),
      chosen: is(chosen, row, column),
      num: /^[^\p{L}]*\d[^\p{L}]*$/u.test(text),
    };
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents: the table hears the keys
      <td
        key={column}
        class={Object.entries(marks)
          .flatMap(([name, holds]) => (holds ? [name] : []))
          .join(" ")}
        style={part >= 0 ? { "--part": partColor(part) } : undefined}
        title={`${a1(row, column)}: ${text}`}
        onClick={() => onChoose({ row, column })}
      >
        {text}
      </td>
    );
  };

  const afterGap = (shown: number[], at: number) => (at > 0 && shown[at] > shown[at - 1] + 1 ? "… " : "");
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys choose a cell
    <section class="sheet-cells" aria-label={`Cells of ${label}`} tabIndex={0} onKeyDown={onKeyDown}>
      <table ref={table}>
        <thead>
          <tr>
            <td />
            {columns.map((column, at) => (
              <th key={column} scope="col">
                {afterGap(columns, at) + columnLetters(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.preview.map(({ row, cells }, at) => (
            <tr key={row}>
              <th scope="row">{afterGap(rows, at) + (row + 1)}</th>
              {columns.map((column) => cellAt(row, column, cells[column]))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
