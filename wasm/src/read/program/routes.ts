/** Gives each amount of a network its plant, market and product. There may be several ways to. */

import { groupedBy } from "../collections.ts";
import { strictWord } from "../vocabulary.ts";
import { commonLabels, membersOf, type Network, type Node } from "./nodes.ts";
import { SLOT, type Variable } from "./program.ts";
import type { Limit } from "./standard-form.ts";

/** An amount, or a move that the program only implies. */
export interface Arc {
  variable?: Variable;
  plant: string;
  market: string;
  product: string;
  transport: string;
  /** By the unit of product. */
  cost: number;
  lower: number;
  upper: number;
}

/** What a market or a depot may keep of one product: what enters, less what leaves. */
export interface Balance {
  place: string;
  product: string;
  isDepot: boolean;
  lower: number;
  upper: number;
}

export interface Routes {
  arcs: Map<Variable, Arc>;
  balances: Balance[];
  /** The limits that are no balance, and so must be capacities, lanes or fleets. */
  limits: Limit[];
}

/** Whether plants are the network's sources or go by the labels, and which label is the product. */
export interface Naming {
  plantsBy: "rows" | "labels";
  productSlot?: number;
}

export const NAMINGS: Naming[] = [
  { plantsBy: "rows" },
  { plantsBy: "labels" },
  ...Object.values(SLOT).map((productSlot) => ({ plantsBy: "labels" as const, productSlot })),
];

const NEAREST_FIRST = [SLOT.left, SLOT.outerLeft, SLOT.above, SLOT.farLeft, SLOT.outerAbove, SLOT.title];

export function unique(name: string, taken: Set<string>): string {
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
  taken.add(free);
  return free;
}

/** The labels that tell a variable from others, nearest first. */
export class Labels {
  private readonly carriers = new Map<string, number>();
  private readonly count: number;

  constructor(variables: Variable[]) {
    this.count = variables.length;
    for (const { labels } of variables)
      for (const label of new Set(labels)) this.carriers.set(label, (this.carriers.get(label) ?? 0) + 1);
  }

  private tells = (label: string): boolean => label !== "" && (this.carriers.get(label) ?? 0) < this.count;

  /** Without one mention of each of these. */
  of({ labels }: Variable, ...known: string[]): string[] {
    const rest = NEAREST_FIRST.map((slot) => labels[slot]);
    for (const name of known) if (rest.includes(name)) rest.splice(rest.indexOf(name), 1);
    return rest.filter(this.tells);
  }

  /** The best names for a node first: the label of its own row, then those that the fewest other amounts share. */
  ofNode(node: Node, product: string): string[] {
    const { label } = node.limit;
    const members = membersOf(node);
    const common = commonLabels(members).filter(
      (each) => each !== product && (this.tells(each) || members.length === this.count),
    );
    const sharing = (each: string): number =>
      (each === label ? 0 : (this.carriers.get(each) ?? 0)) + (strictWord(each) ? this.count : 0);
    const names = [...new Set(common)].reverse().sort((one, other) => sharing(one) - sharing(other));
    const isPoor =
      names.length === 0 || strictWord(names[0]) || (members.length === 1 && /^x[\d_,]*$/i.test(names[0]));
    return isPoor && label !== "" && label !== product ? [label, ...names] : names;
  }
}

/** One name for each node. Only nodes of different products share one. */
function namesOf(
  nodes: Node[],
  productOf: (node: Node) => string,
  labels: Labels,
  kind: string,
  taken: Set<string>,
) {
  const options = new Map(nodes.map((node) => [node, labels.ofNode(node, productOf(node))]));
  const alike = groupedBy(nodes, (node) => `${options.get(node)?.[0]}\n${productOf(node)}`);
  const names = new Map<Node, string>();
  const given = new Map<string, string>();
  for (const [at, node] of nodes.entries()) {
    const [first, second] = options.get(node) ?? [];
    const isAlone = first !== undefined && alike.get(`${first}\n${productOf(node)}`)?.length === 1;
    if (isAlone && !given.has(first)) given.set(first, unique(first, taken));
    const fuller = first === undefined ? `${kind} ${at + 1}` : second ? `${first}, ${second}` : first;
    names.set(node, isAlone ? (given.get(first) as string) : unique(fuller, taken));
  }
  return names;
}

/** Undefined if the network cannot be named in this way. */
export function routesOf(
  network: Network,
  amounts: Variable[],
  scales: Map<Variable, number>,
  { plantsBy, productSlot }: Naming,
): Routes | undefined {
  const { nodes, heads, tails } = network;
  const labels = new Labels(amounts);
  const productIn = ({ labels }: Variable): string => (productSlot === undefined ? "" : labels[productSlot]);
  const productOf = (node: Node): string => productIn(membersOf(node)[0]);
  const sources = nodes.filter(({ into }) => into.length === 0);
  const receivers = nodes.filter(({ into }) => into.length > 0);
  const depots = receivers.filter(({ outOf }) => outOf.length > 0);
  if (receivers.some((node) => membersOf(node).some((each) => productIn(each) !== productOf(node))))
    return undefined;

  const [plantNames, marketNames] = [new Set<string>(), new Set<string>()];
  const names = namesOf(receivers, productOf, labels, depots.length > 0 ? "Place" : "Market", marketNames);
  const products = new Set(amounts.map(productIn));
  if (
    productSlot !== undefined &&
    (products.has("") || products.size < 2 || marketNames.size === receivers.length)
  )
    return undefined;
  for (const depot of depots) plantNames.add(names.get(depot) as string);
  if (plantsBy === "rows")
    for (const [node, name] of namesOf(sources, productOf, labels, "Plant", plantNames))
      names.set(node, name);

  // An amount with no node at one end comes from, or goes to, the place that its label names.
  const byLabel = (taken: Set<string>, otherwise: string) => {
    const places = new Map<string, string>();
    return (variable: Variable, other = ""): string => {
      const label = labels.of(variable, other, productIn(variable))[0] ?? otherwise;
      if (!places.has(label)) places.set(label, unique(label, taken));
      return places.get(label) as string;
    };
  };
  const [plantBy, marketBy] = [byLabel(plantNames, "Supply"), byLabel(marketNames, "Sales")];
  const balances = receivers.map(
    (node): Balance => ({
      place: names.get(node) as string,
      product: productOf(node),
      isDepot: node.outOf.length > 0,
      lower: node.lower,
      upper: node.upper,
    }),
  );
  const open = new Map<string, Balance>();
  const arcs = new Map<Variable, Arc>();
  for (const variable of amounts) {
    const [from, to] = [tails.get(variable), heads.get(variable)].map((node) => node && names.get(node));
    const plant = from ?? plantBy(variable, to);
    const [market, product] = [to ?? marketBy(variable, plant), productIn(variable)];
    if (to === undefined)
      open.set(`${market}\n${product}`, {
        place: market,
        product,
        isDepot: false,
        lower: 0,
        upper: Infinity,
      });
    const scale = scales.get(variable) ?? 1;
    const { cost, lower, upper } = variable;
    arcs.set(variable, {
      variable,
      plant,
      market,
      product,
      transport: "",
      cost: cost / scale,
      lower: lower * scale,
      upper: upper * scale,
    });
  }
  const supplies = sources.map(({ limit, lower, upper }) =>
    limit.switches.size > 0 ? limit : { ...limit, lower: 0 - upper, upper: 0 - lower },
  );
  return { arcs, balances: [...balances, ...open.values()], limits: [...supplies, ...network.others] };
}
