// Lays the whole site out in one HTML file, in the order in which the first picture needs it.
// docs/architecture.md describes the parts, and src/loading reads them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { CORE_FILE } from "../../wasm/scripts/embed-core.js";
import { startRegistry } from "../src/loading/registry.ts";
import { pack } from "./pack.ts";

type Chunk = Rolldown.OutputChunk;

const WORKERS = ["solver", "clerk"];

const defined = (chunks: Chunk[]): string =>
  chunks
    .map(
      ({ fileName, code }) =>
        `chunks.define("./${fileName}",(function(require,exports){"use strict";${code}\n}));`,
    )
    .join("");

/** Lets the page run these scripts and nothing else, and forbids every request. */
const policyFor = (scripts: string[]): string =>
  [
    "default-src 'none'",
    `script-src ${scripts.map((code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`).join(" ")} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

function escaped(code: string): string {
  if (/[\0\r]/.test(code)) throw new Error("The code has a character that HTML would change.");
  return code.replace(/<(?=\/script|!--)/gi, "\\x3C");
}

function bodyOf(chunks: Record<string, Chunk>, notices: string): { body: string; allowed: string[] } {
  /** A chunk and all that it imports. A worker cannot ask the page for more, so it has its `import()`s too. */
  function neededBy(entry: string): Chunk[] {
    const needed = new Set([chunks[entry]]);
    for (const { imports, dynamicImports } of needed)
      for (const name of [...imports, ...(WORKERS.includes(entry) ? dynamicImports : [])])
        needed.add(chunks[name]);
    return [...needed];
  }
  const allowed: string[] = [];
  const allow = (code: string): string => allowed[allowed.push(code) - 1];
  const script = (code: string, attributes = "") => `<script${attributes}>${allow(escaped(code))}</script>`;
  const packed = (id: string, content: string | Uint8Array) =>
    `<script type="text/plain" id="${id}-pack">${pack(content)}</script>`;

  const onPage = new Set([...neededBy("boot"), ...neededBy("main")]);
  const inSolver = neededBy("solver");
  const shared = inSolver.filter((chunk) => onPage.has(chunk));
  const early = neededBy("boot").filter((chunk) => !shared.includes(chunk));
  const rest = [...onPage].filter((chunk) => !shared.includes(chunk) && !early.includes(chunk));
  const lazyEntries = new Set([...onPage].flatMap(({ dynamicImports }) => dynamicImports));
  const lazyPacks: string[] = [];
  for (const entry of lazyEntries) {
    const own = neededBy(entry).filter((chunk) => !onPage.has(chunk));
    for (const name of own.flatMap(({ dynamicImports }) => dynamicImports)) lazyEntries.add(name);
    lazyPacks.push(packed(entry, allow(defined(own))));
  }
  const body = [
    packed("core", readFileSync(CORE_FILE)),
    script(`(${startRegistry})();${defined(shared)}`, " data-for-workers"),
    `<script type="text/plain" data-for-workers>${escaped(defined(inSolver.filter((chunk) => !onPage.has(chunk))))}</script>`,
    script(`${defined(early)}chunks.require("./boot");`),
    // In a task of its own: a worker starts only when the page's thread has a free moment.
    script(`${defined(rest)}setTimeout(()=>chunks.require("./main"));`),
    `<pre id="licence-notices" hidden>${notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`,
    ...lazyPacks,
    packed("clerk", defined(neededBy("clerk").filter((chunk) => !inSolver.includes(chunk)))),
  ];
  return { body: body.join("\n"), allowed };
}

export const oneFile = (notices: () => string): Plugin => ({
  name: "one-file",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const chunks: Record<string, Chunk> = {};
      let styles = "";
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === "chunk") chunks[name] = file;
        else if (name.endsWith(".css")) styles += file.source;
        else this.error(`${name} has no place in the page.`);
      }
      const { body, allowed } = bodyOf(chunks, notices());
      const policy = `<meta http-equiv="Content-Security-Policy" content="${policyFor(allowed)}">`;
      const source = readFileSync(join(import.meta.dirname, "../index.html"), "utf8")
        .replace(/<meta charset[^>]*>/, (charset) => charset + policy)
        .replace("</body>", (end) => body + end)
        .replace("</head>", (end) => `<style>${styles}</style>${end}`);
      for (const name of Object.keys(bundle)) delete bundle[name];
      this.emitFile({ type: "asset", fileName: "index.html", source });
    },
  },
});
