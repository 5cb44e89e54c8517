import { Random } from "../../../wasm/src/generate/random.ts";
import { type GenerateOptions, generate } from "../../../wasm/src/generate.ts";
import type { Instance } from "../../../wasm/src/instance/types.ts";

const numbered = (title: string, length: number) => Array.from({ length }, (_, at) => `${title} ${at + 1}`);

function assignment(size: number, seed: number): Instance {
  const random = new Random(seed);
  const values = Float64Array.from({ length: size * size }, () => random.whole(1, 10_000));
  return {
    format: 1,
    plants: numbered("Worker", size),
    markets: numbered("Job", size),
    demand: 1,
    resourceLimit: 1,
    deliveryCost: { by: ["market", "plant"], values },
  };
}

/** Each plant serves its own market and the next, which makes the deepest tree that there is. */
function chain(size: number, seed: number): Instance {
  const random = new Random(seed);
  const [plants, markets] = [numbered("Plant", size), numbered("Market", size + 1)];
  const rows = plants.flatMap((plant, at) =>
    [at, at + 1].map((end) => [plant, markets[end], random.whole(1, 9)]),
  );
  return {
    format: 1,
    plants,
    markets,
    demand: { by: ["market"], values: markets.map((_, at) => (at % size === 0 ? 5 : 10)) },
    resourceLimit: 10,
    deliveryCost: { by: ["plant", "market"], rows },
  };
}

const generated = (options: GenerateOptions) => (seed: number) => generate({ ...options, seed });

const graph = (nodes: number) =>
  generated({ shape: "flow", plants: nodes / 10, markets: (3 * nodes) / 10, depots: (6 * nodes) / 10 });

export const CASES: Record<string, (seed: number) => Instance> = {
  wide: generated({ shape: "transportation", plants: 75, markets: 4000 }),
  square: generated({ shape: "transportation", plants: 600, markets: 600 }),
  assignment: (seed) => assignment(600, seed),
  capacitated: generated({ shape: "capacitated", plants: 75, markets: 4000 }),
  chain: (seed) => chain(4900, seed),
  "flow-2000": graph(2000),
  "flow-20000": graph(20_000),
};
