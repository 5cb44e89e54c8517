import type { CoreFlatModel } from "#core";
import type { Names } from "../instance/members.ts";
import type { Instance } from "../instance/types.ts";
import { loadCore, unwrap } from "./load.ts";
import { buildModel } from "./model.ts";

export interface FlatModel extends CoreFlatModel {
  names: Names;
}

/** The linear program as the core sees it, with a cost and a load for every route. */
export async function flatModel(instance: Instance): Promise<FlatModel> {
  const { core, workspace, names } = buildModel(await loadCore(), instance);
  try {
    return { names, ...unwrap(core.flatten(workspace)) };
  } finally {
    workspace.delete();
  }
}

/** Throws the InputError that solving would. */
export async function checkInstance(value: unknown): Promise<void> {
  buildModel(await loadCore(), value).workspace.delete();
}
