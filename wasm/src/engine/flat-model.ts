import type { CoreFlatModel } from "#core";
import { InputError } from "../input-error.ts";
import type { DenseInstance } from "../instance/dense.ts";
import { counted } from "../instance/spelling.ts";
import type { Instance } from "../instance/types.ts";
import { type NamedLimit, namedLimit } from "./limits.ts";
import { unwrap } from "./load.ts";
import { onModel } from "./model.ts";

/** A file with more is over a gigabyte. */
const MOST_ROUTES = 5_000_000;

export interface FlatModel
  extends Omit<CoreFlatModel, "limits">,
    Pick<DenseInstance, "names" | "depots" | "siteRules"> {
  /** Every finite limit, every minimum and stock above 0, and each depot's balance of each product. */
  limits: (NamedLimit & { value: number })[];
}

/** The linear program as the core sees it, before any site is chosen. */
export const flatModel = (instance: Instance): Promise<FlatModel> =>
  onModel(instance, ({ core, workspace }, { names, depots, siteRules }) => {
    const flat = unwrap(core.flatten(workspace, MOST_ROUTES));
    if (typeof flat === "number") {
      throw new InputError(
        `There are ${counted(flat)} open routes; LP and MPS are written for at most ${counted(MOST_ROUTES)}.`,
      );
    }
    const limits = Array.from(flat.limits.value, (value, at) => ({
      ...namedLimit(names, flat.limits.key, at),
      value,
    }));
    return { ...flat, names, depots, siteRules, limits };
  });

/** Throws the InputError that solving would. */
export const checkInstance = (value: unknown): Promise<void> => onModel(value, () => {});
