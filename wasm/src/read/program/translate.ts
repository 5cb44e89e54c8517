/** A linear program as a problem of distribution: exactly, or not at all. */
import { counted } from "../../instance/spelling.ts";
import { groupedBy } from "../collections.ts";
import type { Corrections } from "../corrections.ts";
import { fail } from "../formulas/fault.ts";
import { assuming, choice, confirming, type Log } from "../log.ts";
import type { Model } from "../model/model.ts";
import { withSizes } from "../model/sizes.ts";
import type { ChangingCell, Unheld } from "../types.ts";
import { expectWaived, NotDistribution } from "../unheld.ts";
import { withOpenings } from "./closings.ts";
import { isOpen, mayOversupply, type Placement, placeLimits } from "./limits.ts";
import { membersOf, type Network, networkOf } from "./nodes.ts";
import type { Program, Row, Variable } from "./program.ts";
import { NAMINGS, routesOf } from "./routes.ts";
import { type Sites, sitesOf } from "./sites.ts";
import { isBinary, type StandardForm, standardForm } from "./standard-form.ts";
import { modelOf } from "./to-model.ts";

interface Context {
  corrections: Corrections;
  log: Log;
}

export interface Translated {
  model: Model;
  cells: ChangingCell[];
}

interface Candidate {
  network: Network;
  placement: Placement;
}

/** Lower is likelier: it leaves less over, and then needs fewer devices and fewer places. */
function weightOf({ placement: { unplaced, fleets, arcs } }: Candidate): number[] {
  const count = (...keys: ("plant" | "market" | "transport")[]): number =>
    keys.reduce((sum, key) => sum + new Set([...arcs.values()].map((arc) => arc[key])).size, 0);
  return [unplaced.length, fleets.length + count("transport"), count("plant", "market")];
}

/** Every way to see the program as a network. */
function candidatesOf({ amounts, limits, scales }: StandardForm): Candidate[] {
  const hasBalances = limits.some(({ terms }) => [...terms.values()].some((weight) => weight < 0));
  const demanded = new Set(
    limits.flatMap(({ terms, lower }) =>
      [...terms].flatMap(([each, weight]) => (lower > 0 || weight < 0 ? [each] : [])),
    ),
  );
  return (hasBalances ? [true, false] : [true]).flatMap((balancesFirst) => {
    const network = networkOf(limits, amounts.length, balancesFirst);
    const { nodes, heads, tails } = network;
    const strays = new Set(amounts.filter((each) => !heads.has(each) && !tails.has(each)));
    // A changing cell that only costs, or uses capacity, stays at 0.
    const isIdle = (each: Variable): boolean =>
      each.upper === 0 || (each.cost >= 0 && each.lower === 0 && !demanded.has(each));
    if (nodes.length < 2 || nodes.every((node) => membersOf(node).length < 2) || ![...strays].every(isIdle))
      return [];
    const others = network.others.map((limit) => ({
      ...limit,
      terms: new Map([...limit.terms].filter(([each]) => !strays.has(each))),
    }));
    const moving = amounts.filter((each) => !strays.has(each));
    return NAMINGS.flatMap((naming) => {
      const routes = routesOf({ ...network, others }, moving, scales, naming);
      return routes ? [{ network, placement: placeLimits(routes) }] : [];
    });
  });
}

function likeliest(candidates: Candidate[]): Candidate | undefined {
  const order = (one: number[], other: number[]): number =>
    one.map((value, at) => value - other[at]).find(Boolean) ?? 0;
  return candidates
    .map((candidate) => ({ candidate, weight: weightOf(candidate) }))
    .sort((one, other) => order(one.weight, other.weight))[0]?.candidate;
}

/** A blank cost closes a route, though Solver would ship on it for nothing. A place with no cost at all is a dummy. */
function closeUnpriced({ variables, rows }: Program, { corrections, log }: Context): void {
  if (corrections.assumed("source") === "solver") return;
  const free = new Set(
    rows.flatMap(({ terms }) =>
      terms.size > 1 && [...terms.keys()].every(({ cost }) => cost === 0) ? [...terms.keys()] : [],
    ),
  );
  const used = new Set(rows.flatMap(({ terms }) => [...terms.keys()]));
  const isShut = new Set(
    rows.flatMap(({ terms, upper }) =>
      upper === 0 && [...terms.values()].every((weight) => weight > 0) ? [...terms.keys()] : [],
    ),
  );
  const isSwitch = new Set(standardForm({ variables, rows }).switches);
  const blank = variables.filter(
    (each) =>
      each.isUnpriced &&
      each.upper > 0 &&
      each.lower === 0 &&
      used.has(each) &&
      ![free, isShut, isSwitch].some((set) => set.has(each)),
  );
  if (blank.length === 0) return;
  for (const variable of blank) variable.upper = 0;
  const more = blank.length > 1 ? ` The same goes for ${counted(blank.length - 1)} more.` : "";
  log.doubt(
    blank[0].at,
    `this route has no cost, so it was closed. Solver's model would ship on it for nothing.${more}`,
    choice("Such routes are closed", confirming(blank[0].at)),
    choice("They are free, as Solver has it", assuming("solver")),
  );
}

/** Whether the cheapest plan is in whole numbers anyway: a network's is, if its bounds are. */
function isWholeAnyway(
  { arcs, balances, capacities, openings, lanes, fleets }: Placement,
  { scales }: StandardForm,
): boolean {
  const isWhole = (bound = 0): boolean => Number.isInteger(bound) || !Number.isFinite(bound);
  const products = new Set([...arcs.values()].map(({ product }) => product));
  const isShared = lanes.length > 0 || capacities.some(({ use }) => use.size > 1);
  if (
    capacities.length + lanes.length + fleets.length === 0 &&
    [...arcs.values()].every(({ upper }) => upper === 0 || upper === Infinity) &&
    scales.size > 0
  )
    return openings.every(({ upper }) => upper === undefined);
  return (
    scales.size + fleets.length === 0 &&
    !(products.size > 1 && isShared && balances.some(({ isDepot }) => isDepot)) &&
    !(products.size > 1 && lanes.length > 0) &&
    capacities.every(({ use }) => [...use.values()].every((amount) => amount === 1)) &&
    [...arcs.values(), ...balances, ...capacities, ...openings, ...lanes].every(
      ({ lower, upper }) => isWhole(lower) && isWhole(upper),
    )
  );
}

function expectHeld(placement: Placement, form: StandardForm, sites: Sites, context: Context): void {
  const asked: { row: Pick<Row, "at">; part: Unheld }[] = [
    ...form.loads.map((row) => ({ row, part: "truckloads" as const })),
    ...placement.unplaced,
    ...sites.unplaced.map((row) => ({ row, part: "constraints" as const })),
  ];
  const whole = [...placement.arcs.keys()].find(({ isWhole }) => isWhole);
  if (whole && !isWholeAnyway(placement, form))
    asked.unshift({ row: whole, part: whole.upper <= 1 ? "single-sourcing" : "truckloads" });
  for (const [part, [{ row }]] of groupedBy(asked, (each) => each.part))
    expectWaived(part, row.at, "the model", context.log);
}

function changingCells(
  { arcs }: Placement,
  { scales }: StandardForm,
  { names, sizes }: Sites,
  { variables }: Program,
  depots: readonly string[],
): ChangingCell[] {
  const copiesOf = (name: string): string[] => sizes.get(name)?.map((size) => size.name) ?? [name];
  return variables
    .filter(({ isIndicator }) => !isIndicator)
    .map((variable) => {
      const [{ at }, arc, site] = [variable, arcs.get(variable), names.get(variable)];
      if (!arc)
        return { at, ...(site !== undefined && { site }), ...(variable.isTurned && { marksClosed: true }) };
      const { plant, market, transport, product } = arc;
      const markets = depots.includes(copiesOf(market)[0]) ? copiesOf(market) : [market];
      const routes = copiesOf(plant).flatMap((from) =>
        markets.map((to) => ({
          plant: from,
          market: to,
          transport: transport || "transport",
          product: product || "product",
        })),
      );
      return { at, routes, ...(scales.has(variable) && { shareOf: scales.get(variable) }) };
    });
}

/** Throws a Refusal if the program is of something else, and a FormulaFault if it plainly lacks a part. */
export function translate(given: Program, context: Context): Translated {
  const program = withOpenings(given);
  closeUnpriced(program, context);
  const form = standardForm(program);
  const best = likeliest(candidatesOf(form));
  if (form.limits.length === 0) fail("broken", "it has no constraints");
  const unknown = best?.placement.unplaced.filter(({ part }) => part === "constraints") ?? [];
  // Choices that must each cover something, and have no limit, are no amounts.
  const isCover = program.variables.every(isBinary) && form.limits.every(({ upper }) => upper === Infinity);
  if (!best || unknown.length >= (isCover ? 1 : best.network.nodes.length))
    throw new NotDistribution(
      program.at,
      "this model is not a distribution problem: its constraints are not the supplies, demands and balances of a network.",
      choice("Read the tables and not the model", assuming("tables")),
    );
  const { placement } = best;
  const mustShip = mayOversupply(placement) || placement.balances.some(({ lower }) => lower > 0);
  if (!mustShip || ![...placement.arcs.values()].some(isOpen))
    fail("broken", "nothing in it asks for anything to be shipped");
  const sites = sitesOf(placement, form);
  expectHeld(placement, form, sites, context);
  const model = withSizes(modelOf(program, placement, sites.fixedCosts), sites.sizes);
  if (sites.rules.length > 0) model.network.siteRules = sites.rules;
  if (program.constant !== 0)
    context.log.note(
      program.at,
      "the objective has a constant, which is kept as a route of its own that carries one unit.",
    );
  return { model, cells: changingCells(placement, form, sites, program, model.network.depots ?? []) };
}
