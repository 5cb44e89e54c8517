// "#flowplan/page": what any file of the page may use. None of it is public, and none of it may need the core
// or the workbook library, which only the workers carry (for-workers.ts).

export { Random } from "./generate/random.ts";
export * from "./generate/shapes.ts";
export type { GenerateOptions } from "./generate.ts";
export * from "./input-error.ts";
export * from "./instance/dense.ts";
export * from "./instance/members.ts";
export * from "./instance/schema.ts";
export * from "./instance/spelling.ts";
export type * from "./instance/tables.ts";
export type * from "./instance/types.ts";
export * from "./numerals.ts";
export * from "./read/a1.ts";
export { CODE_PAGES } from "./read/cells/decode.ts";
export { isInfinityMark, isMark, typedNumber } from "./read/cells/numbers.ts";
export type * from "./read/types.ts";
export * from "./solution/explain.ts";
export type * from "./solution/sensitivity.ts";
export * from "./solution/tableau.ts";
export type * from "./solution/trace.ts";
export type * from "./solution/types.ts";
export * from "./tableau/board.ts";
export * from "./tableau/notation.ts";
export * from "./tableau/steps.ts";
export * from "./tableau/telling.ts";
export { comparison, type Provenance } from "./write/provenance.ts";
export type { InstanceFormat, ResultFormat } from "./write/write.ts";
