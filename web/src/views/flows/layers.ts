// Lays a network out in layers, for the diagram and for the graph.
import { group as groupBy, least, range, sum } from "d3-array";

export interface Link<Node> {
  from: Node;
  to: Node;
  weight: number;
}

/** The longest chain of links that leads to each node. Undefined if they go round in a circle. */
export function depthsOf<Node>(links: readonly Omit<Link<Node>, "weight">[]): Map<Node, number> | undefined {
  const leaving = groupBy(links, ({ from }) => from);
  const waiting = new Map<Node, number>();
  for (const { to } of links) waiting.set(to, (waiting.get(to) ?? 0) + 1);
  const ready = [...leaving.keys()].filter((node) => !waiting.has(node));
  const depths = new Map(ready.map((node) => [node, 0]));
  let passed = 0;
  for (const node of ready) {
    for (const { to } of leaving.get(node) ?? []) {
      passed++;
      depths.set(to, Math.max(depths.get(to) ?? 0, (depths.get(node) ?? 0) + 1));
      waiting.set(to, (waiting.get(to) ?? 0) - 1);
      if (waiting.get(to) === 0) ready.push(to);
    }
  }
  return passed === links.length ? depths : undefined;
}

const SWEEPS = 4;
const MOST_STARTS = 6;
/** Counting crossings takes the square of this. */
const MOST_SIFTED_LINKS = 120;

/** From the given order: by the mean height of each node's neighbours, and then by trying each node in every place. */
function improved<Node>(
  given: readonly (readonly Node[])[],
  links: readonly Link<Node>[],
  isFixed: (layer: number) => boolean,
) {
  const layers = given.map((layer) => [...layer]);
  const heights = new Map<Node, number>();
  const measure = (layer: Node[]): void => {
    for (const [at, node] of layer.entries()) heights.set(node, (at + 0.5) / layer.length);
  };
  const heightOf = (node: Node): number => heights.get(node) ?? 0;
  const [leaving, arriving] = [groupBy(links, ({ from }) => from), groupBy(links, ({ to }) => to)];
  const linksAt = (node: Node) => [...(leaving.get(node) ?? []), ...(arriving.get(node) ?? [])];
  const movable = layers.filter((_, at) => !isFixed(at)).reverse();
  layers.forEach(measure);

  function meanHeight(node: Node): number {
    const own = linksAt(node);
    const moment = sum(own, ({ from, to, weight }) => weight * heightOf(from === node ? to : from));
    return own.length === 0 ? 2 : Math.round((1e6 * moment) / sum(own, ({ weight }) => weight)) / 1e6;
  }

  /** What crosses when `upper` stands above `lower`. */
  function crossings(upper: Node, lower: Node): number {
    let total = 0;
    for (const [ends, far] of [
      [leaving, "to"],
      [arriving, "from"],
    ] as const)
      for (const a of ends.get(upper) ?? [])
        for (const b of ends.get(lower) ?? [])
          if (heightOf(a[far]) > heightOf(b[far])) total += a.weight * b.weight;
    return total;
  }

  function sift(layer: Node[], node: Node): void {
    const was = layer.indexOf(node);
    layer.splice(was, 1);
    const costs = [0];
    for (const other of layer)
      costs.push(costs[costs.length - 1] + crossings(other, node) - crossings(node, other));
    const slack = 1e-9 * Math.max(...costs.map(Math.abs));
    const best = costs.reduce((kept, cost, at) => (cost < costs[kept] - slack ? at : kept), was);
    layer.splice(best, 0, node);
  }

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of movable) {
      const means = new Map(layer.map((node) => [node, meanHeight(node)]));
      measure(layer.sort((a, b) => (means.get(a) ?? 0) - (means.get(b) ?? 0)));
    }
  }
  for (let sweep = 0; sweep < (links.length <= MOST_SIFTED_LINKS ? SWEEPS : 0); sweep++) {
    for (const layer of movable) {
      for (const node of [...layer]) sift(layer, node);
      measure(layer);
    }
  }
  const tangle = () =>
    sum(layers, (layer) =>
      sum(layer, (upper, at) => sum(layer.slice(at + 1), (lower) => crossings(upper, lower))),
    );
  return { layers, tangle };
}

/** Orders each layer so that few links cross. Links join neighbouring layers, and nodes without one sink. */
export function untangled<Node>(
  given: readonly (readonly Node[])[],
  links: readonly Link<Node>[],
  isFixed: (layer: number) => boolean = () => false,
): Node[][] {
  const [first = [], ...rest] = given;
  if (links.length > MOST_SIFTED_LINKS || first.length < 3 || isFixed(0))
    return improved(given, links, isFixed).layers;
  // Each start has another node on top, since single moves seldom turn a whole bundle over.
  const tries = range(Math.min(MOST_STARTS, first.length)).map((top) =>
    improved([[first[top], ...first.toSpliced(top, 1)], ...rest], links, isFixed),
  );
  return (least(tries, ({ tangle }) => tangle()) ?? tries[0]).layers;
}
