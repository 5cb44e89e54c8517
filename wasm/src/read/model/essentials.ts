import type { TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { refuseAt } from "../a1.ts";
import { TEXT } from "../cells/sheet.ts";
import { differInUnits } from "../cells/units.ts";
import { asRole, choice, confirming, type Log } from "../log.ts";
import { isOnRoutes } from "../recognise/cells-of.ts";
import type { Piece, Shape } from "../recognise/shape.ts";
import type { Group } from "../resolve/resolve.ts";
import type { Network } from "./model.ts";

/** What a rate is paid on, by its label and by any words after a single value. */
function unitOf({ sheet, part: { label, area } }: Piece): string {
  const isSingle = area.top === area.bottom && area.left === area.right;
  const after =
    isSingle && sheet.kind(area.top, area.right + 1) === TEXT ? sheet.text(area.top, area.right + 1) : "";
  return `${label} ${after}`.replace(/^.*?(?:per|\/)/i, "");
}

/** Refuses tables that make no instance, and doubts those that make an unlikely one. */
export function expectEssentials(
  groups: Group[],
  shapes: Shape[],
  network: Network,
  files: string[],
  log: Log,
): void {
  const find = (table: TableName): Piece | undefined => groups.find(([piece]) => piece.table === table)?.[0];
  const place = shapes.length === 1 ? shapes[0].block.at : files.length === 1 ? { file: files[0] } : {};
  if (groups.length === 0) {
    refuseAt(
      place,
      'no table was found. Give a grid of costs with a "Supply" column and a "Demand" row, or lists with headers such as "plant, market, cost".',
    );
  }
  if (!find("demand"))
    refuseAt(
      place,
      'no demand was found. Add a row called "Demand" to the grid, or a list with the headers "market, demand".',
    );
  const [cost, distance, rate] = [find("deliveryCost"), find("distance"), find("freightRate")];
  if (distance && network.distance)
    refuseAt(distance.part.at, "distances are given both here and from coordinates. Keep one.");
  if (network.distance && !find("demand")?.isOwn)
    if (rate)
      log.note(
        rate.part.at,
        `there is no table of distances, so they come from the coordinates${network.distance.unit ? ", in miles" : ""}.`,
      );
    else
      log.doubt(
        place,
        "there are no costs and no freight rate, so the distance between the coordinates is the cost.",
      );
  if (distance && rate && differInUnits(distance.part.label, unitOf(rate)))
    log.doubt(
      rate.part.at,
      `${shown(rate.part.label)} and ${shown(distance.part.label)} may be in different units. Neither was converted.`,
    );
  if (
    !cost &&
    !distance &&
    !network.distance &&
    !groups.some(([gain]) => gain.table === "revenue" && (gain.isOwn || isOnRoutes(gain)))
  )
    refuseAt(
      place,
      'no delivery cost was found. Add a grid of plants and markets, or a list with the headers "plant, market, cost".',
    );
  if (
    !find("resourceLimit") &&
    !find("fleet") &&
    !find("fixedCost") &&
    !find("stock") &&
    !(cost ?? distance ?? find("demand"))?.isOwn
  ) {
    log.doubt(place, "no supply or capacity was found, so every plant can make any amount.");
  }
  const [limit, demand] = [find("resourceLimit")?.part, find("demand")?.part];
  if (limit && demand && !find("resourceUse") && differInUnits(limit.label, demand.label))
    log.doubt(
      limit.at,
      `${shown(limit.label)} and ${shown(demand.label)} may be in different units. Neither was converted.`,
    );
  if (distance && !find("freightRate") && !distance.isOwn) {
    const { at } = distance.part;
    if (cost)
      log.doubt(
        at,
        "there is no freight rate, so the distance was added to the delivery cost at a rate of 1.",
        choice("Pass over the distance", asRole(at, "ignore")),
        choice("Add it", confirming(at)),
      );
    else log.note(at, "there is no freight rate, so the distance is the cost.");
  }
}
