import type { InstanceFormat } from "#flowplan/page";
import { whileBusy } from "../state/messages.ts";
import { openDoubts, type SolverSheet, solverSheetOf } from "../state/provenance.ts";
import { practice, settings } from "../state/settings.ts";
import { activity, type Solved, solved } from "../state/solving.ts";
import { instance } from "../state/work.ts";
import { download, fileStem } from "../ui/download.ts";
import { Menu, MenuGroup, MenuItem } from "../ui/menu.tsx";
import { clerk, solver } from "../worker/client.ts";
import { savedPage } from "./saved-page.ts";

function save(ending: string, file: () => Promise<Blob>): Promise<void> {
  const name = fileStem(instance.peek().name ?? "") + ending;
  return whileBusy(`Writing ${name}`, async () => download(name, await file()));
}

export const saveInstance = (format: InstanceFormat) =>
  save(`.${format}`, () => clerk.call("writeInstance", [format], { instance: instance.peek() }));

export const savePage = (shared = settings.peek()) => save(".html", () => savedPage(shared));

export const saveTemplate = () =>
  whileBusy("Writing the template", async () =>
    download("flowplan-template.xlsx", await clerk.call("template", [])),
  );

export function saveFilledWorkbook({ file, model }: SolverSheet, result: Solved): Promise<void> {
  const name = file.name.replace(/\.\w+$/, "-solved$&");
  return whileBusy(`Writing ${name}`, async () => {
    const solution = await solver.call("fullResults", [result.options], { instance: result.instance });
    download(name, await clerk.call("fillWorkbook", [file, model, solution]));
  });
}

export function ExportMenu() {
  const { state } = activity.value;
  const isKept =
    state === "stopped" &&
    solved.value?.instance === instance.value &&
    solved.value.solution.status === "stopped";
  const result = (state === "idle" || isKept) && !practice.value ? solved.value : null;
  const saveResults = (format: "xlsx" | "csv") =>
    result
      ? () =>
          save(`-results.${format}`, async () => {
            const about = { instance: result.instance };
            // Stop ended the worker that found this plan.
            const solution = isKept
              ? new Blob([JSON.stringify(result.solution)])
              : await solver.call("fullResults", [result.options], about);
            const doubts = openDoubts.peek().map((message) => ({ message }));
            const solverModel = { savedPlan: solverSheetOf(result.instance)?.model.savedPlan };
            return clerk.call("writeResults", [format, solution, { doubts, solverModel }], about);
          })
      : undefined;
  return (
    <Menu label="Export">
      <MenuGroup label="Results">
        <MenuItem label="Results workbook" note=".xlsx" onChoose={saveResults("xlsx")} />
        <MenuItem label="Results as CSV" note=".csv" onChoose={saveResults("csv")} />
      </MenuGroup>
      <MenuGroup label="Data, to open again or to solve elsewhere">
        <MenuItem label="Data workbook" note=".xlsx" onChoose={() => saveInstance("xlsx")} />
        <MenuItem label="JSON instance" note=".json" onChoose={() => saveInstance("json")} />
        <MenuItem label="LP model" note=".lp" onChoose={() => saveInstance("lp")} />
        <MenuItem label="MPS model" note=".mps" onChoose={() => saveInstance("mps")} />
      </MenuGroup>
      <MenuGroup label="Page">
        <MenuItem label="Offline page with this data" note=".html" onChoose={() => savePage()} />
        <MenuItem label="Print" onChoose={() => requestAnimationFrame(() => print())} />
      </MenuGroup>
    </Menu>
  );
}
