import { TABLES } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { NUMBER } from "../cells/sheet.ts";
import { asRole, choice } from "../log.ts";
import { isSide } from "../vocabulary.ts";
import { fits, isRouteCharge, presumedTable, tableOf } from "./axes.ts";
import { addPiece, axesIn, type Draft, sumsBody } from "./draft.ts";
import { areaOf, partAt } from "./levels.ts";
import { isTable } from "./line.ts";
import { type Edge, EVIDENCE } from "./shape.ts";
import type { TitleWord } from "./titles.ts";

/** A plan has unused routes, and its columns add up to the demands; one not yet solved has only zeros, or ones. */
function looksLikePlan(draft: Draft): boolean {
  const { frame, down, across, lines } = draft;
  const { sheet } = frame.canvas;
  const isUnused = (row: number, column: number): boolean =>
    sheet.kind(row, column) !== NUMBER || sheet.value(row, column) === 0;
  if (down.lines.every((row) => across.lines.every((column) => isUnused(row, column)))) return true;
  const hasUnused = down.lines.some((row) => across.lines.some((column) => isUnused(row, column)));
  const isAllOnes = down.lines.every((row) => across.lines.every((column) => sheet.value(row, column) === 1));
  return (
    (hasUnused || isAllOnes) &&
    (lines.otherRows.some((line) => sumsBody(draft, line, false)) ||
      lines.otherColumns.some((line) => sumsBody(draft, line, true)))
  );
}

/** No plan does, so a title such as `Distribution plan` over such a tableau is that of the whole sheet. */
const usesEveryRoute = ({ frame, down, across, lines }: Draft): boolean =>
  lines.otherRows.some(({ word }) => isSide(word)) &&
  down.lines.every((row) => across.lines.every((column) => frame.canvas.sheet.value(row, column) > 0)) &&
  !lines.otherRows.some(({ word }) => word?.kind === "plan" || word?.kind === "total");

/** Gives the body of a grid to the table that its title names, or else to the one that its edges suggest. */
export function addBody(draft: Draft, across: Edge, words: TitleWord[]): void {
  const { frame, down, context, shape } = draft;
  const axes = axesIn(down, across);
  const cell: [number, number] = [down.lines[0], across.lines[0]];
  const title = words.find(
    ({ word }) => word.kind !== "measure" || tableOf(word.measure, axes) || isRouteCharge(word.measure, axes),
  );
  const part = partAt(frame, cell, title?.caption.text ?? "", areaOf(down.lines, across.lines));
  shape.block.parts.push(part);
  const where = shape.sheet.over(part.area);
  const by = axes.join(" and ");

  const role = context.roleAt(...cell);
  if (role !== undefined) {
    if (isTable(role) && fits(role, axes)) addPiece(shape, role, down, across, part).isCorrected = true;
    else if (isTable(role))
      shape.log.doubt(part.at, `${TABLES[role].title} does not go by ${by}, so this grid was passed over.`);
    else shape.log.note(where, "passed over, as corrected.");
    return;
  }

  if (title?.word.kind === "measure" && isRouteCharge(title.word.measure, axes)) {
    shape.asks.push({ part: "route-fixed-costs", at: part.at, subject: shown(part.label) });
    return;
  }
  const table = title?.word.kind === "measure" ? tableOf(title.word.measure, axes) : presumedTable(axes);
  if (!table) {
    if (title) shape.log.note(where, `passed over ${shown(part.label)}, which looks like a plan.`);
    else
      shape.log.doubt(
        part.at,
        `nothing says what this grid by ${by} holds, so it was passed over. Put a title such as "Production cost" above it.`,
      );
    return;
  }
  const piece = addPiece(shape, table, down, across, part);
  piece.word = title?.word;
  const confirm = choice(`Yes, it is the ${TABLES[table].title}`, asRole(part.at, table));
  if (title?.word.kind === "measure") {
    piece.isExtra = title.word.isExtra;
    // A title that speaks of costs may stand over somebody's plan, or over what that plan costs.
    if (table === "deliveryCost" && looksLikePlan(draft)) piece.evidence = EVIDENCE.presumed;
  } else if ((title && !usesEveryRoute(draft)) || (table === "deliveryCost" && looksLikePlan(draft))) {
    piece.evidence = !title || !looksLikePlan(draft) ? EVIDENCE.likePlan : EVIDENCE.plan;
    piece.log.doubt(
      part.at,
      `this grid may be a plan, but it was read as the ${TABLES[table].title}, which nothing else gives.`,
      confirm,
    );
  } else {
    piece.evidence = EVIDENCE.presumed;
    if (table !== "deliveryCost")
      piece.log.doubt(part.at, `this grid has no title. It was read as the ${TABLES[table].title}.`, confirm);
  }
}
