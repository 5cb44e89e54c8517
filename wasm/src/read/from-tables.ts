/** From the blocks of one problem to its model: resolve the candidates, fill the tables, and account for the rest. */
import { TABLES } from "../instance/schema.ts";
import { shown } from "../instance/spelling.ts";
import type { FromCoordinates } from "../instance/types.ts";
import type { MarkWatch } from "./cells/decimal-mark.ts";
import type { Corrections } from "./corrections.ts";
import type { Log } from "./log.ts";
import { assemble } from "./model/assemble.ts";
import { expectEssentials } from "./model/essentials.ts";
import type { Model, Network } from "./model/model.ts";
import { isOnRoutes, isRoutePrice, namesIn, numbersIn } from "./recognise/cells-of.ts";
import type { Remark } from "./recognise/remarks.ts";
import { axesOf, EVIDENCE, type Piece, type Shape } from "./recognise/shape.ts";
import { accountFor } from "./resolve/account.ts";
import { expectOnePeriod } from "./resolve/periods.ts";
import type { Portion } from "./resolve/problems.ts";
import { doubtProse } from "./resolve/prose.ts";
import { chooseGroups, type Group } from "./resolve/resolve.ts";
import { Senses } from "./resolve/senses.ts";
import { expectWaived } from "./unheld.ts";

export interface Context {
  files: string[];
  corrections: Corrections;
  marks: MarkWatch;
  log: Log;
}

/** With no table by route, coordinates give the distances. */
function fromCoordinates(shapes: Shape[], remarks: Remark[]): FromCoordinates | undefined {
  const pieces = shapes.flatMap((shape) => shape.pieces);
  const details = shapes.flatMap(({ rolls }) =>
    rolls.flatMap((roll) => roll.details.map(([detail]) => detail)),
  );
  const rate = pieces.find(({ table }) => table === "freightRate");
  const byRoute = pieces.filter(
    (piece) => isRoutePrice(piece) && isOnRoutes(piece) && piece.evidence < EVIDENCE.likePlan,
  );
  if (
    !details.some((detail) => detail !== "unit") ||
    byRoute.length > 0 ||
    pieces.some(({ table, isOwn }) => isOwn || table === "distance")
  )
    return undefined;
  if (!rate && pieces.some(({ table, isExtra }) => table === "deliveryCost" && !isExtra)) return undefined;
  const detour = remarks.find((remark) => remark.kind === "detour")?.factor;
  const isInMiles =
    details.includes("lat") && /(?:\b|_)mi(?:les?|leage)?(?:\b|_)/i.test(rate?.part.label ?? "");
  return { from: "coordinates", ...(isInMiles && { unit: "mile" }), ...(detour && { detour }) };
}

/** The grid, if it is all that there is and could pair people with jobs. */
function assignmentIn(groups: Group[], remarks: Remark[], log: Log): Piece | undefined {
  const [[grid, second] = [], other] = groups;
  if (
    !grid ||
    second ||
    other ||
    grid.isOwn ||
    !isRoutePrice(grid) ||
    !isOnRoutes(grid) ||
    axesOf(grid).length > 2
  )
    return undefined;
  const [rows, columns] = (["plant", "market"] as const).map(
    (axis, at) => namesIn(grid, axis).size || [grid.down, grid.across][at].lines.length,
  );
  const isSaid = remarks.some(({ kind }) => kind === "assignment");
  const isGrid = grid.across.lines.length > 1;
  if (Math.min(rows, columns) < 2 || !(isSaid || (isGrid && rows === columns))) return undefined;
  // Which side is which makes no difference here.
  grid.log = log.fresh();
  const reading =
    "there are no supplies or demands, so this was read as an assignment, which pairs the names one to one.";
  if (isSaid) grid.log.note(grid.part.at, reading);
  else grid.log.doubt(grid.part.at, reading);
  return grid;
}

function expectHeld({ shapes, remarks }: Portion, isAssignment: boolean, log: Log): void {
  for (const { part, at, subject } of shapes.flatMap(({ sheet, asks }) => (sheet.hidden ? [] : asks)))
    expectWaived(part, at, subject, log);
  for (const remark of remarks)
    if (remark.kind === "asks" && !(isAssignment && remark.part === "single-sourcing"))
      expectWaived(remark.part, remark.at, shown(remark.text), log);
}

export function modelOfTables(portion: Portion, given: Network, context: Context): Model {
  const { shapes, remarks } = portion;
  const { files, corrections, log } = context;
  for (const shape of shapes) log.append(shape.log);
  expectOnePeriod(shapes, log);
  const distance = given.distance ?? fromCoordinates(shapes, remarks);
  const network = { ...given, ...(distance && { distance }) };
  const candidates = new Senses(
    shapes.flatMap((shape) => shape.pieces),
    remarks,
    log,
  ).settle(distance !== undefined);
  const groups = chooseGroups(candidates, distance !== undefined, log);
  const isAssignment = assignmentIn(groups, remarks, log) !== undefined;
  const used = new Set(groups.flat());
  const pieces = shapes.flatMap((shape) => shape.pieces).filter((piece) => used.has(piece));
  for (const piece of pieces) sayTaken(piece, log);

  const demands = groups.find(([{ table }]) => table === "demand") ?? [];
  const isOneEach =
    isAssignment ||
    (demands.length > 0 && demands.every((piece) => numbersIn(piece).every((amount) => amount <= 1)));
  expectHeld(portion, isOneEach, log);

  if (!isAssignment) expectEssentials(groups, shapes, network, files, log);
  const model = assemble(shapes, groups, network, isAssignment, { ...context, pieces, remarks });
  doubtProse(shapes, pieces, remarks, isOneEach, log);
  accountFor(shapes, pieces, remarks, corrections, log);
  return model;
}

function sayTaken(piece: Piece, log: Log): void {
  const { sheet, part, table, isExtra } = piece;
  part.role = piece.isStock ? "stock" : table;
  const axes = axesOf(piece)
    .join(", ")
    .replace(/, (\w+)$/, " and $1");
  log.note(
    sheet.over(part.area),
    `${isExtra ? "added to the " : ""}${TABLES[table].title}${axes && ` by ${axes}`}.`,
  );
  log.append(piece.log);
}
