// The picture of a round is exact: its points, lines and marks stand where the trace's own totals put them.
import { expect, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { solve } from "../../wasm/src/solve.ts";
import { dairies } from "../../web/src/examples/dairies.ts";
import { lesson } from "../../web/src/examples/lesson.ts";
import { roadSalt } from "../../web/src/examples/road-salt.ts";
import { pageInstance } from "../../web/src/model/instance.ts";
import { roundPlot } from "../../web/src/views/steps/picture/plot.ts";
import { priceChanges } from "../../web/src/views/steps/price-changes.ts";
import { runOf, sceneOf } from "../../web/src/views/steps/scene.ts";
import { smallNetwork } from "../support/networks.ts";
import { SHAPE_GROUPS } from "../support/shapes.ts";

const PLAIN = { smoothing: false, reuseColumns: false };

async function scenesOf(instance, options) {
  const solution = await solve(instance, { method: "dantzig-wolfe", trace: true, ...options });
  const run = runOf({ instance: pageInstance(instance), options, solution }, solution.trace);
  return run.trace.rounds.flatMap((round) =>
    [undefined, ...round.inner].map((inner) => sceneOf(run, round, inner)),
  );
}

const marked = ({ marks }, role) => marks.filter((mark) => mark.role === role);

test("round 3 of the lesson is the classic picture", async () => {
  const scene = (await scenesOf(lesson(), PLAIN)).find(({ planName }) => planName === "3");
  const { axis, marks, line, lowered, drop } = roundPlot(scene, "plan");
  const rounded = (value) => Number(value.toFixed(6));
  expect(marks.map(({ id, x, y }) => [id, rounded(x), rounded(y)])).toEqual([
    ["plan 1", 40, 320],
    ["plan 2", 0, 452],
    ["mix", 30, 353],
    ["plan 3", 0, 420],
    ["bound", 30, 321],
  ]);
  expect([axis.slope, line.height, lowered.height, drop.from].map(rounded)).toEqual([-3.3, 353, 321, 452]);
});

test("each of the lesson's prices has its cause", async () => {
  const causes = (await scenesOf(lesson(), PLAIN))
    .filter(({ planName }) => ["3", "4", "5", "1.3", "1.4"].includes(planName))
    .map((scene) => priceChanges(scene).at(-1).cause.replaceAll("\u00a0", " "));
  expect(causes).toEqual([
    "Plan 1.1 wanted 10 vans, and the limit is 2. The mix has none to spare.",
    "Even at €22, plan 1.3 wanted 4 vans, and the limit is 2.",
    "Plan 1 wanted 40 crates, and the limit is 30. The mix has none to spare.",
    "At €3.30, plan 3 left 30 crates unused.",
    "At €2.50, plan 4 left 10 crates unused.",
  ]);
});

const SIZES = { plants: 3, markets: 5, transports: 2, products: 2, resources: 2, seed: 7 };

const INSTANCES = {
  dairies: dairies(),
  "too few lorries": roadSalt(),
  "too small ovens": { ...lesson(), resourceLimit: 30 },
  ...Object.fromEntries(SHAPE_GROUPS.paper.map((shape) => [shape, generate({ ...SIZES, shape })])),
};

/** What is wrong with one round's pictures. */
function faultsOf(scene) {
  const { round, plan } = scene;
  const faults = [];
  const plot = roundPlot(scene, "plan");
  const { axis, line, lowered, drop } = plot;
  const slack = 1e-6 * Math.max(1e-3, Math.abs(round.threshold), Math.abs(plan?.cost ?? 0));
  const check = (what, off) => Math.abs(off) <= slack || faults.push(`${scene.planName}: ${what} by ${off}`);
  const above = ({ x, y }, height, { slope, wall } = axis) => y - height - slope * (x - wall);
  if (line) {
    for (const mark of marked(plot, "mixed")) check(`${mark.id} is off the line`, above(mark, line.height));
    for (const mark of marked(plot, "taken"))
      check(`${mark.id} is under it`, Math.min(0, above(mark, line.height)));
    check("the mix is misplaced", line.height - (scene.neighbour(-1)?.round.masterCost ?? line.height));
  }
  if (drop) check("the drop is not the reduced cost", drop.y - drop.from - round.reducedCost);
  if (lowered) check("the new plan is off its line", above(marked(plot, "new")[0], lowered.height));
  const mixed = roundPlot(scene, "mix");
  const [mix] = marked(mixed, "mix");
  if (round.accepted && mix && scene.neighbour(1)) {
    if (mixed.axis.slope !== 0)
      check("the mix is off the limit", mixed.axis.slope * (mix.x - mixed.axis.wall));
    for (const mark of marked(mixed, "mixed"))
      check(`${mark.id} is off the floor`, above(mark, mix.y, mixed.axis));
  }
  return faults;
}

test.each(Object.keys(INSTANCES))("on %s every picture is exact, at both levels", async (name) => {
  for (const options of [{ ...PLAIN, transportation: false }, {}]) {
    const scenes = (await scenesOf(INSTANCES[name], options)).filter(({ limits }) => limits.length > 0);
    expect(scenes.length).toBeGreaterThan(0);
    expect(scenes.flatMap(faultsOf)).toEqual([]);
  }
});

test("on networks every picture is exact, with lanes, stocks, minimums and circles among them", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const instance = smallNetwork(seed, { isReal: seed % 2 === 0 });
    const scenes = (await scenesOf(instance, seed % 3 ? PLAIN : {})).filter(
      ({ limits }) => limits.length > 0,
    );
    expect(scenes.flatMap(faultsOf), `seed ${seed}`).toEqual([]);
    for (const { limits, prices, plan } of scenes) {
      for (const { at, name } of limits) if (prices[at]) seen.add(name.split(" ")[0]);
      if (plan?.isCircle) seen.add("Circle");
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["Lane", "Stock", "Minimum", "Circle"]));
});
