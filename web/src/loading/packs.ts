// What the first picture does not need lies packed at the end of the page.
import { unpack } from "./unpack.ts";

export const packOf = (name: string): string => document.getElementById(`${name}-pack`)?.textContent ?? "";

/** The page runs while the rest of its file is still on the way. */
export async function unpackedCode(name: string): Promise<string> {
  if (document.readyState === "loading")
    await new Promise((arrived) => addEventListener("DOMContentLoaded", arrived));
  return unpack(packOf(name))
    .text()
    .catch(() => Promise.reject(new Error("This page’s file is damaged or cut short. Load it again.")));
}

/** The page's Content-Security-Policy has the hash of each pack's code. */
export async function runPack(chunkName: string): Promise<void> {
  const script = document.createElement("script");
  script.textContent = await unpackedCode(chunkName.replace("./", ""));
  document.head.appendChild(script).remove();
}
