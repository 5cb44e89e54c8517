// A sortable table that draws only the rows in sight:
//   <Table label="Flows" rows={flows} columns={[{ label: "Plant", value: (flow) => flow.plant }, …]} />
// A column of numbers is aligned and rounded by itself. Keep `rows` the same array between renders.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { aligned } from "../format.ts";
import { rem, useSize } from "./use-size.ts";
import "./table.css";

export interface TableColumn<Row> {
  label: string;
  /** A unit or a symbol, shown after the label. */
  note?: ComponentChildren;
  /** What is sorted by, and shown unless there is `cell`. */
  value: (row: Row) => string | number | null;
  cell?: (row: Row) => ComponentChildren;
}

interface TableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: readonly TableColumn<Row>[];
  /** Rows in sight at once. */
  height?: number;
  /** Told of the row under the pointer, and null when it leaves. */
  onPoint?: (row: Row | null) => void;
  isLit?: (row: Row) => boolean;
}

const ROW_REM = 2;
const SPARE_ROWS = 6;
const MOST_PRINTED_ROWS = 500;
const SAMPLED_ROWS = 2000;

const printing = signal(false);
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing.value = event === "beforeprint";
  });
}

/** Names are ranked once each, since comparing them is slow and they repeat. Nulls go last. */
function sorted<Row>(rows: readonly Row[], column: TableColumn<Row>, direction: number): Row[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  const values = rows.map(column.value);
  const names = [...new Set(values.filter((value) => typeof value === "string"))].sort(collator.compare);
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  const keys = values.map((value) =>
    value === null ? Infinity : direction * (typeof value === "string" ? (ranks.get(value) ?? 0) : value),
  );
  return [...rows.keys()].sort((a, b) => keys[a] - keys[b] || a - b).map((at) => rows[at]);
}

/** Widths and decimals come from a sample of all rows, so that they hold still while the table scrolls. */
function layoutOf<Row>(rows: readonly Row[], column: TableColumn<Row>) {
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  const values: (string | number | null)[] = [];
  for (let at = 0; at < rows.length; at += stride) values.push(column.value(rows[at]));
  const numeric = !values.some((value) => typeof value === "string");
  const format = aligned(values.filter((value) => typeof value === "number"));
  const longest = numeric ? 0 : Math.max(...values.map((value) => String(value).length));
  return { numeric, format, minWidth: `calc(${Math.min(longest, 24)} * var(--letter, 1ch))` };
}

export function Table<Row>({ label, rows, columns, height = 12, onPoint, isLit }: TableProps<Row>) {
  const [sort, setSort] = useState<{ label: string; direction: number } | null>(null);
  const [topRow, setTopRow] = useState(0);
  const scroller = useRef<HTMLElement>(null);
  const table = useRef<HTMLTableElement>(null);
  const runsOn = useSize(table).width > useSize(scroller).width;
  const labels = columns.map((column) => column.label).join("\n");
  const layouts = useMemo(() => columns.map((column) => layoutOf(rows, column)), [rows, labels]);
  const ordered = useMemo(() => {
    const column = columns.find((candidate) => candidate.label === sort?.label);
    return sort && column ? sorted(rows, column, sort.direction) : rows;
  }, [rows, labels, sort]);

  const first = printing.value ? 0 : Math.max(0, Math.min(topRow, rows.length - height) - SPARE_ROWS);
  const shown = ordered.slice(first, first + (printing.value ? MOST_PRINTED_ROWS : height + 2 * SPARE_ROWS));
  const after = rows.length - first - shown.length;
  const spacer = (count: number) =>
    count > 0 && (
      // biome-ignore lint/a11y/noAriaHiddenOnFocusable: a row takes no focus
      <tr class="no-print" aria-hidden="true" style={{ height: `${count * ROW_REM}rem` }} />
    );

  const heading = (column: TableColumn<Row>, at: number) => {
    const direction = sort?.label === column.label ? sort.direction : 0;
    const { numeric, minWidth } = layouts[at];
    return (
      <th
        scope="col"
        class={numeric ? "num" : undefined}
        style={{ minWidth }}
        aria-sort={direction === 0 ? undefined : direction > 0 ? "ascending" : "descending"}
      >
        <button
          type="button"
          onClick={() => {
            setSort({ label: column.label, direction: -direction || (numeric ? -1 : 1) });
            scroller.current?.scrollTo({ top: 0 });
          }}
        >
          {column.label}
          {column.note && <span class="table-note"> {column.note}</span>}
        </button>
      </th>
    );
  };

  const cell = (row: Row, column: TableColumn<Row>, at: number) => {
    const value = column.value(row);
    const isText = typeof value === "string";
    return (
      <td
        class={layouts[at].numeric ? "num" : undefined}
        title={isText && value.length > 24 ? value : undefined}
      >
        {column.cell?.(row) ?? (isText ? value : layouts[at].format(value))}
      </td>
    );
  };

  return (
    <section
      class={runsOn ? "table runs-on" : "table"}
      aria-label={`${label}, table`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      ref={scroller}
      style={{ "--rows": height, "--row": `${ROW_REM}rem` }}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / (ROW_REM * rem())))}
    >
      <table
        ref={table}
        aria-label={label}
        aria-rowcount={rows.length + 1}
        onPointerLeave={() => onPoint?.(null)}
      >
        <thead>
          <tr aria-rowindex={1}>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {spacer(first)}
          {shown.map((row, at) => (
            <tr
              key={first + at}
              aria-rowindex={first + at + 2}
              class={isLit?.(row) ? "lit" : undefined}
              onPointerEnter={() => onPoint?.(row)}
            >
              {columns.map((column, columnAt) => cell(row, column, columnAt))}
            </tr>
          ))}
          {spacer(after)}
        </tbody>
      </table>
      {printing.value && after > 0 && <p class="note">{after} more rows are in the exported results.</p>}
    </section>
  );
}
