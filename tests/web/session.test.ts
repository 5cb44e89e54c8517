import { expect, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { solve } from "../../wasm/src/solve.ts";
import { namesOf, pageInstance } from "../../web/src/model/instance.ts";
import { valueAt, withValue } from "../../web/src/model/tables.ts";
import { withoutLongLists, withPieces } from "../../web/src/worker/messages.ts";
import { Session } from "../../web/src/worker/session.ts";

test("the planner follows limits, fleets and demands, starts afresh for a cost, and agrees with a cold solve", async () => {
  let instance = pageInstance(generate({ plants: 4, markets: 6, transports: 2, products: 3, resources: 2 }));
  const key = Object.fromEntries(
    ["plant", "market", "transport", "product", "resource"].map((axis) => [axis, namesOf(instance, axis)[1]]),
  );
  const session = new Session(() => {});
  session.apply(instance);
  const first = await session.planner();
  for (const [table, factor, isKept] of [
    ["resourceLimit", 1.3, true],
    ["demand", 0.5, true],
    ["fleet", Infinity, true],
    ["deliveryCost", 0.1, false],
  ]) {
    instance = withValue(instance, table, key, factor * valueAt(instance, table, key));
    session.apply({ [table]: instance[table] });
    expect((await session.solve({})).cost / (await solve(instance)).cost).toBeCloseTo(1, 9);
    expect((await session.planner()) === first).toBe(isKept);
  }
});

test("an answer with long lists arrives whole, in small pieces", () => {
  const list = Array.from({ length: 4500 }, (_, at) => ({ at }));
  const answer = {
    solution: { flows: list, sensitivity: { demands: list }, short: [1] },
    values: new Float64Array(9000),
  };
  const pieces = [];
  const rest = structuredClone(withoutLongLists(answer, (piece) => pieces.push(piece)));
  expect(pieces.length).toBeGreaterThan(4);
  expect(withPieces(rest, pieces)).toEqual(answer);
});

test("a trace's plans are split too, however deep they lie", () => {
  const plan = (size) => ({ flows: Array.from({ length: size }, (_, at) => ({ at, size })) });
  const answer = { rounds: [{ plan: plan(2), inner: [plan(3), plan(30_000), plan(4)] }, plan(20_000)] };
  const pieces = [];
  const rest = structuredClone(withoutLongLists(answer, (piece) => pieces.push(structuredClone(piece))));
  const longest = Math.max(...[rest, ...pieces].map((message) => JSON.stringify(message).length));
  expect(longest).toBeLessThan(JSON.stringify(answer).length / 10);
  expect(withPieces(rest, pieces)).toEqual(answer);
});
