import { TABLE_NAMES, TABLES, type TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { placeName } from "../a1.ts";
import { goesByProduct } from "../layout/axes.ts";
import { nameKey } from "../layout/known.ts";
import { axesOf, type Piece, RANK, type Shape } from "../layout/shape.ts";
import { addTitled } from "../layout/titles.ts";
import { asRole, choice, type Log } from "../log.ts";
import { wordOf } from "../vocabulary.ts";

/** The pieces that together make one table. They all go by the same sets. */
export type Group = Piece[];

const isGrid = (piece: Piece): boolean => piece.across.lines.length > 1 && piece.down.lines.length > 1;

const isSum = ({ part }: Piece): boolean => /^(?:total|plan)$/.test(wordOf(part.label)?.kind ?? "");

/** A row of numbers under no header, such as a tableau's potentials. It is no new plant of a grid nearby. */
const isStrayRow = ({ rank, down, across, titled }: Piece): boolean =>
  rank === RANK.presumed &&
  down.lines.length === 1 &&
  titled.length === 0 &&
  across.levels.some(({ ids }) => !ids);

/** Whole tableaux under titles such as `Apples` and `Pears`, each with its own demands, are products. */
function nameProducts(shapes: Shape[], log: Log): void {
  const has = (shape: Shape, table: TableName) =>
    shape.pieces.some((piece) => piece.table === table && piece.rank <= RANK.presumed);
  const tableaux = shapes.filter((shape) => has(shape, "deliveryCost") && has(shape, "demand"));
  const titles = tableaux.map((shape) => shape.titles.find(({ text }) => !wordOf(text))?.text ?? "");
  const isNamed = tableaux.some((shape) =>
    shape.pieces.some((piece) => piece.titled.length > 0 || axesOf(piece).includes("product")),
  );
  const isVersion = (title: string) =>
    title === "" ||
    /^sheet ?\d|^tabelle|cost|tableau|table|iteration|step|scenario|problem|exercise|question|week|old|new|copy|\d/i.test(
      title,
    );
  if (tableaux.length < 2 || isNamed || titles.some(isVersion) || new Set(titles).size < titles.length)
    return;
  for (const [at, shape] of tableaux.entries()) {
    for (const piece of shape.pieces) addTitled(shape, piece, "product", titles[at], { text: titles[at] });
  }
  const only = choice(
    `Read only ${shown(titles[0])}`,
    ...tableaux.slice(1).map(({ block }) => ({ kind: "ignoreBlock" as const, at: block.at })),
  );
  log.doubt(
    tableaux[1].block.at,
    `there are ${titles.length} tableaux. They were read as the products ${titles.map(shown).join(", ")}.`,
    only,
  );
}

/** A title's member counts where the pieces of a table differ in it; a lone `Cost by rail` holds for everything. */
function applyTitles(pieces: Piece[]): void {
  const nameOf = (piece: Piece, axis: string): string | undefined => {
    const id = piece.titled.find((level) => level.axis === axis)?.ids?.[0];
    return id === undefined ? undefined : nameKey(piece.sheet.verbatim[id]);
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

/** A rate with no distance is a cost, and a grid with no title beside a rate holds the distances. */
function pairRatesWithDistances(pieces: Piece[], log: Log): void {
  const of = (table: TableName): Piece[] => pieces.filter((piece) => piece.table === table);
  if (of("distance").length > 0 || of("freightRate").length === 0) return;
  const untitled = of("deliveryCost").filter((piece) => piece.rank === RANK.presumed && isGrid(piece));
  if (untitled.length > 0 && of("deliveryCost").every((piece) => piece.rank > RANK.named)) {
    for (const piece of untitled) piece.table = "distance";
    const { at } = untitled[0].part;
    log.doubt(
      at,
      "this grid has no title. It was read as the distance, since there is a freight rate.",
      choice("It is the delivery cost", asRole(at, "deliveryCost")),
    );
    return;
  }
  for (const rate of of("freightRate")) {
    const isCost = of("deliveryCost").length === 0 && axesOf(rate).length > 1 && !rate.isOwn;
    if (isCost) rate.table = "deliveryCost";
    else
      log.doubt(
        rate.part.at,
        "there is no distance for this freight rate to multiply, so it was passed over.",
      );
  }
  pieces.splice(0, pieces.length, ...pieces.filter((piece) => piece.table !== "freightRate"));
}

function chooseAmong(candidates: Piece[], worst: number, log: Log): Group {
  const best = Math.min(worst, ...candidates.map((piece) => piece.rank));
  // Grids that a title gives to different members complete each other, even if only one says what they hold.
  const hasTitled = candidates.some((piece) => piece.rank === best && piece.titled.length > 0);
  const likely = candidates.filter(
    (piece) => piece.rank === best || (hasTitled && piece.rank === RANK.presumed && piece.titled.length > 0),
  );
  const surest = likely.every(isStrayRow) ? likely : likely.filter((piece) => !isStrayRow(piece));
  applyTitles(surest);
  const keyOf = (piece: Piece): string => axesOf(piece).toSorted().join();
  const widest = surest.find((piece) =>
    surest.every((other) => axesOf(other).length <= axesOf(piece).length),
  );
  const group = surest.filter((piece) => widest && keyOf(piece) === keyOf(widest));
  for (const piece of candidates.filter((each) => !group.includes(each))) {
    if (widest && (piece.rank === best || (piece.rank === RANK.presumed && !isSum(piece))))
      doubtRivals(widest, piece, log);
    else
      log.note(
        piece.sheet.over(piece.part.area),
        `passed over${piece.part.label ? ` ${shown(piece.part.label)}` : ""}${piece.rank >= RANK.likePlan ? ", which looks like a plan" : ""}.`,
      );
  }
  return group;
}

/** For each table, the surest of the pieces that could give it. Pieces that go by product make a group of their own. */
export function chooseGroups(shapes: Shape[], hasCoordinates: boolean, log: Log): Group[] {
  nameProducts(shapes, log);
  const pieces = shapes.flatMap((shape) => shape.pieces);
  if (!hasCoordinates) pairRatesWithDistances(pieces, log);
  const hasDistance =
    hasCoordinates || pieces.some((piece) => piece.table === "distance" && axesOf(piece).length > 0);
  return TABLE_NAMES.flatMap((table) => {
    const isNeeded = table === "demand" || (table === "deliveryCost" && !hasDistance);
    const worst = isNeeded ? RANK.plan : table === "deliveryCost" ? RANK.presumed : RANK.besidePlan;
    const all = pieces.filter((piece) => piece.table === table);
    const byProduct = all.filter((piece) => goesByProduct(table, axesOf(piece)));
    const groups = [all.filter((piece) => !byProduct.includes(piece)), byProduct].map((some) =>
      chooseAmong(some, worst, log),
    );
    return groups.filter((group) => group.length > 0);
  });
}
