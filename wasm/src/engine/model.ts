import type { Core, Failure, Workspace } from "#core";
import { checkedInstance, type DenseInstance } from "../instance/dense.ts";
import { refuse } from "../instance/expect.ts";
import type { Names } from "../instance/members.ts";
import { AXES, TABLE_NAMES, TABLES } from "../instance/schema.ts";
import { shown } from "../instance/spelling.ts";
import { cellName } from "../instance/tables.ts";
import type { LaneAxes } from "./limits.ts";
import { errorOf, hasFailed, loadCore, unwrap } from "./load.ts";

/** An instance inside the core. Its owner must delete the workspace. */
export interface LoadedModel {
  core: Core;
  workspace: Workspace;
  /** As it was given, for naming a fault that only a solve finds. */
  instance: unknown;
  names: Names;
  /** By limit, as in the core. */
  limits: Float64Array;
  buildCosts: Float64Array;
  laneAxes: LaneAxes;
  has: { depots: boolean; stock: boolean; revenue: boolean };
}

function refuseInput(failure: Failure, { names, tables }: DenseInstance): never {
  const { cell, route, problem } = failure;
  const name = TABLE_NAMES[failure.table ?? -1];
  if (name === undefined) throw errorOf(failure);
  if (route) {
    const split = TABLES.deliveryCost.axes.filter((axis, at) => at < 2 || names[axis].length > 1);
    const members = split.map((axis) => `${axis} ${shown(names[axis][route[axis as keyof typeof route]])}`);
    refuse(name, `the route of ${members.join(", ")} ${problem}.`);
  }
  const table = tables[name];
  if (table === undefined || cell === undefined) refuse(name, `it ${problem}.`);
  const place = table.by.length > 0 ? ` for ${cellName(table.by, names, table.cells?.[cell] ?? cell)}` : "";
  refuse(name, `the value${place} ${problem} (found ${table.values[cell]}).`);
}

function load(
  core: Core,
  workspace: Workspace,
  { tables, depots, siteRules, coordinates }: DenseInstance,
): void {
  TABLE_NAMES.forEach((name, id) => {
    const table = tables[name];
    if (table === undefined) return;
    const axes = table.by.map((axis) => AXES.indexOf(axis));
    unwrap(core.addTable(workspace, id, axes, table.values.length, table.cells)).set(table.values);
  });
  if (depots.plant.length > 0) unwrap(core.setDepots(workspace, depots.plant, depots.market));
  for (const { sites, atLeast, atMost } of siteRules) {
    const asInt = (count: number) => Math.min(count, sites.length + 1);
    unwrap(core.addSiteRule(workspace, sites, asInt(atLeast), asInt(atMost)));
  }
  if (coordinates) unwrap(core.setCoordinates(workspace, coordinates));
}

export function buildModel(core: Core, instance: unknown, checked = checkedInstance(instance)): LoadedModel {
  const { names, tables, depots } = checked;
  const workspace = new core.Workspace();
  try {
    load(core, workspace, checked);
    const built = core.build(workspace, ...AXES.map((axis) => names[axis].length));
    if (hasFailed(built)) refuseInput(built.failure, checked);
    const laneAxes: LaneAxes = {};
    if (tables.routeLimit) laneAxes.laneLimit = tables.routeLimit.by;
    if (tables.routeMinimum) laneAxes.laneMinimum = tables.routeMinimum.by;
    const has = { depots: depots.plant.length > 0, stock: "stock" in tables, revenue: "revenue" in tables };
    return { core, workspace, instance, names, ...built, laneAxes, has };
  } catch (error) {
    workspace.delete();
    throw error;
  }
}

/** Builds the model for one question. */
export async function onModel<Result>(
  instance: unknown,
  ask: (model: LoadedModel, checked: DenseInstance) => Result,
): Promise<Result> {
  const core = await loadCore();
  const checked = checkedInstance(instance);
  const model = buildModel(core, instance, checked);
  try {
    return ask(model, checked);
  } finally {
    model.workspace.delete();
  }
}

export const hasLanes = ({ laneAxes }: LoadedModel): boolean =>
  "laneLimit" in laneAxes || "laneMinimum" in laneAxes;
