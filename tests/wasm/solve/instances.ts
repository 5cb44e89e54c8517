// Seeded small instances with every awkward feature of the format, and their numbers by plain look-up.
import fc from "fast-check";
import { AXES, SETS, TABLES } from "../../../wasm/src/instance/schema.ts";

export const METHODS = ["fast", "dantzig-wolfe"] as const;

export const canneries = () => ({
  format: 1 as const,
  description: "Figures from Dantzig, Linear Programming and Extensions (1963), section 3.3.",
  plants: ["Seattle", "San Diego"],
  markets: ["New York", "Chicago", "Topeka"],
  resourceLimit: { by: ["plant"], values: [350, 600] },
  demand: { by: ["market"], values: [325, 300, 275] },
  distance: {
    by: ["plant", "market"],
    values: [
      [2.5, 1.7, 1.8],
      [2.5, 1.8, 1.4],
    ],
  },
  freightRate: 0.09,
});

export const byPlant = (...values) => ({ by: ["plant"], values });
export const byLane = (...rows) => ({ by: ["plant", "market"], rows });

/** Two plants and a depot. Stoke's cheap lane into the depot is full, and the optimum costs 790. */
export const HUB = {
  format: 2 as const,
  plants: ["Hull", "Stoke", "Derby"],
  markets: ["Derby", "Leeds", "York"],
  depots: ["Derby"],
  demand: { by: ["market"], values: [0, 100, 80] },
  resourceLimit: byPlant(130, 90, 150),
  deliveryCost: { by: ["plant", "market"], values: [2, 6, 9, 1, null, 7, null, 3, 2] },
  routeLimit: byLane(["Stoke", "Derby", 60]),
};

const whole = (min, max) => fc.integer({ min, max });
const sometimes = (rare, usual) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 7 });
const orNull = (usual) => sometimes(fc.constant(null), usual);
const thirds = (min, max) => whole(3 * min, 3 * max).map((value) => value / 3);

const VALUES = {
  demand: sometimes(fc.constantFrom(0, null), thirds(1, 9)),
  resourceLimit: sometimes(fc.constantFrom(0, null), whole(10, 90)),
  resourceUse: orNull(thirds(0, 3)),
  resourceCost: orNull(whole(-1, 4)),
  deliveryCost: orNull(whole(-2, 9)),
  productivity: sometimes(fc.constantFrom(0, null), whole(1, 6)),
  fleet: sometimes(fc.constantFrom(0, null), thirds(3, 30)),
  distance: orNull(whole(0, 9)),
  freightRate: orNull(thirds(0, 2)),
  productionCost: orNull(whole(0, 5)),
  buildCost: orNull(whole(0, 3)),
  shortageCost: fc.oneof(fc.constant(null), whole(0, 40)),
};

const cellCount = (sizes, by) => by.reduce((cells, axis) => cells * sizes[axis], 1);

/** A table over some of its axes, in any order, with flat values. */
const tableOf = (name, sizes) =>
  fc.shuffledSubarray([...TABLES[name].axes]).chain((by) => {
    const length = cellCount(sizes, by);
    return fc.array(VALUES[name], { minLength: length, maxLength: length }).map((values) => ({ by, values }));
  });

export const anyInstance = fc
  .record({
    plant: whole(1, 4),
    market: whole(1, 5),
    transport: whole(1, 3),
    product: whole(1, 3),
    resource: whole(1, 2),
  })
  .chain((sizes) => {
    const tables = Object.fromEntries(Object.keys(VALUES).map((name) => [name, tableOf(name, sizes)]));
    const sets = AXES.map((axis) => [
      SETS[axis],
      Array.from({ length: sizes[axis] }, (_, at) => `${axis} ${at}`),
    ]);
    return fc
      .record(tables, { requiredKeys: ["demand", "deliveryCost", "resourceLimit"], noNullPrototype: true })
      .map(({ freightRate, ...given }) => ({
        format: 1,
        ...Object.fromEntries(sets),
        ...given,
        ...(given.distance && freightRate ? { freightRate } : {}),
      }));
  });

export const sampleInstances = (count, seed) =>
  fc.sample(anyInstance, { numRuns: count, seed, unbiased: true });

/** Every combination of members along `axes`, in row-major order, as objects of names. */
export const everyKey = (instance, axes) =>
  axes.reduce(
    (keys, axis) => keys.flatMap((key) => instance[SETS[axis]].map((name) => ({ ...key, [axis]: name }))),
    [{}],
  );

/** A value of a table with flat values, with the meanings of a null and of a table left out. */
export function valueAt(instance, name, key) {
  const table = instance[name];
  if (table === undefined) return TABLES[name].absent;
  const cell = table.by.reduce(
    (at, axis) => at * instance[SETS[axis]].length + instance[SETS[axis]].indexOf(key[axis]),
    0,
  );
  return table.values[cell] ?? TABLES[name].blank;
}

/** The same instance with each table written out over all its axes, and each finite value changed. */
export function rewritten(instance, change, names = Object.keys(TABLES).filter((name) => name in instance)) {
  const tables = names.map((name) => {
    const by = TABLES[name].axes;
    const rows = everyKey(instance, by).map((key) => {
      const value = valueAt(instance, name, key);
      return [...Object.values(key), Number.isFinite(value) ? change(name, key, value) : null];
    });
    return [name, { by, rows }];
  });
  return { ...instance, ...Object.fromEntries(tables) };
}
