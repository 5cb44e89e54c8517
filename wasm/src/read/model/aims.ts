/** What a sheet asks for beside its tables: demands that are ceilings, supplies that must all go, and rules on sites. */
import { shown } from "../../instance/spelling.ts";
import type { SiteRule } from "../../instance/types.ts";
import { isAtLeast, isAtMost } from "../cells/numbers.ts";
import { total } from "../collections.ts";
import { assuming, choice } from "../log.ts";
import type { Piece } from "../recognise/shape.ts";
import {
  constant,
  type Evidence,
  type Model,
  namesOf,
  tableIn,
  tabulate,
  valuesOf,
  withTables,
} from "./model.ts";

const CEILING = /\bmax|potential|up to|at most|ceiling|\blimit/i;

const sumOf = (model: Model, table: "demand" | "resourceLimit" | "stock", ifNull: number): number =>
  total(tableIn(model, table)?.values ?? [ifNull], (value) => (Number.isNaN(value) ? ifNull : value));

/** Whether a market with a demand loses money on each of its routes. */
function hasLosingMarket(model: Model): boolean {
  const names = namesOf(model);
  const [revenue, delivery, production, distance, rate, demand] = (
    ["revenue", "deliveryCost", "productionCost", "distance", "freightRate", "demand"] as const
  ).map((table) => {
    const filled = tableIn(model, table);
    return filled ? valuesOf(filled, names) : () => Number(table === "freightRate");
  });
  return names.market.some((_, market) =>
    names.product.some((_, product) => {
      const margins = names.plant.flatMap((_, plant) =>
        names.transport.map((_, transport) => {
          const cell = { plant, market, transport, product };
          return (revenue(cell) || 0) - delivery(cell) - production(cell) - distance(cell) * rate(cell);
        }),
      );
      return (
        demand({ market, product }) > 0 &&
        margins.some((margin) => margin < 0) &&
        !margins.some((margin) => margin >= 0)
      );
    }),
  );
}

/** Whether each demand is only the most that can be sold. */
function isCeiling(
  model: Model,
  demand: Piece,
  mustShip: boolean,
  { corrections, remarks, log }: Evidence,
): boolean {
  const told = corrections.assumed("demand");
  if (told || tableIn(model, "shortageCost")) return told === "demand-ceiling";
  const hasGains = tableIn(model, "revenue") !== undefined;
  const isShort =
    !tableIn(model, "resourceUse") &&
    sumOf(model, "resourceLimit", Infinity) + sumOf(model, "stock", 0) < sumOf(model, "demand", 0);
  const isSaid =
    (demand.sign && isAtMost(demand.sign.text)) ||
    CEILING.test(demand.part.label) ||
    remarks.some(({ kind }) => kind === "demandCeiling");
  if ((isSaid && (hasGains || mustShip)) || (mustShip && isShort && !demand.sign)) return true;
  if (demand.sign && isAtMost(demand.sign.text))
    log.doubt(
      demand.sign.at,
      `the sign ${shown(demand.sign.text)} was not followed: with nothing to earn, each demand is met in full.`,
    );
  if (!hasGains || demand.sign || !(isShort || hasLosingMarket(model))) return false;
  log.doubt(
    demand.part.at,
    isShort
      ? "the supply is less than the demand, so each demand was read as the most that can be sold."
      : "some demand is met at a loss. It was taken that each demand must be met.",
    choice("Each demand must be met", assuming("exact-demand")),
    choice("It is the most that can be sold", assuming("demand-ceiling")),
  );
  return isShort;
}

export function withAims(model: Model, evidence: Evidence): Model {
  const { pieces, remarks, log } = evidence;
  const demand = pieces.find(({ table }) => table === "demand");
  const supplies = pieces.filter(({ table }) => table === "resourceLimit");
  const supply = supplies.find(({ sign }) => sign && !isAtMost(sign.text)) ?? supplies.at(0);
  if (!demand) return model;
  const [limits, sign] = [tableIn(model, "resourceLimit"), supply?.sign];
  const isUnbalanced = sumOf(model, "resourceLimit", Infinity) !== sumOf(model, "demand", 0);
  const mustShip =
    limits !== undefined &&
    isUnbalanced &&
    ((sign !== undefined && !isAtMost(sign.text)) || remarks.some(({ kind }) => kind === "shipAll"));
  if (isCeiling(model, demand, mustShip, evidence)) {
    log.note(
      demand.part.at,
      `each demand is the most that is taken${mustShip ? ", and all the supply is shipped" : ""}.`,
    );
    return withTables(
      model,
      constant("shortageCost", 0),
      ...(mustShip ? [{ ...limits, table: "resourceMinimum" as const }] : []),
    );
  }
  if (supply && (mustShip || (sign && isAtLeast(sign.text) && isUnbalanced)))
    log.doubt(
      sign?.at ?? supply.part.at,
      `${sign ? `the sign ${shown(sign.text)}` : "the wish to ship all the supply"} was not followed: a plant may ship less than its supply, and each demand is met exactly.`,
    );
  return model;
}

/** A rule with no fixed costs makes every plant, or every depot, a candidate that costs nothing to open. */
export function withSiteRules(model: Model, { remarks, log }: Evidence): Model {
  const names = namesOf(model);
  const { depots = [] } = model.network;
  const rules: SiteRule[] = [...(model.network.siteRules ?? [])];
  let costs = tableIn(model, "fixedCost");
  for (const remark of remarks) {
    if (remark.kind !== "sites") continue;
    const costOf = valuesOf(costs ?? constant("fixedCost", 0), names);
    const candidates = names.plant.filter((_, plant) => !Number.isNaN(costOf({ plant })));
    const tier = candidates.filter((name) => depots.includes(name) === remark.ofDepots);
    const sites = tier.length > 0 ? tier : candidates;
    if ((remark.rule.atMost ?? Infinity) >= sites.length && !(costs && remark.rule.atLeast)) continue;
    costs ??= tabulate("fixedCost", ["plant"], names, ({ plant = 0 }) =>
      sites.includes(names.plant[plant]) ? 0 : Number.NaN,
    );
    rules.push({ ...(sites.length < candidates.length && { sites }), ...remark.rule });
    log.note(remark.at, "a rule on how many sites are open.");
  }
  return costs && rules.length > 0
    ? { ...withTables(model, costs), network: { ...model.network, siteRules: rules } }
    : model;
}

/** With no supplies or demands, each row gets one column, or each column one row, whichever are fewer. */
export function asAssignment(model: Model): Model {
  const { plant, market } = model.members;
  const tables = [constant("demand", 1), constant("resourceLimit", 1)];
  return withTables(
    model,
    ...tables,
    ...(plant.length < market.length ? [constant("resourceMinimum", 1), constant("shortageCost", 0)] : []),
  );
}
