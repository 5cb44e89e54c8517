// An instance's tables as the manual defines them, read without the package's code.
import type { Axis, Instance } from "../../wasm/src/instance/types.ts";

/** A member's position in each set. */
export type At = Partial<Record<Axis, number>>;

export const AXES: Axis[] = ["plant", "market", "transport", "product", "resource"];

/** What a table is when it is left out, and what a null in it is. */
const DEFAULTS = {
  demand: [0, 0],
  resourceLimit: [Infinity, Infinity],
  resourceUse: [1, 0],
  resourceCost: [0, 0],
  deliveryCost: [0, Infinity],
  productivity: [1, 0],
  fleet: [Infinity, Infinity],
  distance: [0, Infinity],
  freightRate: [1, Infinity],
  productionCost: [0, Infinity],
  buildCost: [0, 0],
  shortageCost: [Infinity, Infinity],
  stock: [0, 0],
  routeLimit: [Infinity, Infinity],
  routeMinimum: [0, 0],
  resourceMinimum: [0, 0],
  revenue: [0, 0],
  maxDistance: [Infinity, Infinity],
  fixedCost: [Infinity, Infinity],
};

const EARTH_RADIUS = 6371.0088;
const MILE = 1.609344;

export class Tables {
  readonly names = {} as Record<Axis, string[]>;
  readonly value = {} as Record<keyof typeof DEFAULTS, (at: At) => number>;
  private readonly instance: Instance;
  private readonly places = {} as Record<Axis, Map<string, number>>;

  constructor(instance: Instance) {
    this.instance = instance;
    for (const axis of AXES) {
      this.names[axis] = (instance[`${axis}s`] ?? [axis]).map((member) => member.name ?? member);
      this.places[axis] = new Map(this.names[axis].map((name, at) => [name, at]));
    }
    for (const [name, [absent, blank]] of Object.entries(DEFAULTS))
      this.value[name] = instance[name] === undefined ? () => absent : this.reader(instance[name], blank);
  }

  position(axis: Axis, name: string): number | undefined {
    return this.places[axis].get(name);
  }

  at(key: Partial<Record<Axis, string>>): At {
    return Object.fromEntries(AXES.map((axis) => [axis, this.position(axis, key[axis])]));
  }

  key(at: At, axes: readonly Axis[]) {
    const key: Partial<Record<Axis, string>> = {};
    for (const axis of axes) key[axis] = this.names[axis][at[axis]];
    return key;
  }

  offset(at: At, axes: readonly Axis[]): number {
    let offset = 0;
    for (const axis of axes) offset = offset * this.names[axis].length + at[axis];
    return offset;
  }

  /** Every combination along `axes`, the last running fastest. Given a list, only those that it has a row for. */
  *cells(axes: readonly Axis[], list?): Generator<At> {
    const isListed = list?.rows && list.by.every((axis) => axes.includes(axis));
    const free = isListed ? axes.filter((axis) => !list.by.includes(axis)) : axes;
    const count = free.reduce((cells, axis) => cells * this.names[axis].length, 1);
    for (const row of isListed ? list.rows : [[]]) {
      for (let cell = 0; cell < count; cell++) {
        const at: At = { plant: 0, market: 0, transport: 0, product: 0, resource: 0 };
        for (let column = 0; column < row.length - 1; column++)
          at[list.by[column]] = this.position(list.by[column], row[column]);
        for (let depth = free.length - 1, rest = cell; depth >= 0; depth--) {
          const { length } = this.names[free[depth]];
          at[free[depth]] = rest % length;
          rest = Math.floor(rest / length);
        }
        yield at;
      }
    }
  }

  private reader(table, blank: number): (at: At) => number {
    if (table === null || typeof table === "number") return () => table ?? blank;
    if (table.from) return this.distances(table);
    if (table.values) {
      const values = Array.isArray(table.values) ? table.values.flat(5) : table.values;
      return (at) => values[this.offset(at, table.by)] ?? blank;
    }
    const listed = new Map<number, number>();
    for (const row of table.rows) {
      const at = Object.fromEntries(table.by.map((axis, column) => [axis, this.position(axis, row[column])]));
      listed.set(this.offset(at, table.by), row.at(-1));
    }
    return (at) => listed.get(this.offset(at, table.by)) ?? blank;
  }

  private distances({ unit = "km", detour = 1 }): (at: At) => number {
    const located = (axis: Axis, twin: Axis) =>
      this.instance[`${axis}s`].map((member, at) =>
        (member.lat ?? member.x) === undefined
          ? this.instance[`${twin}s`][this.position(twin, this.names[axis][at])]
          : member,
      );
    const [plants, markets] = [located("plant", "market"), located("market", "plant")];
    const radians = (degrees: number) => (degrees * Math.PI) / 180;
    const haversine = (degrees: number) => Math.sin(radians(degrees) / 2) ** 2;
    return ({ plant, market }) => {
      const [from, to] = [plants[plant], markets[market]];
      if (from.lat === undefined) return detour * Math.hypot(from.x - to.x, from.y - to.y);
      const narrowing = Math.cos(radians(from.lat)) * Math.cos(radians(to.lat));
      const chord = Math.sqrt(haversine(from.lat - to.lat) + narrowing * haversine(from.lon - to.lon));
      return (detour * 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord))) / (unit === "mile" ? MILE : 1);
    };
  }
}
