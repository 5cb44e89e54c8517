/** Finds the rows that are a network's nodes: each amount leaves at most one of them, and enters at most one. */
import { groupedBy, total } from "../collections.ts";
import { isNear, type Variable } from "./program.ts";
import { isUniform, type Limit } from "./standard-form.ts";

export interface Node {
  limit: Limit;
  /** The amounts that enter and leave. */
  into: Variable[];
  outOf: Variable[];
  /** Bounds on what enters less what leaves. */
  lower: number;
  upper: number;
}

export interface Network {
  nodes: Node[];
  heads: Map<Variable, Node>;
  tails: Map<Variable, Node>;
  /** The limits that are no node. */
  others: Limit[];
}

const isMixed = ({ terms }: Limit): boolean => [...terms.values()].some((weight) => weight < 0);

export const membersOf = ({ into, outOf }: Node): Variable[] => [...into, ...outOf];

/** Rows joined by amounts, each with the sign that makes every amount enter one and leave the other. */
class Colouring {
  readonly signs = new Map<Limit, number>();
  readonly parts = new Map<Limit, Limit[]>();
  readonly ends = new Map<Variable, Limit[]>();

  add(limit: Limit): boolean {
    const turns = new Map<Limit[], number>();
    const shared = new Map<Limit, number>();
    for (const [variable, weight] of limit.terms) {
      const [other, second] = this.ends.get(variable) ?? [];
      if (second) return false;
      if (!other) continue;
      const part = this.parts.get(other) as Limit[];
      const turn = -Math.sign(weight * (other.terms.get(variable) ?? 0) * (this.signs.get(other) ?? 0));
      if ((turns.get(part) ?? turn) !== turn) return false;
      turns.set(part, turn);
      shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    // A second limit on the amounts of one node is not their other end.
    if (limit.terms.size > 1 && [...shared.values()].includes(limit.terms.size)) return false;

    const [[largest, own] = [[] as Limit[], 1], ...rest] = [...turns].sort(
      ([one], [other]) => other.length - one.length,
    );
    this.join(limit, own, largest);
    for (const [part, turn] of rest)
      for (const each of part) this.join(each, (this.signs.get(each) ?? 0) * turn * own, largest);
    for (const variable of limit.terms.keys())
      this.ends.set(variable, [...(this.ends.get(variable) ?? []), limit]);
    return true;
  }

  private join(limit: Limit, sign: number, part: Limit[]): void {
    this.signs.set(limit, sign);
    this.parts.set(limit, part);
    part.push(limit);
  }
}

/** Balances come first or last, then demands, then supplies; a row that lies within another waits. */
function inOrder(limits: Limit[], amounts: number, balancesFirst: boolean): Limit[] {
  const candidates = limits.filter(
    (limit) => isUniform(limit) && (limit.switches.size === 0 || (limit.terms.size > 1 && !isMixed(limit))),
  );
  const isGrandTotal = (limit: Limit): boolean =>
    limit.terms.size === amounts &&
    !isMixed(limit) &&
    candidates.some(({ terms }) => terms.size > 1 && terms.size < amounts);
  const holding = groupedBy(
    candidates
      .filter((limit) => !isGrandTotal(limit))
      .flatMap((limit) => [...limit.terms.keys()].map((variable) => ({ variable, limit }))),
    ({ variable }) => variable,
  );
  const liesWithin = ({ terms }: Limit): boolean => {
    const variables = [...terms.keys()];
    return (holding.get(variables[0]) ?? []).some(
      ({ limit }) =>
        limit.terms.size > terms.size && variables.every((variable) => limit.terms.has(variable)),
    );
  };
  const turnOf = (limit: Limit): number =>
    isMixed(limit)
      ? balancesFirst
        ? 0
        : 9
      : 1 + Number(limit.lower <= 0 || limit.switches.size > 0) + 2 * Number(liesWithin(limit));
  return candidates
    .filter((limit) => !isGrandTotal(limit))
    .map((limit) => ({ limit, turn: turnOf(limit) }))
    .sort((one, other) => one.turn - other.turn || other.limit.terms.size - one.limit.terms.size)
    .map(({ limit }) => limit);
}

/** The labels that all these variables have. */
export const commonLabels = ([first, ...rest]: Variable[]): string[] =>
  first.labels.filter((label) => label !== "" && rest.every(({ labels }) => labels.includes(label)));

/** Above 0 if the amounts with a positive coefficient seem to enter this row, and below 0 if they seem to leave it. */
function inwardness(limit: Limit): number {
  const variables = [...limit.terms.keys()];
  // Of an amount's two names, the first in reading order is where it comes from.
  const name = commonLabels(variables).findLast((label) => label === limit.label);
  const byOrder = total(limit.terms, ([{ labels }, weight]) => {
    const [from, to] = labels.slice(1, 4).filter(Boolean).slice(-2);
    return name === undefined
      ? 0
      : weight * (name === from && name !== labels[5] ? -1 : name === to || to === undefined ? 1 : 0);
  });
  const geometry = byOrder / variables.length / 2;
  if (isMixed(limit)) return geometry;
  const bySign = limit.lower > 0 ? (limit.upper === Infinity ? 2 : 0) : -1;
  const byWord = { demand: 4, supply: -4, none: 0 }[limit.side ?? "none"];
  const isRow = new Set(variables.map(({ at }) => at.cell.replace(/\D/g, ""))).size < variables.length;
  return geometry + bySign + byWord - 10 * limit.switches.size - Number(isRow) / 4;
}

function nodeOf(limit: Limit, sign: number): Node {
  const variables = [...limit.terms.keys()];
  const enters = (variable: Variable): boolean => sign * (limit.terms.get(variable) ?? 0) > 0;
  const [into, outOf] = [variables.filter(enters), variables.filter((variable) => !enters(variable))];
  const [lower, upper] =
    limit.switches.size > 0
      ? [-Infinity, Infinity]
      : sign > 0
        ? [limit.lower, limit.upper]
        : [-limit.upper, -limit.lower];
  return {
    limit,
    into,
    outOf,
    lower: (outOf.length === 0 ? Math.max(lower, 0) : lower) + 0,
    upper: (into.length === 0 ? Math.min(upper, 0) : upper) + 0,
  };
}

/** Where supply and demand are equal, every node is at one bound, and "all of it must go" need not be said. */
function tighten(nodes: Node[]): void {
  const bound = (["lower", "upper"] as const).find(
    (end) =>
      isNear(
        total(nodes, (node) => Math.max(node[end], 0)),
        total(nodes, (node) => Math.max(-node[end], 0)),
      ) && nodes.every((node) => Number.isFinite(node[end])),
  );
  for (const node of bound ? nodes : [])
    [node.lower, node.upper] = [node[bound ?? "lower"], Math.max(node[bound ?? "lower"], 0)];
}

export function networkOf(limits: Limit[], amounts: number, balancesFirst: boolean): Network {
  const colouring = new Colouring();
  const taken = new Set(inOrder(limits, amounts, balancesFirst).filter((limit) => colouring.add(limit)));
  const nodes = new Map<Limit, Node>();
  for (const part of new Set(colouring.parts.values())) {
    const signOf = (limit: Limit): number => colouring.signs.get(limit) ?? 0;
    const turn = total(part, (limit) => signOf(limit) * inwardness(limit)) < 0 ? -1 : 1;
    const own = part.map((limit) => nodeOf(limit, turn * signOf(limit)));
    if (own.every((node) => membersOf(node).every((variable) => colouring.ends.get(variable)?.length === 2)))
      tighten(own);
    for (const node of own) nodes.set(node.limit, node);
  }
  const ordered = limits.flatMap((limit) => nodes.get(limit) ?? []);
  return {
    nodes: ordered,
    heads: new Map(ordered.flatMap((node) => node.into.map((variable) => [variable, node]))),
    tails: new Map(ordered.flatMap((node) => node.outOf.map((variable) => [variable, node]))),
    others: limits.filter((limit) => !taken.has(limit)),
  };
}
