import type { Plugin } from "vite";

/** Of .xlsb, Numbers and text. The reader hands SheetJS only .xls, and the XML parts of .xlsx and .ods. */
const UNUSED_PARSERS = [
  ...["wb", "ws", "cs", "sst", "sty", "cc", "xlink", "xlmeta", "comments"].map((part) => `parse_${part}_bin`),
  ...["parse_numbers_iwa", "parse_xlml", "rtf_to_workbook"],
  ...["read_plaintext_raw", "read_utf16", "read_prn", "read_wb_ID"],
];

/** SheetJS's `read` names every parser, so the bundler keeps them all unless their names are taken away. */
export const fewerFormats = (): Plugin => ({
  name: "fewer-formats",
  transform: {
    filter: { id: /\/@e965\/xlsx\/xlsx\.mjs$/ },
    handler(code) {
      return UNUSED_PARSERS.reduce((rest, name) => {
        const head = `\nfunction ${name}(`;
        if (!rest.includes(head)) this.error(`SheetJS no longer has ${name}.`);
        return rest.replace(
          head,
          `${head}) { throw new Error("Not a workbook."); }\nfunction unused_${name}(`,
        );
      }, code);
    },
  },
});
