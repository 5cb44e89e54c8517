import { AXES, TABLES, type TableName } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import type { Frame } from "../frames/frame.ts";
import { isRouteCost, type Measure } from "../vocabulary.ts";
import type { Known } from "./known.ts";
import type { OpenLevel } from "./levels.ts";
import type { Line } from "./line.ts";

const OF_RESOURCES: readonly TableName[] = ["resourceLimit", "resourceCost", "buildCost"];

/** A table of resources may also go by product: each product then has a resource to itself. */
export const goesByProduct = (table: TableName, axes: readonly Axis[]): boolean =>
  OF_RESOURCES.includes(table) && axes.includes("product") && !axes.includes("resource");

export function fits(table: TableName, axes: readonly Axis[]): boolean {
  const allowed: readonly Axis[] = TABLES[table].axes;
  // A site's sizes stand where its resources would.
  const isSize = (axis: Axis): boolean => axis === "resource" && table === "fixedCost";
  return axes.every(
    (axis) => allowed.includes(axis) || isSize(axis) || (axis === "product" && goesByProduct(table, axes)),
  );
}

/** The table that a measure is when it goes by these sets; undefined if the model has none such. */
export function tableOf(measure: Measure, axes: readonly Axis[]): TableName | undefined {
  const has = (axis: Axis): boolean => axes.includes(axis);
  let table: TableName;
  const isLane = has("plant") && has("market");
  if (measure === "price" && !has("resource") && !(has("plant") && (has("market") || has("transport"))))
    return has("plant") || axes.length === 0 ? undefined : "revenue";
  if (measure === "profit") table = "revenue";
  else if (measure === "resourceLimit" && isLane) table = "routeLimit";
  else if (measure === "resourceMinimum" && has("market")) table = isLane ? "routeMinimum" : "demand";
  else if (measure === "cost" || measure === "price") {
    table = has("resource")
      ? "resourceCost"
      : has("market") || has("transport") || axes.length === 0
        ? "deliveryCost"
        : "productionCost";
  } else if (measure === "resourceLimit" && axes.length === 1 && has("transport")) table = "fleet";
  else if (measure === "demand" && has("resource") && has("product")) table = "resourceUse";
  else if (measure === "resourceUse" && has("market") && !has("plant")) table = "demand";
  else if (measure === "productionCost" && has("resource")) table = "resourceCost";
  else if (measure === "productionCost" && has("market") && has("plant")) table = "deliveryCost";
  else table = measure;
  return fits(table, axes) ? table : undefined;
}

/** A lump sum for using a route at all. */
export const isRouteCharge = (measure: Measure, axes: readonly Axis[]): boolean =>
  (measure === "fixedCost" || measure === "buildCost") && axes.includes("plant") && axes.includes("market");

/** The table that numbers by these sets most likely are, when nothing names them. */
export function presumedTable(axes: readonly Axis[]): TableName | undefined {
  const needs: [TableName, ...Axis[]][] = [
    ["demand", "market"],
    ["resourceLimit", "plant"],
    ["fleet", "transport"],
    ["resourceUse", "product", "resource"],
    ["deliveryCost", "market"],
  ];
  const suits = ([table, ...needed]: (typeof needs)[number]): boolean =>
    needed.every((axis) => axes.includes(axis)) && fits(table, axes) && !goesByProduct(table, axes);
  return needs.find(suits)?.[0];
}

/** The sets that a measure goes by, the likeliest first. */
function axesOfMeasure(measure: Measure): readonly Axis[] {
  if (measure === "cost" || measure === "price" || measure === "profit")
    return ["plant", "market", "transport", "product", "resource"];
  if (measure === "fixedCost") return ["plant", "resource"];
  if (measure === "revenue") return ["market", "plant", "product", "transport"];
  if (measure === "resourceLimit") return ["plant", "resource", "product", "transport"];
  return TABLES[measure].axes;
}

export interface Side {
  levels: OpenLevel[];
  /** The columns that go with these rows, or the rows that go with these columns. */
  margins: Line[];
  /** Where neither margin has a word: the plants are those with the larger total. */
  byTotals?: Axis;
}

const measuresOf = (side: Side): Measure[] =>
  side.margins.flatMap(({ word }) => (word?.kind === "measure" ? [word.measure] : []));

/** The set that a measure cannot do without. */
const PLACE_OF: Partial<Record<Measure, Axis>> = {
  demand: "market",
  shortageCost: "market",
  resourceLimit: "plant",
  buildCost: "plant",
  productionCost: "plant",
  fixedCost: "plant",
  fleet: "transport",
};

/** The one set that a side's margins speak for. */
function impliedAxis(side: Side): Axis | undefined {
  if (side.levels.length > 1 && side.margins.some(({ word }) => isRouteCost(word))) return undefined;
  const implied = measuresOf(side).flatMap((measure) => PLACE_OF[measure] ?? []);
  return new Set(implied).size === 1 ? implied[0] : undefined;
}

/** A corner may name the columns instead of the rows. */
function reopenCorner({ canvas: { sheet } }: Frame, down: Side, across: Side, known: Known): void {
  const [corner] = down.levels;
  if (down.levels.length !== 1 || across.levels.length !== 1 || corner.isCorrected || !corner.axis) return;
  const isOfCorner = ({ ids = new Int32Array() }: OpenLevel): boolean =>
    known.axisOf(sheet, ids, AXES) === corner.axis;
  if (
    corner.axis === (impliedAxis(across) ?? across.byTotals) ||
    (isOfCorner(across.levels[0]) && !isOfCorner(corner))
  )
    corner.axis = undefined;
}

/**
 * A grid between two tiers of a network has edges that both look like plants, or both like markets. The one
 * nearer the demand is the markets.
 */
function settleTiers({ canvas: { sheet } }: Frame, sides: Side[], known: Known): void {
  if (sides.some(({ levels }) => levels.length !== 1 || !levels[0].ids || levels[0].isCorrected)) return;
  const edges = sides.map((side) => {
    const [level] = side.levels;
    const ids = level.ids as Int32Array;
    const place = (["plant", "market"] as const).find((axis) => known.share(axis, sheet, ids) >= 0.5);
    const demanded = measuresOf(side).includes("demand") ? 1 : known.shareDemanded(sheet, ids);
    return {
      level,
      claim: impliedAxis(side) ?? place ?? level.axis,
      depth: 10 * Math.round(demanded) + known.gridsWith(sheet, ids),
    };
  });
  const [down, across] = edges;
  const isDemanded = edges.some(({ depth }) => depth >= 10);
  if (down.claim !== across.claim || (down.claim !== "plant" && down.claim !== "market")) return;
  if (known.haveSameNames(sheet, down.level.ids as Int32Array, across.level.ids as Int32Array)) return;
  // Short of the demand, the tier in the middle is the one that another grid has too.
  const isDownNearer =
    down.claim === "market" && !isDemanded ? down.depth < across.depth : down.depth > across.depth;
  [down.level.axis, across.level.axis] = isDownNearer ? ["market", "plant"] : ["plant", "market"];
}

/**
 * Gives each level its set, from the surest evidence to the least: its header, the names that other blocks have,
 * its margins, hints, and last the usual order. It returns the levels that had only that order to go by.
 */
export function settleAxes(
  frame: Frame,
  sides: [down: Side, across: Side],
  body: Measure | undefined,
  known: Known,
): OpenLevel[] {
  const levels = sides.flatMap((side) => side.levels);
  const [down, across] = sides;
  reopenCorner(frame, down, across, known);
  settleTiers(frame, sides, known);
  for (const level of levels)
    if (!level.isCorrected && levels.some((other) => other.isCorrected && other.axis === level.axis))
      level.axis = undefined;

  const free = (among: readonly Axis[]): Axis[] =>
    among.filter((axis) => levels.every((level) => level.axis !== axis));
  const settle = (choose: (level: OpenLevel, side: Side) => Axis | undefined): void => {
    for (const side of sides) {
      for (const level of side.levels.toReversed()) {
        const axis = level.axis ? undefined : choose(level, side);
        if (axis && free([axis]).length > 0) level.axis = axis;
      }
    }
  };
  const allowed = (side: Side): Axis[] => {
    const measure = measuresOf(side).find(
      (each) => each === "demand" || each === "resourceLimit" || each === "fixedCost",
    );
    return free(measure && impliedAxis(side) ? axesOfMeasure(measure) : AXES);
  };
  // The members of a strip may be numbered alike in every set, so its title comes before its names.
  if (levels.length === 1 && (body === "demand" || body === "fixedCost" || body === "resourceLimit"))
    settle(({ ids }) =>
      ids && known.axisOf(frame.canvas.sheet, ids, ["transport", "product", "resource"])
        ? undefined
        : PLACE_OF[body],
    );
  const byNames = ({ ids }: OpenLevel, side: Side): Axis | undefined =>
    ids && known.axisOf(frame.canvas.sheet, ids, allowed(side));
  // Depots are both plants and markets, so the other edge chooses first.
  const mayBeDepots = ({ ids = new Int32Array() }: OpenLevel): boolean =>
    (["plant", "market"] as const).every((axis) => known.share(axis, frame.canvas.sheet, ids) > 0);
  settle((level, side) => (levels.length > 1 && mayBeDepots(level) ? undefined : byNames(level, side)));
  settle(byNames);
  settle((level, side) => (level.hint && allowed(side).includes(level.hint) ? level.hint : undefined));
  settle((_, side) => impliedAxis(side));
  // Under a title such as `Demand` or `Capacity`, the only names, or those that the routes have too, are its places.
  const place = body && (PLACE_OF[body] ?? (body === "resourceMinimum" ? "plant" : undefined));
  settle(({ ids }) =>
    levels.length === 1 || (ids && known.areRouteEnds(frame.canvas.sheet, ids)) ? place : undefined,
  );
  // Names that are both plants and markets are told apart once the other edge is settled.
  settle(byNames);

  const guessed = levels.filter((level) => !level.axis);
  settle((_, side) => side.byTotals);
  for (const side of sides) {
    const measure = across.levels.length > 0 ? (body ?? "cost") : (measuresOf(side)[0] ?? body ?? "cost");
    for (const level of side.levels) level.axis ??= free(axesOfMeasure(measure))[0] ?? free(AXES)[0];
  }
  return guessed;
}
