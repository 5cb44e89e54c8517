#!/usr/bin/env node
import { InputError } from "../input-error.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import { Arguments, type Command, EXIT, refuseUsage } from "./arguments.ts";
import { convertCommand, templateCommand } from "./convert.ts";
import { print, say } from "./output.ts";
import { version } from "./package.ts";
import { serveCommand } from "./serve.ts";
import { solveCommand } from "./solve.ts";
import { curveCommand, pricesCommand } from "./what-if.ts";

const COMMANDS: Record<string, Command> = {
  solve: solveCommand,
  curve: curveCommand,
  prices: pricesCommand,
  convert: convertCommand,
  template: templateCommand,
  serve: serveCommand,
};

function listing(entries: [string, string][]): string {
  const width = Math.max(...entries.map(([term]) => term.length));
  return entries.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join("\n");
}

const overview =
  (): string => `flowplan: which plant should make each product for each market, and what is each limit worth?

${listing(Object.entries(COMMANDS).map(([name, { usage, summary }]) => [`flowplan ${name} ${usage.replace(" [options]", "")}`, summary]))}

A FILE is CSV or other text, .xlsx, .xls, .ods or JSON; - is standard input.
"flowplan COMMAND --help" lists a command's options, and "flowplan --version" gives the version.
Exit codes: 0 optimal or done, 1 infeasible, 2 bad input or usage, 3 stopped, 4 flowplan itself failed.
`;

function helpOn(name: string, { usage, summary, flags }: Command): string {
  const entries = Object.entries(flags).map(([flag, { short, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return `flowplan ${name} ${usage}: ${summary}\n\n${listing(entries)}\n`;
}

async function main([name, ...words]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(overview());
    return EXIT.badInput;
  }
  if (name === "help" && words.length > 0) return main([words[0], "--help"]);
  if (["help", "--help", "-h"].includes(name)) return print(overview()).then(() => 0);
  if (["--version", "-v"].includes(name)) return print(`${await version()}\n`).then(() => 0);
  if (!Object.hasOwn(COMMANDS, name))
    refuseUsage(`there is no command ${shown(name)}.${suggestion(name, Object.keys(COMMANDS))}`);
  const command = COMMANDS[name];
  const given = new Arguments(words, { ...command.flags, help: { short: "h", help: "" } });
  return given.has("help") ? print(helpOn(name, command)).then(() => 0) : command.run(given);
}

// A failed write is dealt with where it is made; without a listener it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  say(`flowplan: ${error instanceof Error ? error.message : error}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
});
