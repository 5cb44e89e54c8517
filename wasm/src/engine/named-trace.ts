import type { Names } from "../instance/members.ts";
import type {
  InnerRound,
  Proposal,
  Round,
  RoundBase,
  Trace,
  TransportationTable,
} from "../solution/trace.ts";
import type { ByRow, CoreOuterRound, CoreProposal, CoreRound, CoreTable, CoreTrace } from "./core-trace.ts";
import { demandKey, resourceKey, resourceLimitCount } from "./indices.ts";
import { boundKey, namedLimit } from "./limits.ts";
import type { LoadedModel } from "./model.ts";
import { finiteOrNull, namedPlan } from "./named-solution.ts";

const PHASES = ["feasibility", "cost", "shortfall", "partial"] as const;

type ByLimit = Pick<ByRow, "limits">;

const byResource = (names: Names, { limits }: ByLimit): number[] =>
  Array.from(limits.subarray(0, resourceLimitCount(names)));

const byFleet = (names: Names, { limits }: ByLimit): number[] =>
  Array.from(limits.subarray(resourceLimitCount(names)));

const byBound = ({ bounds }: ByRow): number[] => Array.from(bounds ?? []);

const namedProposal = (names: Names, { cost, use, overloads, isCircle, plan }: CoreProposal): Proposal => ({
  cost,
  resourceUse: byResource(names, use),
  resourceOverloads: byResource(names, { limits: overloads }),
  fleetUse: byFleet(names, use),
  fleetOverloads: byFleet(names, { limits: overloads }),
  ...(use.bounds && { boundUse: byBound(use) }),
  ...(isCircle && { isCircle }),
  shortfall: use.shortfall,
  plan: plan ? namedPlan(names, plan) : null,
});

const roundBase = (names: Names, { figures, proposal }: CoreRound, masterPrices: number[]): RoundBase => ({
  ...figures,
  phase: PHASES[figures.phase],
  masterPrices,
  proposal: proposal ? namedProposal(names, proposal) : null,
});

const mixOf = ({ mix }: CoreRound): InnerRound["mix"] =>
  Array.from(mix.round, (round, at) => ({
    round,
    innerRound: mix.innerRound[at],
    weight: mix.weight[at],
    cost: mix.cost[at],
  }));

const namedInnerRound = (names: Names, raw: CoreRound): InnerRound => ({
  ...roundBase(names, raw, byFleet(names, raw.masterPrices)),
  fleetPrices: byFleet(names, raw.prices),
  resourcePrices: byResource(names, raw.prices),
  mix: mixOf(raw),
  mixUse: byFleet(names, raw.mixUse),
});

function namedTable(names: Names, demands: Float64Array, raw: CoreTable): TransportationTable {
  const rows: TransportationTable["rows"] = Array.from(demands, (demand, at) => ({
    ...demandKey(names, at),
    demand,
    cells: names.transport.map((_, transport) => {
      const cell = at * names.transport.length + transport;
      const value = raw.values[cell];
      return value < Infinity ? { plant: names.plant[raw.plants[cell]], value, quantity: 0 } : null;
    }),
    shortage: 0,
  }));
  for (const [at, quantity] of raw.shipments.quantity.entries()) {
    const row = rows[raw.shipments.demand[at]];
    const cell = row.cells[raw.shipments.route[at]];
    if (cell) cell.quantity = quantity;
    else row.shortage = quantity;
  }
  return {
    capacities: Array.from(raw.capacities, finiteOrNull),
    capacityPrices: Array.from(raw.capacityPrices),
    rows: rows.filter((row) => row.demand > 0),
  };
}

function namedRound(names: Names, demands: Float64Array, raw: CoreOuterRound): Round {
  const base = roundBase(names, raw, byResource(names, raw.masterPrices));
  return {
    ...base,
    prices: byResource(names, raw.prices),
    fleetPrices: byFleet(names, raw.prices),
    shortfallPrice: base.phase === "shortfall" || base.phase === "partial" ? raw.prices.shortfall : null,
    ...(base.phase === "partial" && { masterShortfallPrice: raw.masterPrices.shortfall }),
    mix: mixOf(raw).map(({ round, weight }) => ({ round, weight })),
    mixUse: byResource(names, raw.mixUse),
    ...(raw.prices.bounds && {
      bounds: {
        masterPrices: byBound(raw.masterPrices),
        prices: byBound(raw.prices),
        mixUse: byBound(raw.mixUse),
      },
    }),
    inner: raw.inner.map((inner) => namedInnerRound(names, inner)),
    innerCount: raw.innerCount,
    reusedColumns: raw.reusedColumns,
    table: raw.table ? namedTable(names, demands, raw.table) : null,
    networkPivots: raw.networkPivots,
  };
}

export const namedTrace = ({ names, limits }: LoadedModel, { bounds, finish, ...raw }: CoreTrace): Trace => ({
  criterion: raw.usesTransportation ? "transportation" : "decomposition",
  commonUnit: raw.commonUnit,
  limitTests: raw.limitTests
    .filter(({ mostUse }) => mostUse < Infinity)
    .map(({ limit, mostUse, inessential }) => ({
      ...resourceKey(names, limit),
      mostUse,
      limit: limits[limit],
      inessential,
    })),
  droppedLimits: Array.from(raw.droppedLimits, (limit) => resourceKey(names, limit)),
  ...(bounds && {
    bounds: Array.from(bounds.value, (value, at) => ({
      ...boundKey(namedLimit(names, bounds.key, at)),
      value,
    })),
  }),
  rounds: raw.rounds.map((round) => namedRound(names, raw.demands, round)),
  ...(finish && { finish: { ...finish, mix: finish.mix ? namedPlan(names, finish.mix) : null } }),
  counts: raw.counts,
  omitted: raw.omitted,
});
