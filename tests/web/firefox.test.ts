// Playwright cannot drive a stock Firefox, so a page around ours watches it and reports back.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { findOnPath } from "../../wasm/scripts/shell.js";
import { PAGE_FILE } from "./browser.ts";

const firefox = findOnPath("firefox-esr");

const WATCHER = `<!doctype html><iframe src="page.html" width="1280" height="800"></iframe><script>
  const timer = setInterval(() => {
    const page = frames[0].document;
    if (!page.querySelector('main figure svg path, .status[data-state="failed"]')) return;
    clearInterval(timer);
    fetch("report", { method: "POST", body: page.querySelector("main").innerText });
  }, 50);
</script>`;

test.skipIf(!firefox)("Firefox shows the solved example", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const report = new Promise((resolve) =>
    server.on("request", async (request, response) => {
      if (request.method === "POST") resolve(await text(request));
      response.writeHead(200, { "content-type": "text/html" });
      response.end(request.url === "/page.html" ? readFileSync(PAGE_FILE) : WATCHER);
    }),
  );
  const profile = mkdtempSync(join(tmpdir(), "flowplan-"));
  const address = `http://127.0.0.1:${server.address().port}/`;
  const browser = spawn(firefox, ["--headless", "--no-remote", "--profile", profile, address], {
    stdio: "ignore",
  });
  const exit = once(browser, "exit");
  onTestFinished(async () => {
    browser.kill();
    await exit;
    server.close().closeAllConnections();
    rmSync(profile, { recursive: true, maxRetries: 10 });
  });
  expect(await report).toMatch(/Optimal\s+Total cost \D?\d.*proved/s);
});
