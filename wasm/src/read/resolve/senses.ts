/** What a candidate is may rest on the others: a cost on its size beside theirs, a rate on there being distances. */
import { TABLES, type TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { total } from "../collections.ts";
import { asRole, choice, confirming, type Log } from "../log.ts";
import { isOnRoutes, isRoutePrice, namesIn, numbersIn } from "../recognise/cells-of.ts";
import type { Remark } from "../recognise/remarks.ts";
import { axesOf, type Edge, EVIDENCE, type Piece } from "../recognise/shape.ts";
import { measureOf } from "../vocabulary.ts";

/** A cost of building, as a multiple of the mean cost on a route. */
const LUMP = { never: 5, likely: 12, surely: 30 };
const TITLE_ROWS = 4;
const PER_UNIT =
  /\bunit|\beach\b|(?:\bper |\bpro |\bje |\/ ?)(?!year|yr|annum|month|week|day|period|site|plant|facilit|warehouse|depot|location|dc\b|a\b|jahr|monat)\p{L}/iu;

const mean = (numbers: number[]): number => total(numbers, Math.abs) / numbers.length;
const median = (numbers: number[]): number =>
  numbers.filter(Boolean).sort((one, other) => one - other)[numbers.filter(Boolean).length >> 1];
const isGrid = ({ down, across }: Piece): boolean => across.lines.length > 1 && down.lines.length > 1;
const isFree = ({ isOwn, isCorrected }: Piece): boolean => !isOwn && !isCorrected;

export class Senses {
  private pieces: Piece[];
  private readonly remarks: Remark[];
  private readonly log: Log;

  constructor(pieces: Piece[], remarks: Remark[], log: Log) {
    this.pieces = pieces;
    this.remarks = remarks;
    this.log = log;
  }

  /** The candidates that are left, each with its table. */
  settle(hasCoordinates: boolean): Piece[] {
    this.turnSigned();
    this.placeRepeatedCapacities();
    if (!hasCoordinates) this.pairRatesWithDistances();
    this.findGains();
    this.findLumpSums();
    this.keepSharesOut();
    return this.pieces;
  }

  private of(table: TableName): Piece[] {
    return this.pieces.filter((piece) => piece.table === table && piece.evidence < EVIDENCE.likePlan);
  }

  private says(kind: Remark["kind"]): Remark | undefined {
    return this.remarks.find((remark) => remark.kind === kind);
  }

  private passOver(piece: Piece, reason: string): void {
    const { part } = piece;
    this.pieces = this.pieces.filter((each) => each !== piece);
    this.log.doubt(
      part.at,
      `${reason}, so it was passed over.`,
      choice("Pass over it", asRole(part.at, "ignore")),
      ...(piece.table === "revenue" ? [choice("It is earned on each unit", asRole(part.at, "revenue"))] : []),
    );
  }

  /** Some books give a supply the minus sign. The supplies are where more routes start than end. */
  private turnSigned(): void {
    const signed = this.pieces.filter(({ isSigned }) => isSigned);
    if (signed.length === 0) return;
    const routes = this.pieces.filter((piece) => isRoutePrice(piece) && isOnRoutes(piece));
    const [starts, ends] = (["plant", "market"] as const).map(
      (axis) => new Set(routes.flatMap((piece) => [...namesIn(piece, axis)])),
    );
    const outwards = total(
      signed,
      (piece) =>
        (piece.negated ? -1 : 1) *
        total(namesIn(piece), (name) => Number(starts.has(name)) - Number(ends.has(name))),
    );
    const surplus = total(signed, (piece) => total(numbersIn(piece), (amount) => amount));
    const saysDemand = /^(?:net )?(?:demand|requirement)/i.test(signed[0].part.label);
    if ((outwards || surplus || (saysDemand ? -1 : 1)) > 0) return;
    for (const piece of signed) {
      const axis: Axis = piece.negated ? "plant" : "market";
      const turned = (edge: Edge): Edge => ({
        ...edge,
        levels: edge.levels.map((level) => ({ ...level, axis })),
      });
      Object.assign(piece, {
        table: piece.negated ? "resourceLimit" : "demand",
        down: turned(piece.down),
        across: turned(piece.across),
      });
    }
  }

  /** A capacity that is the same on all of a plant's routes is the plant's, unless the plant has one already. */
  private placeRepeatedCapacities(): void {
    const limits = this.of("resourceLimit");
    if (limits.every(({ mayRepeat }) => mayRepeat)) return;
    for (const piece of limits)
      if (piece.otherwise) Object.assign(piece, piece.otherwise, { mayRepeat: false });
  }

  /** A rate with no distance is a cost, and a grid with no title beside a rate holds the distances. */
  private pairRatesWithDistances(): void {
    const needing = [...this.of("freightRate"), ...this.of("maxDistance")];
    if (this.of("distance").length > 0 || needing.length === 0) return;
    const costs = this.of("deliveryCost").filter(({ isExtra }) => !isExtra);
    const untitled = costs.filter((piece) => piece.evidence === EVIDENCE.presumed && isGrid(piece));
    if (untitled.length > 0 && costs.every((piece) => piece.evidence > EVIDENCE.named)) {
      for (const piece of untitled) piece.table = "distance";
      const { at } = untitled[0].part;
      this.log.doubt(
        at,
        `this grid has no title. It was read as the distance, since there is a ${TABLES[needing[0].table].title}.`,
        choice("Yes, it is the distance", asRole(at, "distance")),
        choice("It is the delivery cost", asRole(at, "deliveryCost")),
      );
      return;
    }
    for (const piece of needing) {
      const isCost =
        piece.table === "freightRate" && !costs.some(isOnRoutes) && axesOf(piece).length > 1 && !piece.isOwn;
      if (isCost) piece.table = "deliveryCost";
      else if (piece.table === "freightRate")
        this.passOver(piece, "there is no distance for this freight rate to multiply");
      else this.passOver(piece, "there are no distances for this to limit");
    }
  }

  /** Where the aim is the most of something and no table is called a gain, the grid is one. */
  private findGains(): void {
    const [most, least] = [this.says("maximise"), this.says("minimise")];
    const gains = this.of("revenue");
    if (gains.length === 0 && most && !least) {
      const grids = this.of("deliveryCost").filter((piece) => isFree(piece) && !piece.isExtra);
      const areUnnamed = grids.length > 0 && grids.every(({ word }) => !word || measureOf(word) === "price");
      for (const piece of areUnnamed ? grids : []) piece.table = "revenue";
      if (areUnnamed) this.log.note(most.at, "the aim is a maximum, so the numbers on the routes are gains.");
      else if (grids.length > 0)
        this.log.doubt(
          most.at,
          `${shown(most.text)} asks for a maximum, but only costs were found. They were minimised.`,
          choice("Minimise them", confirming(most.at)),
          choice("They are gains", ...grids.map(({ part }) => asRole(part.at, "revenue"))),
        );
    }
    if (gains.length === 0 && !most && !least) this.doubtMerits();
    const hasCosts = [...this.of("deliveryCost"), ...this.of("distance")].some(isOnRoutes);
    for (const piece of hasCosts && !most ? gains.filter(isFree) : []) {
      const label = shown(piece.part.label);
      if (least) this.passOver(piece, `${label} is a gain, but the aim is the least cost`);
      else if (measureOf(piece.word) === "price" && !this.says("profit"))
        this.passOver(piece, `nothing says whether ${label} is to be earned`);
    }
    const net = this.of("revenue").find(
      (piece) => isFree(piece) && isOnRoutes(piece) && measureOf(piece.word) === "profit",
    );
    if (net && hasCosts)
      net.log.doubt(
        net.part.at,
        `the costs were taken off ${shown(net.part.label)}, though they may be in it already.`,
        choice("They are not in it", asRole(net.part.at, "revenue")),
        choice(
          "They are in it",
          ...this.pieces
            .filter(
              (each) =>
                each !== net && /Cost$|^distance$|^revenue$/.test(each.table) && each.table !== "fixedCost",
            )
            .map(({ part }) => asRole(part.at, "ignore")),
        ),
      );
  }

  /** Of scores or sales, more is usually better. */
  private doubtMerits(): void {
    for (const { word, evidence, sheet, part, isCorrected } of this.of("deliveryCost").filter(isGrid)) {
      const title = this.remarks.find(
        (remark) =>
          remark.kind === "merit" &&
          remark.sheet === sheet &&
          remark.row < part.area.top &&
          remark.row >= part.area.top - TITLE_ROWS &&
          (remark.column < part.area.left || remark.row < part.area.top - 1),
      );
      if (title && !word && !isCorrected && evidence === EVIDENCE.presumed)
        this.log.doubt(
          part.at,
          `${shown(title.text)} may be something to have the most of. It was read as a cost.`,
          choice("Less is better", asRole(part.at, "deliveryCost")),
          choice("More is better", asRole(part.at, "revenue")),
        );
    }
  }

  private meanUnitCost(): number {
    const meanOf = (table: TableName): number =>
      mean(this.of(table).flatMap((piece) => numbersIn(piece, 2_000)));
    return (
      (meanOf("deliveryCost") || 0) + (meanOf("distance") * (meanOf("freightRate") || 1) || 0) ||
      meanOf("revenue")
    );
  }

  /** A plant's cost is by the unit if its header says so or it is of the size of the others, and a lump sum if far above. */
  private findLumpSums(): void {
    const ofPlants = this.pieces.filter(
      (piece) => isFree(piece) && /^(?:build|production|fixed)Cost$/.test(piece.table),
    );
    const unitCost = ofPlants.length > 0 ? this.meanUnitCost() : 0;
    for (const piece of ofPlants) {
      const { part, table } = piece;
      const isPerUnit = PER_UNIT.test(part.label.replaceAll("_", " "));
      if (
        table === "fixedCost" &&
        isPerUnit &&
        !axesOf(piece).includes("resource") &&
        median(numbersIn(piece)) < LUMP.never * unitCost
      )
        Object.assign(piece, { table: "productionCost", isExtra: true });
      const isOpen =
        table === "buildCost" || (table === "productionCost" && measureOf(piece.word) === "cost");
      const ratio = median(numbersIn(piece)) / unitCost;
      if (!isOpen || isPerUnit || axesOf(piece).includes("product") || ratio <= LUMP.never) continue;
      if (table === "productionCost" && (!(ratio >= LUMP.surely) || this.of("fixedCost").length > 0))
        continue;
      if (ratio >= LUMP.likely)
        Object.assign(piece, {
          table: "fixedCost",
          isExtra: false,
          evidence: EVIDENCE.named,
          log: this.log.fresh(),
        });
      if (table === "buildCost" && ratio >= LUMP.surely)
        piece.log.note(
          part.at,
          `${shown(part.label)} is far above the costs by the unit, so it is paid once.`,
        );
      else
        piece.log.doubt(
          part.at,
          `${shown(part.label)} could be paid once or on each unit. It was read as paid ${piece.table === "fixedCost" ? "once" : "on each unit"}.`,
          choice("It is paid once", asRole(part.at, "fixedCost")),
          choice("It is paid on each unit", asRole(part.at, table)),
        );
    }
  }

  /** A duty or an insurance may be a share of something, and then cannot be added. */
  private keepSharesOut(): void {
    for (const piece of this.pieces.filter((each) => each.isExtra && isFree(each)))
      if (/%|percent|(?:duty|customs|insurance|surcharge)[ _]rate/i.test(piece.part.label))
        this.passOver(
          piece,
          `${shown(piece.part.label)} seems to be a share, and not an amount on each unit`,
        );
  }
}
