import { parseArgs } from "node:util";
import { findOnPath } from "../../../wasm/scripts/shell.js";
import { routeCount, sizesOf } from "../../../wasm/src/generate/shapes.ts";
import { type GenerateOptions, SHAPES, type Shape } from "../../../wasm/src/generate.ts";
import type { Method } from "../../../wasm/src/solution/types.ts";
import { SHAPE_GROUPS } from "../../support/shapes.ts";

const size = (plants: number, markets: number, transports: number, products: number, resources: number) => ({
  plants,
  markets,
  transports,
  products,
  resources,
});

export const SIZES = {
  class: size(6, 25, 3, 2, 2),
  small: size(10, 125, 3, 4, 3),
  medium: size(25, 500, 3, 8, 3),
  large: size(40, 750, 4, 10, 4),
  huge: size(50, 3125, 4, 16, 4),
  /** 603 limits. */
  wide: size(200, 225, 3, 4, 3),
};

export type Size = keyof typeof SIZES;

export interface Case {
  size: Size;
  shape: Shape;
  method: Method;
  routes: number;
  options: GenerateOptions;
}

/** A search among sites is far harder than one plan, so these have sizes of their own. The first count is of candidates. */
const SITE_SIZES: Partial<typeof SIZES> = {
  class: size(6, 20, 2, 2, 2),
  small: size(16, 80, 2, 3, 2),
  medium: size(40, 250, 2, 4, 2),
};

function sizesFor(size: Size, shape: Shape) {
  const { sites, isGraph, productivity } = SHAPES[shape];
  const sizes = (sites ? SITE_SIZES[size] : SIZES[size]) ?? refuse(`The shape ${shape} has no size ${size}.`);
  const { plants, markets, transports, products } = sizes;
  if (sites === "depots") return { ...sizes, plants: Math.ceil(plants / 4), depots: plants };
  // With one product and no fleets there are as many demands, by more plants and markets.
  const plain = { ...sizes, plants: plants * transports, markets: markets * products };
  if (isGraph) return { ...plain, plants: Math.ceil(plain.markets / 4), depots: plain.markets };
  return productivity === "none" ? plain : sizes;
}

export function caseOf(size: Size, shape: Shape, method: Method, seed = 1): Case {
  const sizes = sizesFor(size, shape);
  const routes = routeCount(SHAPES[shape], sizesOf(SHAPES[shape], sizes));
  return { size, shape, method, routes, options: { ...sizes, shape, seed } };
}

export function refuse(problem: string): never {
  console.error(
    `${problem}\nOptions: --size A,B  --shape A,B|paper|networks|sites  --method A,B  --seed N  --beside HiGHS,CLP  --alone  --peer-limit SECONDS`,
  );
  process.exit(2);
}

export function listed<Name extends string>(text: string, choices: string[], option: string): Name[] {
  const names = text === "all" ? choices : text.split(",");
  if (!names.every((name) => choices.includes(name)))
    refuse(`--${option} takes ${choices.join(", ")} or all.`);
  return names as Name[];
}

function parsed(defaults: { size: string; shape: string }) {
  const text = (value: string) => ({ type: "string", default: value }) as const;
  const options = {
    size: text(defaults.size),
    shape: text(defaults.shape),
    method: text("fast"),
    seed: text("1"),
    "peer-limit": text("300"),
    beside: text(findOnPath("clp") ? "HiGHS,CLP" : "HiGHS"),
    alone: { type: "boolean", default: false },
  } as const;
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    refuse((error as Error).message);
  }
}

/** What the command line asks for. */
export function askedFor(defaults: { size: string; shape: string }) {
  const values = parsed(defaults);
  const [seed, peerLimit] = [Number(values.seed), Number(values["peer-limit"])];
  if (!Number.isInteger(seed)) refuse("--seed takes a whole number.");
  if (!(peerLimit > 0)) refuse("--peer-limit takes a number of seconds.");
  const peers = values.alone ? [] : listed(values.beside, ["HiGHS", "CLP"], "beside");
  if (peers.includes("CLP") && !findOnPath("clp"))
    refuse("CLP is not on the PATH. In Debian it is coinor-clp.");
  return {
    sizes: listed<Size>(values.size, Object.keys(SIZES), "size"),
    shapes:
      (SHAPE_GROUPS[values.shape] as Shape[]) ?? listed<Shape>(values.shape, Object.keys(SHAPES), "shape"),
    methods: listed<Method>(values.method, ["fast", "dantzig-wolfe"], "method"),
    seed,
    peerLimit,
    peers,
  };
}
