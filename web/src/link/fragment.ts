// What a link's fragment says. A saved page holds the same text. docs/page.md describes the fields.
import { InputError } from "#flowplan/page";
import { DEFAULT_SETTINGS, type Settings, type Switches } from "../model/settings.ts";

const VERSION = 1;
const SOURCES = ["data", "json", "example", "generate"] as const;
const SWITCHES = Object.keys(DEFAULT_SETTINGS.switches) as (keyof Switches)[];

/** Where the instance comes from: packed, as JSON, an example's id, or the generator's options as JSON. */
export interface Source {
  kind: (typeof SOURCES)[number];
  text: string;
}

export interface Link {
  source?: Source;
  /** Only those that the link states. */
  settings: Partial<Settings>;
  embed?: boolean;
}

/** The data comes last, so a link that is cut short is found to be damaged. */
export function fragmentOf({ source, settings, embed }: Link): string {
  const { switches, ...plain } = settings;
  const fields = new URLSearchParams({ v: String(VERSION) });
  if (embed) fields.set("embed", "1");
  for (const [name, value] of Object.entries(plain)) fields.set(name, String(value));
  if (switches) fields.set("off", SWITCHES.filter((name) => !switches[name]).join(" "));
  if (source) fields.set(source.kind, source.text);
  return fields.toString();
}

const fieldsOf = (fragment: string) => new URLSearchParams(fragment.replace(/^#/, ""));

export const isEmbedLink = (fragment: string): boolean => fieldsOf(fragment).has("embed");

/** Unknown fields and unusable settings are passed over. A later version is an InputError. */
export function parseFragment(fragment: string): Link {
  const fields = fieldsOf(fragment);
  if (Number(fields.get("v")) > VERSION) {
    throw new InputError(`The link is from a later flowplan; this one reads version ${VERSION}.`);
  }
  const [view, step, method, off] = ["view", "step", "method", "off"].map((name) => fields.get(name));
  const settings: Partial<Settings> = {};
  if (view) settings.view = view;
  if (step && /^\d{1,9}$/.test(step)) settings.step = Number(step);
  if (method === "auto" || method === "fast" || method === "dantzig-wolfe") settings.method = method;
  if (off !== null) {
    const states = SWITCHES.map((name) => [name, !off.split(" ").includes(name)]);
    settings.switches = Object.fromEntries(states) as Switches;
  }
  const kind = SOURCES.find((name) => fields.has(name));
  return { source: kind && { kind, text: fields.get(kind) ?? "" }, settings, embed: fields.has("embed") };
}

/** A saved page holds its fragment in a <meta> of this name. */
export const SAVED_LINK = "flowplan-link";

/** A fragment is percent-encoded, so it cannot leave its quotes. */
export const savedLinkTag = (link: Link): string =>
  `<meta name="${SAVED_LINK}" content="${fragmentOf(link)}">`;

/** What a saved page opens on, found in its HTML without running it. */
export function savedSourceIn(html: string): Source | undefined {
  const start = html.lastIndexOf(`<meta name="${SAVED_LINK}" content="v=`);
  if (start < 0) return undefined;
  return parseFragment(html.slice(start).split('"', 4)[3].replaceAll("&amp;", "&")).source;
}
