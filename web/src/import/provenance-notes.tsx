// Under the status line: what is still in doubt about the input, and how a Solver sheet's own plan compares.
import { comparison } from "#flowplan/page";
import { count } from "../format.ts";
import { saveFilledWorkbook } from "../sharing/export-menu.tsx";
import { openDoubts, solverSheetOf } from "../state/provenance.ts";
import type { Solved } from "../state/solving.ts";
import "./provenance-notes.css";

/** More than this start folded, so that the results stay in view. */
const MOST_UNFOLDED = 2;

export const DoubtBadge = () =>
  openDoubts.value.length > 0 ? (
    <span class="badge warn">{count(openDoubts.value.length, "open doubt")}</span>
  ) : null;

export function OpenDoubts() {
  const doubts = openDoubts.value;
  if (doubts.length === 0) return null;
  return (
    <details class="callout warn open-doubts" open={doubts.length <= MOST_UNFOLDED}>
      <summary>
        This answers the input as it was read. To choose another reading, open the file again.
      </summary>
      {doubts.map((doubt) => (
        <p key={doubt}>
          {doubt}{" "}
          <button
            type="button"
            onClick={() => (openDoubts.value = doubts.filter((other) => other !== doubt))}
          >
            That is right
          </button>
        </p>
      ))}
    </details>
  );
}

export function SheetComparison({ result }: { result: Solved }) {
  const sheet = solverSheetOf(result.instance);
  if (!sheet || result.solution.status !== "optimal") return null;
  return (
    <p class="callout sheet-comparison">
      {comparison(result.instance, result.solution, sheet.model.savedPlan) ?? "Your sheet has no plan yet."}{" "}
      {/\.xls[xm]$/i.test(sheet.file.name) && (
        <button type="button" onClick={() => saveFilledWorkbook(sheet, result)}>
          Save your workbook with this plan
        </button>
      )}
    </p>
  );
}
