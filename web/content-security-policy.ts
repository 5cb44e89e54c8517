import { createHash } from "node:crypto";
import type { Plugin } from "vite";

/** Lets the built page run its own script and nothing else, and forbids every request. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") this.error("index.html is not in the bundle.");
        const html = String(page.source);
        const script = /<script type="module"[^>]*>(.*?)<\/script>/s.exec(html)?.[1];
        if (!script) this.error("index.html has no inlined script.");
        const policy = [
          "default-src 'none'",
          `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
          "worker-src blob:",
          // The core's loader reads its own inlined bytes as a data: URL.
          "connect-src data:",
          "style-src 'unsafe-inline'",
          "img-src data: blob:",
          "base-uri 'none'",
          "form-action 'none'",
        ].join("; ");
        const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
        page.source = html.replace(/<meta charset[^>]*>/, (charset) => charset + meta);
      },
    },
  };
}
