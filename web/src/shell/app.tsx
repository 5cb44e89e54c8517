import { useEffect } from "preact/hooks";
import { DataPanel } from "../data/data-panel.tsx";
import { ReadAsNewWork } from "../data/read-as-new-work.ts";
import { bringInText } from "../import/bring-in.tsx";
import { DropTarget } from "../import/drop-target.tsx";
import { titleOf } from "../model/instance.ts";
import { saveInstance } from "../sharing/export-menu.tsx";
import { instance, redo, undo, workNumber } from "../state/work.ts";
import { isEmbedded } from "../storage/current.ts";
import { storageTrouble, unsaved } from "../storage/library.ts";
import { openDialog } from "../ui/dialog.tsx";
import { isTyping } from "../ui/is-typing.ts";
import { EmbeddedHeader, Header } from "./header.tsx";
import { isDataShown } from "./panels.ts";
import { Results } from "./results.tsx";
import { Toasts } from "./toasts.tsx";

function undoByKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping() || openDialog.peek()) return;
  // On a keyboard that is not Latin, the key's place says what its letter cannot.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
  if (letter !== "Z" && letter !== "Y") return;
  event.preventDefault();
  if (letter === "Y" || event.shiftKey) redo();
  else undo();
}

function StorageWarning() {
  if (!storageTrouble.value || unsaved.value.length === 0) return null;
  return (
    <section class="storage-warning controls no-print" aria-label="Storage">
      <span role="alert">
        {storageTrouble.value === "full" ? "This browser’s storage is full" : "This browser blocks storage"},
        so your changes last only while this tab is open.
      </span>
      <button type="button" onClick={() => saveInstance("json")}>
        Save to a file
      </button>
    </section>
  );
}

function Title() {
  const title = titleOf(instance.value);
  useEffect(() => {
    document.title = `${title} · flowplan`;
  }, [title]);
  return null;
}

const OpenDialog = () => openDialog.value;

export function App() {
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);
  const hasWork = workNumber.value > 0;
  return (
    <div class="app">
      {isEmbedded ? <EmbeddedHeader /> : <Header />}
      <StorageWarning />
      <ReadAsNewWork.Provider value={bringInText}>
        {hasWork && isDataShown.value && <DataPanel />}
      </ReadAsNewWork.Provider>
      {hasWork && <Results />}
      {hasWork && <Title />}
      {!isEmbedded && <DropTarget />}
      <Toasts />
      <OpenDialog />
    </div>
  );
}
