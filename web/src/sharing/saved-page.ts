// The whole page as one file, with a link's fragment inside that it opens on.
import { LIMITS } from "../../../wasm/src/instance/schema.ts";
import { settings } from "../state/settings.ts";
import { instance } from "../state/work.ts";
import { clerk } from "../worker/client.ts";
import { SAVED_LINK, savedLinkTag } from "./link.ts";

const SELECTOR = `meta[name="${SAVED_LINK}"]`;

export const savedFragment = (): string | undefined =>
  document.querySelector<HTMLMetaElement>(SELECTOR)?.content;

export async function savedPage(): Promise<Blob> {
  const text = await clerk.call("pack", [LIMITS.fileBytes], { instance: instance.peek() });
  if (text === null)
    throw new Error(`The instance is over ${LIMITS.fileBytes / 1e6} MB, too large for a saved page.`);
  const copy = document.documentElement.cloneNode(true) as HTMLElement;
  copy.removeAttribute("data-theme");
  copy.querySelector("#app")?.replaceChildren();
  copy.querySelector(SELECTOR)?.remove();
  const tag = savedLinkTag({ source: { kind: "data", text }, settings: settings.peek() });
  const html = copy.outerHTML;
  const end = html.lastIndexOf("</head>");
  const parts = [html.slice(0, end), tag, html.slice(end)];
  return new Blob(["<!doctype html>\n", ...parts], { type: "text/html" });
}
