import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { InputError } from "../../wasm/src/input-error.ts";
import { LIMITS } from "../../wasm/src/instance/schema.ts";
import { fragmentOf, parseFragment, savedSourceIn } from "../../web/src/link/fragment.ts";
import { pack, unpack } from "../../web/src/link/packing.ts";
import { pageInstance } from "../../web/src/model/instance.ts";
import { fileCalls } from "../../web/src/worker/file-calls.ts";
import { Session } from "../../web/src/worker/session.ts";
import { MILLS, NETWORK, sample } from "./user.ts";

const SAMPLE = readFileSync(sample("link-1.txt"), "utf8").trim();

const packed = (text) => deflateSync(text).toString("base64url");

async function opened(fragment) {
  const { source } = parseFragment(fragment);
  return source && fileCalls.load(new Session(() => {}), source, LIMITS.linkBytes);
}

/** A link opens or is refused in words; any other error fails the test. */
const outcome = (fragment) =>
  opened(fragment).then(
    () => "opened",
    (error) => (error instanceof InputError ? "refused" : Promise.reject(error)),
  );

test("a link of version 1 still opens", async () => {
  expect(await opened(SAMPLE)).toEqual(pageInstance(MILLS));
  expect(parseFragment(SAMPLE).settings).toEqual({
    method: "dantzig-wolfe",
    tableau: false,
    view: "steps",
    step: 2,
    switches: { dropLimits: true, transportation: false, smoothing: false, reuseColumns: true },
  });
});

test("a link of version 2 still opens", async () => {
  const link = readFileSync(sample("link-2.txt"), "utf8").trim();
  expect(await opened(link)).toEqual(pageInstance(MILLS));
  expect(parseFragment(link).settings).toEqual({
    method: "tableau",
    tableau: true,
    start: "least-cost",
    view: "steps",
    step: 2,
    fractions: true,
    practice: true,
    ties: [0, 5],
    switches: { dropLimits: true, transportation: true, smoothing: false, reuseColumns: true },
  });
});

test("a link and a saved page of version 2 still open on all of a network with sites", async () => {
  const [link, saved] = ["link-2-network.txt", "saved-page-2-network.html"].map((name) =>
    readFileSync(sample(name), "utf8").trim(),
  );
  expect(await opened(link)).toEqual(pageInstance(NETWORK));
  expect(await opened(fragmentOf({ source: savedSourceIn(saved), settings: {} }))).toEqual(
    pageInstance(NETWORK),
  );
});

test("a link with no version names a step of the paper's method, unless it speaks of the tableau", () => {
  const links = ["#step=3", "#step=3&start=vogel", "#step=3&example=tableau", "#view=steps"];
  expect(links.map((link) => parseFragment(link).settings.tableau)).toEqual([
    false,
    undefined,
    undefined,
    undefined,
  ]);
});

test("a link gives back every digit, closed route and name", async () => {
  for (const shape of ["geography", "sparse", "transportation"]) {
    const instance = pageInstance({
      ...generate({ plants: 3, markets: 5, products: 2, shape }),
      name: 'Пермь 😀 &#="\ud800',
    });
    const source = { kind: "data", text: await pack(instance, LIMITS.linkBytes) };
    expect(await opened(fragmentOf({ source, settings: {} }))).toEqual(instance);
  }
});

test("a later version is refused, and unknown fields are passed over", async () => {
  await expect(opened(SAMPLE.replace("v=1", "v=3"))).rejects.toThrow("later flowplan");
  expect(parseFragment("#v=2&colour=red&step=-1&method=magic&start=here&ties=x").settings).toEqual({});
});

test("the limit on unpacked size holds on both sides", async () => {
  const padded = (bytes) => packed("1".padEnd(bytes));
  expect(await unpack(padded(LIMITS.linkBytes), LIMITS.linkBytes)).toBe(1);
  await expect(unpack(padded(LIMITS.linkBytes + 1), LIMITS.linkBytes)).rejects.toThrow("more than 20 MB");
  const bytes = JSON.stringify(MILLS).length;
  expect(await pack(MILLS, bytes)).not.toBeNull();
  expect(await pack(MILLS, bytes - 1)).toBeNull();
});

test("a link cut anywhere in its data is refused", async () => {
  for (let end = SAMPLE.indexOf("data=") + 5; end < SAMPLE.length; end++) {
    expect(await outcome(SAMPLE.slice(0, end)), `cut at ${end}`).toBe("refused");
  }
});

test("no damage to a link or to the JSON in it escapes as another error", async () => {
  const damaged = (text) =>
    fc
      .array(fc.tuple(fc.nat(text.length), fc.nat(3), fc.string({ unit: "binary-ascii", maxLength: 3 })), {
        minLength: 1,
        maxLength: 3,
      })
      .map((changes) =>
        changes.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
      );
  const field = fc.constantFrom(...Object.keys(MILLS), "fleet", "products", "__proto__");
  const json = fc.oneof(
    damaged(JSON.stringify(MILLS)),
    fc.json(),
    fc.tuple(field, fc.jsonValue()).map(([key, value]) => JSON.stringify({ ...MILLS, [key]: value })),
    fc.constant("[".repeat(50_000) + "]".repeat(50_000)),
  );
  const fragment = fc.oneof(
    damaged(SAMPLE),
    json.map((text) => `data=${packed(text)}`),
    fc
      .tuple(fc.constantFrom("json", "generate"), json)
      .map(([kind, text]) => fragmentOf({ source: { kind, text }, settings: {} })),
  );
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fragment, async (text) => void seen.add(await outcome(text))),
    { seed: 1, numRuns: 1500 },
  );
  expect(seen).toEqual(new Set(["opened", "refused"]));
});
