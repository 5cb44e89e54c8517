import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { DEMAND, ROUTES, SUPPLY, TABLEAU } from "../read/support.ts";
import { byPlant, HUB } from "../solve/instances.ts";

const DIST = fileURLToPath(new URL("../../../wasm/dist", import.meta.url));
const CLI = join(DIST, "cli.js");
const WHOLE = fileURLToPath(new URL("../samples/sheets/whole-model.csv", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "flowplan-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));
for (const [name, text] of Object.entries({
  "plan.csv": TABLEAU,
  "hub.json": JSON.stringify(HUB),
  "sites.json": JSON.stringify({ ...HUB, fixedCost: byPlant(null, 10, 100) }),
  "r.csv": ROUTES,
  "p.csv": SUPPLY,
  "m.csv": DEMAND.replace("Leeds", "Leds"),
})) {
  writeFileSync(join(folder, name), text);
}

function flowplan(words, input = "") {
  const args = typeof words === "string" ? words.split(" ").filter(Boolean) : words;
  return spawnSync(process.execPath, [CLI, ...args], { cwd: folder, input, encoding: "utf8" });
}

describe("solve", () => {
  test("reports on standard output, and notes on standard error", () => {
    const { status, stdout, stderr } = flowplan("solve plan.csv");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Optimal: total cost 1,450,/);
    expect(stdout).toMatch(/plant +market +quantity\n.*Stoke +York +90\n/s);
    expect(stderr).toContain("note: plan.csv, B2:D4: delivery cost by plant and market.");
  });

  test("reads standard input, and prints JSON alone", () => {
    const { status, stdout, stderr } = flowplan("solve - --json -q", TABLEAU);
    expect([status, JSON.parse(stdout).cost, stderr]).toEqual([0, 1450, ""]);
  });

  test("exits 1 when infeasible, and says why", () => {
    const { status, stdout } = flowplan("solve -", TABLEAU.replace("140", "100"));
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Infeasible\..*340.*310/);
  });

  test("exits 3 when stopped", () => {
    const { status, stdout } = flowplan(["solve", WHOLE, "--time-limit", "0"]);
    expect([status, stdout.split("\n")[0]]).toEqual([3, "Stopped before the optimum was proved."]);
  });

  test("prints each round of the paper's method, and takes its switches", () => {
    const traced = (...flags) => JSON.parse(flowplan(["solve", WHOLE, "--trace", "--json", ...flags]).stdout);
    const plain = traced("--no-smoothing", "--no-reuse-columns", "--no-drop-limits", "--no-transportation");
    expect(plain.cost).toBeCloseTo(4106);
    expect(plain.trace.rounds.every((round) => round.smoothing === 0 && round.reusedColumns === 0)).toBe(
      true,
    );
    const { stdout } = flowplan(["solve", WHOLE, "--method", "dantzig-wolfe", "--trace"]);
    expect(stdout.match(/^Round \d+/gm)).toHaveLength(traced().trace.rounds.length);
  });

  test("adds the sensitivity to the report and to the file", () => {
    expect(flowplan("solve plan.csv --sensitivity").stdout).toMatch(
      /Resource ranges.*Demand ranges.*Unused routes.*Hull +York +9 +3 +6 /s,
    );
    expect(flowplan("solve plan.csv --sensitivity -o out.csv").stdout).toBe("optimal, cost 1,450\n");
    expect(readFileSync(join(folder, "out.csv"), "utf8")).toMatch(/^unused routes,Hull,York,/m);
  });

  test("a doubt comes with the flag that settles it", () => {
    const { status, stderr } = flowplan("solve r.csv p.csv m.csv --strict -q");
    expect(status).toBe(2);
    const [, flag] = /Both are "Leeds": (.*)/.exec(stderr);
    expect(flowplan(`solve r.csv p.csv m.csv --strict ${flag}`).stdout).toMatch(/cost 1,450/);
  });

  test("takes the decimal mark, a role and a block to pass over", () => {
    const input = `${TABLEAU}\n${TABLEAU.replace("Supply", "Xyz").replace(",140", ',"140,000"')}`;
    const { stdout, stderr } = flowplan(
      "solve - --json --strict --decimal comma --ignore B2 --role E7=resourceLimit",
      input,
    );
    expect(
      JSON.parse(stdout).resources.map(({ limit }) => limit),
      stderr,
    ).toEqual([120, 90, 140]);
  });

  test("no name can steer the terminal", () => {
    const input = TABLEAU.replace("Hull", "Hu\u001b[2Jll\u009b\u202e").replace("120", "");
    for (const flags of ["", "--json", "--trace", "--sensitivity"]) {
      const { stdout, stderr } = flowplan(`solve - ${flags}`, input);
      expect(stdout).toContain("Hu\\u001b[2Jll\\u009b\\u202e");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  });

  test("a closed pipe is no fault", async () => {
    const child = spawn(process.execPath, [CLI, "solve", "-"]);
    child.stdout.destroy();
    let said = "";
    child.stderr.on("data", (chunk) => (said += chunk));
    child.stdin.end(TABLEAU);
    expect((await once(child, "close"))[0]).toBe(0);
    expect(said).not.toMatch(/EPIPE/);
  });
});

test.each(
  [
    ["", /flowplan solve FILE/],
    ["slove plan.csv", /no command "slove". Did you mean "solve"/],
    ["solve", /name at least one file/],
    ["solve none.csv", /none.csv: there is no such file/],
    ["solve .", /this is a folder/],
    ["solve plan.csv --jsno", /no option --jsno. Did you mean "--json"/],
    ["solve plan.csv --method", /--method needs a value/],
    ["solve plan.csv --method simplex", /cannot be "simplex"/],
    ["solve plan.csv --time-limit soon", /needs a number/],
    ["solve plan.csv --method fast --start vogel", /--start is for --method tableau/],
    ["solve plan.csv --method fast --trace", /--trace is for --method dantzig-wolfe/],
    ["solve plan.csv --json --format csv", /both ask for standard output/],
    ["solve plan.csv -o plan.csv", /is also an input/],
    ["solve plan.csv --role B2=weight", /no role "weight"/],
    ["convert plan.csv", /say where to write/],
    ["convert plan.csv -o plan.doc", /must end in .json, .xlsx, .lp, .mps/],
    ["convert plan.csv -o none/plan.lp", /none\/plan.lp: there is no such file or folder/],
    ["curve plan.csv", /name one thing to vary/],
    ["curve plan.csv --resource Hul", /no "Hul". Did you mean "Hull"/],
    ["curve plan.csv --fleet transport", /say with --to/],
    ["prices plan.csv --resource Hull=-1", /zero or more/],
    ["serve --port 70000", /up to 65535/],
    ["solve -", /stdin, C3: expected a number .* found "3x"/, TABLEAU.replace("7,3", "7,3x")],
    ["solve -", /stdin, line 2, column 1: not valid JSON/, '{"format": 1,\n}'],
    [
      "solve -",
      /demand.*"M".*-1/,
      '{"format":1,"plants":["P"],"markets":["M"],"deliveryCost":1,"demand":{"by":["market"],"values":[-1]}}',
    ],
  ].map(([words, message, input = ""]) => [words, message, input]),
)("flowplan %s exits 2 and says %s", (words, message, input) => {
  const { status, stdout, stderr } = flowplan(words, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
});

test("a file past the limit is refused by its size", () => {
  writeFileSync(join(folder, "huge.csv"), "");
  truncateSync(join(folder, "huge.csv"), 300_000_001);
  expect(flowplan("solve huge.csv").stderr).toBe(
    "flowplan: huge.csv: the file is larger than 300 MB, which is the limit.\n",
  );
});

test("convert writes what solve reads, and a failure leaves the old file", () => {
  for (const name of ["copy.json", "copy.xlsx"]) {
    expect(flowplan(`convert plan.csv -o ${name}`).status).toBe(0);
    expect(flowplan(`convert - -o ${name}`, "rubbish").status).toBe(2);
    expect(flowplan(`solve ${name}`).stdout).toMatch(/cost 1,450/);
  }
  expect(flowplan("convert plan.csv -o - --format lp").stdout).toMatch(
    /limit.Hull: \+ x.Hull.Leeds \+ x.Hull.York \+ x.Hull.Derby <= 120/,
  );
  expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("template writes a workbook, and never over one", () => {
  expect([flowplan("template -o blank.xlsx").status, flowplan("template -o blank.xlsx").status]).toEqual([
    0, 2,
  ]);
  expect(readFileSync(join(folder, "blank.xlsx"), "latin1")).toMatch(/^PK/);
});

test("curve gives the costs that solving again gives", () => {
  const { points } = JSON.parse(flowplan("curve plan.csv --resource Stoke --json").stdout);
  expect([points[0].value, points.at(-1).value]).toEqual([expect.closeTo(80), 180]);
  for (const { value, cost } of points) {
    expect(
      JSON.parse(flowplan("solve - --json", TABLEAU.replace("90", value.toFixed(6))).stdout).cost,
    ).toBeCloseTo(cost);
  }
  expect(flowplan(["curve", WHOLE, "--demand", "Leeds/Board", "--to", "30"]).stdout).toMatch(
    /value +cost +slope/,
  );
  expect(flowplan("curve plan.csv --resource Stoke --to 50").status).toBe(1);
});

test("curve and prices take a lane", () => {
  const { points } = JSON.parse(flowplan("curve hub.json --lane Stoke/Derby --from 50 --json").stdout);
  expect(points.map(({ value, cost }) => `${value}: ${cost}`)).toEqual(["50: 800", "90: 760", "120: 760"]);
  expect(flowplan("prices hub.json --lane Stoke/Derby=1 --resource Derby=1").stdout).toMatch(
    /no feasible plan can cost less than 790/,
  );
  expect(flowplan("curve hub.json --lane Stoke/Darby").stderr).toMatch(/Did you mean "Stoke\/Derby"/);
});

test("solve takes a gap, and curve says that it holds the sites", () => {
  expect(JSON.parse(flowplan("solve sites.json --gap 0.001 --json").stdout)).toMatchObject({
    cost: 900,
    openSites: ["Stoke", "Derby"],
  });
  expect(flowplan("curve sites.json --resource Hull").stdout).toMatch(
    /The sites are held as they are chosen/,
  );
  expect(flowplan("solve sites.json --gap -1").status).toBe(2);
});

test("prices proves the optimum at the optimal prices, and less at none", () => {
  const { resources } = JSON.parse(flowplan("solve plan.csv --json").stdout);
  const flags = resources.map(({ plant, price }) => `--resource ${plant}=${price}`).join(" ");
  expect(JSON.parse(flowplan(`prices plan.csv --json ${flags}`).stdout).bound).toBeCloseTo(1450);
  expect(flowplan("prices plan.csv").stdout).toMatch(
    /breaks 1 limit\..*less than 1,330\..*optimum costs 1,450/s,
  );
});

test("serve gives the package's page on loopback, and nothing else", async () => {
  const root = join(folder, "package");
  cpSync(DIST, join(root, "wasm/dist"), { recursive: true });
  mkdirSync(join(root, "web/dist"), { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(join(root, "web/dist/index.html"), "<p>page</p>");
  const serve = (port) => [join(root, "wasm/dist/cli.js"), "serve", "--port", port];
  const server = spawn(process.execPath, serve("0"));
  try {
    const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec((await once(server.stdout, "data"))[0]);
    expect(await (await fetch(`${url}?embed`)).text()).toBe("<p>page</p>");
    expect((await fetch(`${url}package.json`)).status).toBe(404);
    expect((await fetch(url, { method: "POST" })).status).toBe(405);
    expect(spawnSync(process.execPath, serve(port), { encoding: "utf8" }).stderr).toMatch(/is in use/);
  } finally {
    server.kill();
  }
});
