// Instances that strain a picture's layout.
import { generate } from "../../wasm/src/generate.ts";
import { dairies } from "../../web/src/examples/dairies.ts";

/** As JSON holds it, for a link. */
const plain = (instance) =>
  JSON.parse(JSON.stringify(instance, (_, value) => (value instanceof Float64Array ? [...value] : value)));

/** The dairies, with every member's name rewritten. */
export function renamed(rename) {
  const instance = dairies();
  const sets = ["plants", "markets", "transports", "products", "resources"];
  const names = new Set(sets.flatMap((set) => instance[set].map(({ name }) => name)));
  return JSON.parse(JSON.stringify(instance), (_, value) => (names.has(value) ? rename(value) : value));
}

const withSites = (instance) => ({ ...plain(instance), buildCost: { by: ["resource"], values: [1, 0] } });

const SETS = { transports: 3, resources: 2 };

export const AWKWARD = {
  "long-names": renamed((name) =>
    name.length % 2
      ? `The United Cooperative Society of ${name} and Surrounding Districts, Eastern Division`
      : `Genossenschaftsmolkereibetriebsgesellschaft_${name}`,
  ),
  "one-plant": withSites(generate({ ...SETS, plants: 1, markets: 12, products: 2 })),
  "200-plants": withSites(generate({ ...SETS, plants: 200, markets: 6, products: 2 })),
  "many-products": plain(generate({ ...SETS, plants: 5, markets: 30, products: 14 })),
  "one-of-each": { format: 1, plants: ["Mill"], markets: ["Town"], demand: 5, deliveryCost: -2 },
  "no-demand": {
    format: 1,
    plants: ["A", "B"],
    markets: ["C", "D"],
    demand: 0,
    deliveryCost: 1,
    resourceLimit: 0,
  },
};
