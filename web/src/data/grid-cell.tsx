import { CellEditor, type Editing } from "./cell-editor.tsx";
import type { Cell, Cells } from "./sheet.ts";

interface GridCellProps {
  sheet: Cells;
  cell: Cell;
  /** Of the columns, in pixels. */
  edges: ArrayLike<number>;
  /** Given to the active cell alone. */
  activeId?: string;
  isSelected: boolean;
  editing: Editing | null;
  onEndEditing: (text: string | null, key?: KeyboardEvent) => void;
  onPress: (event: MouseEvent) => void;
  onDragOver: () => void;
}

/** A name that does not fit loses its middle, since names often differ only at the end. */
function Name({ text }: { text: string }) {
  const [, start, end] = /^(.{12,}?)(.{6})$/su.exec(text) ?? [];
  if (!start) return text;
  return (
    <span class="long-name">
      <span>{start}</span>
      {end}
    </span>
  );
}

export function GridCell(props: GridCellProps) {
  const { sheet, cell, edges, activeId, editing } = props;
  const { row, column } = cell;
  const shown = sheet.shown(cell);
  const isHeading = row === 0 || column === 0;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useAriaPropsSupportedByRole: each of its roles is a cell's
    <div
      id={activeId}
      role={row === 0 ? "columnheader" : column === 0 ? "rowheader" : "gridcell"}
      aria-colindex={column + 1}
      aria-selected={props.isSelected}
      class={`cell${activeId ? " active" : ""}${sheet.text(cell) === "" ? " empty" : ""}${sheet.isMargin?.(cell) ? " margin" : ""}`}
      style={{ left: `${edges[column]}px`, width: `${edges[column + 1] - edges[column]}px` }}
      title={isHeading ? shown : undefined}
      onMouseDown={props.onPress}
      onMouseEnter={(event) => event.buttons === 1 && props.onDragOver()}
    >
      {editing ? (
        <CellEditor
          label={
            isHeading ? "Name" : `${sheet.shown({ row, column: 0 })}, ${sheet.shown({ row: 0, column })}`
          }
          editing={editing}
          onEnd={props.onEndEditing}
        />
      ) : isHeading ? (
        <Name text={shown} />
      ) : (
        shown
      )}
    </div>
  );
}
