// The instance as one flat linear program, for HiGHS: a judge that shares no solving code with the core.
import loadHighs, { type EncodedModel, type Highs, type Model, type ModelData } from "highs";
import { type FlatModel, flatModel } from "../../wasm/src/engine/flat-model.ts";
import type { Instance } from "../../wasm/src/instance/types.ts";

export type HighsOptions = Record<string, boolean | number | string>;

/**
 * Rows: every resource limit, [plant][resource], then every fleet, then every demand, [product][market].
 * Columns: the open routes in the model's order, then the allowed shortages.
 */
export interface Program {
  data: ModelData;
  /** For each column, its index in the model's `cost`; a shortage has cost.length + its demand's index. */
  sources: Int32Array;
}

export function flatProgram({ names, cost, load, use, limit, demand, shortageCost }: FlatModel): Program {
  const [plants, markets] = [names.plant.length, names.market.length];
  const [transports, resources] = [names.transport.length, names.resource.length];
  const costs = new Float64Array(cost.length + demand.length);
  costs.set(cost);
  costs.set(shortageCost, cost.length);
  const sources = Int32Array.from(costs.keys()).filter((source) => costs[source] < Infinity);

  const starts = new Int32Array(sources.length + 1);
  const indices = new Int32Array(sources.length * (resources + 2));
  const values = new Float64Array(indices.length);
  let count = 0;
  function addEntry(row: number, value: number): void {
    if (value === 0 || limit[row] === Infinity) return;
    indices[count] = row;
    values[count++] = value;
  }
  function addRoute(route: number): void {
    const served = Math.floor(route / (plants * transports));
    const plant = Math.floor(route / transports) % plants;
    const recipe = (Math.floor(served / markets) * plants + plant) * resources;
    for (let at = 0; at < resources; at++) addEntry(plant * resources + at, use[recipe + at]);
    addEntry(plants * resources + (route % transports), load[route]);
    addEntry(limit.length + served, 1);
  }
  sources.forEach((source, column) => {
    if (source < cost.length) addRoute(source);
    else addEntry(limit.length + source - cost.length, 1);
    starts[column + 1] = count;
  });

  const size = { numCols: sources.length, numRows: limit.length + demand.length };
  const data: ModelData = {
    ...size,
    colCost: Float64Array.from(sources, (source) => costs[source]),
    colLower: new Float64Array(sources.length),
    colUpper: new Float64Array(sources.length).fill(Infinity),
    rowLower: [...limit.map(() => -Infinity), ...demand],
    rowUpper: [...limit, ...demand],
    matrix: {
      ...size,
      format: "csc",
      starts,
      indices: indices.slice(0, count),
      values: values.slice(0, count),
    },
  };
  return { data, sources };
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
  const model = await flatModel(instance);
  const { data } = flatProgram(model);
  if (data.numCols === 0) {
    // HiGHS gives no verdict on a program with no columns.
    const met = model.demand.every((quantity) => quantity === 0);
    return { status: met ? "optimal" : "infeasible", cost: met ? 0 : null, seconds: 0 };
  }
  const attempt = (settings: HighsOptions) => runHighs(data, (answer) => answer, settings);
  const answer = await attempt(options);
  // Its dual simplex now and then gives up on an infeasible program, which its primal simplex settles.
  return answer.status === "unknown" ? attempt({ ...options, presolve: "off", simplex_strategy: 4 }) : answer;
}
