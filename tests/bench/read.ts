// Reads CSV lists of routes, beside Papa Parse alone on the same bytes.
import { read } from "flowplan";
import Papa from "papaparse";
import { machine, milliseconds, startTable, times } from "./support/table.ts";
import { median } from "./support/timing.ts";

/** Routes, and how many times each list is read. */
const SIZES = [
  [30_000, 5],
  [300_000, 5],
  [3_000_000, 1],
];
const [PLANTS, TRANSPORTS] = [50, ["Rail", "Lorry", "Barge"]];

const STYLES = {
  commas: { separator: ",", quote: "", mark: "." },
  "semicolons, quotes, decimal commas": { separator: ";", quote: '"', mark: "," },
};

/** The routes, then the supplies and the demands. Nearly every cost is a different number. */
function listsOf(routes: number, { separator, quote, mark }: (typeof STYLES)["commas"]): Uint8Array {
  const markets = routes / PLANTS / TRANSPORTS.length;
  const lines = [["plant", "market", "transport", "cost"].join(separator)];
  const add = (names: string[], value: number) =>
    lines.push(
      [...names.map((name) => quote + name + quote), String(value).replace(".", mark)].join(separator),
    );
  for (let route = 0; route < routes; route++) {
    const pair = Math.floor(route / TRANSPORTS.length);
    const names = [
      `Plant ${Math.floor(pair / markets)}`,
      `Market ${pair % markets}`,
      TRANSPORTS[route % TRANSPORTS.length],
    ];
    add(names, ((route * 7919) % 999_983) / 100);
  }
  lines.push("", `plant${separator}capacity`);
  for (let plant = 0; plant < PLANTS; plant++) add([`Plant ${plant}`], markets);
  lines.push("", `market${separator}demand`);
  for (let market = 0; market < markets; market++) add([`Market ${market}`], 10);
  return new TextEncoder().encode(lines.join("\n"));
}

/** Processor time, which a busy machine disturbs less than the clock. */
async function secondsOf(run: () => unknown): Promise<number> {
  globalThis.gc?.();
  const start = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

const printRow = startTable(`Reading CSV: processor time, medians. ${machine()}`, {
  Style: 34,
  Routes: 9,
  "read()": 9,
  "Papa Parse": 10,
  Ratio: 6,
  Growth: 6,
});
for (const [name, style] of Object.entries(STYLES)) {
  let before: number | undefined;
  for (const [routes, runs] of SIZES) {
    const bytes = listsOf(routes, style);
    const [ours, theirs]: number[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      theirs.push(
        await secondsOf(() => Papa.parse(new TextDecoder().decode(bytes), { delimiter: style.separator })),
      );
      ours.push(
        await secondsOf(async () => {
          const { instance, doubts } = await read([{ name: "routes.csv", bytes }]);
          const found = instance.plants.length * instance.markets.length * (instance.transports?.length ?? 1);
          if (found !== routes || doubts.length > 0)
            throw new Error(`The list of ${routes} routes was misread.`);
        }),
      );
    }
    const seconds = median(ours);
    const growth = before === undefined ? "" : times(seconds / before);
    printRow(
      name,
      routes.toLocaleString("en-US"),
      milliseconds(seconds),
      milliseconds(median(theirs)),
      times(seconds / median(theirs)),
      growth,
    );
    before = seconds;
  }
}
