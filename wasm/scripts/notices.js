// The licence notices of everything in a bundle. Vite's own "build.license" misses the core's runtime.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "./shell.js";

const RULE = "=".repeat(78);

/**
 * @param {string} title
 * @param {string} text
 */
const notice = (title, text) => `${RULE}\n${title}\n${RULE}\n\n${text.trim()}\n`;

/** @param {string} folder of an npm package */
function packageNotice(folder) {
  const { name, version, license, main } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
  if (texts.length === 0) {
    const banner = /^\/\*!(.*?)\*\//s.exec(readFileSync(join(folder, main), "utf8"))?.[1];
    if (!banner) throw new Error(`${name} is in the bundle, but has no licence file or banner.`);
    texts.push(banner.replace(/^ \* /gm, ""));
  }
  return notice(`${name} ${version} (${license})`, texts.join("\n"));
}

/** What Emscripten links into the core. */
function runtimeNotices() {
  const emscripten = outputOf(["em-config", "EMSCRIPTEN_ROOT"])?.trim();
  if (!emscripten) throw new Error("Emscripten is not on the PATH, so its notices cannot be read.");
  return [
    notice(
      "Emscripten's runtime and Embind (MIT)",
      "Copyright (c) 2010-2014 Emscripten authors.\nUsed under the MIT licence, whose terms stand under musl, next.",
    ),
    notice("musl (MIT)", readFileSync(join(emscripten, "system/lib/libc/musl/COPYRIGHT"), "utf8")),
    notice(
      "libc++, libc++abi, libunwind and compiler-rt (Apache-2.0 WITH LLVM-exception)",
      "Parts of the LLVM Project. The licence is at https://llvm.org/LICENSE.txt.",
    ),
  ];
}

/** Vite plugins for one build, which share what they find. */
export function licenceNotices() {
  /** @type {Set<string>} */
  const folders = new Set();
  const text = () =>
    [
      "flowplan contains these libraries.\n",
      ...[...folders].sort().map(packageNotice),
      ...runtimeNotices(),
    ].join("\n");

  /** @type {import("vite").Plugin} */
  const collect = {
    name: "licence-notices",
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(id)?.[1];
        if (folder) folders.add(folder);
      }
    },
  };

  return {
    collect,
    text,
    /** @type {import("vite").Plugin} */
    inFile: {
      ...collect,
      generateBundle() {
        this.emitFile({ type: "asset", fileName: "NOTICES.txt", source: text() });
      },
    },
  };
}
