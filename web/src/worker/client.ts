// The page's side of a worker: `await solver.call("solve", [options], { instance })`.
// Calls run one at a time, in order. Views usually want `useAnswer` instead.

import type { Progress } from "#flowplan/page";
import { InputError } from "#flowplan/page";
import { candidatesOf, type PageInstance, valueCount } from "../model/instance.ts";
import { nextTask } from "../model/tasks.ts";
import type { Answer, Arguments, Offered } from "./calls.ts";
import { launchWorker, preparing } from "./launch.ts";
import {
  type Piece,
  type Reply,
  type Request,
  type Stretch,
  takeLongTables,
  withPieces,
} from "./messages.ts";

/** The call was stopped, or a later one in its lane took its place. */
export class Cancelled extends Error {
  override message = "It was stopped.";
}

interface CallOptions {
  /** Becomes `session.instance`. Only the fields that changed are copied to the worker. */
  instance?: PageInstance;
  /** Of the calls that wait in one lane, only the latest runs. */
  lane?: unknown;
  onProgress?: (progress: Progress) => void;
}

interface Job extends CallOptions {
  name: string;
  args: unknown[];
  pieces: Piece[];
  resolve: (answer: never) => void;
  reject: (error: Error) => void;
}

/** How long a call may run on once its lane has a newer one. Short calls finish, which keeps the basis warm. */
const PATIENCE_MS = 700;

const MANY_VALUES = 100_000;

function changesBetween(before: Partial<PageInstance>, after: PageInstance): Partial<PageInstance> {
  const fields = Object.keys({ ...before, ...after }) as (keyof PageInstance)[];
  return Object.fromEntries(
    fields.filter((key) => before[key] !== after[key]).map((key) => [key, after[key]]),
  );
}

const failure = (message: string): Error =>
  new Error(
    /memory|alloc|\bOOM\b/i.test(message)
      ? "The browser ran out of memory. Close other tabs, or try a smaller instance."
      : message,
  );

async function sendBytes(blob: Blob, port: MessagePort): Promise<void> {
  const bytes = await blob.arrayBuffer().catch(() => null);
  port.postMessage(bytes, bytes ? [bytes] : []);
}

export class WorkerClient<Names extends Offered[keyof Offered]> {
  readonly #kind: keyof Offered;
  #worker?: Worker;
  #sent: Partial<PageInstance> = {};
  #running?: Job;
  #waiting: Job[] = [];
  #patience?: ReturnType<typeof setTimeout>;

  constructor(kind: keyof Offered) {
    this.#kind = kind;
  }

  call<Name extends Names>(
    name: Name,
    args: Arguments<Name>,
    options: CallOptions = {},
  ): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      if (options.lane !== undefined) this.cancel(options.lane);
      this.#waiting.push({ ...options, name, args, pieces: [], resolve, reject });
      this.#next();
    });
  }

  /** Drops the lane's waiting call, and ends its running one unless that finishes soon. */
  cancel(lane: unknown): void {
    for (const job of this.#waiting) if (job.lane === lane) job.reject(new Cancelled());
    this.#waiting = this.#waiting.filter((job) => job.lane !== lane);
    if (this.#running && this.#running.lane === lane) {
      this.#patience ??= setTimeout(() => this.#replaceWorker(new Cancelled()), PATIENCE_MS);
    }
  }

  #started(): Worker {
    if (this.#worker) return this.#worker;
    const worker = launchWorker(this.#kind);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = (event) =>
      this.#replaceWorker(
        failure(`The worker stopped unexpectedly${event.message ? ` (${event.message})` : ""}.`),
      );
    worker.onmessageerror = () => this.#replaceWorker(failure("out of memory"));
    this.#worker = worker;
    return worker;
  }

  /** Ends the worker at once and cancels every call. The next call starts a new worker. */
  stop(): void {
    for (const job of this.#waiting.splice(0)) job.reject(new Cancelled());
    this.#replaceWorker(new Cancelled());
  }

  #next(): void {
    if (this.#running) return;
    const job = this.#waiting.shift();
    if (!job) return;
    this.#running = job;
    this.#send(job).catch((error) => job === this.#running && this.#replaceWorker(failure(error.message)));
  }

  /** A small call is sent before this returns. A large one takes several tasks, and may be ended between them. */
  async #send(job: Job): Promise<void> {
    const preparation = preparing(this.#kind);
    if (preparation) await preparation;
    // Not in the task that made the edit.
    if (job.instance && valueCount(job.instance) > MANY_VALUES) await nextTask();
    if (job !== this.#running) return;
    const changes = job.instance && changesBetween(this.#sent, job.instance);
    this.#sent = job.instance ?? this.#sent;
    const worker = this.#started();
    for (const stretch of takeLongTables(changes ?? {})) {
      worker.postMessage(stretch satisfies Stretch, [stretch.values.buffer]);
      await nextTask();
      if (job !== this.#running) return;
    }
    worker.postMessage({ name: job.name, args: job.args, changes } satisfies Request);
  }

  #receive(reply: Reply): void {
    if (reply.kind === "progress") this.#running?.onProgress?.(reply.progress);
    else if (reply.kind === "piece") this.#running?.pieces.push(reply.piece);
    else if (reply.kind === "blob") void sendBytes(reply.blob, reply.port);
    else if (reply.kind === "answer")
      this.#finish((job) => job.resolve(withPieces(reply.answer, job.pieces) as never));
    else if (reply.kind === "refusal")
      this.#finish((job) => job.reject(new InputError(reply.message, reply.place)));
    else this.#replaceWorker(failure(reply.message));
  }

  #finish(settle: (job: Job) => void): void {
    if (this.#running) settle(this.#running);
    clearTimeout(this.#patience);
    this.#running = this.#patience = undefined;
    this.#next();
  }

  #replaceWorker(reason: Error): void {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = this.#worker.onmessageerror = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#sent = {};
    this.#finish((job) => job.reject(reason));
  }
}

/** Solves and analyses. */
export const solver = new WorkerClient<Offered["solver"]>("solver");

/** Takes the slow questions, such as the cost curves of large instances, so that a drag need not wait for them. */
export const tracer = new WorkerClient<Offered["solver"]>("solver");

/** A search for sites shows its plans while it keeps the solver busy, and Stop cancels what waits there. */
export const besideSearch = (instance: PageInstance) => (candidatesOf(instance).length > 0 ? tracer : solver);

/** Reads, generates and writes, so that none of that waits for a long solve. */
export const clerk = new WorkerClient<Offered["clerk"]>("clerk");
