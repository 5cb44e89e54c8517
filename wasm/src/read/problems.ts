/** The problems that some sheets hold: one for each of Solver's models, and those of the tables. One of them is read. */
import { InputError, type Place } from "../input-error.ts";
import { refuse } from "../instance/expect.ts";
import { shown } from "../instance/spelling.ts";
import type { Sheet } from "./cells/sheet.ts";
import { Evaluation } from "./formulas/evaluate.ts";
import { FormulaFault } from "./formulas/fault.ts";
import { doubtOmission, modelOfProgram, omissionsOf } from "./from-program.ts";
import { type Context, modelOfTables } from "./from-tables.ts";
import { assuming, choice } from "./log.ts";
import type { Model } from "./model/model.ts";
import type { Program } from "./program/program.ts";
import { hasSolverModel, solverProgram } from "./program/solver-model.ts";
import { writtenProgram } from "./program/written-out.ts";
import type { About } from "./recognise/own-workbook.ts";
import { remarksOn } from "./recognise/remarks.ts";
import type { Shape } from "./recognise/shape.ts";
import { reinterpret, survey } from "./recognise/survey.ts";
import { isSolverReport } from "./recognise/workings.ts";
import { nameProducts, problemsAmong } from "./resolve/problems.ts";
import type { Account, Choice, SolverModel } from "./types.ts";
import { expectWaived, NotDistribution, type Refusal, UNHELD } from "./unheld.ts";

const MOST_OFFERED = 30;

export interface Outcome {
  model: Model;
  about?: About;
  solverModel?: SolverModel;
}

/** What has been read so far. It outlives a fault, so that the fault can be shown in its sheet. */
export interface SoFar extends Pick<Account, "problems"> {
  shapes: Shape[];
}

interface Problem {
  name: string;
  place: Place;
  sheets: Set<Sheet>;
  read(context: Context, soFar: SoFar): Outcome;
}

function problemsInTables(sheets: Sheet[], outer: Context): Problem[] {
  const log = outer.log.fresh();
  const { shapes, about, network, isOwn } = survey(sheets, outer.corrections, log);
  nameProducts(shapes);
  const portions = problemsAmong(
    shapes,
    isOwn ? [] : sheets.filter(({ hidden }) => !hidden).flatMap(remarksOn),
  );
  return portions.map((portion) => {
    const filled = portion.shapes.filter(({ pieces }) => pieces.length > 0);
    return {
      name: portion.name,
      place: filled[0]?.block.at ?? {},
      sheets: new Set(filled.map(({ sheet }) => sheet)),
      read(context, soFar) {
        // The names in one problem say nothing of another's.
        soFar.shapes = portions.length > 1 ? reinterpret(portion.shapes, context.corrections) : shapes;
        context.log.append(log);
        return { model: modelOfTables({ ...portion, shapes: soFar.shapes }, network, context), about };
      },
    };
  });
}

/** The outcome of `read` with its notes, or undefined, with nothing said, if it refuses. */
function attempt(read: (context: Context) => Outcome, outer: Context): (() => Outcome) | undefined {
  const log = outer.log.fresh();
  try {
    const outcome = read({ ...outer, log });
    return () => {
      outer.log.append(log);
      return outcome;
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `beside` are the sheets whose tables may belong to this model. */
function solverProblem(sheet: Sheet, workbook: Sheet[], beside: Sheet[]): Problem {
  const place = { file: sheet.file, sheet: sheet.name };
  const read = (context: Context, soFar: SoFar): Outcome => {
    const { corrections, log } = context;
    const fromTables = (inner: Context): Outcome => {
      const found = problemsInTables(beside, inner);
      return (found.find(({ sheets }) => sheets.has(sheet)) ?? found[0]).read(inner, soFar);
    };
    const source = corrections.assumed("source");
    if (source === "tables") return fromTables(context);
    const evaluation = new Evaluation(workbook);
    const own = { ...context, log: log.fresh() };
    try {
      const program = solverProgram(sheet, evaluation);
      own.log.note(
        program.at,
        `Excel Solver's model was read: it ${program.isMaximised ? "maximises" : "minimises"} this cell.`,
      );
      const outcome = modelOfProgram(program, workbook, own);
      const omissions = source
        ? []
        : omissionsOf(outcome.model, evaluation, survey(beside, corrections, log.fresh()).shapes);
      const forgotten = omissions.find(({ isForgotten }) => isForgotten);
      const tables = forgotten && attempt(fromTables, context);
      if (tables) {
        doubtOmission(forgotten, context);
        return tables();
      }
      soFar.shapes = [];
      log.append(own.log);
      for (const omission of omissions) doubtOmission({ ...omission, isForgotten: false }, context);
      return outcome;
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw error;
      const where = error.place ?? place;
      if (error.kind === "nonlinear" && !attempt(fromTables, { ...context, log: log.fresh(UNHELD) }))
        throw new NotDistribution(
          where,
          `Solver's model is not linear (${error.message}), and its tables are not a distribution problem.`,
        );
      if (error.kind === "nonlinear" || error.kind === "rounds")
        expectWaived(
          error.kind === "rounds" ? "truckloads" : "nonlinear-costs",
          where,
          "Solver's model",
          log,
        );
      else
        log.doubt(
          where,
          `Solver's model cannot be used: ${error.message}. The tables were read in its place.`,
          choice("Read the tables", assuming("tables")),
        );
      return fromTables(context);
    }
  };
  return { name: sheet.name ?? sheet.file, place, sheets: new Set([sheet]), read };
}

function writtenProblem(sheet: Sheet, program: Program): Problem {
  const read = (context: Context, soFar: SoFar): Outcome => {
    try {
      context.log.note(program.at, "a linear program is written out here, with a column for each amount.");
      return { model: modelOfProgram(program, [], context).model };
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw error;
      context.log.doubt(
        program.at,
        `the linear program cannot be used: ${error.message}. The tables were read in its place.`,
      );
      return problemsInTables([sheet], context)[0].read(context, soFar);
    }
  };
  return { name: sheet.name ?? sheet.file, place: program.at, sheets: new Set([sheet]), read };
}

/** Whether a formula on the sheet, or a defined name, refers to the other sheet. */
function refersTo(sheet: Sheet, other: Sheet): boolean {
  const name = other.name?.replaceAll("'", "''");
  const texts = [...sheet.formulaCells()].map((cell) => sheet.formula(...cell)?.text ?? "");
  return (
    other.file === sheet.file &&
    [...texts, ...sheet.ownNames.values(), ...sheet.workbookNames.values()].some(
      (text) => text.includes(`${name}!`) || text.includes(`${name}'!`),
    )
  );
}

function problemsIn(all: Sheet[], context: Context): Problem[] {
  const { corrections, log } = context;
  const reports = all.filter(isSolverReport);
  for (const { file, name } of reports)
    log.note({ file, sheet: name }, "passed over, as it is a report of Solver's.");
  const sheets = all.filter((sheet) => !reports.includes(sheet));
  const modelled = sheets.filter((sheet) => !sheet.hidden && hasSolverModel(sheet));
  const free = sheets.filter((sheet) => !modelled.includes(sheet));
  const ofSolver = modelled.map((sheet) =>
    solverProblem(
      sheet,
      all.filter(({ file }) => file === sheet.file),
      sheets.filter((each) => each === sheet || (free.includes(each) && refersTo(sheet, each))),
    ),
  );
  const loose = free.filter((sheet) => !modelled.some((each) => refersTo(each, sheet)));
  const written = (corrections.assumed("source") === "tables" ? [] : loose).flatMap((sheet) => {
    const isMaximised = (): boolean => remarksOn(sheet).some(({ kind }) => kind === "maximise");
    const program = sheet.hidden ? undefined : writtenProgram(sheet, isMaximised);
    return program ? [writtenProblem(sheet, program)] : [];
  });
  const programs = [...ofSolver, ...written];
  const rest = loose.filter((sheet) => !written.some((problem) => problem.sheets.has(sheet)));
  if (programs.length === 0) return problemsInTables(rest, context);
  const isWhole = (problem: Problem): boolean =>
    [...problem.sheets].some(({ hidden }) => !hidden) &&
    attempt((inner) => problem.read(inner, { shapes: [] }), context) !== undefined;
  const whole = problemsInTables(rest, context).map(isWhole);
  const others = whole.includes(true) ? problemsInTables(rest, context).filter((_, at) => whole[at]) : [];
  return [
    ...programs,
    ...others.map((problem) => ({
      ...problem,
      name: problem.name || (problem.place.sheet ?? problem.place.file ?? ""),
    })),
  ];
}

/** Reads the problem that was chosen, or else the first that is one of distribution. */
export function readProblem(sheets: Sheet[], context: Context, soFar: SoFar): Outcome {
  const { corrections, log } = context;
  const problems = problemsIn(sheets, context);
  const chosen = corrections.ofKind("problem").at(-1)?.number;
  if (chosen !== undefined && chosen > problems.length)
    refuse(
      "problem",
      `there ${problems.length > 1 ? `are ${problems.length} problems` : "is one problem"}, so there is no number ${chosen}.`,
    );
  if (problems.length === 1) return problems[0].read(context, soFar);

  const names = problems.map(({ name }) => name);
  const choices: Choice[] = names
    .slice(0, MOST_OFFERED)
    .map((name, at) => choice(`Solve ${at + 1}, ${shown(name)}`, { kind: "problem", number: at + 1 }));
  let firstRefusal: Refusal | undefined;
  for (let number = chosen ?? 1; number <= problems.length; number++) {
    const { name, place, read } = problems[number - 1];
    soFar.problems = { names, chosen: number };
    const sentence = `there are ${problems.length} separate problems. Only number ${number}, ${shown(name)}, was read.`;
    const own = log.fresh();
    if (chosen) own.note(place, sentence);
    else own.doubt(place, sentence, ...choices);
    try {
      const outcome = read({ ...context, log: own }, soFar);
      log.append(own);
      return outcome;
    } catch (error) {
      if (chosen || !(error instanceof NotDistribution)) {
        log.append(own);
        throw error;
      }
      firstRefusal ??= error;
      log.note(place, "passed over, as its model is not a distribution problem.");
    }
  }
  soFar.problems = { names, chosen: 1 };
  throw firstRefusal;
}
