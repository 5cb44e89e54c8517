// What the Steps view says, on traces of every kind, without a browser.
import { describe, expect, test } from "vitest";
import { routeValues } from "../../wasm/src/engine/route-values.ts";
import { generate } from "../../wasm/src/generate.ts";
import { solve } from "../../wasm/src/solve.ts";
import { lesson } from "../../web/src/examples/lesson.ts";
import { roadSalt } from "../../web/src/examples/road-salt.ts";
import { pageInstance } from "../../web/src/model/instance.ts";
import { endWords, omissions, startWords, stepWords, termsAt } from "../../web/src/views/steps/framing.ts";
import { masterProgram } from "../../web/src/views/steps/master-program.ts";
import { roundWords } from "../../web/src/views/steps/narration.ts";
import { roundFormulas } from "../../web/src/views/steps/round-formulas.ts";
import { hasStalled, runOf, sceneOf } from "../../web/src/views/steps/scene.ts";
import { BEATS, movesFrom, stepsOf } from "../../web/src/views/steps/timeline.ts";
import { smallNetwork } from "../support/networks.ts";
import { SHAPE_GROUPS } from "../support/shapes.ts";

const PLAIN = { smoothing: false, reuseColumns: false };

const HOLES = /undefined|NaN|null|false|∞|–|is [.,]|\(\)/;

async function traced(instance, options = {}) {
  const solution = await solve(instance, { method: "dantzig-wolfe", trace: true, ...options });
  return runOf({ instance: pageInstance(instance), options, solution }, solution.trace);
}

const text = ({ headline, detail, moral }) => [headline, ...detail, moral].filter(Boolean).join(" ");

function script(run) {
  const rounds = stepsOf(run.trace)
    .filter(({ kind }) => BEATS.includes(kind))
    .map(({ kind, round, inner }) => {
      const scene = sceneOf(run, round, inner);
      const values = roundFormulas(run, scene, kind).flatMap(({ terms }) => terms.map(({ value }) => value));
      return [text(roundWords(run, scene, kind)), ...values].join(" ");
    });
  return [text(startWords(run)), ...rounds, text(endWords(run))];
}

describe.each(SHAPE_GROUPS.paper)("on the shape %s", (shape) => {
  const instance = generate({
    plants: 3,
    markets: 5,
    transports: 2,
    products: 2,
    resources: 2,
    seed: 7,
    shape,
  });

  test.each([PLAIN, {}, { transportation: false }])("with %o no step has a hole in it", async (options) => {
    expect(script(await traced(instance, options)).filter((line) => HOLES.test(line))).toEqual([]);
  });

  test("an inner mix's costs and use add up to the inner master's, within the fleets", async () => {
    const { trace, fleets } = await traced(instance, { transportation: false });
    const inner = trace.rounds.flatMap((round) => round.inner);
    expect(inner.length).toBeGreaterThan(0);
    for (const { mix, mixUse, masterCost } of inner) {
      const total = mix.reduce((sum, { weight, cost }) => sum + weight * cost, 0);
      if (masterCost !== null)
        expect(Math.abs(total - masterCost)).toBeLessThanOrEqual(1e-7 * Math.abs(masterCost));
      for (const { at, size } of fleets) expect(mixUse[at]).toBeLessThanOrEqual(size * (1 + 1e-7));
    }
  });
});

test.each([{ resourceLimit: null }, { fleet: null }])(
  "with %o a master has no limit, and no step a hole",
  async (lifted) => {
    const said = script(await traced({ ...lesson(), ...lifted }, { transportation: false }));
    expect(said.filter((line) => HOLES.test(line))).toEqual([]);
  },
);

test("on networks no step has a hole, and the last says so just when the mix was moved to a vertex", async () => {
  const moves = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const run = await traced(smallNetwork(seed, { isReal: seed % 2 === 0 }), seed % 3 ? PLAIN : {});
    const said = script(run);
    expect(
      said.filter((line) => HOLES.test(line)),
      `seed ${seed}`,
    ).toEqual([]);
    const moved = run.trace.finish?.moved ?? false;
    expect(hasStalled(run), `seed ${seed}`).toBe(false);
    expect(said.at(-1).includes("moved it to a vertex"), `seed ${seed}`).toBe(moved);
    moves.add(moved);
  }
  expect(moves).toEqual(new Set([true, false]));
});

test("with sites, the last step adds their fixed costs to the rounds' optimum", async () => {
  // North alone cannot bake enough, so South opens.
  const run = await traced(
    { ...lesson(), format: 2, fixedCost: { by: ["plant"], values: [null, 25] } },
    PLAIN,
  );
  const said = script(run);
  expect(said.filter((line) => HOLES.test(line))).toEqual([]);
  expect(said[0]).toContain("sites held as chosen: 1 candidate open");
  expect(said.at(-1)).toContain(
    "€340 is the optimum for these sites. Their fixed costs of €25 make it €365.",
  );
});

test("rounds that rounding ended early claim no proof of their own", async () => {
  const run = await traced(lesson(), PLAIN);
  run.trace.finish.saved = 1;
  const said = script(run);
  expect(said.at(-2)).toContain("That proves nothing");
  expect(said.at(-1)).toContain("Simplex pivots went on from the last mix");
  expect(said.join()).not.toMatch(/the master is done|meets the mix/);
});

test("at an inner round's prices, the least route values add up to its value", async () => {
  const instance = lesson();
  for (const inner of (await traced(instance)).trace.rounds.flatMap((round) => round.inner)) {
    const prices = [...inner.resourcePrices, ...inner.fleetPrices];
    const { costs, values } = await routeValues(instance, prices, inner.costsCounted);
    const least = (market) => Math.min(...values.subarray(4 * market, 4 * market + 4));
    expect([...costs]).toEqual(instance.deliveryCost.values);
    expect(instance.demand.values.reduce((sum, demand, at) => sum + demand * least(at), 0)).toBeCloseTo(
      inner.value,
      8,
    );
  }
});

test("a price is said as it was and as it is, with its reason", async () => {
  const said = script(await traced(lesson(), PLAIN)).join("\n");
  expect(said).toContain("The price of the Van fleet rises from €22 to €40 per van.");
  expect(said).toContain("Plan 1.3 is a better plan on the tinted side, so the line is now steeper.");
  expect(said).toContain("Plan 3 is a better plan on the clear side, so the line is now flatter.");
  expect(said).toContain("The price of Oven at South falls from €2.50 to €2 per crate.");
  expect(said).toContain(
    "Going from plan 1 to plan 2 frees 40\u00a0crates and costs €132 more, which is €3.30 each.",
  );
});

test("the master's program is written out once a mix fits", async () => {
  const run = await traced(lesson(), PLAIN);
  expect(masterProgram(sceneOf(run, run.trace.rounds[2])).rows).toEqual([
    ["least cost", "320a + 452b + 420c"],
    ["Oven at North", "40a + 80b + 80c ≤ 70"],
    ["Oven at South", "40a + 0b + 0c ≤ 30"],
    ["one whole", "a + b + c = 1"],
  ]);
  expect(masterProgram(sceneOf(run, run.trace.rounds[0]))).toBeUndefined();
});

test("only the last round of each master says that it is done", async () => {
  const run = await traced(lesson(), PLAIN);
  const said = script(run);
  expect(said.filter((line) => line.includes("the master is done"))).toEqual([said.at(-2)]);
});

test("each term is explained once, at the first step that uses it", async () => {
  const run = await traced(lesson(), PLAIN);
  const steps = stepsOf(run.trace);
  const explained = movesFrom(steps, 0, false).track.flatMap((at) =>
    termsAt(run, steps, at).map(({ name }) => `${name}: ${steps[at].round.number} ${steps[at].kind}`),
  );
  expect(explained).toEqual([
    "Lower bound: 1 plan",
    "First phase: 2 prices",
    "Dual value: 3 prices",
    "π₀: 3 prices",
    "Reduced cost: 3 plan",
  ]);
  const firstPhase = steps.filter(({ round, inner }) => round?.number <= 2 && !inner);
  expect(firstPhase.map((step) => text(stepWords(run, step))).join(" ")).not.toMatch(/artificial|weight/);
});

test("too small a fleet is said to be the reason, and no step claims an optimum", async () => {
  const said = script(await traced(roadSalt())).join("\n");
  expect(said).toContain("the fleets and open routes cannot carry the demand");
  expect(said).toContain("it is proved that no plan meets every demand");
  expect(said).not.toContain("optimum");
});

test("too small an oven ends the first phase with a proof", async () => {
  const said = script(await traced({ ...lesson(), resourceLimit: 30 }, PLAIN)).join("\n");
  expect(said).toMatch(/None will|no mix will ever fit/);
  expect(said).toContain("Not all demand can be met");
});

test("a stopped solve gives its bounds and claims no optimum", async () => {
  const stop = new AbortController();
  const onProgress = () => stop.abort();
  const run = await traced(lesson(), { ...PLAIN, signal: stop.signal, onProgress });
  expect(text(endWords(run))).toBe(
    "After 1 round the solve stopped, before the bounds had met. No plan costs less than €320. No mix fits the limits yet.",
  );
});

test("an instance with no limits says that there is nothing to price", async () => {
  const run = await traced({ ...lesson(), resourceLimit: null, fleet: null });
  expect(startWords(run).headline).toBe("Nothing is scarce here, so there is nothing to price.");
  expect(endWords(run).headline).toContain("€180 is the optimum");
});

test("what a trace left out is counted", async () => {
  const { trace } = await traced(lesson(), PLAIN);
  expect(omissions(trace)).toBe("");
  expect(omissions({ ...trace, omitted: { rounds: 2, innerRounds: 0, plans: 1, tables: 0 } })).toContain(
    "leaves out 2 of the 5 rounds and the flows of 1 plan.",
  );
});

test("the arrows pass over a round's inside until it is opened, and then lead out of it", async () => {
  const steps = stepsOf((await traced(lesson(), PLAIN)).trace);
  const { next, open } = movesFrom(steps, 1, false);
  expect(steps[next]).toMatchObject({ kind: "plan", round: { number: 1 } });
  expect(steps[next].inner).toBeUndefined();
  expect(steps[open]).toMatchObject({ kind: "prices", inner: { number: 1 } });
  const { track, close } = movesFrom(steps, open, false);
  expect([close, movesFrom(steps, track.at(-1), false).next]).toEqual([next, next]);
  expect(movesFrom(steps, 1, true).next).toBe(open);
});
