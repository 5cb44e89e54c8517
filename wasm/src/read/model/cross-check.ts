import { AXES, TABLES, type TableName } from "../../instance/schema.ts";
import { nearMiss, shown } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { placeName } from "../a1.ts";
import { choice, type Log } from "../log.ts";
import { nameKey } from "../recognise/known.ts";
import type { Group } from "../resolve/resolve.ts";
import type { MemberSet, MemberSets } from "./members.ts";

/** Each search for a likely spelling passes over a whole set, so only so many are made. */
const MOST_SUSPECTS = 30;

/** What follows for a member that a table leaves out. Other tables may well be sparse. */
const CONSEQUENCES: Partial<Record<TableName, string>> = {
  demand: "so it needs nothing",
  resourceLimit: "so it has no limit",
  fleet: "so it has no limit",
  deliveryCost: "so all its routes are closed",
  distance: "so all its routes are closed",
  freightRate: "so all its routes are closed",
  productivity: "so all its routes are closed",
  productionCost: "so all its routes are closed",
  resourceUse: "so it is taken as 0 there",
};

interface Coverage {
  table: TableName | undefined;
  has: (position: number) => boolean;
}

function mark(flags: Uint8Array, positions: Int32Array): void {
  for (let at = 0; at < positions.length; at++) flags[positions[at]] = 1;
}

function coverageOf(group: Group, set: MemberSet, log: Log): Coverage | undefined {
  const mentioned = new Uint8Array(set.names.length);
  for (const { sheet, down, across } of group) {
    for (const edge of [down, across]) {
      const level = edge.levels.find(({ axis }) => axis === set.axis);
      if (level) mark(mentioned, set.positions(sheet, level, edge.lines.length, log));
    }
  }
  return mentioned.includes(1)
    ? { table: group[0].table, has: (position) => mentioned[position] === 1 }
    : undefined;
}

/** `Plant 1` and `Plant 2`, or `Mill A` and `Mill B`, are near each other and yet plainly two. */
function areSiblings(one: string, other: string): boolean {
  const stem = (name: string): string => nameKey(name).replace(/\d+|\b\p{L}$/gu, "#");
  const digits = (name: string): string => (name.match(/\d+/g) ?? []).map(Number).join();
  return digits(one) !== digits(other) || (stem(one) === stem(other) && digits(one) === "");
}

const plain = (name: string): string =>
  nameKey(name)
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "");

function likelyMeant(name: string, others: string[]): string | undefined {
  const candidates = others.filter((other) => !areSiblings(name, other));
  const own = plain(name);
  const isShortened = (other: string): boolean =>
    Math.min(own.length, other.length) > 3 && (own.startsWith(other) || other.startsWith(own));
  return (
    candidates.find((other) => plain(other) === own) ??
    (own.length > 2 ? nearMiss(name, candidates) : undefined) ??
    candidates.find((other) => isShortened(plain(other)))
  );
}

/** A depot needs no demand, supply or cost of its own, and a table for depots alone says nothing of the plants. */
function isOfOtherTier(
  { table, has }: Coverage,
  name: string,
  { names }: MemberSet,
  depots: Set<string>,
): boolean {
  if (depots.size === 0 || table === "deliveryCost" || table === "distance") return false;
  return (
    depots.has(nameKey(name)) ||
    (table !== "resourceLimit" && names.every((other, at) => !has(at) || depots.has(nameKey(other))))
  );
}

function checkSet(set: MemberSet, groups: Group[], depots: Set<string>, log: Log): void {
  const { axis, names } = set;
  const coverages = groups.flatMap((group) => coverageOf(group, set, log) ?? []);
  if (set.listed.size > 0)
    coverages.unshift({ table: undefined, has: (position) => set.listed.has(position) });
  const areOwn = groups.every(([piece]) => piece.isOwn);
  const explained = new Set<string>();
  const gaps: [position: number, Coverage][] = [];
  let searches = 0;
  // The later of two spellings is the likelier slip.
  for (let position = names.length - 1; position >= 0; position--) {
    const name = names[position];
    const lacking = coverages.filter(
      (coverage) => !coverage.has(position) && !isOfOtherTier(coverage, name, set, depots),
    );
    if (
      lacking.length === 0 ||
      set.confirmed.has(nameKey(name)) ||
      explained.has(name) ||
      (areOwn && set.listed.has(position))
    )
      continue;
    const others =
      searches++ < MOST_SUSPECTS
        ? names.filter(
            (_, other) =>
              lacking.some((coverage) => coverage.has(other)) &&
              !(set.listed.has(position) && set.listed.has(other)),
          )
        : [];
    const meant = likelyMeant(name, others);
    if (meant === undefined) {
      const telling = lacking.find(({ table }) => table && CONSEQUENCES[table]);
      if (telling) gaps.unshift([position, telling]);
      continue;
    }
    explained.add(meant);
    log.doubt(
      set.origins[position](),
      `${shown(name)} is almost ${shown(meant)} (${placeName(set.origins[names.indexOf(meant)]())}). They were read as two ${axis}s.`,
      choice(`Both are ${shown(meant)}`, { kind: "name", axis, name, sameAs: meant }),
      choice(`Both are ${shown(name)}`, { kind: "name", axis, name: meant, sameAs: name }),
      choice(
        "They are two",
        ...[name, meant].map((each) => ({ kind: "name" as const, axis, name: each, sameAs: null })),
      ),
    );
  }
  for (const coverage of coverages)
    doubtGaps(
      set,
      gaps.flatMap(([position, each]) =>
        each === coverage && !explained.has(names[position]) ? [position] : [],
      ),
      coverage.table,
      log,
    );
}

function doubtGaps(
  { axis, names, origins }: MemberSet,
  positions: number[],
  table: TableName | undefined,
  log: Log,
): void {
  if (positions.length === 0 || !table) return;
  const more = positions.length > 1 ? ` The same goes for ${positions.length - 1} more.` : "";
  const confirm = (at: number) => ({ kind: "name" as const, axis, name: names[at], sameAs: null });
  log.doubt(
    origins[positions[0]](),
    `the ${axis} ${shown(names[positions[0]])} is not in the table of ${TABLES[table].title}, ${CONSEQUENCES[table]}.${more}`,
    ...(positions.length <= 100 ? [choice("That is right", ...positions.map(confirm))] : []),
  );
}

/** Doubts the names that one table has and another lacks: most are slips of the pen. */
export function crossCheck(groups: Group[], sets: MemberSets, depots: readonly string[], log: Log): void {
  for (const axis of AXES satisfies Axis[]) checkSet(sets[axis], groups, new Set(depots.map(nameKey)), log);
}
