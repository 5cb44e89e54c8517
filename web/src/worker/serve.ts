// A worker's side of the messages.

import { InputError, type TableName } from "#flowplan/page";
import { loadCore } from "#flowplan/worker";
import { type Reply, type Request, type Stretch, withoutLongLists } from "./messages.ts";
import { Session } from "./session.ts";

const PROGRESS_INTERVAL_MS = 100;

const reply = (message: Reply, transfer: Transferable[] = []): void => postMessage(message, { transfer });

let lastReport = 0;
const session = new Session((progress) => {
  // A better plan always goes, since Stop may end this worker at any moment.
  if (!("solution" in progress) && performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
  lastReport = performance.now();
  reply({ kind: "progress", progress });
});

type Calls = Record<string, (session: Session, ...args: never[]) => unknown>;

const longTables = new Map<TableName, Float64Array>();

function collect({ table, from, length, values }: Stretch): void {
  if (from === 0) longTables.set(table, new Float64Array(length));
  longTables.get(table)?.set(values, from);
}

async function respond(calls: Calls, { name, args, changes = {} }: Request): Promise<void> {
  lastReport = performance.now();
  for (const [table, values] of longTables) Object.assign(changes[table] ?? {}, { values });
  longTables.clear();
  session.apply(changes);
  session.transfers.clear();
  try {
    const answer = await calls[name](session, ...(args as never[]));
    const rest = withoutLongLists(answer, (piece) => reply({ kind: "piece", piece }));
    reply({ kind: "answer", answer: rest }, [...session.transfers]);
  } catch (error) {
    if (error instanceof InputError) reply({ kind: "refusal", message: error.message, place: error.place });
    else reply({ kind: "failure", message: error instanceof Error ? error.message : String(error) });
  }
}

export function serve(calls: Calls): void {
  // The core compiles while the page finds its instance. A failure shows in the first call that needs it.
  loadCore().catch(() => {});
  addEventListener("message", ({ data }: MessageEvent<Request | Stretch>) =>
    "table" in data ? collect(data) : respond(calls, data),
  );
}
