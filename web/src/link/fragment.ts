// What a link's fragment says. A saved page holds the same text. docs/page.md describes the fields.
import { InputError, START_RULES } from "#flowplan/page";
import { DEFAULT_SETTINGS, fromVersion1, type Settings, type Switches } from "../model/settings.ts";

const VERSION = 2;
const SOURCES = ["data", "json", "example", "generate", "exercise"] as const;
const METHODS = ["auto", "fast", "dantzig-wolfe", "tableau"] as const;
const FLAGS = ["tableau", "fractions", "practice"] as const;
const SWITCHES = Object.keys(DEFAULT_SETTINGS.switches) as (keyof Switches)[];

/** Of the data in a new link. Firefox opens no address over 2²⁰ characters; where a longer one opens, it is read. */
export const MOST_SHARED_CHARACTERS = 1_000_000;

/** Where the instance comes from: packed, as JSON, an example's or an exercise's id, or the generator's options as JSON. */
export interface Source {
  kind: (typeof SOURCES)[number];
  text: string;
  /** Of an exercise. Without one, each opening draws its own. */
  seed?: string;
}

export interface Link {
  source?: Source;
  /** Only those that the link states. */
  settings: Partial<Settings>;
  embed?: boolean;
}

/** The data comes last, so a link that is cut short is found to be damaged. */
export function fragmentOf({ source, settings, embed }: Link): string {
  const { switches, ties, ...plain } = settings;
  const fields = new URLSearchParams({ v: String(VERSION) });
  if (embed) fields.set("embed", "1");
  for (const [name, value] of Object.entries(plain))
    fields.set(name, String(typeof value === "boolean" ? Number(value) : value));
  if (ties?.length) fields.set("ties", ties.join(" "));
  if (switches) fields.set("off", SWITCHES.filter((name) => !switches[name]).join(" "));
  if (source?.seed) fields.set("seed", source.seed);
  if (source) fields.set(source.kind, source.text);
  return fields.toString();
}

const fieldsOf = (fragment: string) => new URLSearchParams(fragment.replace(/^#/, ""));

export const isEmbedLink = (fragment: string): boolean => fieldsOf(fragment).has("embed");

function settingsIn(fields: URLSearchParams): Partial<Settings> {
  const [view, step, off, ties] = ["view", "step", "off", "ties"].map((name) => fields.get(name));
  const settings: Partial<Settings> = {};
  if (view) settings.view = view;
  if (step && /^\d{1,9}$/.test(step)) settings.step = Number(step);
  for (const method of METHODS) if (fields.get("method") === method) settings.method = method;
  for (const start of START_RULES) if (fields.get("start") === start) settings.start = start;
  for (const flag of FLAGS) if (fields.has(flag)) settings[flag] = fields.get(flag) !== "0";
  if (ties && /^\d{1,4}( \d{1,4}){0,999}$/.test(ties)) settings.ties = ties.split(" ").map(Number);
  if (off !== null) {
    const states = SWITCHES.map((name) => [name, !off.split(" ").includes(name)]);
    settings.switches = Object.fromEntries(states) as Switches;
  }
  return settings;
}

/** A link written by hand may have no version. It is old if it speaks of steps in the old words alone. */
function isVersion1(fields: URLSearchParams): boolean {
  const hasAny = (...names: string[]) => names.some((name) => fields.has(name));
  if (fields.has("v")) return fields.get("v") === "1";
  const isNew =
    hasAny("start", "exercise", ...FLAGS) ||
    ["example", "method"].some((name) => fields.get(name) === "tableau");
  return hasAny("step", "off") && !isNew;
}

/** Unknown fields and unusable settings are passed over. A later version is an InputError. */
export function parseFragment(fragment: string): Link {
  const fields = fieldsOf(fragment);
  if (Number(fields.get("v")) > VERSION) {
    throw new InputError(`The link is from a later flowplan; this one reads version ${VERSION}.`);
  }
  const kind = SOURCES.find((name) => fields.has(name));
  const source = kind && { kind, text: fields.get(kind) ?? "", seed: fields.get("seed") || undefined };
  const settings = settingsIn(fields);
  return {
    source,
    settings: isVersion1(fields) ? fromVersion1(settings) : settings,
    embed: fields.has("embed"),
  };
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
