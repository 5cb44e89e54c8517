import type { Axis, Member, MemberDetails } from "#flowplan/page";
import { membersOf, SETS } from "#flowplan/page";
import { capitalised, decimal } from "../format.ts";
import { detailsOf, type PageInstance } from "../model/instance.ts";
import { withChangedMembers } from "../model/members.ts";
import { type Cell, editableUnder, inPlace, type Sheet, withNames } from "./sheet.ts";
import { numberReader } from "./typed-numbers.ts";

type Detail = Exclude<keyof MemberDetails, "name">;

const HEADINGS = { unit: "Unit", lat: "Latitude", lon: "Longitude", x: "x", y: "y" };
const PARTNERS = { lat: "lon", lon: "lat", x: "y", y: "x" } as const;

function detailsFor(instance: PageInstance, axis: Axis): Detail[] {
  if (axis !== "plant" && axis !== "market") return ["unit"];
  const isOnPlane = [instance.plants, instance.markets].some((set) =>
    set.some((one) => detailsOf(one).x !== undefined),
  );
  return isOnPlane ? ["x", "y"] : ["lat", "lon"];
}

/** Coordinates come in pairs: the first one typed brings a 0 for the other, and emptying one empties both. */
function withDetail(member: Member, detail: Detail, value: string | number | null): Member {
  const next: MemberDetails = { ...detailsOf(member), [detail]: value };
  if (value === null) delete next[detail];
  if (detail !== "unit") {
    if (value === null) delete next[PARTNERS[detail]];
    else next[PARTNERS[detail]] ??= 0;
  }
  return Object.keys(next).length > 1 ? next : next.name;
}

export function memberSheet(instance: PageInstance, axis: Axis): Sheet {
  const members = membersOf(instance, axis);
  const details = detailsFor(instance, axis);
  const content = ({ row, column }: Cell, digits: (value: number) => string): string => {
    if (row === 0) return column === 0 ? "Name" : HEADINGS[details[column - 1]];
    const value = detailsOf(members[row - 1])[column === 0 ? "name" : details[column - 1]] ?? "";
    return typeof value === "number" ? digits(value) : value;
  };

  function written(corner: Cell, texts: string[][]): PageInstance {
    const rows = corner.row === 0 ? texts.slice(1) : texts;
    const top = Math.max(0, corner.row - 1);
    const body = rows.map((row) => row.slice(corner.column === 0 ? 1 : 0));
    const { instance: named, positions } =
      corner.column === 0
        ? withNames(
            instance,
            axis,
            top,
            rows.map(([name]) => name),
          )
        : inPlace(instance, top, rows.length, members.length, "row");
    const columns = inPlace(
      named,
      Math.max(0, corner.column - 1),
      body[0]?.length ?? 0,
      details.length,
      "column",
    );
    if (columns.positions.length === 0) return named;

    const numberIn = numberReader(body.flat());
    const next = [...membersOf(named, axis)];
    for (const [down, at] of positions.entries()) {
      for (const [across, column] of columns.positions.entries()) {
        const [detail, text] = [details[column], body[down][across].trim()];
        const place = () => `${HEADINGS[detail]}, ${detailsOf(next[at]).name}`;
        const value = detail === "unit" ? text || null : numberIn(text, place);
        next[at] = withDetail(next[at], detail, value);
      }
    }
    return withChangedMembers(named, axis, next);
  }

  return {
    label: capitalised(SETS[axis]),
    rows: 1 + members.length,
    columns: 1 + details.length,
    rowAxis: axis,
    isEditable: editableUnder(axis),
    text: (cell) => content(cell, String),
    shown: (cell) => content(cell, (value) => decimal(value, 6)),
    written,
  };
}
