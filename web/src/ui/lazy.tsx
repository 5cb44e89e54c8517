import { signal } from "@preact/signals";
import type { ComponentType } from "preact";

/** A component whose code stays packed until it is first drawn: `lazy(async () => (await import("./x.tsx")).X)`. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const Loaded = signal<ComponentType<Props>>();
  const failed = (error: Error) => () => <p class="callout bad">{error.message}</p>;
  let isAskedFor = false;
  async function ask(): Promise<void> {
    isAskedFor = true;
    Loaded.value = await load().catch(failed);
  }
  return (props) => {
    if (!isAskedFor) void ask();
    return Loaded.value ? <Loaded.value {...props} /> : <div aria-busy="true" data-unpacking />;
  };
}
