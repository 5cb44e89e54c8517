import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** In xz, which is a quarter smaller than gzip, and then base64. src/loading/unpack.ts undoes it. */
export function pack(content: string | Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), "flowplan-"));
  try {
    writeFileSync(join(folder, "plain"), content);
    execFileSync("cmake", ["-P", join(import.meta.dirname, "xz.cmake")], { cwd: folder });
    return readFileSync(join(folder, "packed"), "base64");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
