import type { TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { refuseAt } from "../a1.ts";
import { differInUnits } from "../cells/units.ts";
import type { Network } from "../layout/own-network.ts";
import type { Piece, Shape } from "../layout/shape.ts";
import { asRole, choice, type Log } from "../log.ts";
import type { Group } from "./choose.ts";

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
  const [cost, distance] = [find("deliveryCost"), find("distance")];
  if (!cost && !distance && !network.distance && !find("revenue"))
    refuseAt(
      place,
      'no delivery cost was found. Add a grid of plants and markets, or a list with the headers "plant, market, cost".',
    );
  if (!find("resourceLimit") && !find("fleet") && !(cost ?? distance ?? find("demand"))?.isOwn) {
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
      );
    else log.note(at, "there is no freight rate, so the distance is the cost.");
  }
}
