import { useMemo } from "preact/hooks";
import type { Axis } from "#flowplan/page";
import { AXES, SETS } from "#flowplan/page";
import { capitalised } from "../format.ts";
import { withMembers } from "../model/members.ts";
import { edit, instance } from "../state/work.ts";
import { memberSheet } from "./member-sheet.ts";
import { SheetEditor } from "./sheet-editor.tsx";

function TextField({ label, field }: { label: string; field: "name" | "description" | "currency" }) {
  const value = instance.value[field] ?? "";
  const onChange = ({ currentTarget }: { currentTarget: { value: string } }) => {
    const next = { ...instance.value, [field]: currentTarget.value };
    if (currentTarget.value === "") delete next[field];
    edit(`Edit the ${label.toLowerCase()}`, next);
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: either branch is its control
    <label class={field === "description" ? "whole" : undefined}>
      {label}
      {field === "description" ? (
        <textarea rows={3} value={value} onChange={onChange} />
      ) : (
        <input value={value} onChange={onChange} />
      )}
    </label>
  );
}

function MemberEditor({ axis }: { axis: Axis }) {
  const given = instance.value;
  const sheet = useMemo(() => memberSheet(given, axis), [given]);
  return (
    <div class="data-block">
      <h2>{sheet.label}</h2>
      <SheetEditor sheet={sheet} />
    </div>
  );
}

export function NamesTab() {
  const given = instance.value;
  const leftOut = AXES.filter((axis) => !given[SETS[axis]]);
  return (
    <>
      <div class="fields">
        <TextField label="Title" field="name" />
        <TextField label="Currency" field="currency" />
        <TextField label="Description" field="description" />
      </div>
      {AXES.map((axis) => given[SETS[axis]] && <MemberEditor key={axis} axis={axis} />)}
      <div class="controls">
        {leftOut.map((axis) => (
          <button
            key={axis}
            type="button"
            onClick={() =>
              edit(`Name the ${SETS[axis]}`, withMembers(given, axis, [`${capitalised(axis)} 1`]))
            }
          >
            + {capitalised(SETS[axis])}
          </button>
        ))}
      </div>
    </>
  );
}
