import { join } from "node:path";
import { build, type Plugin, type PluginOption, type Rolldown } from "vite";
import { packedCore } from "./packed-core.ts";
import { treeshake } from "./tree-shaking.ts";

async function bundled(kind: string, plugins: PluginOption[]): Promise<string> {
  const entry = join(import.meta.dirname, `src/worker/${kind}-worker.ts`);
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "warn",
    plugins,
    build: { write: false, rolldownOptions: { treeshake }, lib: { entry, formats: ["iife"], name: kind } },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}

function asText([part, code]: [string, string]): string {
  if (/[\0\r]/.test(code)) throw new Error(`The ${part}'s code has a character that HTML would change.`);
  return `<script type="text/plain" id="${part}-code">${code.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>`;
}

/**
 * Puts the workers' code in the page as plain text, for src/worker/launch.ts. Vite's own inlining would hold the
 * core twice, and make the page's script compile all of it as strings.
 */
export function inlineWorkers(plugins: PluginOption[]): Plugin {
  let scripts = "";
  return {
    name: "inline-workers",
    enforce: "post",
    async buildStart() {
      const core = packedCore();
      const solver = await bundled("solver", [...plugins, core.plugin]);
      const clerk = await bundled("clerk", [...plugins, core.plugin]);
      scripts = Object.entries({ core: core.code(), solver, clerk }).map(asText).join("");
    },
    // After every other edit to the page, which might find its tags inside the code's strings.
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") this.error("index.html is not in the bundle.");
        page.source = String(page.source).replace("</title>", (title) => title + scripts);
      },
    },
  };
}
