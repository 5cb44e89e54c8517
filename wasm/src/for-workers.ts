// "#flowplan/worker": what only the page's workers may use, because it needs the core or is large. None of it
// is public by being here.
export * from "./engine/flat-model.ts";
export * from "./engine/load.ts";
export * from "./engine/route-values.ts";
export * from "./engine/tableau.ts";
export * from "./generate.ts";
export * from "./planner.ts";
export * from "./read/json.ts";
export * from "./read/read.ts";
export * from "./read/read-error.ts";
export * from "./solve.ts";
export * from "./write/filled-workbook.ts";
export * from "./write/template.ts";
export * from "./write/write.ts";
