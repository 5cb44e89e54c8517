import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

/** Serves a folder on loopback, as a static host would. A page that the folder lacks is blank. */
export async function serveFolder(folder: string) {
  const server = createServer(async ({ url = "/" }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const isScript = pathname.endsWith(".js");
    const body = await readFile(join(folder, pathname)).catch(() => undefined);
    response.writeHead(isScript && !body ? 404 : 200, {
      "content-type": isScript ? "text/javascript" : "text/html",
    });
    response.end(body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
