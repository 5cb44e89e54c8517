import { expect, test } from "vitest";
import { solve } from "../../../wasm/src/index.ts";
import { smallNetwork } from "../../support/networks.ts";
import { PLAIN } from "./instances.ts";

test.each([{}, PLAIN, { smoothing: false }, { reuseColumns: false }])(
  "on networks the rounds reach the optimum before the move to a vertex, with %o",
  async (switches) => {
    let mixes = 0;
    for (let seed = 0; seed < 250; seed++) {
      const { cost, trace } = await solve(smallNetwork(seed), {
        method: "dantzig-wolfe",
        trace: true,
        ...switches,
      });
      if (cost === null) continue;
      expect(trace?.finish?.mixCost, `seed ${seed}`).toBeCloseTo(cost, 6);
      mixes++;
    }
    expect(mixes).toBeGreaterThan(200);
  },
);
