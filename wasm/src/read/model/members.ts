import { capitalised, shown } from "../../instance/spelling.ts";
import type { Axis, Member, MemberDetails } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import { BLANK, NUMBER, type Sheet, tidy } from "../cells/sheet.ts";
import type { Corrections } from "../corrections.ts";
import type { Log } from "../log.ts";
import { bareName, nameKey } from "../recognise/known.ts";
import type { Level, Roll } from "../recognise/shape.ts";
import type { CellAddress } from "../types.ts";

/** Where each different id first stands, and for each line which of those it has. */
function ranked(ids: Int32Array): { firsts: number[]; ranks: Int32Array } {
  const [firsts, ranks]: [number[], Int32Array] = [[], new Int32Array(ids.length)];
  const rankOf = new Map<number, number>();
  for (let at = 0; at < ids.length; at++) {
    const rank = at > 0 && ids[at] === ids[at - 1] ? ranks[at - 1] : rankOf.get(ids[at]);
    if (rank === undefined) rankOf.set(ids[at], firsts.push(at) - 1);
    ranks[at] = rank ?? firsts.length - 1;
  }
  return { firsts, ranks };
}

/** The members of one set, in the order in which they were met. */
export class MemberSet {
  readonly axis: Axis;
  readonly names: string[] = [];
  /** Where each was first met. */
  readonly origins: (() => CellAddress)[] = [];
  /** The members of a list of this set alone, and those that the user confirmed. */
  readonly listed = new Set<number>();
  readonly confirmed = new Set<string>();
  private readonly details = new Map<number, Omit<MemberDetails, "name">>();
  private readonly byText = new Map<string, number>();
  private readonly byKey = new Map<string, number>();
  private readonly aliases = new Map<string, string>();
  private readonly positionsOf = new Map<Level, Int32Array>();

  constructor(axis: Axis, corrections: Corrections) {
    this.axis = axis;
    for (const { name, sameAs } of corrections.ofKind("name").filter((each) => each.axis === axis)) {
      this.aliases.delete(nameKey(name));
      if (sameAs === null) this.confirmed.add(nameKey(name));
      else if (tidy(sameAs) !== "") this.aliases.set(nameKey(name), sameAs);
    }
  }

  find(text: string): number | undefined {
    const alias = this.aliases.get(nameKey(text));
    return alias === undefined
      ? (this.byText.get(text) ?? this.byKey.get(nameKey(text)))
      : this.byKey.get(nameKey(alias));
  }

  add(text: string, origin: () => CellAddress, isVerbatim = false): number {
    const alias = this.aliases.size > 0 ? this.aliases.get(nameKey(text)) : undefined;
    const found = isVerbatim && alias === undefined ? this.byText.get(text) : this.find(text);
    if (found !== undefined) return found;
    const name = alias ?? (isVerbatim ? text : bareName(text).normalize());
    const position = this.names.push(name) - 1;
    this.origins.push(origin);
    this.byText.set(name, position);
    if (!this.byKey.has(nameKey(name))) this.byKey.set(nameKey(name), position);
    return position;
  }

  /** Each line's position in the set. New names are added. */
  positions(sheet: Sheet, level: Level, count: number, log: Log): Int32Array {
    const positions =
      this.positionsOf.get(level) ??
      (level.ids ? this.byName(sheet, level, level.ids) : this.byOrder(sheet, level, count, log));
    this.positionsOf.set(level, positions);
    return positions;
  }

  private byName(sheet: Sheet, level: Level, ids: Int32Array): Int32Array {
    const { firsts, ranks } = ranked(ids);
    const positions = Int32Array.from(firsts, (at) => this.meet(sheet, level, ids[at], at));
    return ranks.map((rank) => positions[rank]);
  }

  private meet(sheet: Sheet, level: Level, id: number, at: number): number {
    const text = sheet.verbatimOf(id);
    const origin = (): CellAddress => sheet.at(...level.cellOf(at));
    if (id === 0) refuseAt(origin(), `the name of the ${this.axis} is missing.`);
    if (/^#(?:N\/A|[A-Z/0]+[!?])$/.test(text) && !level.isVerbatim && this.find(text) === undefined) {
      refuseAt(origin(), `expected the name of a ${this.axis}, found the error ${text}.`);
    }
    return this.add(text, origin, level.isVerbatim);
  }

  private byOrder(sheet: Sheet, level: Level, count: number, log: Log): Int32Array {
    const start = sheet.at(...level.cellOf(0));
    if (this.names.length === 0) {
      const title = capitalised(this.axis);
      for (let at = 0; at < count; at++) this.add(`${title} ${at + 1}`, () => sheet.at(...level.cellOf(at)));
      log.note(start, `the ${this.axis}s have no names, so they were numbered.`);
    } else if (this.names.length !== count) {
      refuseAt(
        start,
        `these ${count} values have no names, and there are ${this.names.length} ${this.axis}s.`,
      );
    } else if (!/^\p{Lu}\p{Ll}+ 1$/u.test(this.names[0])) {
      log.doubt(
        start,
        `these values have no names. They were given to the ${this.axis}s in order, from ${shown(this.names[0])} on.`,
      );
    }
    return Int32Array.from({ length: count }, (_, at) => at);
  }

  /** Takes a roll's units and coordinates, for those of its names that the set has. */
  addDetails({ sheet, rows, level, details }: Roll, checkMark: (row: number, column: number) => void): void {
    for (const [at, row] of rows.entries()) {
      const position = this.find(sheet.verbatimOf(level.ids?.[at] ?? 0));
      if (position === undefined) continue;
      const own = this.details.get(position) ?? {};
      for (const [detail, column] of details) {
        const kind = sheet.kind(row, column);
        if (kind === BLANK) continue;
        if (detail === "unit") {
          own.unit = level.isVerbatim ? sheet.verbatimOf(sheet.id(row, column)) : sheet.text(row, column);
          continue;
        }
        const most = { lat: 90, lon: 360, x: Infinity, y: Infinity }[detail];
        const value = kind === NUMBER ? sheet.value(row, column) : degrees(sheet.text(row, column));
        if (!(Math.abs(value) <= most)) {
          const range = most === Infinity ? "" : ` from -${most} to ${most}`;
          refuseAt(
            sheet.at(row, column),
            `expected a number${range} for ${detail}, found ${shown(sheet.text(row, column))}.`,
          );
        }
        checkMark(row, column);
        own[detail] = value;
      }
      for (const [one, other] of [
        ["lat", "lon"],
        ["x", "y"],
      ] as const) {
        if ((own[one] === undefined) === (own[other] === undefined)) continue;
        refuseAt(
          sheet.at(...level.cellOf(at)),
          `${shown(this.names[position])} needs both ${one} and ${other}, or neither.`,
        );
      }
      if (Object.keys(own).length > 0) this.details.set(position, own);
    }
  }

  members(): Member[] {
    return this.names.map((name, position) =>
      this.details.has(position) ? { name, ...this.details.get(position) } : name,
    );
  }
}

/** Such as `53.8° N` or `1,5 W`. */
function degrees(text: string): number {
  const match = /^(-?\d+(?:[.,]\d+)?) ?°? ?([NSEW]?)$/.exec(text);
  return match ? Number(match[1].replace(",", ".")) * (/[SW]/.test(match[2]) ? -1 : 1) : Number.NaN;
}

export type MemberSets = Record<Axis, MemberSet>;
