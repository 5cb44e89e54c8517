import type { Names } from "../../instance/members.ts";
import { AXES, TABLES } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { expectWithinCellLimit } from "../../instance/tables.ts";
import type { Axis } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import type { MarkWatch } from "../cells/decimal-mark.ts";
import type { Log } from "../log.ts";
import type { Piece, Shape } from "../recognise/shape.ts";
import type { Group } from "../resolve/resolve.ts";
import { asAssignment, withAims, withSiteRules } from "./aims.ts";
import { withClosedRoutes, withExtras } from "./costs.ts";
import { crossCheck } from "./cross-check.ts";
import { withDepots } from "./depots.ts";
import { fill } from "./fill.ts";
import { MemberSet, type MemberSets } from "./members.ts";
import { type Evidence, type Model, type Network, namesOf } from "./model.ts";
import { withProductResources } from "./product-limits.ts";
import { withSizesFromTables } from "./sizes.ts";

function gatherMembers(shapes: Shape[], pieces: Piece[], sets: MemberSets, marks: MarkWatch, log: Log): void {
  const rolls = shapes.flatMap((shape) => shape.rolls);
  for (const { sheet, level, rows } of rolls) {
    if (level.axis)
      for (const position of sets[level.axis].positions(sheet, level, rows.length, log))
        sets[level.axis].listed.add(position);
  }
  // Lines with no names go by the order of those with names.
  for (const areNamed of [true, false]) {
    for (const { sheet, down, across } of pieces) {
      for (const { levels, lines } of [down, across]) {
        for (const level of levels)
          if (Boolean(level.ids) === areNamed)
            sets[level.axis as Axis].positions(sheet, level, lines.length, log);
      }
    }
  }
  for (const roll of rolls.filter(({ details }) => details.length > 0)) {
    for (const axis of roll.level.axis ? [roll.level.axis] : (["plant", "market"] as const)) {
      sets[axis].addDetails(roll, (row, column) => marks.check(roll.sheet, row, column));
    }
  }
}

function expectCoordinates(sets: MemberSets): void {
  for (const set of [sets.plant, sets.market])
    for (const [at, member] of set.members().entries())
      if (typeof member === "string" || (member.lat ?? member.x) === undefined)
        refuseAt(
          set.origins[at](),
          `no delivery cost was found, and ${shown(set.names[at])} has no coordinates to give its distances.`,
        );
}

/** A capacity by product needs a resource for each. */
function withOwnResources(model: Model, log: Log): Model {
  const { resource } = model.members;
  const [tables, added] = withProductResources(model.tables, namesOf(model), resource.length > 0);
  if (added.length > 0)
    log.note(
      {},
      "A capacity by product limits that product alone, so each product has a resource of its own.",
    );
  return { ...model, tables, members: { ...model.members, resource: [...resource, ...added] } };
}

/** One model from the pieces that were chosen. */
export function assemble(
  shapes: Shape[],
  groups: Group[],
  network: Network,
  isAssignment: boolean,
  evidence: Evidence & { marks: MarkWatch },
): Model {
  const { pieces, corrections, marks, log } = evidence;
  const sets = Object.fromEntries(AXES.map((axis) => [axis, new MemberSet(axis, corrections)])) as MemberSets;
  gatherMembers(shapes, pieces, sets, marks, log);
  for (const axis of ["plant", "market"] as const) {
    if (sets[axis].names.length > 0) continue;
    sets[axis].add(axis, () => pieces[0].part.at);
    log.doubt({}, `No ${axis} is named, so there is taken to be one.`);
  }
  const isOwn = pieces.some((piece) => piece.isOwn);
  if (network.distance && !isOwn) expectCoordinates(sets);
  const isLeftOut = (axis: Axis): boolean =>
    axis !== "plant" && axis !== "market" && sets[axis].names.join() === axis && sets[axis].listed.size === 0;
  const members = Object.fromEntries(
    AXES.map((axis) => [axis, isLeftOut(axis) ? [] : sets[axis].members()]),
  ) as unknown as Model["members"];
  const names: Names = namesOf({ members });
  const filled = groups.map((group) => fill(group, { sets, names, marks, log }));
  if (!filled.some(({ cells, isList }) => cells && isList))
    expectWithinCellLimit(TABLES.deliveryCost.axes, names, "instance", "routes");

  const [extras, tables] = [true, false].map((isExtra) =>
    filled.filter((_, at) => Boolean(groups[at][0].isExtra) === isExtra),
  );
  let model: Model = { members, tables, network };
  if (isAssignment) model = asAssignment(model);
  else if (!isOwn) model = withDepots(model, evidence);
  crossCheck(
    groups.filter(([{ isExtra }]) => !isExtra),
    sets,
    model.network.depots ?? [],
    log,
  );
  model = withExtras(model, extras);
  if (isOwn) return withOwnResources(model, log);
  model = withSiteRules(withSizesFromTables(withClosedRoutes(model), log), evidence);
  return withOwnResources(withAims(model, evidence), log);
}
