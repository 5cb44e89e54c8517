/** SheetJS's smallest build that has .xls as well as .xlsx and .ods. It is loaded when first needed. */
export const loadSheetJs = async (): Promise<typeof import("@e965/xlsx")> =>
  (await import("@e965/xlsx/dist/xlsx.core.min.js")).default;
