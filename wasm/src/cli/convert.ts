import { existsSync } from "node:fs";
import { blankTemplate } from "../write/template.ts";
import { INSTANCE_FORMATS, write } from "../write/write.ts";
import { type Command, refuseUsage } from "./arguments.ts";
import { INPUT_FLAGS, instanceOf } from "./input.ts";
import { expectNotAnInput, outputFlags, outputFormat, save } from "./output.ts";

export const convertCommand: Command = {
  usage: "FILE... -o OUT [options]",
  summary: "write the instance as JSON, a workbook, LP or MPS",
  flags: { ...outputFlags(INSTANCE_FORMATS, "the instance"), ...INPUT_FLAGS },
  async run(given) {
    const path =
      given.text("output") ??
      refuseUsage("say where to write with -o, such as -o plan.xlsx, or -o - for standard output.");
    const format = outputFormat(given, INSTANCE_FORMATS, "json");
    await expectNotAnInput(path, given.files);
    await save(path, await write(await instanceOf(given), format));
    return 0;
  },
};

export const templateCommand: Command = {
  usage: "-o OUT.xlsx",
  summary: "write a blank workbook to fill in",
  flags: { output: { value: "FILE", short: "o", help: "the workbook to write" } },
  async run(given) {
    given.expectNoFiles();
    const path = given.text("output") ?? refuseUsage("say where to write with -o, such as -o plan.xlsx.");
    outputFormat(given, ["xlsx"], "xlsx");
    // A blank form must never replace one that has been filled in.
    if (path !== "-" && existsSync(path)) refuseUsage(`${path} exists already. Choose another name.`);
    await save(path, await blankTemplate());
    return 0;
  },
};
