import type { Core, Failure, Workspace } from "#core";
import { type DenseInstance, denseInstance } from "../instance/dense.ts";
import { refuse } from "../instance/expect.ts";
import type { Names } from "../instance/members.ts";
import { AXES, TABLE_NAMES } from "../instance/schema.ts";
import { cellName } from "../instance/tables.ts";
import { errorOf, hasFailed, unwrap } from "./load.ts";

/** An instance inside the core. Its owner must delete the workspace. */
export interface Model {
  core: Core;
  workspace: Workspace;
  /** As it was given, for naming a fault that only a solve finds. */
  instance: unknown;
  names: Names;
  /** By limit, as in the core. */
  limits: Float64Array;
  buildCosts: Float64Array;
}

function refuseCell(failure: Failure, { names, tables }: DenseInstance): never {
  const name = TABLE_NAMES[failure.table ?? -1];
  const table = tables[name];
  if (table === undefined || failure.cell === undefined) throw errorOf(failure);
  const place = table.by.length > 0 ? ` for ${cellName(table.by, names, failure.cell)}` : "";
  refuse(name, `the value${place} ${failure.problem} (found ${table.values[failure.cell]}).`);
}

export function buildModel(core: Core, instance: unknown): Model {
  const dense = denseInstance(instance);
  const workspace = new core.Workspace();
  try {
    for (const [id, name] of TABLE_NAMES.entries()) {
      const table = dense.tables[name];
      if (table === undefined) continue;
      const axes = table.by.reduce((digits, axis) => digits * 8 + AXES.indexOf(axis) + 1, 0);
      unwrap(core.addTable(workspace, id, axes, table.values.length)).set(table.values);
    }
    const built = core.build(workspace, ...AXES.map((axis) => dense.names[axis].length));
    if (hasFailed(built)) refuseCell(built.failure, dense);
    return { core, workspace, instance, names: dense.names, ...built };
  } catch (error) {
    workspace.delete();
    throw error;
  }
}
