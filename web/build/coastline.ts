import { meshArcs, quantize } from "topojson-client";
import { filter, filterWeight, presimplify, simplify } from "topojson-simplify";
import type { Plugin } from "vite";

/** In square degrees. */
const SMALLEST_BEND = 0.02;
const SMALLEST_ISLAND = 0.15;
const GRID_STEPS = 10_000;

/** Thins the map's land and borders to a sixth of their size. world-atlas's own small file is too coarse for one country. */
export const thinCoastline = (): Plugin => ({
  name: "thin-coastline",
  enforce: "pre",
  transform(text, id) {
    if (!id.endsWith("/world-atlas/countries-50m.json")) return;
    const world = JSON.parse(text);
    const { land, countries } = world.objects;
    const borders = meshArcs(world, countries, (one, other) => one !== other);
    const thin = simplify(presimplify({ ...world, objects: { land, borders } }), SMALLEST_BEND);
    return JSON.stringify(quantize(filter(thin, filterWeight(thin, SMALLEST_ISLAND)), GRID_STEPS));
  },
});
