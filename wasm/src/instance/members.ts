import { expectKnownKeys, expectOptionalText, isRecord, refuse } from "./expect.ts";
import { LIMITS, SETS } from "./schema.ts";
import { counted, shown, suggestion } from "./spelling.ts";
import type { Axis, Instance, Member } from "./types.ts";

export type Names = Record<Axis, string[]>;

export const nameOf = (member: Member): string => (typeof member === "string" ? member : member.name);

/** A set's members. A set that is left out has one, named after its axis. */
export const membersOf = (instance: Instance, axis: Axis): readonly Member[] =>
  instance[SETS[axis]] ?? [axis];

const knownPositions = new WeakMap<readonly string[], Map<string, number>>();

export function positionsOf(names: readonly string[]): Map<string, number> {
  let positions = knownPositions.get(names);
  if (positions === undefined) {
    positions = new Map();
    for (let at = 0; at < names.length; at++) positions.set(names[at], at);
    knownPositions.set(names, positions);
  }
  return positions;
}

const COORDINATES = { lat: 90, lon: 360, x: Number.MAX_VALUE, y: Number.MAX_VALUE };
const MEMBER_KEYS = ["name", "unit", ...Object.keys(COORDINATES)];

function checkedDetails(member: unknown, path: string): string {
  if (!isRecord(member)) refuse(path, `expected a name in quotes, found ${shown(member)}.`);
  expectKnownKeys(member, MEMBER_KEYS, path);
  if (typeof member.name !== "string") refuse(`${path}.name`, `expected text, found ${shown(member.name)}.`);
  expectOptionalText(member.unit, `${path}.unit`);
  for (const [key, most] of Object.entries(COORDINATES)) {
    const value = member[key];
    if (value === undefined || (typeof value === "number" && Math.abs(value) <= most)) continue;
    const range = most === Number.MAX_VALUE ? "" : ` from -${most} to ${most}`;
    refuse(`${path}.${key}`, `expected a number${range}, found ${shown(value)}.`);
  }
  for (const [one, other] of [
    ["lat", "lon"],
    ["x", "y"],
  ]) {
    if ((member[one] === undefined) !== (member[other] === undefined)) {
      refuse(path, `${shown(member.name)} needs both "${one}" and "${other}", or neither.`);
    }
  }
  return member.name;
}

export function checkedNames(members: unknown, axis: Axis): string[] {
  const key = SETS[axis];
  if (members === undefined && axis !== "plant" && axis !== "market") return [axis];
  if (!Array.isArray(members)) refuse(key, `expected a list of names, found ${shown(members)}.`);
  if (members.length === 0) refuse(key, `the list is empty; it needs at least one ${axis}.`);
  if (members.length > LIMITS.members) {
    refuse(key, `there are ${members.length} members; the most is ${counted(LIMITS.members)}.`);
  }
  const names: string[] = [];
  const positions = new Map<string, number>();
  for (let at = 0; at < members.length; at++) {
    const member = members[at];
    const name = typeof member === "string" ? member : checkedDetails(member, `${key}[${at}]`);
    if (name.trim() === "") refuse(`${key}[${at}]`, "the name is empty.");
    if (positions.set(name, at).size === at) refuse(`${key}[${at}]`, `${shown(name)} is listed twice.`);
    names.push(name);
  }
  knownPositions.set(names, positions);
  return names;
}

export function refuseUnknownName(name: unknown, axis: Axis, names: Names, path: string): never {
  refuse(path, `there is no ${axis} ${shown(name)}.${suggestion(name, names[axis])}`);
}
