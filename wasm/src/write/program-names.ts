/** What the rows and variables of LP and MPS files are called. */
import { type Names, positionsOf } from "../instance/members.ts";
import { AXES } from "../instance/schema.ts";
import type { Axis } from "../instance/types.ts";
import { unicodeEscape } from "./text.ts";

/** Letters, digits and underscores, which every reader of LP and MPS takes; no two alike, whatever their case. */
function safeNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, at) => {
    const letters = name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^A-Za-z0-9]+/g, "_")
      .replace(/^_|_$/g, "");
    let safe = letters.slice(0, 20) || `${at + 1}`;
    while (taken.has(safe.toLowerCase())) safe += `_${at + 1}`;
    taken.add(safe.toLowerCase());
    return safe;
  });
}

const quoted = (name: string): string => JSON.stringify(name.slice(0, 30)).replace(/[^ -~]/g, unicodeEscape);

export function programNames(names: Names) {
  const safe = Object.fromEntries(AXES.map((axis) => [axis, safeNames(names[axis])])) as Names;

  /** Such as `x.Hull.Leeds`, from each member's position. */
  function at(stem: string, members: Partial<Record<Axis, number>>): string {
    let name = stem;
    for (const axis of AXES) {
      const member = members[axis];
      const isImplied = safe[axis].length === 1 && axis !== "plant" && axis !== "market" && stem !== "fleet";
      if (member !== undefined && !isImplied) name += `.${safe[axis][member]}`;
    }
    return name;
  }

  function of(stem: string, key: Partial<Record<Axis, string>>): string {
    const members: Partial<Record<Axis, number>> = {};
    for (const axis of AXES) {
      const name = key[axis];
      if (name !== undefined) members[axis] = positionsOf(names[axis]).get(name);
    }
    return at(stem, members);
  }

  const renamed = AXES.flatMap((axis) =>
    names[axis].flatMap((name, at) =>
      name === safe[axis][at] ? [] : [`${axis} ${safe[axis][at]} is ${quoted(name)}`],
    ),
  );
  return { at, of, renamed };
}
