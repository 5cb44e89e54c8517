import { AXES, TABLES, type TableName } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import type { Axis } from "../../instance/types.ts";
import { isAtMost } from "../cells/numbers.ts";
import { BLANK, NUMBER, RELATION } from "../cells/sheet.ts";
import { asRole, choice } from "../log.ts";
import type { Part } from "../types.ts";
import { isAside, isRouteCost, type Measure, measureOf } from "../vocabulary.ts";
import { SIZE } from "../words.ts";
import { fits, isRouteCharge, presumedTable, tableOf } from "./axes.ts";
import { addPiece, axesIn, type Draft, sumsBody } from "./draft.ts";
import { areaOf, groupsAbove, partAt } from "./levels.ts";
import type { Line } from "./line.ts";
import { type Edge, EVIDENCE, type Level, type Piece } from "./shape.ts";

/** A line on its way to a table. */
interface Claim {
  line: Line;
  part: Part;
  table: TableName;
  /** The members that its cells go by. */
  edge: Edge;
  /** Set when the table was presumed and not named. */
  doubt?: string;
  /** Its values are given again on every route of their plant or market. */
  repeats?: boolean;
}

/** The set whose members most likely tell apart columns such as `Pulp limit` and `Power limit`. */
const QUALIFYING: Axis[] = ["resource", "transport", "product"];

/** What a plan leaves over or short, or else what is to be evened out. */
const IMBALANCE = /surplus|shortage|shortfall/i;
const WORK_PER_UNIT = /\b(?:hours|hrs|minutes|time) ?(?:per |\/ ?)unit\b/i;

/** Gives the columns of a list, or one side's margins of a grid, to their tables. */
export class Margins {
  private readonly draft: Draft;
  private readonly isColumn: boolean;
  private readonly edge: Edge;
  private readonly lines: Line[];
  private readonly isGrid: boolean;
  private readonly passed: Part[] = [];

  constructor(draft: Draft, isColumn: boolean) {
    this.draft = draft;
    this.isColumn = isColumn;
    this.edge = isColumn ? draft.down : draft.across;
    this.lines = (isColumn ? draft.lines.otherColumns : draft.lines.otherRows).filter(
      (line) => line.word?.kind !== "detail",
    );
    this.isGrid = draft.lines.memberColumns.length > 0 && draft.lines.memberRows.length > 0;
  }

  /** Returns the parts that were passed over. */
  addPieces(): Part[] {
    if (this.edge.lines.length === 0) return [];
    const all = this.lines.flatMap((line) => this.claim(line) ?? []);
    const isExtra = ({ line }: Claim): boolean => line.word?.kind === "measure" && line.word.isExtra === true;
    const claims = all.filter((claim) => !isExtra(claim));
    for (const table of new Set(claims.map((claim) => claim.table))) {
      const rivals = this.surest(claims.filter((claim) => claim.table === table));
      const level = this.qualifiers(rivals);
      const plain = rivals.filter((claim) => claim.line.word?.rest === "");
      const kept = level || plain.length === 0 ? rivals : plain;
      for (const claim of claims.filter((each) => each.table === table && !kept.includes(each))) {
        this.passed.push(claim.part);
        if (/Cost$/.test(table) && rivals.includes(claim)) this.doubtUnadded(claim, kept[0]);
        else if (claim.line.label === "") this.doubtUnlabelled(claim);
      }
      for (const [at, claim] of kept.entries()) this.addPiece(claim, level?.(at), kept.length > 1);
    }
    for (const claim of all.filter(isExtra)) this.addPiece(claim, undefined, true);
    return this.passed;
  }

  private doubtUnadded({ line, part, table }: Claim, taken: Claim): void {
    this.draft.shape.log.doubt(
      part.at,
      `${shown(line.label)} was not added to ${shown(taken.line.label)}, which was read as the ${TABLES[table].title}. If both are paid, put their sum in one place.`,
      choice("Pass over it", asRole(part.at, "ignore")),
    );
  }

  private doubtUnlabelled({ line, part }: Claim): void {
    if (!this.edge.lines.some((member) => this.isLoneNumber(...this.cell(line, member)))) return;
    const problem =
      "these numbers have no header, so they were passed over. Do the headers line up with the numbers?";
    this.draft.shape.log.doubt(part.at, problem, choice("Pass over them", asRole(part.at, "ignore")));
  }

  private cell(line: Line, member: number): [number, number] {
    return this.isColumn ? [member, line.index] : [line.index, member];
  }

  /** The cell of a sign such as `<=` just before the line's first value. */
  private signBefore(line: Line): [number, number] | undefined {
    const before = this.cell({ ...line, index: line.index - 1 }, this.edge.lines[0]);
    return this.draft.shape.sheet.kind(...before) === RELATION ? before : undefined;
  }

  /** One sign is taken for a whole line. */
  private doubtOtherSign(line: Line, { sheet, sign, log }: Piece): void {
    if (!sign) return;
    const other = this.edge.lines
      .map((member) => this.cell({ ...line, index: line.index - 1 }, member))
      .find(
        (cell) => sheet.kind(...cell) === RELATION && isAtMost(sheet.text(...cell)) !== isAtMost(sign.text),
      );
    if (other)
      log.doubt(
        sheet.at(...other),
        `the sign ${shown(sheet.text(...other))} was not followed: all these were read as ${shown(sign.text)}, like the first.`,
      );
  }

  /** A number that is neither computed nor one side of a check. */
  private isLoneNumber(row: number, column: number): boolean {
    const { sheet } = this.draft.shape;
    const isChecked = sheet.kind(row, column - 1) === RELATION || sheet.kind(row, column + 1) === RELATION;
    return sheet.kind(row, column) === NUMBER && !isChecked && !sheet.formula(row, column);
  }

  private filled(line: Line): number[] {
    const { sheet } = this.draft.shape;
    return this.edge.lines.filter((member) => sheet.kind(...this.cell(line, member)) !== BLANK);
  }

  private claim(line: Line): Claim | undefined {
    const { frame, shape } = this.draft;
    const area = this.isColumn
      ? areaOf(this.edge.lines, [line.index])
      : areaOf([line.index], this.edge.lines);
    const part = partAt(frame, line.cell, line.label, area);
    shape.block.parts.push(part);
    const isEmpty = this.edge.lines.every((member) => shape.sheet.kind(...this.cell(line, member)) === BLANK);
    const claim = isEmpty
      ? undefined
      : line.word?.kind === "measure"
        ? this.named(line, part, line.word.measure)
        : this.presumed(line, part);
    if (!claim && (line.label !== "" || !isEmpty)) this.passed.push(part);
    return claim;
  }

  private named(line: Line, part: Part, measure: Measure): Claim | undefined {
    const axes = axesIn(this.edge);
    const isTotal = line.word?.kind === "measure" && line.word.isTotal;
    if (isTotal && (axes.length === 0 || (this.edge.lines.length > 1 && this.filled(line).length === 1)))
      return undefined;
    const isVehicleSize =
      measure === "resourceLimit" &&
      axes.join() === "transport" &&
      this.lines.some(({ word }) => word?.kind === "measure" && word.measure === "fleet");
    // Beside a route's own cost, a production cost is the plant's, given again on each of its routes.
    const isLiteral =
      line.isCorrected ||
      (measure === "productionCost" &&
        axes.includes("market") &&
        this.lines.some(({ word }) => isRouteCost(word)));
    const literal = isLiteral && fits(measure as TableName, axes) ? (measure as TableName) : undefined;
    const repeated =
      measure in TABLES && !fits(measure as TableName, axes)
        ? this.narrowed(line, measure as TableName)
        : undefined;
    if (repeated && !line.isCorrected && this.variesBetween(line, repeated))
      return { line, part, table: measure as TableName, edge: repeated, repeats: true };
    if (isRouteCharge(measure, axes)) {
      this.draft.shape.asks.push({ part: "route-fixed-costs", at: part.at, subject: shown(line.label) });
      return undefined;
    }
    const senders = this.asSenders(line, measure);
    if (senders)
      return {
        line,
        part,
        table: measure === "cost" ? "productionCost" : (measure as TableName),
        edge: senders,
      };
    const table = isLiteral ? literal : tableOf(isVehicleSize ? "productivity" : measure, axes);
    if (
      table === "routeLimit" &&
      /weight|volume|\b(?:kg|m3|cubic|lbs)\b/i.test(line.label) &&
      this.draft.context.known.names.product.size > 1
    ) {
      this.draft.shape.asks.push({ part: "lane-weights", at: part.at, subject: shown(line.label) });
      return undefined;
    }
    if (table) {
      const isUnclear =
        table === "fleet" && measure !== "fleet" && /capacity/i.test(line.label) && !this.isGrid;
      const doubt = isUnclear ? "could be the size of the fleet or of one vehicle" : undefined;
      return { line, part, table, edge: this.edge, doubt };
    }
    if (measure === "fleet" && axes.join() === "plant")
      return {
        line,
        part,
        table: "resourceLimit",
        edge: this.edge,
        doubt: "could be goods or their carriers",
      };
    if (measure === "price" && axes.includes("plant") && fits("productionCost", axes))
      return { line, part, table: "productionCost", edge: this.edge, doubt: "could be paid or received" };
    if (repeated) return { line, part, table: measure as TableName, edge: repeated, repeats: true };
    if (measure !== "price") {
      const problem = `the model has no ${shown(line.label)} by ${axes.join(" and ")}, so this was passed over.`;
      this.draft.shape.log.doubt(part.at, problem, choice("Pass over it", asRole(part.at, "ignore")));
    }
    return undefined;
  }

  /** The markets of one tier are the plants of the next, and may have a plant's tables. */
  private asSenders({ word }: Line, measure: Measure): Edge | undefined {
    const [level, second] = this.edge.levels;
    const isHandling = measure === "cost" && word?.kind === "measure" && word.isExtra;
    const isOfPlants =
      isHandling || ["resourceLimit", "fixedCost", "buildCost", "productionCost"].includes(measure);
    const hasDemand = this.lines.some(
      (line) => line.word?.kind === "measure" && line.word.measure === "demand",
    );
    if (level?.axis !== "market" || second || !isOfPlants || (isHandling && hasDemand)) return undefined;
    return { lines: this.edge.lines, levels: [{ ...level, axis: "plant" }] };
  }

  /** Whether values that repeat along these keys are theirs: a supply or a demand is, and other columns if they differ by key. */
  private variesBetween(line: Line, { levels }: Edge): boolean {
    const { sheet } = this.draft.shape;
    if (/supply|stock|avail|demand/i.test(line.label)) return true;
    const values = this.edge.lines.map((member) => sheet.value(...this.cell(line, member)));
    const keys = new Set(values.map((_, at) => levels.map((level) => level.ids?.[at]).join()));
    return (
      !values.some(Number.isNaN) &&
      keys.size < values.length &&
      (new Set(values).size > 1 || /capacity/i.test(line.label))
    );
  }

  /** The fewest of the keys that a column depends on, such as the plant for a supply given on every route. */
  private narrowed(line: Line, table: TableName): Edge | undefined {
    const { sheet } = this.draft.shape;
    const own = this.edge.levels.filter((level) => fits(table, axesIn({ levels: [level] })) && level.ids);
    const choices = [own.filter((level) => level.axis !== "product" || table !== "resourceLimit"), own];
    const isConsistent = (levels: Level[]): boolean => {
      const seen = new Map<string, number>();
      return this.edge.lines.every((member, at) => {
        const value = sheet.value(...this.cell(line, member));
        const key = levels.map((level) => level.ids?.[at]).join();
        return Number.isNaN(value) || (seen.get(key) ?? seen.set(key, value).get(key)) === value;
      });
    };
    const levels = choices.find(
      (some) => some.length > 0 && fits(table, axesIn({ levels: some })) && isConsistent(some),
    );
    return levels && { lines: this.edge.lines, levels };
  }

  /** A line with no table's word: the only column of a list, or a margin with no label or called a total. */
  private presumed(line: Line, part: Part): Claim | undefined {
    const { shape, words } = this.draft;
    const axes = axesIn(this.edge);
    const isOnlyColumn = this.isColumn && !this.isGrid && this.lines.length === 1;
    const isOfPlan = line.word?.kind === "plan" && !(isOnlyColumn && IMBALANCE.test(line.label));
    if (line.isCorrected || isOfPlan || line.word?.kind === "aim") return undefined;
    const isFull = () => this.filled(line).length === this.edge.lines.length;
    if (isOnlyColumn) {
      const titled = words
        .map(({ word }) => (word.kind === "measure" ? tableOf(word.measure, axes) : undefined))
        .find(Boolean);
      if (titled && !(isAside(line.label) && line.label.length > 2))
        return { line, part, table: titled, edge: this.edge };
    }
    if (isAside(line.label)) return undefined;
    if (WORK_PER_UNIT.test(line.label) && fits("resourceUse", axes))
      return { line, part, table: "resourceUse", edge: this.edge, doubt: "may be what uses up the capacity" };
    const isMargin =
      this.isGrid &&
      isFull() &&
      (this.signBefore(line) !== undefined || !sumsBody(this.draft, line, this.isColumn));
    const table =
      (isOnlyColumn && this.draft.guessed.length === 0 && this.edge.lines.length > 1) || isMargin
        ? presumedTable(axes)
        : undefined;
    if (table)
      return {
        line,
        part,
        table,
        edge: this.edge,
        doubt: this.draft.frame.isOfKind ? undefined : "does not say what it holds",
      };
    const stray =
      line.label === "" &&
      ((this.isColumn && this.lines.length > 1) || this.isGrid) &&
      !(this.isGrid && sumsBody(this.draft, line, this.isColumn));
    const member = stray
      ? this.filled(line).find((each) => this.isLoneNumber(...this.cell(line, each)))
      : undefined;
    if (member !== undefined && (this.isColumn || this.filled(line).length > 1)) {
      const cause =
        shape.sheet.separator === "," && this.isColumn && this.filled(line).length < this.edge.lines.length
          ? " A comma within a number needs quotes around the number."
          : "";
      shape.log.doubt(
        shape.sheet.at(...this.cell(line, member)),
        `this number has no header, so it was passed over.${cause}`,
      );
    }
    return undefined;
  }

  /** Of `Total supply` and `Supply`, or of a plan's sums and the limits beside them, the latter. */
  private surest(claims: Claim[]): Claim[] {
    const doubtOf = ({ line, doubt }: Claim): number =>
      line.isCorrected
        ? 0
        : 1 +
          4 * Number(doubt !== undefined) +
          2 * Number(this.isGrid && sumsBody(this.draft, line, this.isColumn)) +
          Number(line.word?.kind === "measure" && line.word.isTotal);
    if (claims.length === 1) return claims;
    const doubts = claims.map(doubtOf);
    return claims.filter((_, at) => doubts[at] === Math.min(...doubts));
  }

  /** The members that tell several lines of one table apart: in their labels, in brackets, or in the row above. */
  private qualifiers(claims: Claim[]): ((at: number) => Level) | undefined {
    const { frame, context, shape } = this.draft;
    const { table, edge } = claims[0];
    const above = this.isColumn
      ? groupsAbove(
          frame,
          this.lines.map((line) => line.index),
        )
      : undefined;
    const sources = [
      claims.map(({ line }) =>
        line.isCorrected && claims.length > 1 ? line.label : (line.word?.rest ?? ""),
      ),
      claims.map(({ line }) => /\(([^)]*)\)/.exec(line.label)?.[1] ?? ""),
      // `Fixed cost, Low capacity, Fixed cost, High capacity`.
      ...[1, -1].map((step) =>
        claims.map(({ line }) => {
          const size = this.lines[this.lines.indexOf(line) + step]?.word?.rest ?? "";
          return SIZE.test(size) ? size : "";
        }),
      ),
      claims.map(({ line }) => (above ? shape.sheet.textOf(above[this.lines.indexOf(line)]) : "")),
    ];
    const free = AXES.filter((axis) => !axesIn(edge).includes(axis) && fits(table, [...axesIn(edge), axis]));
    for (const names of sources) {
      if (names.includes("") || new Set(names).size < names.length) continue;
      const ids = names.map((name) => shape.sheet.intern(name));
      const known = context.known.axisOf(shape.sheet, ids, free);
      const axis =
        known ??
        (claims.length > 1 && !names.some((name) => /^\d+$/.test(name))
          ? QUALIFYING.find((each) => free.includes(each))
          : undefined);
      if (!axis) continue;
      const areSizes = axis === "resource" && this.lines.some(({ word }) => measureOf(word) === "fixedCost");
      if (!known && !areSizes)
        shape.log.doubt(
          claims[0].part.at,
          `${names.map(shown).join(", ")} were read as ${axis}s, each with its own ${TABLES[table].title}.`,
        );
      return (at) => ({
        ids: Int32Array.of(ids[at]),
        axis,
        cellOf: () => claims[at].line.cell,
        part: { ...claims[at].part },
      });
    }
    return undefined;
  }

  private addPiece(
    { line, part, table, edge, doubt, repeats }: Claim,
    qualifier: Level | undefined,
    hasRivals: boolean,
  ): void {
    const own: Edge = { lines: [line.index], levels: qualifier ? [qualifier] : [] };
    const piece = this.isColumn
      ? addPiece(this.draft.shape, table, edge, own, part)
      : addPiece(this.draft.shape, table, own, edge, part);
    const sign = this.signBefore(line);
    Object.assign(piece, {
      word: line.word,
      isCorrected: line.isCorrected,
      mayRepeat: repeats,
      isExtra: line.word?.kind === "measure" && line.word.isExtra && /Cost$/.test(table),
      sign: sign && { text: piece.sheet.text(...sign), at: piece.sheet.at(...sign) },
    });
    if (repeats && table === "resourceLimit" && !/supply|stock|avail/i.test(line.label))
      piece.otherwise = { table: "routeLimit", down: this.edge, across: own };
    this.doubtOtherSign(line, piece);
    if (line.isCorrected) return;
    if (sign && this.draft.frame.names) piece.evidence = EVIDENCE.besidePlan;
    const isSingle = edge.levels.length === 0 && !qualifier;
    if (isSingle && table === "deliveryCost" && !piece.isExtra && /freight|rate|per/i.test(line.label)) {
      piece.table = "freightRate";
      piece.otherwise = { table, down: piece.down, across: piece.across };
    }
    const isLoose =
      !qualifier &&
      !hasRivals &&
      line.word?.kind === "measure" &&
      line.word.rest !== "" &&
      // The only numbers in a list of routes are its costs, whatever kind they are said to be.
      !(table === "deliveryCost" && edge.levels.length > 1 && this.lines.length === 1) &&
      /^(?:delivery|production|resource|shortage)Cost/.test(table);
    const cause =
      doubt ??
      (isSingle && !piece.isExtra && /^(?:demand|resourceLimit|deliveryCost|distance)$/.test(piece.table)
        ? "is one number for all"
        : isLoose
          ? "is not a header that flowplan knows"
          : undefined);
    if (cause) {
      piece.evidence = isSingle ? EVIDENCE.besidePlan : EVIDENCE.presumed;
      const subject = line.label === "" ? `this ${this.isColumn ? "column" : "row"}` : shown(line.label);
      const choices = [
        choice(`Yes, it is the ${TABLES[table].title}`, asRole(part.at, table)),
        choice("Pass over it", asRole(part.at, "ignore")),
      ];
      piece.log.doubt(part.at, `${subject} ${cause}. It was read as the ${TABLES[table].title}.`, ...choices);
    }
  }
}
