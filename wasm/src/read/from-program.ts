/** From Excel Solver's model, or a linear program that is written out, to flowplan's. */

import { TABLES } from "../instance/schema.ts";
import { shown } from "../instance/spelling.ts";
import { figure } from "../numerals.ts";
import { fromA1 } from "./a1.ts";
import { NUMBER, type Sheet } from "./cells/sheet.ts";
import type { Evaluation } from "./formulas/evaluate.ts";
import type { Context } from "./from-tables.ts";
import { assuming, choice } from "./log.ts";
import { type Model, tableIn } from "./model/model.ts";
import { costOfSaved, isNear, type Program, rounded, savedIsFeasible } from "./program/program.ts";
import { translate } from "./program/translate.ts";
import { EVIDENCE, type Piece, type Shape } from "./recognise/shape.ts";
import type { SolverModel } from "./types.ts";
import { expectWaived, NotDistribution, Refusal, unheldSentence } from "./unheld.ts";
import { PERIOD, PERIOD_HEADER } from "./words.ts";

const MOST_CHECKED = 50_000;

/** The first of the changing cells, if they go by period. */
function periodsIn({ variables }: Program) {
  const dated = variables.flatMap(({ at, labels }) =>
    labels.slice(1).flatMap((label) => (PERIOD.test(label) ? [{ at, label }] : [])),
  );
  return new Set(dated.map(({ label }) => label)).size > 1 && dated.length >= variables.length
    ? dated[0]
    : undefined;
}

/** A header such as `Month`, on a model's sheet that also speaks of stock. */
function stockPeriodsOn({ at }: Program, sheets: Sheet[]) {
  const sheet = sheets.find(({ name }) => name === at.sheet);
  const texts = sheet ? [...sheet.texts.keys()].map((id) => sheet.textOf(id)) : [];
  const label = texts.find((text) => text.length > 1 && PERIOD_HEADER.test(text));
  return label && texts.some((text) => /inventory|stock|holding/i.test(text)) ? { at, label } : undefined;
}

/** The saved plan must cost here what the sheet says that it costs. */
function checkSaved(program: Program, sheets: Sheet[], { log, corrections }: Context): void {
  const [sheet, position] = [sheets.find(({ name }) => name === program.at.sheet), fromA1(program.at.cell)];
  if (
    !sheet ||
    !position ||
    !sheet.formula(position.row, position.column) ||
    corrections.ofKind("cell").length > 0
  )
    return;
  const [stated, found] = [
    sheet.value(position.row, position.column),
    (program.isMaximised ? -1 : 1) * costOfSaved(program),
  ];
  if (stated && !isNear(stated, found, 1e-4))
    log.doubt(
      program.at,
      `the objective was saved as ${figure(stated)}, but its formula was read to give ${figure(found)} for the saved plan.`,
    );
}

export function modelOfProgram(
  program: Program,
  sheets: Sheet[],
  context: Context,
): { model: Model; solverModel: SolverModel } {
  const { log } = context;
  const period = periodsIn(program);
  try {
    const { model, cells } = translate(program, context);
    // A schedule that is written as a tableau has no stock to carry over.
    if (period && model.network.depots && context.corrections.assumed("source") !== "solver")
      throw new Refusal(
        period.at,
        unheldSentence("periods", shown(period.label)),
        choice("Read each place in each period as a place of its own", assuming("solver")),
      );
    checkSaved(program, sheets, context);
    const hasPlan = program.variables.some(({ saved }) => saved !== 0);
    const savedPlan = { cost: rounded(costOfSaved(program)), isFeasible: savedIsFeasible(program) };
    return { model, solverModel: { at: program.at, cells, ...(hasPlan && { savedPlan }) } };
  } catch (error) {
    const cause = error instanceof NotDistribution && (period ?? stockPeriodsOn(program, sheets));
    if (cause) expectWaived("periods", cause.at, shown(cause.label), log);
    throw error;
  }
}

/** A table on the sheet that Solver's model leaves out, in whole or in part. */
export interface Omission {
  piece: Piece;
  /** The model has fewer supplies or demands than the tables, and nothing that they could not say. */
  isForgotten: boolean;
}

export function omissionsOf(model: Model, evaluation: Evaluation, shapes: Shape[]): Omission[] {
  const known = new Set(model.tables.flatMap(({ values }) => [...values].map(Math.abs)));
  const isPlain =
    model.tables.every(({ table }) => /^(?:demand|resourceLimit|deliveryCost|revenue)$/.test(table)) &&
    !model.network.depots;
  return shapes
    .flatMap(({ pieces }) => pieces)
    .flatMap((piece): Omission[] => {
      const { sheet, down, across, table, word, evidence } = piece;
      const isNamed =
        word?.kind === "measure" && !word.isTotal && word.rest === "" && evidence <= EVIDENCE.besidePlan;
      if (
        !isNamed ||
        sheet.hidden ||
        down.lines.length * across.lines.length > MOST_CHECKED ||
        down.levels.length + across.levels.length === 0
      )
        return [];
      const cells = down.lines
        .flatMap((row) => across.lines.map((column) => ({ sheet, row, column })))
        .filter(({ row, column }) => sheet.kind(row, column) === NUMBER && sheet.value(row, column) !== 0);
      const unread = cells.filter(
        (cell) => !evaluation.hasRead(cell) && !sheet.formula(cell.row, cell.column),
      );
      const given = tableIn(model, table)?.values.filter((value) => value > 0).length ?? 0;
      const isSide = table === "demand" || table === "resourceLimit";
      const isLeftOut = unread.some(({ row, column }) => !known.has(Math.abs(sheet.value(row, column))));
      if (isSide && isPlain && unread.length > 0 && given < cells.length)
        return [{ piece, isForgotten: true }];
      return isLeftOut && given === 0 && table !== "distance" && table !== "freightRate"
        ? [{ piece, isForgotten: false }]
        : [];
    });
}

export function doubtOmission({ piece: { part, table }, isForgotten }: Omission, { log }: Context): void {
  const choices = [
    choice("Follow Solver's model", assuming("solver")),
    choice("Follow the tables", assuming("tables")),
  ];
  const outcome = isForgotten ? "so the tables were read in its place" : "and it was followed all the same";
  log.doubt(
    part.at,
    `Solver's model leaves out ${isForgotten ? "some or all of " : ""}this ${TABLES[table].title}, ${outcome}.`,
    ...choices,
  );
}
