// The shapes of generate(), by what they need of the solver.
import { SHAPES, type Shape } from "../../wasm/src/generate.ts";

function groupOf(shape: Shape): string {
  const { sites, depots, lanes, sells } = SHAPES[shape];
  if (sites) return "sites";
  return depots || lanes || sells ? "networks" : "paper";
}

const shapesOf = (group: string) =>
  (Object.keys(SHAPES) as Shape[]).filter((shape) => groupOf(shape) === group);

export const SHAPE_GROUPS = {
  paper: shapesOf("paper"),
  networks: shapesOf("networks"),
  sites: shapesOf("sites"),
};
