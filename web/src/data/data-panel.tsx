import { signal } from "@preact/signals";
import { isFromCoordinates, type TableName } from "#flowplan/page";
import { instance, redo, redoLabel, undo, undoLabel, workNumber } from "../state/work.ts";
import { Tabs } from "../ui/tabs.tsx";
import { Additions } from "./additions.tsx";
import { TABLE_GROUPS } from "./catalogue.ts";
import { CoordinateDistance } from "./coordinate-distance.tsx";
import { Depots } from "./depots.tsx";
import { NamesTab } from "./names-tab.tsx";
import { panelWidth, Splitter } from "./splitter.tsx";
import { TableEditor } from "./table-editor.tsx";
import { TextTab } from "./text-tab.tsx";
import "./data-panel.css";

const TABS = [...TABLE_GROUPS, { id: "names", label: "Names" }, { id: "text", label: "Text" }];

const tab = signal(TABS[0].id);

function Tables({ names }: { names: TableName[] }) {
  const given = instance.value;
  return (
    <>
      {names.includes("stock") && given.depots && <Depots />}
      {names.map((name) => {
        const table = given[name];
        if (isFromCoordinates(table)) return <CoordinateDistance key={name} distance={table} />;
        return table && <TableEditor key={name} name={name} />;
      })}
      <Additions names={names} />
    </>
  );
}

/** Not `disabled`, which would drop the keyboard's focus on reaching the end of the history. */
const HistoryButton = ({ label, of, run }: { label: string; of: string | null; run: () => void }) => (
  <button
    type="button"
    class="quiet"
    aria-disabled={of === null}
    title={of ? `${label}: ${of}` : undefined}
    onClick={run}
  >
    {label}
  </button>
);

export function DataPanel() {
  const group = TABLE_GROUPS.find(({ id }) => id === tab.value);
  return (
    <aside class="data no-print" aria-label="Data" style={{ "--width": `${panelWidth.value}rem` }}>
      <div class="data-top">
        <strong>Data</strong>
        <span class="note">Every edit solves again</span>
        <HistoryButton label="Undo" of={undoLabel.value} run={undo} />
        <HistoryButton label="Redo" of={redoLabel.value} run={redo} />
      </div>
      <Tabs label="Tables" tabs={TABS} current={tab.value} onChoose={(id) => (tab.value = id)}>
        <div key={`${workNumber.value} ${tab.value}`} class="data-content">
          {group ? <Tables names={group.tables} /> : tab.value === "names" ? <NamesTab /> : <TextTab />}
        </div>
      </Tabs>
      <Splitter />
    </aside>
  );
}
