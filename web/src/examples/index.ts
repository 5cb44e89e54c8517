// The Examples menu, in order. The page opens on the first. An instance's `name` is the page's title and
// its `description` the two sentences under it.
import type { Instance } from "../../../wasm/src/instance/types.ts";
import type { Settings } from "../state/settings.ts";

export interface Example {
  /** `#example=<id>` opens it, so it never changes. */
  id: string;
  title: string;
  /** A few words for the menu. */
  summary: string;
  /** A large one is made in a worker: `() => clerk.call("generate", [sizes])`, with a name spread over it. */
  instance: () => Instance | Promise<Instance>;
  /** The view, method and switches that it opens with. */
  settings?: Partial<Settings>;
}

export const EXAMPLES: Example[] = [
  {
    id: "canneries",
    title: "Dantzig’s canneries",
    summary: "The classic transportation problem",
    instance: () => ({
      format: 1,
      name: "Dantzig’s canneries",
      plants: ["Seattle", "San Diego"],
      markets: ["New York", "Chicago", "Topeka"],
      resourceLimit: { by: ["plant"], values: [350, 600] },
      demand: { by: ["market"], values: [325, 300, 275] },
      distance: { by: ["plant", "market"], values: [2.5, 1.7, 1.8, 2.5, 1.8, 1.4] },
      freightRate: 0.09,
    }),
  },
];
