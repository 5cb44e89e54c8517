import { signal } from "@preact/signals";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { valueCount } from "../model/instance.ts";
import { saveInstance } from "../sharing/export-menu.tsx";
import { reportErrors, whileBusy } from "../state/messages.ts";
import { edit, instance, workNumber } from "../state/work.ts";
import { clerk } from "../worker/client.ts";
import { ReadAsNewWork } from "./read-as-new-work.ts";

/** A browser lays out a longer text too slowly to type in. */
const MOST_CELLS = 10_000;

/** What was typed and not applied. It outlives the tab, but not the work that it belongs to. */
const draft = signal<{ work: number; text: string } | null>(null);

function JsonEditor() {
  const readAsNewWork = useContext(ReadAsNewWork);
  const given = instance.value;
  const field = useRef<HTMLTextAreaElement>(null);
  const [json, setJson] = useState("");
  const [refusal, setRefusal] = useState("");
  const typed = draft.value?.work === workNumber.value ? draft.value.text : null;
  useEffect(() => {
    let isLatest = true;
    void reportErrors(async () => {
      const text = await (await clerk.call("writeInstance", ["json"], { instance: given })).text();
      if (isLatest) setJson(text);
    });
    return () => {
      isLatest = false;
    };
  }, [given]);

  const discard = () => {
    draft.value = null;
    setRefusal("");
  };
  const pointAt = (text: string, line: number, column = 1) => {
    const start = text.split("\n", line - 1).reduce((sum, before) => sum + before.length + 1, column - 1);
    field.current?.setSelectionRange(start, start + 1);
    field.current?.focus();
  };
  const apply = async () => {
    if (typed === null) return;
    const work = workNumber.peek();
    const {
      instance: read,
      account,
      fault,
    } = await clerk.call("read", [[{ name: "Text", text: typed }], []]);
    if (work !== workNumber.peek()) return;
    // Tables are read through the preview, where their doubts can be settled.
    if (account.sheets.length > 0) return readAsNewWork(typed);
    if (read) {
      edit("Edit the text", read);
      setJson(typed);
      if (draft.peek()?.text === typed) discard();
    } else if (fault) {
      setRefusal(fault.message);
      if (fault.place.line) pointAt(typed, fault.place.line, fault.place.column);
    }
  };
  const applying = () => whileBusy("Reading the text", apply);

  return (
    <div class="data-text">
      <textarea
        ref={field}
        aria-label="The instance as JSON"
        spellcheck={false}
        value={typed ?? json}
        onInput={(event) => (draft.value = { work: workNumber.peek(), text: event.currentTarget.value })}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && applying()}
      />
      {refusal && (
        <p class="callout bad" role="alert">
          {refusal}
        </p>
      )}
      <div class="controls">
        <button type="button" class="primary" disabled={typed === null} title="Ctrl+Enter" onClick={applying}>
          Apply
        </button>
        <button type="button" disabled={typed === null} onClick={discard}>
          Discard
        </button>
      </div>
    </div>
  );
}

export function TextTab() {
  if (valueCount(instance.value) <= MOST_CELLS) return <JsonEditor />;
  return (
    <>
      <p class="note">
        This instance is too large to edit as text here. Save it, edit the file, and drop it on the page.
      </p>
      <button type="button" onClick={() => saveInstance("json")}>
        Save as JSON
      </button>
    </>
  );
}
