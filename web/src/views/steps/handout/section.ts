// A method's working, written down once for both the printed handout and LaTeX.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";

export interface Section {
  title: string;
  paragraphs: string[];
  /** Sums, one a line. */
  lines?: string[];
  /** The first row of each is its headings. */
  tables?: string[][][];
  /** Of a fixed size, since it is drawn out of sight. */
  picture?: ComponentChildren;
  /** The picture in LaTeX, with no package. */
  latex?: string;
}

export interface Handout {
  /** Such as "The tableau method". */
  title: string;
  /** The steps that may be shown. In practice, those that have been made. */
  count: number;
  current: number;
  /** `isAlone` is set when no section comes before it, so it must explain itself. */
  section: (at: number, isAlone: boolean) => Section;
  /** The problem, with room to work it on paper. */
  worksheet?: () => Section[];
}

export const offeredHandout = signal<Handout | null>(null);

/** Offers the working in the Handout menu while the calling component is on show. */
export function useHandout(handout: Handout): void {
  useLayoutEffect(() => {
    offeredHandout.value = handout;
    return () => {
      offeredHandout.value = null;
    };
  });
}
