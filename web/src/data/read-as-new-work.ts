import { createContext } from "preact";

/** Sends text that does not fit the tables to the reader. The shell provides it. */
export const ReadAsNewWork = createContext<(text: string) => Promise<void>>(async () => {});
