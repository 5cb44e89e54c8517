/** The resolver: for each table, the candidates with the best evidence that agree. A close rival becomes a doubt. */
import { TABLE_NAMES, TABLES, type TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { placeName } from "../a1.ts";
import { asRole, choice, type Log } from "../log.ts";
import { goesByProduct } from "../recognise/axes.ts";
import { isOnRoutes, isRoutePrice, namesIn, overlap } from "../recognise/cells-of.ts";
import { nameKey } from "../recognise/known.ts";
import { axesOf, EVIDENCE, levelsOf, type Piece } from "../recognise/shape.ts";
import { wordOf } from "../vocabulary.ts";

/** The pieces that together make one table. The first goes by all the sets that any does. */
export type Group = Piece[];

const isSum = ({ part }: Piece): boolean => /^(?:total|plan)$/.test(wordOf(part.label)?.kind ?? "");

/** A row of numbers under no header, such as a tableau's potentials. It is no new plant of a grid nearby. */
const isStrayRow = ({ evidence, down, across, titled }: Piece): boolean =>
  evidence === EVIDENCE.presumed &&
  down.lines.length === 1 &&
  titled.length === 0 &&
  across.levels.some(({ ids }) => !ids);

/** A title's member counts where the pieces of a table differ in it; a lone `Cost by rail` holds for everything. */
function applyTitles(pieces: Piece[]): void {
  const nameOf = (piece: Piece, axis: string): string | undefined => {
    const id = piece.titled.find((level) => level.axis === axis)?.ids?.[0];
    return id === undefined ? undefined : nameKey(piece.sheet.verbatimOf(id));
  };
  for (const piece of pieces) {
    const counted = piece.titled.filter(({ axis = "plant" }) =>
      pieces.some(
        (other) =>
          axesOf(other).includes(axis) ||
          (nameOf(other, axis) ?? nameOf(piece, axis)) !== nameOf(piece, axis),
      ),
    );
    for (const level of piece.titled) {
      if (!counted.includes(level))
        piece.log.note(
          level.part.at,
          `the title names ${shown(level.part.label)}, but no table is given for another ${level.axis}, so this one holds for all.`,
        );
    }
    piece.across = { ...piece.across, levels: [...piece.across.levels, ...counted] };
  }
}

export function doubtRivals(taken: Piece, rival: Piece, log: Log, detail = ""): void {
  const [here, there] = [rival, taken].map((piece) => piece.sheet.over(piece.part.area));
  const other = here.file === there.file && here.sheet === there.sheet ? there.cell : placeName(there);
  log.doubt(
    rival.part.at,
    `both ${here.cell} and ${other} could be the ${TABLES[taken.table].title}${detail}. ${other} was used.`,
    choice(`Use ${there.cell}`, asRole(rival.part.at, "ignore")),
    choice(`Use ${here.cell}`, asRole(taken.part.at, "ignore"), asRole(rival.part.at, rival.table)),
  );
}

/** Whether a piece with less evidence gives what the group lacks, as one tier of a network does for another. */
function completes(group: Group, piece: Piece, all: Piece[]): boolean {
  const isFirm =
    piece.evidence <= EVIDENCE.presumed ||
    (piece.evidence === EVIDENCE.besidePlan && piece.word?.kind === "measure");
  const places = (["plant", "market"] as const).filter((axis) => axesOf(group[0]).includes(axis));
  if (
    !isFirm ||
    piece.sheet.hidden ||
    places.length === 0 ||
    [piece, ...group].some((each) => levelsOf(each).some(({ ids }) => !ids))
  )
    return false;
  if (
    !places.every((axis) => axesOf(piece).includes(axis)) ||
    !axesOf(piece).every((axis) => axesOf(group[0]).includes(axis))
  )
    return false;
  const isApart = (other: Piece): boolean =>
    places.some((axis) => !overlap(namesIn(piece, axis), namesIn(other, axis)));
  const routes = all.filter((each) => each !== piece && isRoutePrice(each) && isOnRoutes(each));
  const isJoined = (other: Piece): boolean =>
    places.length === 1
      ? overlap(namesIn(piece, places[0]), namesIn(other, places[0]))
      : overlap(namesIn(piece, "plant"), namesIn(other, "market")) ||
        overlap(namesIn(piece, "market"), namesIn(other, "plant"));
  return group.every(isApart) && routes.some(isJoined);
}

function chooseAmong(candidates: Piece[], worst: number, all: Piece[], log: Log): Group {
  const best = Math.min(worst, ...candidates.map((piece) => piece.evidence));
  // Grids that a title gives to different members complete each other, even if only one says what they hold.
  const hasTitled = candidates.some((piece) => piece.evidence === best && piece.titled.length > 0);
  const likely = candidates.filter(
    (piece) =>
      piece.evidence === best ||
      (hasTitled && piece.evidence === EVIDENCE.presumed && piece.titled.length > 0),
  );
  const surest = likely.every(isStrayRow) ? likely : likely.filter((piece) => !isStrayRow(piece));
  applyTitles(surest);
  const keyOf = (piece: Piece): string => axesOf(piece).toSorted().join();
  const widest = surest.find((piece) =>
    surest.every((other) => axesOf(other).length <= axesOf(piece).length),
  );
  const group = surest.filter((piece) => widest && keyOf(piece) === keyOf(widest));
  for (const piece of candidates.filter((each) => !group.includes(each))) {
    if (widest && completes(group, piece, all)) group.push(piece);
    else if (widest && (piece.evidence === best || (piece.evidence === EVIDENCE.presumed && !isSum(piece))))
      doubtRivals(widest, piece, log);
    else
      log.note(
        piece.sheet.over(piece.part.area),
        `passed over${piece.part.label ? ` ${shown(piece.part.label)}` : ""}${piece.evidence >= EVIDENCE.likePlan ? ", which looks like a plan" : ""}.`,
      );
  }
  return group;
}

/** The least evidence on which a table is taken: the more it is needed, the less will do. */
function worstFor(table: TableName, hasRoutes: boolean): number {
  if (table === "demand" || (table === "deliveryCost" && !hasRoutes)) return EVIDENCE.plan;
  return table === "deliveryCost" ? EVIDENCE.presumed : EVIDENCE.besidePlan;
}

/** A group for each table. Pieces that go by product make a group of their own, and so does each cost that is paid on top. */
export function chooseGroups(pieces: Piece[], hasCoordinates: boolean, log: Log): Group[] {
  const isFirm = ({ evidence }: Piece): boolean => evidence < EVIDENCE.likePlan;
  const hasRoutes =
    hasCoordinates ||
    pieces.some(
      (piece) =>
        isFirm(piece) &&
        ((piece.table === "distance" && axesOf(piece).length > 0) ||
          (piece.table === "revenue" && isOnRoutes(piece))),
    );
  // A fee is the cost itself where there is no other.
  if (
    !hasRoutes &&
    !pieces.some((piece) => piece.table === "deliveryCost" && isFirm(piece) && !piece.isExtra)
  )
    for (const piece of pieces
      .filter(isOnRoutes)
      .filter(({ isExtra }) => isExtra)
      .slice(0, 1))
      piece.isExtra = false;
  return TABLE_NAMES.flatMap((table) => {
    const all = pieces.filter((piece) => piece.table === table);
    const plain = all.filter(({ isExtra }) => !isExtra);
    const byProduct = plain.filter((piece) => goesByProduct(table, axesOf(piece)));
    const extras = all.filter(({ isExtra }) => isExtra).map((piece) => [piece]);
    return [plain.filter((piece) => !byProduct.includes(piece)), byProduct, ...extras]
      .map((some) => chooseAmong(some, worstFor(table, hasRoutes), pieces, log))
      .filter((group) => group.length > 0);
  });
}
