// Naming what is used leaves SheetJS's other writers out of the bundles.
export { read, SSF, set_cptable, utils, writeXLSX } from "@e965/xlsx";
