type SheetJs = typeof import("./sheetjs-parts.ts");

/** Windows' numbers for the code pages that TextDecoder knows by another name than `windows-N`. */
const ENCODINGS: Record<number, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  1200: "utf-16le",
  10000: "macintosh",
  65001: "utf-8",
};

/** The text of an .xls file needs code pages, which this build leaves out and the platform has. */
function decode(codePage: number, bytes: ArrayLike<number>): string {
  const isWindows = codePage === 874 || (codePage >= 1250 && codePage <= 1258);
  return new TextDecoder(ENCODINGS[codePage] ?? `windows-${isWindows ? codePage : 1252}`).decode(
    Uint8Array.from(bytes),
  );
}

/** It is large, so it is loaded when first needed. */
export async function loadSheetJs(): Promise<SheetJs> {
  const sheetJs = await import("./sheetjs-parts.ts");
  sheetJs.set_cptable({ utils: { decode } });
  return sheetJs;
}
