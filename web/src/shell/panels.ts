import { signal } from "@preact/signals";
import { isEmbedded } from "../storage/current.ts";

/** As in layout.css: below this the Data panel stands above the results instead of beside them. */
const isWide = matchMedia("(min-width: 901px)").matches;

export const isDataShown = signal(isWide && !isEmbedded);
