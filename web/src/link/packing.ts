// An instance as text that is safe in an address: its JSON, deflated (zlib), in base64url.
import { InputError } from "#flowplan/page";
import { instanceJson, type PageInstance, valueCount } from "../model/instance.ts";

const DAMAGED = "The link is damaged or cut short. Ask for it again, or for the instance as a file.";

const megabytes = (bytes: number): string => `${bytes / 1e6} MB`;

function base64url(bytes: Uint8Array): string {
  const STRETCH = 8192;
  let binary = "";
  for (let at = 0; at < bytes.length; at += STRETCH)
    binary += String.fromCharCode(...bytes.subarray(at, at + STRETCH));
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** Null when the JSON is longer than `mostBytes`. */
export async function pack(instance: PageInstance, mostBytes: number): Promise<string | null> {
  // A number and its comma take two bytes or more, which rules out a huge instance before it is written.
  if (2 * valueCount(instance) > mostBytes) return null;
  const json = new TextEncoder().encode(instanceJson(instance));
  if (json.length > mostBytes) return null;
  const packed = new Response(new Response(json).body?.pipeThrough(new CompressionStream("deflate")));
  return base64url(new Uint8Array(await packed.arrayBuffer()));
}

/** Inflates a little at a time, so that a small link cannot take much memory before it is refused. */
async function inflated(text: string, mostBytes: number): Promise<string> {
  const STRETCH = 4096;
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  let at = 0;
  const source = new ReadableStream<BufferSource>({
    pull(stream) {
      if (at >= binary.length) return stream.close();
      stream.enqueue(Uint8Array.from(binary.slice(at, at + STRETCH), (letter) => letter.charCodeAt(0)));
      at += STRETCH;
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [json, bytes] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes += part.value.length;
    if (bytes > mostBytes) {
      await reader.cancel();
      throw new InputError(
        `The link unpacks to more than ${megabytes(mostBytes)}, which is the most allowed.`,
      );
    }
    json += decoder.decode(part.value, { stream: true });
  }
  return json + decoder.decode();
}

/** The JSON value, not yet checked as an instance. Any fault is an InputError. */
export async function unpack(text: string, mostBytes: number): Promise<unknown> {
  try {
    return JSON.parse(await inflated(text, mostBytes));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
}
