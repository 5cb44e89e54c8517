// A textbook table while it is being typed: costs in the cells, supplies on the right and demands below.
import { range, sum } from "d3-array";
import type { Instance } from "#flowplan/page";
import { InputError } from "#flowplan/page";
import { decimal } from "../format.ts";
import type { Cell, Cells } from "./sheet.ts";
import { numberReader } from "./typed-numbers.ts";

export interface Draft {
  plants: number;
  markets: number;
  /** By `keyOf`, so that what was typed keeps its meaning when the size changes. */
  typed: Readonly<Record<string, string>>;
}

export const MOST_MEMBERS = 99;

const keyOf = ({ plants, markets }: Draft, { row, column }: Cell): string =>
  `${row > plants ? "demand" : row} ${column > markets ? "supply" : column}`;

function textAt(draft: Draft, cell: Cell): string {
  const { row, column } = cell;
  const typed = draft.typed[keyOf(draft, cell)];
  if (row === 0) return column > draft.markets ? "Supply" : column === 0 ? "" : typed || `Market ${column}`;
  if (column === 0) return row > draft.plants ? "Demand" : typed || `Plant ${row}`;
  return typed ?? "";
}

/** Throws an InputError that names the cell. An empty one is null. */
function readerOf(draft: Draft): (row: number, column: number) => number | null {
  const numberIn = numberReader(Object.values(draft.typed));
  return (row, column) => {
    const text = textAt(draft, { row, column });
    const place = () => `${textAt(draft, { row, column: 0 })}, ${textAt(draft, { row: 0, column })}`;
    const value = numberIn(text, place);
    if (value !== null && value < 0 && (row > draft.plants || column > draft.markets))
      throw new InputError(`${place()}: “${text}” may not be negative.`);
    return value;
  };
}

const upTo = (count: number): number[] => range(1, count + 1);

export function draftCells(draft: Draft): Cells {
  const { plants, markets } = draft;
  const isEditable = ({ row, column }: Cell): boolean =>
    (row >= 1 && row <= plants) || (column >= 1 && column <= markets);
  return {
    label: "Table",
    rows: plants + 2,
    columns: markets + 2,
    isEditable,
    isMargin: ({ row, column }) => row > plants || column > markets,
    text: (cell) => textAt(draft, cell),
    shown: (cell) => (cell.row === 0 && cell.column === 0 ? "From \\ to" : textAt(draft, cell)),
  };
}

/** Throws an InputError for what is no number, or does not fit. */
export function withTyped(draft: Draft, corner: Cell, texts: string[][]): Draft {
  const { rows, columns, isEditable } = draftCells(draft);
  if (corner.row + texts.length > rows || corner.column + texts[0].length > columns)
    throw new InputError("The pasted range does not fit from here. Make the table larger first.");
  const entries = texts
    .flatMap((line, down) =>
      line.map((text, across) => ({ row: corner.row + down, column: corner.column + across, text })),
    )
    .filter(isEditable);
  const added = Object.fromEntries(entries.map((entry) => [keyOf(draft, entry), entry.text.trim()]));
  const next = { ...draft, typed: { ...draft.typed, ...added } };
  const valueAt = readerOf(next);
  for (const { row, column } of entries) if (row > 0 && column > 0) valueAt(row, column);
  return next;
}

/** With `areProfits`, the cells are earned instead of paid. */
export function draftInstance(draft: Draft, areProfits: boolean): Instance {
  const [plants, markets] = [upTo(draft.plants), upTo(draft.markets)];
  const valueAt = readerOf(draft);
  const cells = plants.map((row) => markets.map((column) => valueAt(row, column)));
  const demand = markets.map((column) => {
    const value = valueAt(draft.plants + 1, column);
    if (value === null) throw new InputError(`Demand, ${textAt(draft, { row: 0, column })}: it is empty.`);
    return value;
  });
  const by = ["plant", "market"] as const;
  const closed = cells.map((row) => row.map((cell) => (cell === null ? null : 0)));
  const profits = {
    revenue: { by, values: cells },
    ...(cells.flat().includes(null) && { deliveryCost: { by, values: closed } }),
  };
  return {
    format: areProfits ? 2 : 1,
    plants: plants.map((row) => textAt(draft, { row, column: 0 })),
    markets: markets.map((column) => textAt(draft, { row: 0, column })),
    demand: { by: ["market"], values: demand },
    resourceLimit: { by: ["plant"], values: plants.map((row) => valueAt(row, draft.markets + 1)) },
    ...(areProfits ? profits : { deliveryCost: { by, values: cells } }),
  };
}

/** The margins' totals, by which a student checks the typing. */
export function totalsOf(draft: Draft): string {
  const valueAt = readerOf(draft);
  const supply = sum(upTo(draft.plants), (row) => valueAt(row, draft.markets + 1));
  const demand = sum(upTo(draft.markets), (column) => valueAt(draft.plants + 1, column));
  return `Supply ${decimal(supply)}, demand ${decimal(demand)}`;
}
