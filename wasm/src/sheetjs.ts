/** SheetJS's smallest build, which has .xlsx and .ods and no code pages. It is loaded when first needed. */
export const loadSheetJs = async (): Promise<typeof import("@e965/xlsx")> =>
  (await import("@e965/xlsx/dist/xlsx.mini.min.js")).default;
