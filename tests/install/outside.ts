// A user's project, outside the checkout.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "../../wasm/scripts/shell.js";

/** The manual's example in this language, so that what it shows is what is tested. */
export function example(language: string): string {
  const manual = readFileSync(join(ROOT, "docs/install.md"), "utf8");
  return manual.split(`\`\`\`${language}\n`)[1].split("```")[0];
}

export function outsideProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "flowplan-user-")));
  afterAll(() => rmSync(folder, { recursive: true }));
  // An npm that runs the tests describes the checkout in these.
  const usersEnv = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith("npm_")),
  );
  return {
    folder,
    write: (file: string, text: string) => writeFileSync(join(folder, file), text),
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    /** What the command prints. Throws if it fails. */
    run([command, ...args]: string[], env = {}): string {
      const ran = spawnSync(command, args, { cwd: folder, env: { ...usersEnv, ...env }, encoding: "utf8" });
      if (ran.status !== 0) throw new Error(`${command} failed: ${ran.error ?? ran.stdout + ran.stderr}`);
      return ran.stdout;
    },
  };
}
