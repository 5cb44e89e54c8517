import { TableauDialog } from "../data/tableau-dialog.tsx";
import { count } from "../format.ts";
import { GeneratorDialog } from "../import/generator-dialog.tsx";
import type { PageInstance } from "../model/instance.ts";
import { saveTemplate } from "../sharing/export-menu.tsx";
import { reportErrors, say, whileBusy } from "../state/messages.ts";
import { currentWork } from "../storage/current.ts";
import type { Entry } from "../storage/database.ts";
import { findWork, forget, keep, library, refreshLibrary } from "../storage/library.ts";
import { openHome, openNew, openStored } from "../storage/opening.ts";
import { showDialog } from "../ui/dialog.tsx";
import { Menu, MenuGroup, MenuItem } from "../ui/menu.tsx";
import { isDataShown } from "./panels.ts";

function openTyped(typed: PageInstance): void {
  openNew(typed);
  isDataShown.value = true;
}

async function remove({ id, name }: Entry): Promise<void> {
  const work = await findWork(id).catch(() => undefined);
  if (currentWork()?.id === id) await openHome();
  await forget(id);
  say(`Deleted “${name}”.`, work && { label: "Undo", run: () => keep({ ...work, stored: undefined }) });
}

const when = (time: number): string =>
  new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function WorkMenu() {
  return (
    <Menu label="My work" onOpen={refreshLibrary}>
      <MenuGroup label="New">
        <MenuItem
          label="Type a table…"
          summary="Costs, supplies and demands, as in a textbook"
          onChoose={() => showDialog(<TableauDialog onDone={openTyped} />)}
        />
        <MenuItem
          label="Blank template"
          summary="A workbook to fill in and drop on the page"
          onChoose={saveTemplate}
        />
        <MenuItem
          label="Random instance…"
          summary="Made-up figures, of any size"
          onChoose={() => showDialog(<GeneratorDialog />)}
        />
      </MenuGroup>
      <MenuGroup
        label={library.value.length > 0 ? "Kept in this browser" : "What you open or edit is kept here"}
      >
        {library.value.map((entry) => (
          <div key={entry.id} class="menu-row">
            <MenuItem
              label={entry.name}
              summary={`${count(entry.routes, "route")} · ${when(entry.savedAt)}`}
              isCurrent={currentWork()?.id === entry.id}
              onChoose={() => whileBusy("Opening", () => openStored(entry.id))}
            />
            <button
              type="button"
              class="quiet"
              aria-label={`Delete ${entry.name}`}
              onClick={() => reportErrors(() => remove(entry))}
            >
              ✕
            </button>
          </div>
        ))}
      </MenuGroup>
    </Menu>
  );
}
