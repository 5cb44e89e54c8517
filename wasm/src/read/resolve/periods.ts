/** Finds tables that go by period. The model has one period, so the user may go on with the first alone. */
import { shown } from "../../instance/spelling.ts";
import { groupedBy } from "../collections.ts";
import type { Log } from "../log.ts";
import { isOnRoutes, isRoutePrice } from "../recognise/cells-of.ts";
import { restricted } from "../recognise/edges.ts";
import { distinctIds } from "../recognise/known.ts";
import { type Edge, EVIDENCE, type Level, levelsOf, type Piece, type Shape } from "../recognise/shape.ts";
import { expectWaived } from "../unheld.ts";
import { PERIOD, PERIOD_HEADER } from "../words.ts";

const SAMPLE_ROWS = 5_000;

const isPeriod = (name: string): boolean =>
  PERIOD.test(name) || /^(?:19|20)\d\d$|^\(a date|^\d\d?[./]\d\d?[./]\d{2,4}$/.test(name);

function namesPeriods({ sheet }: Piece, { ids, part }: Level): boolean {
  const names = distinctIds(ids?.subarray(0, SAMPLE_ROWS) ?? []);
  const isHeaded = PERIOD_HEADER.test(part.label);
  return (
    (isHeaded ? distinctIds(ids ?? []) : names).length > 1 &&
    (isHeaded || names.every((id) => isPeriod(sheet.textOf(id))))
  );
}

function firstPeriod(edge: Edge, level: Level): Edge {
  const at = edge.levels.indexOf(level);
  if (at < 0) return edge;
  const { lines, levels } = restricted(
    edge,
    edge.lines.filter((_, position) => level.ids?.[position] === level.ids?.[0]),
  );
  return { lines, levels: levels.toSpliced(at, 1) };
}

/** The period in a column's header, or in a block's title. */
function periodOf(piece: Piece, { titles }: Shape): string | undefined {
  const texts = [piece.part.label, ...titles.map(({ text }) => text)];
  return texts.map((text) => PERIOD.exec(text)?.[0].toLowerCase()).find(Boolean);
}

export function expectOnePeriod(shapes: Shape[], log: Log): void {
  const pieces = shapes
    .flatMap((shape) => shape.pieces)
    .filter(({ isOwn, sheet, evidence }) => !isOwn && !sheet.hidden && evidence < EVIDENCE.likePlan);
  const routes = pieces.filter((piece) => isRoutePrice(piece) && isOnRoutes(piece));
  // A schedule may be written as a tableau, whose places are periods.
  const arePlaces = ({ axis }: Level): boolean =>
    routes.length > 0 &&
    routes.every((piece) =>
      levelsOf(piece).some(
        (level) =>
          level.axis === axis && (axis === "plant" || axis === "market") && namesPeriods(piece, level),
      ),
    );
  for (const piece of pieces) {
    const level = levelsOf(piece).find(
      (each) => !each.isCorrected && namesPeriods(piece, each) && !arePlaces(each),
    );
    if (!level) continue;
    const subject = level.part.label || piece.sheet.textOf(level.ids?.[0] ?? 0);
    expectWaived("periods", level.part.at, shown(subject), log);
    [piece.down, piece.across] = [firstPeriod(piece.down, level), firstPeriod(piece.across, level)];
    Object.assign(level.part, { role: "ignore", isExplained: true });
    piece.log = log.fresh();
  }

  const dated = shapes.flatMap((shape) =>
    shape.pieces.flatMap((piece) => {
      const period = pieces.includes(piece) && !piece.isCorrected && periodOf(piece, shape);
      return period ? [{ shape, piece, period }] : [];
    }),
  );
  for (const [first, ...rest] of groupedBy(dated, ({ piece }) => piece.table).values())
    for (const { shape, piece, period } of rest.filter((each) => each.period !== first.period)) {
      expectWaived("periods", piece.part.at, shown(period), log);
      shape.pieces.splice(shape.pieces.indexOf(piece), 1);
      piece.part.isExplained = true;
    }
}
