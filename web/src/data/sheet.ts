// A sheet is what a Grid shows and edits. Row 0 and column 0 are its headings.

import type { Axis } from "#flowplan/page";
import { InputError, membersOf } from "#flowplan/page";
import { type PageInstance, positionOf } from "../model/instance.ts";
import { withChangedMembers, withNewMembers } from "../model/members.ts";

export interface Cell {
  row: number;
  column: number;
}

export interface Cells {
  label: string;
  rows: number;
  columns: number;
  /** As it would be typed, in full. */
  text(cell: Cell): string;
  /** As it is read, which for an empty cell is what that means. */
  shown(cell: Cell): string;
  isEditable(cell: Cell): boolean;
  /** Set apart from the body, as supplies and demands are. */
  isMargin?(cell: Cell): boolean;
}

/** Cells that are part of the instance. */
export interface Sheet extends Cells {
  /** The sets whose members head the rows and the columns. */
  rowAxis?: Axis;
  columnAxis?: Axis;
  /** The instance with these texts put in from `corner` on. Throws an InputError that names the cell at fault. */
  written(corner: Cell, texts: string[][]): PageInstance;
}

/** Values can be edited, and the headings that are members. */
export const editableUnder =
  (rowAxis?: Axis, columnAxis?: Axis) =>
  ({ row, column }: Cell): boolean =>
    row > 0 ? column > 0 || rowAxis !== undefined : column > 0 && columnAxis !== undefined;

/**
 * Takes names typed or pasted over the members from `first` on, and says which member each now stands for.
 * In a range, a known name means that member wherever it stands, so that its other tables stay its own.
 * Any other name renames the member in its place, or adds one.
 */
export function withNames(instance: PageInstance, axis: Axis, first: number, typed: string[]) {
  const names = typed.map((name) => name.trim());
  if (names.includes("")) throw new InputError(`A ${axis} needs a name.`);
  const known = names.map((name) => positionOf(instance, axis, name));
  if (new Set(names).size < names.length) throw new InputError(`The same ${axis} is named twice.`);
  if (names.length === 1 && known[0] >= 0 && known[0] !== first) {
    throw new InputError(`There is already a ${axis} “${names[0]}”.`);
  }

  const members = [...membersOf(instance, axis)];
  const claimed = new Set(known);
  const added: string[] = [];
  const positions = names.map((name, at) => {
    if (known[at] >= 0) return known[at];
    const member = members[first + at];
    if (member === undefined || claimed.has(first + at)) return members.length + added.push(name) - 1;
    members[first + at] = typeof member === "string" ? name : { ...member, name };
    return first + at;
  });
  const renamed = known.includes(-1) ? withChangedMembers(instance, axis, members) : instance;
  return { instance: added.length > 0 ? withNewMembers(renamed, axis, added) : renamed, positions };
}

/** The members from `first` on, for a range that comes without their names. */
export function inPlace(instance: PageInstance, first: number, length: number, room: number, what: string) {
  if (first + length > room) {
    throw new InputError(
      `The pasted range has ${length} ${what}s, and there is room for ${room - first} from here. Paste it with its names to add more.`,
    );
  }
  return { instance, positions: Array.from({ length }, (_, at) => first + at) };
}
