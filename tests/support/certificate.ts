// Checks that a solution proves itself. Sums are exact, and no allowance depends on a price or a weight.
import type { Instance } from "../../wasm/src/instance/types.ts";
import type { Conflict, Solution } from "../../wasm/src/solution/types.ts";
import { cheapestPaths, isReached } from "./bound.ts";
import { Fraction, leastOf, productOf, sumOf } from "./fraction.ts";
import { entriesOf, isExcused, type Key, Program } from "./program.ts";

/** Of the cost, as a share of what the plan pays and earns. */
const TOLERANCE = 1e-9;
/** The manual's 4e-12 of a row's size, and a little for sizes that are reckoned otherwise here. */
const ROW_TOLERANCE = 5e-12;
/** Of all that is carried: data that add up only on paper fit no plan unless this much goes free. */
const DATA_ROUNDING = 1e-14;

interface Case {
  program: Program;
  solution: Solution;
  closed: Set<string>;
  /** A share. With 0 the plan must fit, and meet its bound, exactly. */
  tolerance: number;
}

const shown = (value: unknown) => JSON.stringify(value);

const isNear = (reported: number | null | undefined, exact: Fraction, allowance: number): boolean =>
  Number.isFinite(reported) && Math.abs(Fraction.of(reported).minus(exact).toNumber()) <= allowance;

interface Accounts {
  /** By row. A depot's stock is not counted in. */
  used: Fraction[];
  /** By row: the terms of `used` without sign. */
  through: number[];
  /** Without fixed costs. Forced shortages cost nothing. */
  cost: Fraction;
  /** The terms of `cost` without sign. Goods sent round in a circle for no reason do not raise it. */
  gross: number;
  /** What `gross` gains when a flow's cost and its revenue count apart, as they do in a gap. */
  netted: number;
  /** What the same quantities would cost at the dearest unit cost that the plan pays. */
  atDearest: number;
}

function* accountsOf({ program, solution, closed, tolerance }: Case): Generator<string, Accounts> {
  const { rows, tables } = program;
  const most = program.mostFlow();
  const accounts = {
    used: rows.map(() => Fraction.ZERO),
    through: rows.map(() => 0),
    cost: Fraction.ZERO,
    gross: 0,
    netted: 0,
  };
  let [carried, dearest] = [0, 0];
  const enter = (quantity: number, cost: number, entries: [number, number][]) => {
    for (const [row, amount] of entries) {
      accounts.used[row] = accounts.used[row].plus(productOf(quantity, amount));
      accounts.through[row] = Math.min(accounts.through[row] + quantity, most);
    }
    accounts.cost = accounts.cost.plus(productOf(quantity, cost));
    accounts.gross += Math.min(quantity, most) * Math.abs(cost);
    carried += Math.min(quantity, most);
    dearest = Math.max(dearest, Math.abs(cost));
  };
  for (const flow of solution.flows) {
    const column = program.route(tables.at(flow));
    if (!column || program.leaves(column, closed) || !(flow.quantity > 0)) {
      yield `bad flow ${shown(flow)}`;
      continue;
    }
    enter(flow.quantity, column.cost, entriesOf(column));
    const revenue = tables.value.revenue(tables.at(flow));
    accounts.netted +=
      flow.quantity * (Math.abs(column.cost + revenue) + Math.abs(revenue) - Math.abs(column.cost));
  }
  for (const shortage of solution.shortages) {
    const [row, cost] = [program.rowOf(shortage), tables.value.shortageCost(tables.at(shortage))];
    const isAllowed = cost < Infinity || solution.status === "infeasible";
    if (!(isAllowed && shortage.quantity > 0 && shortage.quantity <= rows[row].value * (1 + tolerance)))
      yield `bad shortage ${shown(shortage)}`;
    else enter(shortage.quantity, cost < Infinity ? cost : 0, [[row, 1]]);
  }
  return { ...accounts, atDearest: carried * dearest };
}

/** What the solution says of each limit, lane and stock, under the key of its row. */
function reportedUses({ resources, fleets, lanes = [], stocks = [] }: Solution) {
  const ofResources = resources.map((use) => (use.price < 0 ? { ...use, bound: "minimum" } : use));
  return [...ofResources, ...fleets, ...lanes, ...stocks.map((use) => ({ ...use, bound: "stock" }))];
}

function* rowFaults({ program, solution, closed, tolerance }: Case, { used, through }: Accounts) {
  const { rows } = program;
  const sizes = rows.map(({ value, isDepot }, row) => (isDepot ? Math.max(value, through[row]) : value));
  // What a depot lacks comes from its stock.
  for (const [row, { kind, key, value }] of rows.entries()) {
    if (kind !== "stock") continue;
    const balance = program.rowOf({ market: key.plant, product: key.product });
    const lacking = Fraction.of(rows[balance].value).minus(used[balance]);
    used[row] = lacking.isBelow(Fraction.ZERO) ? Fraction.ZERO : leastOf(lacking, Fraction.of(value));
    used[balance] = used[balance].plus(used[row]);
    through[row] = sizes[balance];
  }
  for (const [at, row] of rows.entries()) {
    if (row.value === Infinity || isExcused(row, closed)) continue;
    const excess = used[at].minus(Fraction.of(row.value)).toNumber();
    const breach = { "=": Math.abs(excess), "<=": excess, ">=": -excess }[row.sense];
    if (breach > Math.min(tolerance, ROW_TOLERANCE) * sizes[at])
      yield `${shown(row.key)} must be ${row.sense} ${row.value}, and is ${used[at].toNumber()}`;
  }
  for (const use of reportedUses(solution)) {
    const row = program.rowOf(use);
    if (row < 0) yield `${shown(use)} is not in the instance`;
    else if (
      !isNear(
        use.used,
        used[row],
        TOLERANCE * (rows[row].kind === "stock" ? through[row] : used[row].toNumber()),
      )
    )
      yield `${shown(use)} is used ${used[row].toNumber()}`;
  }
}

/** Prices or weights by row, and Σ price × value. A limit's is zero or more, and a minimum's zero or less. */
function* priced(program: Program, entries: [Key, number][], excused: Set<string>) {
  const prices = new Float64Array(program.rows.length);
  let worth = Fraction.ZERO;
  for (const [key, price] of entries.filter(([, price]) => price !== 0)) {
    const at = program.rowOf(key);
    const row = program.rows[at];
    const isSigned = row?.sense === "<=" ? price > 0 : price < 0;
    if (
      !row ||
      !isSigned ||
      !Number.isFinite(price * row.value) ||
      prices[at] !== 0 ||
      isExcused(row, excused)
    ) {
      yield `${shown(key)} cannot have a price of ${price}`;
      continue;
    }
    prices[at] = price;
    worth = worth.plus(productOf(price, row.value));
  }
  return { prices, worth };
}

const shortageCostOf = ({ rows, tables }: Program, row: number): number =>
  tables.value.shortageCost(tables.at(rows[row].key));

/** The bound of the solution's prices, with its sites as chosen and without their fixed costs. */
function* boundOf({ program, solution, closed }: Case, allowance: number): Generator<string, Fraction> {
  const uses = reportedUses(solution).map((use): [Key, number] => [use, use.price]);
  const { prices, worth } = yield* priced(program, uses, closed);
  const { values, circles } = cheapestPaths(program, { prices, costsCount: true, closed });
  const reported = new Map(solution.demands.map((demand) => [program.rowOf(demand), demand.price]));
  let bound = circles.minus(worth);
  for (const [row, path] of values.entries()) {
    const { key, value: demand, isDepot } = program.rows[row];
    const shortage = shortageCostOf(program, row);
    const least = shortage < Infinity ? leastOf(path, Fraction.of(shortage)) : path;
    bound = bound.plus(least.times(Fraction.of(demand)));
    // A depot's balance may have any of many dual values, and the bound does not rest on it.
    if (isDepot || demand === 0 || !isReached(least)) continue;
    if (!isNear(reported.get(row), least, TOLERANCE * Math.abs(least.toNumber()) + allowance / demand))
      yield `${shown(key)} costs ${least.toNumber()} at these prices, not ${reported.get(row)}`;
  }
  return bound;
}

/** The sites that no plan may close: those with a minimum on a lane, and those that a rule needs all of. */
function forcedOpen({ rows, rules }: Program): string[] {
  return [
    ...rows.flatMap(({ kind, sense, key }) => (kind === "lane" && sense === ">=" ? key.plant : [])),
    ...rules.flatMap(({ sites, atLeast }) => (atLeast >= sites.length ? sites : [])),
  ];
}

function* conflictFaults(program: Program, conflict: Conflict) {
  const { resources, fleets, lanes = [], stocks = [], demands } = conflict;
  const weighted = [
    ...resources.map((each) => (each.weight < 0 ? { ...each, bound: "minimum" } : each)),
    ...fleets,
    ...lanes,
    ...stocks.map((each) => ({ ...each, bound: "stock" })),
  ].map((each): [Key, number] => [each, each.weight]);
  // No weights can show that the choice of sites is at fault. Only another solver can confirm that.
  if (weighted.length + demands.length === 0 && program.fixedCosts.size + program.rules.length > 0) return;

  const { prices, worth } = yield* priced(program, weighted, program.closedBeside(forcedOpen(program)));
  const { values, circles } = cheapestPaths(program, { prices, costsCount: false, closed: new Set() });
  const listed = new Set(demands.map((demand) => program.rowOf(demand)));
  // A demand that is not listed, or may go short, can take anything from nothing to all of itself.
  const weights = values.map((path, row) => {
    const isFirm = listed.has(row) && shortageCostOf(program, row) === Infinity;
    return (isFirm ? path : leastOf(path, Fraction.ZERO)).times(Fraction.of(program.rows[row].value));
  });
  const needed = sumOf(weights).plus(circles);
  if (!worth.isBelow(needed))
    yield `the conflict's demands need ${needed.toNumber()}, and its limits hold ${worth.toNumber()}`;
  const isUnreached = [...listed].some((row) => !isReached(values[row]));
  if (isUnreached !== (conflict.needed === null)) yield `the conflict says that ${conflict.needed} is needed`;
  if (isUnreached) return;
  // The two figures only word the proof above, so they may round as their terms do.
  const terms = [
    ...weights.map((each) => each.toNumber()),
    ...program.rows.map(({ value }, row) => prices[row] && prices[row] * value),
  ];
  const allowance = TOLERANCE * terms.reduce((sum, term) => sum + Math.abs(term), 0);
  if (!isNear(conflict.needed, needed, allowance) || !isNear(conflict.available, worth, allowance))
    yield `the conflict sets ${conflict.needed} against ${conflict.available}, not ${needed.toNumber()} against ${worth.toNumber()}`;
}

function* faultsOf(instance: Instance, solution: Solution, tolerance: number, allowedGap: number) {
  const { status, cost, lowerBound, gap, profit, openSites = [], conflict } = solution;
  const program = new Program(instance);
  const given = { program, solution, closed: program.closedBeside(openSites), tolerance };
  if (status === "infeasible") {
    if (conflict) yield* conflictFaults(program, conflict);
    else yield "there is no conflict";
    if (cost === null && solution.flows.length + solution.shortages.length === 0) return;
  }

  const accounts = yield* accountsOf(given);
  yield* rowFaults(given, accounts);
  if (!openSites.every((site) => program.fixedCosts.has(site)) || !program.keepsRules(openSites))
    yield `the rules do not let ${shown(openSites)} be the open sites`;
  const fixed = sumOf(openSites.map((site) => Fraction.of(program.fixedCosts.get(site) ?? 0)));
  const [total, gross] = [accounts.cost.plus(fixed), accounts.gross + fixed.toNumber()];
  if (!isNear(cost, total, tolerance * gross)) yield `the plan costs ${total.toNumber()}, not ${cost}`;
  if (instance.revenue === undefined ? profit !== undefined : profit + cost !== 0)
    yield `the profit is ${profit}`;
  if (status !== "optimal") return;

  const allowance = tolerance * gross;
  const bound = yield* boundOf(given, allowance);
  const excess = accounts.cost.minus(bound).toNumber();
  if (excess > allowance || -excess > allowance + Math.min(tolerance, DATA_ROUNDING) * accounts.atDearest)
    yield `the plan costs ${accounts.cost.toNumber()}, but the prices prove ${bound.toNumber()}`;
  const searched = program.fixedCosts.size > 0 ? allowedGap : 0;
  if (
    !(
      lowerBound <= cost &&
      isNear(lowerBound, total, TOLERANCE * gross + searched * (gross + accounts.netted))
    )
  )
    yield `the lower bound is ${lowerBound}, at a cost of ${cost}`;
  if (
    program.fixedCosts.size > 0 &&
    !(
      gap >= 0 &&
      gap <= allowedGap &&
      isNear(gap * (gross + accounts.netted), total.minus(Fraction.of(lowerBound ?? 0)), TOLERANCE * gross)
    )
  )
    yield `the gap is ${gap}, from ${lowerBound} to ${cost}`;
}

/**
 * Empty when the plan is feasible and its prices prove it optimal, or its conflict proves that none is. Prices hold the
 * sites as chosen, so that choice is for another solver to judge.
 */
export function certificateFaults(
  instance: Instance,
  solution: Solution,
  { tolerance = TOLERANCE, gap = 1e-6, mayStop = false } = {},
): string[] {
  if (solution.status === "stopped" && !mayStop) return ["the solve stopped"];
  return [...faultsOf(instance, solution, tolerance, gap)];
}
