import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type Command, refuseUsage } from "./arguments.ts";
import { print } from "./output.ts";
import { packagePath } from "./package.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 1963;

/** The page is one file, so no path in a request ever reaches the disk. */
function serving(page: Buffer): RequestListener {
  return ({ method, url = "/" }, response) => {
    const isPage = ["/", "/index.html"].includes(url.split("?")[0]);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!isPage) response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    else {
      const headers = {
        "content-type": "text/html; charset=utf-8",
        "content-length": page.length,
        "cache-control": "no-cache",
      };
      response.writeHead(200, { ...headers, "x-content-type-options": "nosniff" }).end(page);
    }
  };
}

async function listen(server: Server, port: number): Promise<string | undefined> {
  server.listen(port, HOST);
  return once(server, "listening").then(
    () => undefined,
    (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${error.code})`,
  );
}

export const serveCommand: Command = {
  usage: "[--port N]",
  summary: "serve the page on this computer only",
  flags: {
    port: {
      value: "N",
      help: `the default is ${USUAL_PORT}, or any free port if that is in use; 0 is any free port`,
    },
  },
  async run(given) {
    given.expectNoFiles();
    const port = given.number("port");
    if (port !== undefined && (!Number.isInteger(port) || port > 65_535))
      refuseUsage(`--port needs a whole number up to 65535; found ${port}.`);
    const page = await readFile(packagePath("web/dist/index.html")).catch(() =>
      refuseUsage("the page has not been built. Run npm run build."),
    );
    const server = createServer(serving(page));
    let fault = await listen(server, port ?? USUAL_PORT);
    if (fault && port === undefined) fault = await listen(server, 0);
    if (fault) refuseUsage(`port ${port ?? 0} ${fault}. Choose another with --port.`);
    await print(
      `flowplan is at http://${HOST}:${(server.address() as AddressInfo).port}/\nPress Ctrl+C to stop.\n`,
    );
    return 0;
  },
};
