// The whole page as one file, with a link's fragment inside that it opens on.

import { SAVED_LINK } from "../link/fragment.ts";
import type { Settings } from "../state/settings.ts";
import { instance } from "../state/work.ts";
import { clerk } from "../worker/client.ts";

const SELECTOR = `meta[name="${SAVED_LINK}"]`;

export const savedFragment = (): string | undefined =>
  document.querySelector<HTMLMetaElement>(SELECTOR)?.content;

export async function savedPage(settings: Settings): Promise<Blob> {
  const tag = await clerk.call("savedLinkTag", [settings], { instance: instance.peek() });
  const copy = document.documentElement.cloneNode(true) as HTMLElement;
  copy.removeAttribute("data-theme");
  copy.querySelector("#app")?.replaceChildren();
  copy.querySelector(SELECTOR)?.remove();
  const html = copy.outerHTML;
  const end = html.indexOf("</head>");
  return new Blob(["<!doctype html>\n", html.slice(0, end), tag, html.slice(end)], { type: "text/html" });
}
