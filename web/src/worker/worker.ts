import { InputError } from "../../../wasm/src/input-error.ts";
import type { PageInstance } from "../model/instance.ts";
import { type CallName, calls } from "./calls.ts";
import { type Reply, type Request, withoutLongLists } from "./messages.ts";
import { Session } from "./session.ts";

const PROGRESS_INTERVAL_MS = 100;

const reply = (message: Reply): void => postMessage(message);

let lastReport = 0;
const session = new Session((progress) => {
  if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
  lastReport = performance.now();
  reply({ kind: "progress", progress });
});

addEventListener("message", async ({ data: { name, args, changes } }: MessageEvent<Request>) => {
  lastReport = performance.now();
  if (changes) {
    const fields = Object.entries({ ...session.instance, ...changes });
    session.instance = Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as PageInstance;
  }
  try {
    const call = calls[name as CallName] as (session: Session, ...args: unknown[]) => unknown;
    const answer = await call(session, ...args);
    reply({ kind: "answer", answer: withoutLongLists(answer, (piece) => reply({ kind: "piece", piece })) });
  } catch (error) {
    if (error instanceof InputError) reply({ kind: "refusal", message: error.message, place: error.place });
    else reply({ kind: "failure", message: error instanceof Error ? error.message : String(error) });
  }
});
