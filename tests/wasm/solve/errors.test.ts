import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, solve } from "../../../wasm/src/index.ts";
import { anyInstance, canneries, METHODS } from "./instances.ts";

const byMarket = (table) => ({ demand: { by: ["market"], ...table } });

test.each([
  [{ demmand: 1 }, 'instance: unknown key "demmand". Did you mean "demand"?'],
  [{ format: 3, novelty: 1 }, "format: 3 is from a later flowplan"],
  [{ format: undefined }, "format: expected 1 or 2, found nothing."],
  [{ name: 7 }, "name: expected text, found 7."],
  [{ markets: new Array(16_000_001) }, "markets: there are 16000001 members; the most is 16,000,000."],
  [{ plants: [] }, "plants: the list is empty"],
  [{ plants: ["Seattle", "Seattle"] }, 'plants[1]: "Seattle" is listed twice.'],
  [
    { plants: ["Seattle", { name: "San Diego", lat: 132, lon: 0 }] },
    "plants[1].lat: expected a number from -90 to 90, found 132.",
  ],
  [{ plants: ["Seattle", { name: "San Diego", x: 1 }] }, 'plants[1]: "San Diego" needs both "x" and "y"'],
  [{ demand: undefined }, "demand: this table is required."],
  [{ distance: undefined }, 'freightRate: it needs a "distance" table'],
  [
    { demand: { by: ["markets"], values: [] } },
    'demand.by[0]: demand has no axis "markets". Did you mean "market"?',
  ],
  [byMarket({ values: [1, 2] }), "demand.values: expected a list of 3, one for each market, found 2."],
  [
    byMarket({ values: new Float64Array(4) }),
    "demand.values: expected a list of 3, one for each market, found 4.",
  ],
  [
    byMarket({ values: [1, "2", 3] }),
    'demand.values[1]: expected a number or null for market "Chicago", found "2".',
  ],
  [
    byMarket({ values: [1, -2, 3] }),
    'demand: the value for market "Chicago" may not be negative (found -2).',
  ],
  [
    byMarket({ values: [1, 2, Number.NaN] }),
    'demand: the value for market "Topeka" is not a number (found NaN).',
  ],
  [
    byMarket({ rows: [["Chicgo", 1]] }),
    'demand.rows[0]: there is no market "Chicgo". Did you mean "Chicago"?',
  ],
  [
    byMarket({
      rows: [
        ["Topeka", 1],
        ["Topeka", 2],
      ],
    }),
    'demand.rows[1]: a second row for market "Topeka".',
  ],
  [byMarket({ rows: [["Topeka"]] }), "demand.rows[0]: expected [market, value], found 1 items."],
  [
    {
      distance: {
        by: ["plant", "market"],
        values: [
          [1, 2, 3],
          [4, 5],
        ],
      },
    },
    "distance.values[1]: expected a list of 3",
  ],
  [{ productivity: Infinity }, "productivity: the value may not be infinite"],
  [{ freightRate: 1e60 }, "freightRate: the value is too large"],
])("bad input %# is refused at its place", async (change, message) => {
  const error = await solve({ ...canneries(), ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(error.place.path).toBe(message.split(":")[0]);
});

test.each([
  [{ method: "dantzig_wolf" }, 'Did you mean "dantzig-wolfe"?'],
  [{ timelimit: 3 }, 'Did you mean "timeLimit"?'],
  [{ timeLimit: -1 }, "expected zero or more seconds"],
  [{ trace: "yes" }, "options.trace"],
])("bad options %# are refused", async (options, message) => {
  await expect(solve(canneries(), options)).rejects.toThrow(message);
});

test("names that mean something to JavaScript are just names", async () => {
  const rows = [
    ["__proto__", 2],
    ["constructor", 3],
  ];
  const markets = rows.map(([name]) => name);
  const { flows } = await solve({
    format: 1,
    plants: ["toString"],
    markets,
    demand: { by: ["market"], rows },
    deliveryCost: 1,
  });
  expect(flows.map(({ market, quantity }) => [market, quantity])).toEqual(rows);
});

/** Replaces one value, found by taking each of `turns` into the children of the last. */
function damaged(value, turns, junk) {
  if (turns.length === 0 || typeof value !== "object" || value === null) return junk;
  const keys = Object.keys(value);
  const key = keys[turns[0] % keys.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: damaged(value[key], turns.slice(1), junk),
  });
}

test.each(METHODS)(
  "a damaged instance gives %s a result or an InputError, and nothing else",
  async (method) => {
    const junk = fc.oneof(fc.anything(), fc.double(), fc.constantFrom(1e-40, 1e-9, 1e12, 1e30, 1e50));
    const turns = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(anyInstance, turns, junk, async (instance, path, value) => {
        const outcome = await solve(damaged(instance, path, value), { method }).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(Number.isFinite(outcome.cost) && outcome.status !== "stopped").toBe(true);
      }),
      { seed: 8, numRuns: 1500 },
    );
  },
);
