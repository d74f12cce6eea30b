// The fragment of a link. Every later release must read what this one writes.
//
//   #v1.DATA         a graph
//   #v1.MODE.DATA    a graph to open in a mode, such as "embed": a-z, 0-9 and "-"
//
// DATA is the instance as JSON in UTF-8, packed with zlib (RFC 1950), in base64url without padding.
// The checksum that ends a zlib stream tells a cut-off link from a whole one.

import { toBase64 } from "../keep/checked";

const VERSION = 1;
const MAX_MEGABYTES = 16;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
/** Chromium opens no address past 2 MiB. */
const MAX_CHARACTERS = 2_000_000;
/** A slice unpacks in one go, to at most 1,032 times its size. */
const SLICE_BYTES = 2048;

export const NEWER = "it was made by a newer version of Terrace. Reload the page while online to get that version";
const CUT_OFF = "it is cut off or damaged. Mail and chat programs shorten long links, so ask for the whole link again";

export interface Fragment {
  version: number;
  mode?: string;
  data: string;
}

export async function encodeFragment(json: string, mode?: string): Promise<string> {
  if (mode !== undefined && !/^[a-z0-9-]+$/.test(mode)) throw new Error(`a link cannot carry the mode "${mode}"`);
  const tooLarge = (limit: string): Error =>
    new Error(`this graph is too large for a link, which holds ${limit}. Export it as a file instead`);
  const plain = new Blob([json]);
  if (plain.size > MAX_BYTES) throw tooLarge(`${MAX_MEGABYTES} MB before packing`);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const data = toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (data.length > MAX_CHARACTERS) throw tooLarge(`${MAX_CHARACTERS.toLocaleString("en")} characters`);
  return `#v${VERSION}.${mode ? `${mode}.` : ""}${data}`;
}

/** Takes a fragment apart, or returns undefined if it is not a link's. */
export function splitFragment(hash: string): Fragment | undefined {
  // Mail breaks lines, and a link at the end of a sentence picks up its punctuation.
  const joined = hash.replace(/%(20|0a|0d|09|3e|22)/gi, "");
  let end = joined.length;
  while (end > 0 && ".,;:!?)]'=".includes(joined.charAt(end - 1))) end--;
  const [, version, mode, data = ""] = /^#v(\d+)(?:\.([^.]*)(?=\.))?\.?(.*)$/.exec(joined.slice(0, end)) ?? [];
  return version === undefined ? undefined : { version: Number(version), mode, data };
}

/** The JSON in a fragment, which is not checked yet. */
export async function unpackFragment({ version, data }: Fragment): Promise<string> {
  if (version !== VERSION) throw new Error(version > VERSION ? NEWER : CUT_OFF);
  const chunks = await inflate(data).catch(() => {
    throw new Error(CUT_OFF);
  });
  if (!chunks) throw new Error(`it unpacks to more than ${MAX_MEGABYTES} MB, which is the limit for a link`);
  return new Blob(chunks).text();
}

/** Gives up, with undefined, as soon as the limit is passed. */
async function inflate(data: string): Promise<BlobPart[] | undefined> {
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  let fed = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(output) {
      if (fed >= binary.length) return output.close();
      output.enqueue(Uint8Array.from(binary.slice(fed, fed + SLICE_BYTES), (byte) => byte.charCodeAt(0)));
      fed += SLICE_BYTES;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MAX_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return chunks;
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => {});
  return undefined;
}
