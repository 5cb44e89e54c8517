/** The tableau method's calls into the core, and the names on its working. */
import type { CoreMonitor, CoreWorking } from "#core";
import type { Instance } from "../instance/types.ts";
import {
  type Amount,
  DEFAULT_START,
  START_RULES,
  type StartRule,
  type Tableau,
  type TableauCell,
} from "../solution/tableau.ts";
import { unwrap } from "./load.ts";
import { type LoadedModel, onModel } from "./model.ts";

const costOrNull = ({ m, rest }: Amount): number | null => (m === 0 ? rest : null);

function namedTableau({ names: { plant, market } }: LoadedModel, rule: StartRule, raw: CoreWorking): Tableau {
  const { rows, totals, fills, startCost, pivots, costs } = raw;
  const columns = totals.length - rows;
  const names = totals.map((_, line) => (line < rows ? plant[line] : market[line - rows]) ?? null);
  const cellOf = (cell: number): TableauCell => ({
    plant: names[Math.floor(cell / columns)],
    market: names[rows + (cell % columns)],
  });
  return {
    rule,
    start: fills.map(({ cell, quantity }) => ({ ...cellOf(cell), quantity })),
    startCost: fills.length === totals.length - 1 ? costOrNull(startCost) : null,
    pivots: pivots.map(({ loop, leaving, quantity, cost }) => ({
      entering: cellOf(loop[0]),
      leaving: cellOf(leaving),
      loop: loop.map(cellOf),
      quantity,
      cost: costOrNull(cost),
    })),
    ...(costs.length > 0 && { working: { names, ...raw } }),
  };
}

/** `choices` settle ties: a cell for each fill, then an entering and a leaving cell for each pivot. */
export function solveByTableau(
  model: LoadedModel,
  monitor: CoreMonitor,
  rule = DEFAULT_START,
  choices: number[] = [],
) {
  const { core, workspace } = model;
  const { working, ...raw } = unwrap(
    core.solveByTableau(workspace, monitor, START_RULES.indexOf(rule), choices),
  );
  return { ...raw, tableau: namedTableau(model, rule, working) };
}

/** The tableau of somebody who has settled its first ties their own way. */
export const tableauAfter = (instance: Instance, rule: StartRule, choices: number[]): Promise<Tableau> =>
  onModel(instance, (model) => solveByTableau(model, { seconds: Infinity }, rule, choices).tableau);

/** What keeps the instance out of a tableau, such as "it has several products", or null. */
export const tableauObstacle = (instance: Instance): Promise<string | null> =>
  onModel(instance, ({ core, workspace }) => unwrap(core.tableauObstacle(workspace)));
