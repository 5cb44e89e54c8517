// Seeded instances for practice. Links hold an id and a seed, so what each pair gives must never change.
import { InputError, type Instance, Random, type Solution, type SolveOptions, shown } from "#flowplan/page";
import type { Settings } from "../model/settings.ts";
import { roundsExercise } from "./lesson.ts";
import { tableauExercise } from "./tableau.ts";

export interface Exercise {
  /** `#exercise=<id>` opens it. */
  id: string;
  /** For the Examples menu. */
  title: string;
  settings: Partial<Settings>;
  /** One candidate, with small whole numbers. */
  draw: (random: Random) => Instance;
  /** Whether it has few steps, but enough. Candidates are drawn until one has. */
  suits: (solve: (options: SolveOptions) => Promise<Solution>, drawn: Instance) => Promise<boolean>;
}

export const EXERCISES: Exercise[] = [tableauExercise, roundsExercise];

export const randomSeed = (): string => String(100_000 + Math.floor(Math.random() * 900_000));

export function exerciseOf(id: string): Exercise {
  const exercise = EXERCISES.find((each) => each.id === id);
  if (!exercise) throw new InputError(`There is no exercise ${shown(id)}.`);
  return exercise;
}

/** FNV-1a, so that a student's name or number will do as a seed. */
const hashOf = (text: string): number =>
  new TextEncoder().encode(text).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5);

export async function drawExercise(
  id: string,
  seed: string,
  solve: (instance: Instance, options: SolveOptions) => Promise<Solution>,
): Promise<Instance> {
  const { draw, suits } = exerciseOf(id);
  const random = new Random(hashOf(seed));
  for (;;) {
    const instance = draw(random);
    if (await suits((options) => solve(instance, options), instance))
      return { ...instance, name: `Exercise ${seed}` };
  }
}
