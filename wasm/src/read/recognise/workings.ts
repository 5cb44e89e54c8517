/** Knows a plan, and what a plan costs, by their numbers, whatever their titles say. */
import type { Sheet } from "../cells/sheet.ts";
import { isNear } from "../program/program.ts";
import { isOnRoutes, isRoutePrice, namesIn, numbersIn, overlap, sizeOf, sumsBy } from "./cells-of.ts";
import { EVIDENCE, type Piece, type Shape } from "./shape.ts";

/** Larger tables are exported from databases, which hold no workings. */
const MOST = { cells: 50_000, grids: 30 };

/** Whether what it sends each market is that market's demand. */
function meetsDemand(grid: Piece, demands: Piece[]): boolean {
  const sent = sumsBy([grid], "market");
  return demands.some((demand) => {
    const wanted = [...sumsBy([demand], "market")].filter(([, amount]) => amount > 0);
    return (
      wanted.length > 1 && wanted.every(([market, amount]) => isNear(amount, sent.get(market) ?? 0, 1e-6))
    );
  });
}

function isProduct(grid: Map<string, number>, cost: Map<string, number>, plan: Map<string, number>): boolean {
  const filled = [...grid].filter(([, value]) => value !== 0);
  return (
    filled.length > 1 &&
    [...plan.values()].some((amount) => amount !== 1) &&
    filled.every(([route, value]) => isNear(value, (cost.get(route) ?? 0) * (plan.get(route) ?? 0), 1e-4))
  );
}

/** Lowers the evidence for the grids that are workings, and for the margins beside them. */
export function markWorkings(shapes: Shape[]): void {
  const pieces = shapes.flatMap((shape) => shape.pieces);
  const demands = pieces.filter(({ table }) => table === "demand");
  const grids = pieces.filter(
    (piece) => isRoutePrice(piece) && isOnRoutes(piece) && !piece.isOwn && sizeOf(piece) <= MOST.cells,
  );
  if (grids.length > 1 && grids.length <= MOST.grids) {
    const open = grids.filter((grid) => !grid.isCorrected && !grid.isExtra);
    const hasRival = (grid: Piece): boolean =>
      grids.some(
        (other) =>
          other !== grid &&
          other.evidence < EVIDENCE.plan &&
          overlap(namesIn(grid, "market"), namesIn(other, "market")) &&
          overlap(namesIn(grid, "plant"), namesIn(other, "plant")),
      );
    for (const grid of open) {
      const values = new Set(numbersIn(grid));
      // Solver is often started from the same value in every cell.
      const isStart =
        values.size <= 1 &&
        sizeOf(grid) > 3 &&
        (grid.evidence > EVIDENCE.named ||
          grids.some((other) => other !== grid && other.table === grid.table && other.titled.length === 0) ||
          values.has(0) ||
          values.has(1));
      if ((isStart || meetsDemand(grid, demands)) && hasRival(grid)) grid.evidence = EVIDENCE.plan;
    }
    const values = new Map(grids.map((grid) => [grid, sumsBy([grid], "plant", "market")]));
    const of = (grid: Piece) => values.get(grid) as Map<string, number>;
    const plans = grids.filter(({ evidence }) => evidence >= EVIDENCE.likePlan);
    for (const grid of open.filter((each) => each.evidence < EVIDENCE.plan)) {
      const isSpend = plans.some(
        (plan) =>
          plan !== grid &&
          grids.some((cost) => cost !== grid && cost !== plan && isProduct(of(grid), of(cost), of(plan))),
      );
      if (isSpend) grid.evidence = EVIDENCE.plan;
    }
  }
  for (const { pieces: own, block } of shapes) {
    if (block.layout !== "grid" || !own.some((piece) => piece.evidence >= EVIDENCE.likePlan)) continue;
    for (const piece of own.filter((each) => !isOnRoutes(each)))
      piece.evidence = Math.max(piece.evidence, EVIDENCE.besidePlan);
  }
}

/** Solver writes its reports in Excel's language, but each starts alike, and lists cells by their addresses. */
export function isSolverReport(sheet: Sheet): boolean {
  const addresses =
    sheet.name === undefined
      ? []
      : [...sheet.texts.keys()].slice(0, 500).filter((id) => /^\$[A-Z]+\$\d+$/.test(sheet.textOf(id)));
  return /^Microsoft Excel \d+\.\d/.test(sheet.text(0, 0)) || addresses.length > 3;
}
