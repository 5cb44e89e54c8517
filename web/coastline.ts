import { quantize } from "topojson-client";
import { filter, filterWeight, presimplify, simplify } from "topojson-simplify";
import type { Plugin } from "vite";

/** In square degrees. */
const SMALLEST_BEND = 0.02;
const SMALLEST_ISLAND = 0.15;
const GRID_STEPS = 10_000;

/** Thins the map's land to a sixth of its size. world-atlas's own small file is too coarse for one country. */
export const thinCoastline = (): Plugin => ({
  name: "thin-coastline",
  enforce: "pre",
  transform(text, id) {
    if (!id.endsWith("/world-atlas/land-50m.json")) return;
    const thin = simplify(presimplify(JSON.parse(text)), SMALLEST_BEND);
    return JSON.stringify(quantize(filter(thin, filterWeight(thin, SMALLEST_ISLAND)), GRID_STEPS));
  },
});
