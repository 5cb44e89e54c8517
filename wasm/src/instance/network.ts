/** Checks what an instance has besides sets and tables: depots, site rules, and distances from coordinates. */
import { expectKnownKeys, isRecord, refuse } from "./expect.ts";
import { type Names, positionsOf, refuseUnknownName } from "./members.ts";
import { SETS } from "./schema.ts";
import { shown, suggestion } from "./spelling.ts";
import type { DenseTable } from "./tables.ts";
import type { Member, MemberDetails } from "./types.ts";

/** Each depot's position among the plants, and among the markets. */
export type Depots = Record<"plant" | "market", number[]>;

export interface CheckedRule {
  /** Positions among the plants. */
  sites: number[];
  atLeast: number;
  atMost: number;
}

export interface Coordinates {
  areOnSphere: boolean;
  /** Multiplies the straight line, or the great circle in kilometres. */
  scale: number;
  /** Two numbers for each member. */
  plants: number[];
  markets: number[];
}

const KILOMETRES_IN = { km: 1, mile: 1.609344 };

function expectList(value: unknown, path: string, of: string): asserts value is unknown[] {
  if (!Array.isArray(value)) refuse(path, `expected a list of ${of}, found ${shown(value)}.`);
}

export function checkedDepots(given: unknown, names: Names): Depots {
  const depots: Depots = { plant: [], market: [] };
  if (given === undefined) return depots;
  expectList(given, "depots", "names");
  for (const axis of ["plant", "market"] as const) {
    const positions = positionsOf(names[axis]);
    const isTaken = new Uint8Array(positions.size);
    depots[axis] = given.map((name, at) => {
      const position = positions.get(name as string);
      if (position === undefined) {
        const problem = `${shown(name)} is not among the ${SETS[axis]}; a depot must be both a plant and a market.`;
        refuse(`depots[${at}]`, problem + suggestion(name, names[axis]));
      }
      if (isTaken[position]++) refuse(`depots[${at}]`, `${shown(name)} is listed twice.`);
      return position;
    });
  }
  return depots;
}

function checkedCount(value: unknown, path: string, otherwise: number): number {
  if (value === undefined) return otherwise;
  if (typeof value === "number" && Number.isInteger(value) && value >= 0) return value;
  refuse(path, `expected a whole number, zero or more, found ${shown(value)}.`);
}

function checkedSites(given: unknown, path: string, names: Names, candidates: number[]): number[] {
  if (given === undefined) return candidates;
  expectList(given, path, "names");
  return given.map((name, at) => {
    const plant = positionsOf(names.plant).get(name as string);
    if (plant === undefined) refuseUnknownName(name, "plant", names, `${path}[${at}]`);
    if (!candidates.includes(plant))
      refuse(`${path}[${at}]`, `${shown(name)} is no candidate site, because it has no fixed cost.`);
    if (given.indexOf(name) < at) refuse(`${path}[${at}]`, `${shown(name)} is listed twice.`);
    return plant;
  });
}

export function checkedRules(given: unknown, names: Names, fixedCost: DenseTable | undefined): CheckedRule[] {
  if (given === undefined) return [];
  expectList(given, "siteRules", "rules");
  const costOf = (plant: number) => fixedCost?.values[fixedCost.by.length > 0 ? plant : 0] ?? Infinity;
  const candidates = [...names.plant.keys()].filter((plant) => costOf(plant) !== Infinity);
  return given.map((rule, at) => {
    const path = `siteRules[${at}]`;
    if (!isRecord(rule)) refuse(path, `expected { sites, atLeast, atMost }, found ${shown(rule)}.`);
    expectKnownKeys(rule, ["sites", "atLeast", "atMost"], path);
    const sites = checkedSites(rule.sites, `${path}.sites`, names, candidates);
    if (candidates.length === 0)
      refuse(path, "there is no candidate site, because no plant has a fixed cost.");
    return {
      sites,
      atLeast: checkedCount(rule.atLeast, `${path}.atLeast`, 0),
      atMost: checkedCount(rule.atMost, `${path}.atMost`, Infinity),
    };
  });
}

function checkedScale(given: Record<string, unknown>, areOnSphere: boolean): number {
  const { unit = "km", detour = 1 } = given;
  if (unit !== "km" && unit !== "mile")
    refuse("distance.unit", `expected "km" or "mile", found ${shown(unit)}.`);
  if (typeof detour !== "number" || !(detour > 0 && detour < Infinity))
    refuse("distance.detour", `expected a number above 0, found ${shown(detour)}.`);
  return areOnSphere ? detour / KILOMETRES_IN[unit] : detour;
}

/** The sets have been checked. A depot takes its coordinates from whichever set has them. */
export function checkedCoordinates(instance: Record<string, unknown>, depots: Depots): Coordinates {
  const given = instance.distance as Record<string, unknown>;
  expectKnownKeys(given, ["from", "unit", "detour"], "distance");
  if (given.from !== "coordinates")
    refuse("distance.from", `expected "coordinates", found ${shown(given.from)}.`);
  const [plants, markets] = [instance.plants, instance.markets].map((members) =>
    (members as Member[]).map(
      (member): MemberDetails => (typeof member === "string" ? { name: member } : member),
    ),
  );
  const isPlaced = ({ lat, x }: MemberDetails) => lat !== undefined || x !== undefined;
  depots.plant.forEach((plant, depot) => {
    const market = depots.market[depot];
    if (!isPlaced(plants[plant])) plants[plant] = markets[market];
    if (!isPlaced(markets[market])) markets[market] = plants[plant];
  });
  const areOnSphere = plants[0].lat !== undefined;
  const pointsOf = (members: MemberDetails[], set: string) =>
    members.flatMap((member, at) => {
      const { name, lat, lon, x, y } = member;
      if (!isPlaced(member))
        refuse(`${set}[${at}]`, `${shown(name)} has no coordinates, and the distances come from them.`);
      if ((areOnSphere ? x : lat) !== undefined) {
        const other = member === plants[0] ? "" : `, as ${shown(plants[0].name)} has the other kind`;
        refuse(
          `${set}[${at}]`,
          `${shown(name)} mixes "x" and "y" with "lat" and "lon"${other}. Distances need one kind of coordinates.`,
        );
      }
      return (areOnSphere ? [lat, lon] : [x, y]) as number[];
    });
  return {
    areOnSphere,
    plants: pointsOf(plants, "plants"),
    markets: pointsOf(markets, "markets"),
    scale: checkedScale(given, areOnSphere),
  };
}
