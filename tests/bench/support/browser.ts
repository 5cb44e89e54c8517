import { setTimeout } from "node:timers/promises";
import type { Browser, Page } from "playwright-core";

const START_UP_MS = 2500;

/** A blank tab in a new profile. A browser works on for a while after it opens one, which is not the page's time. */
export async function idleTab(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await setTimeout(START_UP_MS);
  return page;
}
