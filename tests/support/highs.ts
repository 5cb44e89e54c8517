// The instance as one flat program, for HiGHS: an oracle that shares no code with the core.
import loadHighs, { type EncodedModel, type Highs, type Model, type ModelData } from "highs";
import type { Instance } from "../../wasm/src/instance/types.ts";
import { entriesOf, type LpColumn, Program, type Row } from "./program.ts";

export type HighsOptions = Record<string, boolean | number | string>;

type Bounded = Pick<Row, "sense" | "value">;

interface Variable {
  cost: number;
  upper: number;
  entries: LpColumn["uses"];
  isBinary?: boolean;
}

function modelData(rows: Bounded[], variables: Variable[]): ModelData {
  const [starts, indices, values] = [[0], [], []];
  for (const { entries } of variables) {
    for (const [row, value] of entries) {
      if (rows[row].value === Infinity || value === 0) continue;
      indices.push(row);
      values.push(value);
    }
    starts.push(indices.length);
  }
  const size = { numCols: variables.length, numRows: rows.length };
  return {
    ...size,
    colCost: variables.map(({ cost }) => cost),
    colLower: variables.map(() => 0),
    colUpper: variables.map(({ upper }) => upper),
    rowLower: rows.map(({ sense, value }) => (sense === "<=" ? -Infinity : value)),
    rowUpper: rows.map(({ sense, value }) => (sense === ">=" ? Infinity : value)),
    matrix: { ...size, format: "csc", starts, indices, values },
    ...(variables.some(({ isBinary }) => isBinary) && {
      integrality: Int32Array.from(variables, ({ isBinary }) => Number(isBinary === true)),
    }),
  };
}

/** The columns that a plan may use. */
export const allowedColumns = (program: Program): LpColumn[] =>
  [...program.columns()].filter(({ cost }) => cost < Infinity);

const variablesOf = (rows: Row[], columns: LpColumn[]): Variable[] =>
  columns.map((column) => ({
    cost: column.cost,
    upper: column.kind === "shortage" && rows[column.target].isDepot ? rows[column.target].value : Infinity,
    entries: entriesOf(column),
  }));

/** With the rows and the columns in the order given. */
export const linearProgram = (rows: Row[], columns: LpColumn[]): ModelData =>
  modelData(rows, variablesOf(rows, columns));

/** A binary for each candidate site. Links by route give the tighter relaxation, and links by site the smaller one. */
export function mixedProgram(program: Program, links: "route" | "site" = "route"): ModelData {
  const columns = allowedColumns(program);
  const rows: Bounded[] = [...program.rows];
  const variables = variablesOf(program.rows, columns);
  const opens = new Map<string, Variable>();
  for (const [site, cost] of program.fixedCosts)
    opens.set(site, { cost, upper: 1, entries: [], isBinary: true });
  for (const [at, { kind, key, sense, value }] of program.rows.entries()) {
    if ((kind !== "resource" && kind !== "minimum") || !opens.has(key.plant) || value === Infinity) continue;
    opens.get(key.plant).entries.push([at, -value]);
    rows[at] = { sense, value: 0 };
  }

  const most = program.mostFlow();
  const linkRows = new Map<unknown, [row: number, amount: number]>();
  for (const [at, column] of columns.entries()) {
    const open = column.kind === "route" && opens.get(program.tables.names.plant[column.at.plant]);
    if (!open) continue;
    const linked = links === "route" ? column : open;
    if (!linkRows.has(linked)) {
      linkRows.set(linked, [rows.push({ sense: "<=", value: 0 }) - 1, 0]);
      open.entries.push(linkRows.get(linked));
    }
    const [link, { isDepot, value }] = [linkRows.get(linked), program.rows[column.target]];
    link[1] = Math.max(link[1] - (isDepot ? most : value), -most);
    variables[at].entries.push([link[0], 1]);
  }
  for (const { sites, atLeast, atMost } of program.rules) {
    const end = rows.push({ sense: ">=", value: atLeast }, { sense: "<=", value: atMost });
    for (const site of sites) opens.get(site).entries.push([end - 2, 1], [end - 1, 1]);
  }
  // HiGHS gives no verdict on a program with no columns.
  return modelData(rows, [...variables, ...opens.values(), { cost: 0, upper: 0, entries: [] }]);
}

let shared: Promise<Highs> | undefined;

export interface HighsAnswer {
  /** "optimal", "infeasible", "timeLimit", or another of HiGHS's statuses. */
  status: string;
  /** Null unless optimal. */
  cost: number | null;
  /** Of the solve alone, without loading the model. */
  seconds: number;
}

/** Solves a program, or LP or MPS text, then hands it to `inspect`, which may ask for its solution or ranges. */
export async function runHighs<T>(
  source: ModelData | EncodedModel,
  inspect: (answer: HighsAnswer, model: Model) => T,
  options: HighsOptions = {},
): Promise<T> {
  shared ??= loadHighs();
  const highs = await shared;
  try {
    return highs.withModel(source, (model) => {
      model.options.set({ output_flag: false, ...options });
      const start = performance.now();
      model.run();
      const seconds = (performance.now() - start) / 1000;
      const code = model.getModelStatus();
      const [status] = Object.entries(highs.constants.modelStatus).find(([, value]) => value === code) ?? [
        `${code}`,
      ];
      return inspect(
        { status, cost: status === "optimal" ? model.getObjectiveValue() : null, seconds },
        model,
      );
    });
  } catch (error) {
    // A module that has run out of memory is of no more use.
    shared = undefined;
    throw error;
  }
}

/** HiGHS's verdict on an instance. */
export async function solveWithHighs(instance: Instance, options: HighsOptions = {}): Promise<HighsAnswer> {
  const data = mixedProgram(new Program(instance));
  const attempt = (settings: HighsOptions) =>
    runHighs(data, (answer) => answer, { mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9, ...settings });
  const answer = await attempt(options);
  // Its dual simplex now and then gives up on an infeasible program, which its primal simplex settles.
  return answer.status === "unknown" ? attempt({ ...options, presolve: "off", simplex_strategy: 4 }) : answer;
}
