// Each case runs the built package in a process of its own, with a cap on memory and on time.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const PAGES_IN_A_MEGABYTE = 16;

/** Gives each instance's status, or its error. `makeInstances` is sent as text, so it must stand alone. */
function solveCapped(megabytes, makeInstances) {
  const program = `
    import { solve } from "flowplan";
    const named = (count) => Array.from({ length: count }, (_, at) => "n" + at);
    const varying = (axis, count) => ({ by: [axis], values: named(count).map((_, at) => 1 + (at * 7919) % 1009) });
    for (const instance of (${makeInstances})(named, varying)) {
      console.log(await solve({ format: 1, demand: 1, ...instance }).then(({ status }) => status, String));
    }`;
  const caps = [`--wasm-max-mem-pages=${megabytes * PAGES_IN_A_MEGABYTE}`, "--max-old-space-size=256"];
  const output = execFileSync(process.execPath, [...caps, "--input-type=module", "-e", program], {
    timeout: 100_000,
  });
  return output.toString().trim().split("\n");
}

test("25 million routes are solved", () => {
  const outcomes = solveCapped(300, (named, varying) => [
    {
      plants: named(5000),
      markets: named(5000),
      distance: varying("plant", 5000),
      freightRate: varying("market", 5000),
    },
  ]);
  expect(outcomes).toEqual(["optimal"]);
});

test("more routes or cells are refused before memory is taken", () => {
  const outcomes = solveCapped(16, (named) => [
    { plants: named(5000), markets: named(5001), deliveryCost: 1 },
    { plants: named(5000), markets: named(1), resources: named(5001), deliveryCost: 1 },
  ]);
  expect(outcomes).toEqual([
    expect.stringMatching(/^InputError.*25,005,000 routes; the most is 25,000,000/),
    expect.stringMatching(/^InputError.*25,005,000 cells; the most is 25,000,000/),
  ]);
});

test("a list counts only the routes that it has, and a network any number of limits", () => {
  const outcomes = solveCapped(32, (named) => {
    const members = named(20_000);
    const rows = members.flatMap((name, at) => [
      [name, name, 2],
      [name, members[(at + 1) % members.length], 1],
    ]);
    return [
      {
        plants: members,
        markets: members,
        resourceLimit: 1,
        deliveryCost: { by: ["plant", "market"], rows },
      },
    ];
  });
  expect(outcomes).toEqual(["optimal"]);
});

test("5,000 limits are solved, and 5,001 refused", () => {
  const outcomes = solveCapped(128, (named, varying) => {
    const instance = {
      plants: named(2500),
      markets: named(20),
      resources: named(2),
      demand: 100,
      resourceLimit: 1,
      deliveryCost: varying("plant", 2500),
    };
    return [instance, { ...instance, fleet: 1e6 }];
  });
  expect(outcomes).toEqual([
    "optimal",
    expect.stringMatching(/^InputError.*5001 finite .* the most is 5,000/),
  ]);
});

test("running out of memory is an error, and the next solve works", () => {
  const outcomes = solveCapped(64, (named, varying) => [
    { plants: named(4000), markets: named(4000), deliveryCost: varying("market", 4000) },
    { plants: named(40), markets: named(40), deliveryCost: varying("market", 40) },
  ]);
  expect(outcomes).toEqual(["RangeError: The solver ran out of memory.", "optimal"]);
});
