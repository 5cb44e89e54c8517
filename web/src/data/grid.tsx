// biome-ignore-all lint/a11y/useSemanticElements: cells are placed by hand, which a <table> does not allow
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active cell
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useSize } from "../ui/use-size.ts";
import type { Editing } from "./cell-editor.tsx";
import { rangeOf, rangeText } from "./clipboard.ts";
import { GridCell } from "./grid-cell.tsx";
import { inSight, layoutOf, ROWS_IN_SIGHT, reveal } from "./grid-layout.ts";
import { areaOf, covers, moved, type Selection, textsOver, typedOn, within } from "./selection.ts";
import type { Cell, Cells } from "./sheet.ts";
import { useClipboard } from "./use-clipboard.ts";
import "./grid.css";

interface GridProps {
  sheet: Cells;
  selection: Selection;
  onSelect: (selection: Selection) => void;
  /** False when the texts were refused. */
  onWrite: (corner: Cell, texts: string[][], pasted?: string) => boolean;
  /** For a sheet that is there to be filled in: Tab always moves on in it, and this is told of its end. */
  onFinish?: () => void;
}

/** A spreadsheet's keys and clipboard over a sheet. Only the cells in sight are drawn. */
export function Grid({ sheet, selection, onSelect, onWrite, onFinish }: GridProps) {
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const { width } = useSize(grid);
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const [editing, setEditing] = useState<Editing | null>(null);
  const openEditor = useRef<Editing | null>(null);
  const layout = useMemo(() => layoutOf(sheet, width), [sheet, width]);
  const { active } = selection;
  const area = areaOf(selection);

  // The column where the typing of this row began. Any other move ends the typing.
  const rowStart = useRef<number | null>(null);

  const select = (cell: Cell, extend = false) => {
    rowStart.current = null;
    const next = within(sheet, cell);
    onSelect({ anchor: extend ? selection.anchor : next, active: next });
  };
  useLayoutEffect(() => {
    if (grid.current && width > 0) reveal(grid.current, layout, active);
  }, [active.row, active.column]);

  const startEditing = (typed?: string) => {
    if (!sheet.isEditable(active) || openEditor.current) return;
    openEditor.current = { text: typed ?? sheet.text(active), isTypedOver: typed !== undefined };
    setEditing(openEditor.current);
  };

  /** False if the key is left to the browser. */
  const typeOn = (event: KeyboardEvent): boolean => {
    const start = rowStart.current ?? active.column;
    const next = typedOn(sheet, active, start, event);
    if (!next) {
      rowStart.current = null;
      if (event.shiftKey || !onFinish) return false;
      onFinish();
      return true;
    }
    select(next);
    if (next.row === active.row || event.key === "Tab") rowStart.current = start;
    return true;
  };

  const endEditing = (text: string | null, key?: KeyboardEvent) => {
    if (!openEditor.current) return;
    const isAccepted = text === null || text === sheet.text(active) || onWrite(active, [[text]]);
    if (!isAccepted && key) return;
    openEditor.current = null;
    setEditing(null);
    if (!key) return;
    grid.current?.focus();
    if (key.key === "Enter" || key.key === "Tab") typeOn(key);
    else select(moved(active, key) ?? active);
  };

  /** Names are left alone. */
  const fill = (text: string) => {
    const values = { ...area, top: Math.max(1, area.top), left: Math.max(1, area.left) };
    if (values.top > area.bottom || values.left > area.right) return;
    onWrite(
      { row: values.top, column: values.left },
      textsOver(values, () => text),
    );
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const target = moved(active, event);
    const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
    const isTyping = rowStart.current !== null;
    const movesOn =
      event.key === "Tab"
        ? isTyping || (onFinish && !event.shiftKey)
        : event.key === "Enter" && isTyping && active.column !== rowStart.current;
    if (event.key === "Escape") rowStart.current = null;
    if (target) select(target, event.shiftKey);
    else if (movesOn) {
      if (!typeOn(event)) return;
    } else if (event.key === "Enter" || event.key === "F2") startEditing();
    else if (event.key === "Delete" || event.key === "Backspace") fill("");
    else if (isCommand && event.key === "a") {
      onSelect({ anchor: { row: sheet.rows - 1, column: sheet.columns - 1 }, active: { row: 0, column: 0 } });
    } else if (!isCommand && [...event.key].length === 1) startEditing(event.key);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  useClipboard(grid, {
    copy: () => rangeText(textsOver(area, sheet.text)),
    clear: () => fill(""),
    paste(pasted) {
      const texts = rangeOf(pasted);
      const isRange = area.top < area.bottom || area.left < area.right;
      if (isRange && texts.length === 1 && texts[0].length === 1) fill(texts[0][0]);
      else onWrite({ row: area.top, column: area.left }, texts, pasted);
    },
  });

  const cellAt = (cell: Cell) => {
    const isActive = cell.row === active.row && cell.column === active.column;
    const hasFocus = () => document.activeElement === grid.current;
    const onPress = (event: MouseEvent) => {
      if (isActive && editing) return;
      // A second click edits, which is also the way in on a touch screen.
      const edits = isActive && hasFocus() && !event.shiftKey;
      event.preventDefault();
      grid.current?.focus();
      select(cell, event.shiftKey);
      if (edits && (event.detail > 1 || matchMedia("(pointer: coarse)").matches)) startEditing();
    };
    return (
      <GridCell
        key={cell.column}
        {...{ sheet, cell, onPress }}
        edges={layout.edges}
        activeId={isActive ? id : undefined}
        isSelected={covers(area, cell)}
        editing={isActive ? editing : null}
        onEndEditing={endEditing}
        onDragOver={() => hasFocus() && select(cell, true)}
      />
    );
  };

  const fullWidth = layout.edges[sheet.columns];
  const { rows, columns } = inSight(sheet, layout, scroll, width, active);
  return (
    <div
      ref={grid}
      class={scroll.left + width < fullWidth - 1 ? "grid runs-on" : "grid"}
      role="grid"
      tabIndex={0}
      aria-label={sheet.label}
      aria-rowcount={sheet.rows}
      aria-colcount={sheet.columns}
      aria-multiselectable="true"
      aria-activedescendant={id}
      style={{ "--row": `${layout.rowHeight}px`, "--rows": ROWS_IN_SIGHT }}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) =>
        setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })
      }
    >
      <div
        role="rowgroup"
        style={{
          width: `${fullWidth}px`,
          height: `${sheet.rows * layout.rowHeight}px`,
        }}
      >
        {rows.map((row) => (
          <div key={row} role="row" aria-rowindex={row + 1} style={{ top: `${row * layout.rowHeight}px` }}>
            {columns.map((column) => cellAt({ row, column }))}
          </div>
        ))}
      </div>
    </div>
  );
}
