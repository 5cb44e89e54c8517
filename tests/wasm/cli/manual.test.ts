import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { solve } from "../../../wasm/src/solve.ts";
import { readInput } from "../read/support.ts";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

function snippets(page, language) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

const folder = mkdtempSync(join(tmpdir(), "flowplan-manual-"));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, "node_modules"));
symlinkSync(ROOT, join(folder, "node_modules/flowplan"));
writeFileSync(join(folder, "plan.csv"), snippets("input.md", "csv")[0]);

test("each example of input is read with no doubt, and solves", async () => {
  const costs = [];
  for (const text of [...snippets("input.md", "csv"), ...snippets("input.md", "json")]) {
    const { instance, doubts } = await readInput(text);
    expect(doubts).toEqual([]);
    costs.push((await solve(instance)).cost);
  }
  expect(costs).toEqual([1450, 840, 270, 380, 153.675, 790].map((cost) => expect.closeTo(cost, 6)));
});

test.each(snippets("library.md", "sh")[0].trim().split("\n"))("%s", (line) => {
  const command = line.replace("flowplan", `"${process.execPath}" node_modules/flowplan/wasm/dist/cli.js`);
  expect(() => execSync(command, { cwd: folder, stdio: "pipe" })).not.toThrow();
});

// The snippets of results.md make one program.
test.each([...snippets("library.md", "js"), snippets("results.md", "js").join("")])(
  "a program prints what its comments say (%#)",
  (program) => {
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(printed.trim().split("\n")).toEqual(
      [...program.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => line),
    );
  },
);
