// The coordinates of plants and markets.
import type { Member, MemberDetails } from "#flowplan/page";
import { detailsOf, isDepot, type PageInstance, positionOf } from "./instance.ts";

export type Point = [x: number, y: number];

type Locator = (place: MemberDetails) => Point | null;

export const onEarth: Locator = ({ lon, lat }) =>
  lon === undefined || lat === undefined ? null : [lon, lat];
export const onPlane: Locator = ({ x, y }) => (x === undefined || y === undefined ? null : [x, y]);

/** Plants, then markets. A depot may have its coordinates in either set. */
export function locatedPlaces(instance: PageInstance): MemberDetails[] {
  const { plants, markets } = instance;
  const completed = (axis: "plant" | "market", twins: readonly Member[]) => (member: Member) => {
    const own = detailsOf(member);
    return isDepot(instance, own.name)
      ? { ...detailsOf(twins[positionOf(instance, axis, own.name)]), ...own }
      : own;
  };
  return [...plants.map(completed("market", markets)), ...markets.map(completed("plant", plants))];
}

/** The kind of coordinates that every place has, if there is one. */
export function locatorOf(instance: PageInstance): Locator | undefined {
  const places = locatedPlaces(instance);
  return [onEarth, onPlane].find((locate) => places.every((place) => locate(place)));
}
