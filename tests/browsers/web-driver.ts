// Playwright drives only its own builds of WebKit and Firefox, so the stock ones are driven by the WebDriver
// commands that both take: WebKit's over HTTP, and Firefox's over its Marionette socket.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { vi } from "vitest";
import { findFirefox, findWebKit } from "../../wasm/scripts/browsers.js";

/** Each command by its path in WebDriver, and its name in Marionette. */
const COMMANDS = {
  url: "Navigate",
  refresh: "Refresh",
  "execute/sync": "ExecuteScript",
  actions: "PerformActions",
  "window/rect": "SetWindowRect",
  screenshot: "TakeScreenshot",
};

type Send = (command: keyof typeof COMMANDS, parameters?: object) => Promise<unknown>;
type Start = (words: string[]) => ChildProcess;

const TIMEOUTS = { script: 120_000 };

const soon = <Value>(attempt: () => Value | Promise<Value>) =>
  vi.waitFor(attempt, { timeout: 120_000, interval: 100 });

async function firefox(start: Start, home: string): Promise<Send> {
  const program = findFirefox();
  if (!program) throw new Error("Firefox is missing. npm test -- browsers installs it.");
  writeFileSync(join(home, "user.js"), 'user_pref("marionette.port", 0);');
  start([program, "--headless", "--marionette", "--no-remote", "--profile", home]);
  const socket = await soon(async () => {
    const opened = connect(Number(readFileSync(join(home, "MarionetteActivePort"), "utf8")), "127.0.0.1");
    await once(opened, "connect");
    return opened;
  });
  // It is reset when the browser is ended.
  socket.on("error", () => {});
  // A message is its length in bytes, a colon, and JSON.
  let unread = Buffer.alloc(0);
  async function receive() {
    for (;;) {
      const from = unread.indexOf(":") + 1;
      const to = from + Number(String(unread.subarray(0, from - 1)));
      if (from > 0 && unread.length >= to) {
        const message = JSON.parse(String(unread.subarray(from, to)));
        unread = unread.subarray(to);
        return message;
      }
      const more = socket.read();
      if (more) unread = Buffer.concat([unread, more]);
      else await once(socket, "readable");
    }
  }
  async function send(name: string, parameters = {}) {
    const message = JSON.stringify([0, 0, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${name}: ${error.message.slice(0, 200)}`);
    return result?.value;
  }
  await receive();
  await send("NewSession", { timeouts: TIMEOUTS });
  return (command, parameters) => send(COMMANDS[command], parameters);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webKit(start: Start): Promise<Send> {
  const program = findWebKit();
  if (!program) throw new Error("WebKit is missing. npm test -- browsers installs it.");
  const screen = start(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1000x24", "-nolisten", "tcp"]);
  const [display] = await once(createInterface(screen.stdout), "line");
  const port = await freePort();
  start(["env", `DISPLAY=:${display}`, program, `--port=${port}`]);
  async function send(path: string, parameters?: object) {
    const request = parameters && { method: "POST", body: JSON.stringify(parameters) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await soon(() => send("status"));
  const { sessionId } = await send("session", { capabilities: { alwaysMatch: { timeouts: TIMEOUTS } } });
  return (command, parameters) => send(`session/${sessionId}/${command}`, parameters);
}

export const OTHER_BROWSERS = { WebKit: webKit, Firefox: firefox };

/** A browser with a new profile. Functions that are passed in run in the page. */
export async function launch(name: keyof typeof OTHER_BROWSERS) {
  const home = mkdtempSync(join(tmpdir(), "flowplan-"));
  const started: ChildProcess[] = [];
  const start: Start = ([command, ...args]) => {
    const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", NO_AT_BRIDGE: "1" };
    // Each leads a group, so that what it starts ends with it.
    const child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.resume();
    started.unshift(child);
    return child;
  };
  async function close() {
    for (const child of started.filter(({ exitCode, signalCode }) => exitCode === null && !signalCode)) {
      process.kill(-child.pid);
      await once(child, "exit");
    }
    rmSync(home, { recursive: true, maxRetries: 20 });
  }
  const send = await OTHER_BROWSERS[name](start, home).catch(async (error) => {
    await close();
    throw error;
  });
  await send("window/rect", { width: 1280, height: 1000 });

  const run = <Result>(script: (...args: never[]) => Result, ...args: unknown[]) =>
    send("execute/sync", { script: `return (${script})(...arguments)`, args }) as Promise<Awaited<Result>>;

  const find = (selector: string, text = "") =>
    soon(async () => {
      const element = await run(
        (selector: string, text: string) => {
          const found = [...document.querySelectorAll(selector)].find((each) =>
            each.textContent.includes(text),
          );
          found?.scrollIntoView({ block: "center" });
          return found ?? null;
        },
        selector,
        text,
      );
      if (!element) throw new Error(`There is no ${selector} with "${text}".`);
      return element;
    });

  /** A solve that ends may move everything under the pointer. */
  const findAtRest = (selector: string, text?: string) =>
    soon(async () => {
      const element = await find(selector, text);
      const isAtRest = await run(async (element: Element) => {
        const place = () => JSON.stringify(element.getBoundingClientRect());
        const before = place();
        for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
        return place() === before && !document.querySelector("[aria-busy=true], [data-busy=true]");
      }, element);
      if (!isAtRest) throw new Error(`${selector} does not come to rest.`);
      return element;
    });

  const picture = async () => Buffer.from(String(await send("screenshot")), "base64");

  return {
    close,
    run,
    find,
    picture,
    async open(url: string) {
      await send("url", { url: "about:blank" });
      await send("url", { url });
    },
    reload: () => send("refresh", {}),
    text: (selector: string) =>
      run((selector: string) => document.querySelector(selector)?.textContent ?? "", selector),
    async click(selector: string, text?: string) {
      const actions = [
        { type: "pointerMove", origin: await findAtRest(selector, text), x: 0, y: 0 },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      await send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    /** "\n" is Enter. */
    async type(text: string) {
      for (const value of text.replaceAll("\n", "\uE006")) {
        const actions = ["keyDown", "keyUp"].map((type) => ({ type, value }));
        await send("actions", { actions: [{ type: "key", id: "keys", actions }] });
      }
    },
  };
}
