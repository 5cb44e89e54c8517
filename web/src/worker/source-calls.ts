// The calls that turn an address into an instance. Both workers have them, so a link opens without the reader.

import { type Axis, InputError, type Instance, LIMITS, SETS, TABLES } from "#flowplan/page";
import { checkInstance, type GenerateOptions, generate, parseJson, solve } from "#flowplan/worker";
import { drawExercise } from "../examples/exercises.ts";
import { count, number } from "../format.ts";
import type { Source } from "../link/fragment.ts";
import { unpack } from "../link/packing.ts";
import { cellCount, type PageInstance, pageInstance, sizeOf, tablesOf } from "../model/instance.ts";
import type { Session } from "./session.ts";

/** The instance's arrays move to the page instead of being copied. */
function handedOver(session: Session, given: Instance): PageInstance {
  const instance = pageInstance(given);
  for (const [, { values }] of tablesOf(instance)) session.transfers.add(values.buffer);
  return instance;
}

/** The page keeps a cell for every route. The library keeps a list of arcs as a list, and so takes larger networks. */
async function expectFitsPage(given: Instance): Promise<void> {
  const isSet = (axis: Axis) => Array.isArray(given?.[SETS[axis]]);
  const axes = TABLES.deliveryCost.axes.filter(isSet);
  const routes = cellCount(given, axes);
  if (routes <= LIMITS.cells) return;
  await checkInstance(given);
  const factors = axes.map((axis) => count(sizeOf(given, axis), axis)).join(" × ");
  throw new InputError(
    `This network is too large for the page, which keeps a cell for every route, open or closed: ${factors} make ` +
      `${number(routes)}, and the most is ${number(LIMITS.cells)}. The command line keeps only the open ones, ` +
      "so save it as a file and run “flowplan solve FILE”.",
  );
}

export async function checked(session: Session, value: unknown): Promise<PageInstance> {
  await expectFitsPage(value as Instance);
  const instance = handedOver(session, value as Instance);
  await checkInstance(instance);
  return instance;
}

export async function load(
  session: Session,
  { kind, text }: Source,
  mostBytes: number,
): Promise<PageInstance> {
  const value = kind === "data" ? await unpack(text, mostBytes) : parseJson("The link", text);
  return kind === "generate"
    ? handedOver(session, generate(value as GenerateOptions))
    : checked(session, value);
}

export const sourceCalls = {
  generate: (session: Session, options: GenerateOptions) => handedOver(session, generate(options)),

  exercise: async (session: Session, id: string, seed: string) =>
    handedOver(session, await drawExercise(id, seed, solve)),

  load,
};
