import { signal } from "@preact/signals";
import { headingOf, TABLES, type TableName } from "#flowplan/page";
import { isShown } from "../model/instance.ts";
import { reshaped, tableOf, withTable } from "../model/tables.ts";
import { edit, instance, redo, redoLabel, undo, undoLabel, workNumber } from "../state/work.ts";
import { Tabs } from "../ui/tabs.tsx";
import { TABLE_GROUPS } from "./catalogue.ts";
import { NamesTab } from "./names-tab.tsx";
import { panelWidth, Splitter } from "./splitter.tsx";
import { TableEditor } from "./table-editor.tsx";
import { TextTab } from "./text-tab.tsx";
import "./data-panel.css";

const TABS = [...TABLE_GROUPS, { id: "names", label: "Names" }, { id: "text", label: "Text" }];

const tab = signal(TABS[0].id);

/** It starts with the values that stood for it, so the optimum stays. */
function addTable(name: TableName): void {
  const given = instance.value;
  const title = headingOf(name);
  const { axes, usualAxes: startsBy = axes } = TABLES[name];
  const by = startsBy.filter((axis) => isShown(given, axis));
  edit(`Add ${title.toLowerCase()}`, withTable(given, name, reshaped(given, tableOf(given, name), by)));
}

function Tables({ names }: { names: TableName[] }) {
  const given = instance.value;
  const addable = names.filter((name) => !given[name] && (name !== "freightRate" || given.distance));
  return (
    <>
      {names.map((name) => given[name] && <TableEditor key={name} name={name} />)}
      {addable.length > 0 && <p class="note data-more">You can also add:</p>}
      {addable.map((name) => (
        <button key={name} type="button" class="data-add quiet" onClick={() => addTable(name)}>
          <span>+ {headingOf(name)}</span> <span class="note">{TABLES[name].meaning}</span>
        </button>
      ))}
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
