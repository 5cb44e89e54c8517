import type { ComponentChildren } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type { Axis } from "#flowplan/page";
import { InputError } from "#flowplan/page";
import { type PageInstance, sizeOf } from "../model/instance.ts";
import { freshName, withNewMembers, withoutMember } from "../model/members.ts";
import { edit, instance } from "../state/work.ts";
import { isEmbedded } from "../storage/current.ts";
import { Grid } from "./grid.tsx";
import { ReadAsNewWork } from "./read-as-new-work.ts";
import { only, within } from "./selection.ts";
import type { Cell, Sheet } from "./sheet.ts";

/** A grid, with the buttons that add and remove its members and the reason when an entry is refused. */
export function SheetEditor({ sheet, children }: { sheet: Sheet; children?: ComponentChildren }) {
  const readAsNewWork = useContext(ReadAsNewWork);
  const root = useRef<HTMLDivElement>(null);
  const [chosen, setSelection] = useState(only({ row: 1, column: 1 }));
  const [refusal, setRefusal] = useState<{ message: string; pasted?: string } | null>(null);
  const selection = { anchor: within(sheet, chosen.anchor), active: within(sheet, chosen.active) };
  useEffect(() => setRefusal(null), [sheet]);

  const attempt = (label: string, change: () => PageInstance, pasted?: string): boolean => {
    try {
      edit(label, change());
      setRefusal(null);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal({ message: error.message, pasted });
      return false;
    }
  };
  const changeMembers = (label: string, change: () => PageInstance, then: Cell) => {
    if (attempt(label, change)) setSelection(only(then));
    root.current?.querySelector<HTMLElement>(".grid")?.focus();
  };

  const { row, column } = selection.active;
  const adder = (axis: Axis | undefined, heading: Cell) => {
    if (!axis) return null;
    const add = () => withNewMembers(instance.value, axis, [freshName(instance.value, axis)]);
    return (
      <button type="button" class="quiet" onClick={() => changeMembers(`Add a ${axis}`, add, heading)}>
        Add a {axis}
      </button>
    );
  };
  const remover = (axis: Axis | undefined, member: number) => {
    if (!axis || member < 0 || sizeOf(instance.value, axis) < 2) return null;
    const label = `Remove ${sheet.text(selection.active)}`;
    const remove = () => withoutMember(instance.value, axis, member);
    return (
      <button
        type="button"
        class="quiet remove"
        onClick={() => changeMembers(label, remove, selection.active)}
      >
        {label}
      </button>
    );
  };

  return (
    <div ref={root}>
      <Grid
        sheet={sheet}
        selection={selection}
        onSelect={setSelection}
        onWrite={(corner, texts, pasted) =>
          attempt(
            `Edit ${sheet.label.toLowerCase()}`,
            () => sheet.written(corner, texts),
            texts.length > 1 ? pasted : undefined,
          )
        }
      />
      {refusal && (
        <div class="callout bad" role="alert">
          {refusal.message} Nothing was changed.
          {refusal.pasted && !isEmbedded && (
            <button type="button" onClick={() => readAsNewWork(refusal.pasted ?? "")}>
              Read it as new work
            </button>
          )}
        </div>
      )}
      <div class="sheet-actions">
        {column === 0 && remover(sheet.rowAxis, row - 1)}
        {row === 0 && remover(sheet.columnAxis, column - 1)}
        {adder(sheet.rowAxis, { row: sheet.rows, column: 0 })}
        {adder(sheet.columnAxis, { row: 0, column: sheet.columns })}
        {children}
      </div>
    </div>
  );
}
