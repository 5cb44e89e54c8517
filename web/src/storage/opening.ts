// Every way of opening an instance. Each loads and checks first, so that bad input leaves the open one alone.
import { InputError, LIMITS, shown } from "#flowplan/page";
import { exerciseOf, randomSeed } from "../examples/exercises.ts";
import { EXAMPLES } from "../examples/index.ts";
import { parseFragment, type Source } from "../link/fragment.ts";
import { type PageInstance, pageInstance } from "../model/instance.ts";
import { DEFAULT_SETTINGS, type Settings } from "../model/settings.ts";
import { savedFragment } from "../sharing/saved-page.ts";
import { complain, whileBusy } from "../state/messages.ts";
import { workNumber } from "../state/work.ts";
import type { Offered } from "../worker/calls.ts";
import { Cancelled, clerk, solver, type WorkerClient } from "../worker/client.ts";
import { isEmbedded, showSource, showWork } from "./current.ts";
import { findWork, library, newWork, refreshLibrary } from "./library.ts";

interface Loaded {
  instance: PageInstance;
  settings?: Partial<Settings>;
}

let latestRequest = 0;

/** Of two asked for, the later is shown, whichever loads first. */
async function ifStillWanted<Result>(loading: Promise<Result>): Promise<Result> {
  const request = ++latestRequest;
  const result = await loading;
  if (request !== latestRequest) throw new Cancelled();
  return result;
}

async function load(source: Source, mostBytes: number = LIMITS.linkBytes): Promise<Loaded> {
  // Until something is open the solver is idle, and the clerk still packed.
  const worker: WorkerClient<Offered["solver"] & Offered["clerk"]> = workNumber.peek() === 0 ? solver : clerk;
  if (source.kind === "exercise") {
    const { settings } = exerciseOf(source.text);
    return { instance: await worker.call("exercise", [source.text, source.seed ?? ""]), settings };
  }
  if (source.kind !== "example") return { instance: await worker.call("load", [source, mostBytes]) };
  const example = EXAMPLES.find(({ id }) => id === source.text);
  if (!example) throw new InputError(`There is no example ${shown(source.text)}.`);
  const instance = await example.instance((options) => worker.call("generate", [options]));
  return { instance: pageInstance(instance), settings: example.settings };
}

export async function openSource(given: Source, settings?: Partial<Settings>): Promise<void> {
  const source = given.kind === "exercise" ? { ...given, seed: given.seed?.trim() || randomSeed() } : given;
  const loaded = await ifStillWanted(load(source));
  showSource(source, loaded.instance, { ...loaded.settings, ...settings });
}

export function openNew(instance: PageInstance, doubts?: string[]): void {
  latestRequest++;
  showWork({ ...newWork(instance, DEFAULT_SETTINGS), doubts });
}

export async function openStored(id: string): Promise<void> {
  const work = await ifStillWanted(findWork(id));
  if (!work) throw new InputError("That work is no longer stored in this browser.");
  showWork(work);
}

/** A saved page's own instance, or else the first example. */
export async function openHome(settings?: Partial<Settings>): Promise<void> {
  const saved = parseFragment(savedFragment() ?? "");
  const source = saved.source ?? { kind: "example", text: EXAMPLES[0].id };
  const loaded = await ifStillWanted(load(source, LIMITS.fileBytes));
  showSource(undefined, loaded.instance, { ...loaded.settings, ...saved.settings, ...settings });
}

async function openLatest(): Promise<void> {
  if (isEmbedded || savedFragment()) return openHome();
  await refreshLibrary();
  const [latest] = library.peek();
  return latest ? openStored(latest.id) : openHome();
}

async function openAddress(): Promise<void> {
  const tab: { work?: string; settings?: Settings } = (!isEmbedded && history.state) || {};
  if (tab.work) return openStored(tab.work);
  const { source, settings } = parseFragment(location.hash);
  if (source) return openSource(source, settings);
  if (tab.settings || Object.keys(settings).length > 0) return openHome({ ...settings, ...tab.settings });
  return openLatest();
}

/** Whatever fails is reported, and the page falls back until it has something to show. */
export async function followAddress(): Promise<void> {
  const firstExample = () => openSource({ kind: "example", text: EXAMPLES[0].id });
  let firstFault: Error | undefined;
  for (const open of [openAddress, openLatest, firstExample]) {
    await whileBusy("Opening", () =>
      open().catch((error) => {
        if (!(error instanceof Cancelled)) firstFault ??= error;
      }),
    );
    if (workNumber.peek() > 0) break;
  }
  if (firstFault) complain(firstFault.message);
}
