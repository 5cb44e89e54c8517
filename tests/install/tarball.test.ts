import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { npmTool, ROOT } from "../../wasm/scripts/shell.js";
import { serveFolder } from "../support/static-server.ts";
import { launchChromium } from "../web/browser.ts";
import { example, outsideProject } from "./outside.ts";

const project = outsideProject();
const COMMAND = join(project.folder, "node_modules/.bin/flowplan");
const NODE_ALONE = { PATH: join(project.folder, "bin") };
const OLDEST = "oldest-typescript/node_modules/typescript";
const installed = (file: string) => project.read(`node_modules/flowplan/${file}`);

beforeAll(() => {
  mkdirSync(NODE_ALONE.PATH);
  symlinkSync(process.execPath, join(NODE_ALONE.PATH, "node"));
  project.write("package.json", '{ "type": "module" }');
  const [{ filename }] = JSON.parse(project.run(["npm", "pack", ROOT, "--ignore-scripts", "--json"]));
  project.run(["npm", "install", `./${filename}`, "--offline", "--no-audit", "--cache", "npm-cache"]);
}, 600_000);

/** The first thing that a page of the project logs, or throws. */
async function firstLogOf(folder: string, file: string): Promise<string> {
  const server = await serveFolder(join(project.folder, folder));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const logged = new Promise<string>((resolve) => {
      page.on("console", (entry) => resolve(entry.text()));
      page.on("pageerror", (error) => resolve(String(error)));
    });
    await page.goto(`${server.url}/${file}`);
    return await logged;
  } finally {
    await browser.close();
    server.close();
  }
}

test("it brings no other package, no source and no install script", () => {
  const list = (folder: string) =>
    readdirSync(join(project.folder, folder)).filter((name) => name[0] !== ".");
  expect(list("node_modules")).toEqual(["flowplan"]);
  expect([list("node_modules/flowplan/wasm"), list("node_modules/flowplan/web")]).toEqual([
    ["dist"],
    ["dist"],
  ]);
  expect(
    Object.keys(JSON.parse(installed("package.json")).scripts).filter((name) => /install/.test(name)),
  ).toEqual([]);
});

test("Node imports it, with no compiler on the PATH", () => {
  project.write("plan.js", example("js"));
  expect(project.run(["node", "plan.js"], NODE_ALONE)).toBe("24\n");
});

test("tools can read its package.json", () => {
  expect(project.run(["node", "--print", 'require("flowplan/package.json").name'])).toBe("flowplan\n");
});

test("flowplan solve reads a table and prints the optimum", () => {
  project.write("plan.csv", ",Town,City,Supply\nNorth,2,4,6\nSouth,3,1,9\nDemand,10,5,\n");
  const solution = JSON.parse(project.run([COMMAND, "solve", "plan.csv", "--json"], NODE_ALONE));
  expect(solution).toMatchObject({ status: "optimal", cost: expect.closeTo(29, 9) });
});

test("flowplan serve serves the packed page on loopback", async () => {
  const server = spawn(COMMAND, ["serve", "--port", "0"], { cwd: project.folder, env: NODE_ALONE });
  onTestFinished(() => void server.kill());
  let said = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (said += text));
  const address = /http:\/\/(127\.0\.0\.1|localhost):\d+/;
  await expect.poll(() => said).toMatch(address);
  const page = await (await fetch(address.exec(said)?.[0] as string)).text();
  expect(page === installed("web/dist/index.html")).toBe(true);
});

test.each([
  ["typescript", "bundler", "esnext"],
  ["typescript", "nodenext", "nodenext"],
  [OLDEST, "bundler", "esnext"],
  [OLDEST, "nodenext", "nodenext"],
])("its types hold in %s under %s resolution", (compiler, moduleResolution, module) => {
  project.write(
    "typed.ts",
    `${example("js")}
    export const total: number | null = cost;
    // @ts-expect-error the result is typed
    export const text: string = cost;
    // @ts-expect-error and so is the instance
    await solve({ format: 1 });
    import { generate, write } from "flowplan";
    new Blob([await write(generate({ plants: 2, markets: 3 }), "json")]);`,
  );
  const compilerOptions = {
    module,
    moduleResolution,
    target: "es2022",
    strict: true,
    noEmit: true,
    types: [],
    skipDefaultLibCheck: true,
  };
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["typed.ts"] }));
  expect(project.run(npmTool("tsc", compiler))).toBe("");
});

test("a plain module script imports it", async () => {
  project.write("plain.html", example("html"));
  expect(await firstLogOf(".", "plain.html")).toBe("optimal");
});

test("a Vite project bundles it, and solves in a module worker", async () => {
  project.write("index.html", '<script type="module" src="./main.js"></script>');
  project.write(
    "main.js",
    `import { generate } from "flowplan";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => console.log(data);
    worker.postMessage(generate({ plants: 3, markets: 5 }));`,
  );
  project.write(
    "worker.js",
    `import { solve } from "flowplan";
    onmessage = async ({ data }) => postMessage((await solve(data)).status);`,
  );
  project.run([...npmTool("vite"), "build"]);
  expect(await firstLogOf("dist", "index.html")).toBe("optimal");
});

test.each([
  ["wasm/dist/NOTICES.txt", []],
  ["web/dist/index.html", ["preact"]],
])("%s has the notices of the libraries in it, none of them copyleft", (file, own) => {
  const text = installed(file);
  const notices = [...text.matchAll(/={78}\n(.+) \((.+)\)\n\s*={78}/g)];
  const titles = notices.map(([, title]) => title.trim());
  for (const library of [...own, "@e965/xlsx", "papaparse", "Emscripten", "musl", "libc++"]) {
    expect(
      titles.some((title) => title.startsWith(library)),
      library,
    ).toBe(true);
  }
  for (const [, , licence] of notices) expect(licence).toMatch(/^(MIT|ISC|BSD-[23]-Clause|Apache-2\.0)/);
  expect(text).toContain("Permission is hereby granted");
});
