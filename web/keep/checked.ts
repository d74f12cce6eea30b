import type { Instance } from "../core/instance";
import type { Engine } from "../engine/engine";

/** Few enough bytes to pass as arguments. */
const BYTES_AT_ONCE = 8192;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + BYTES_AT_ONCE) as unknown as number[]);
  }
  return btoa(binary);
}

/** JSON that Go will read again. Go refuses half a character, which a cut in pasted text can leave in a label. */
export function jsonOf(instance: Instance): string {
  return JSON.stringify(instance).replace(/\\(\\|ud[89a-f]..)/g, (whole, escaped) =>
    escaped === "\\" ? whole : "\ufffd",
  );
}

/** Has Go read JSON that the page cannot vouch for. */
export async function checkedInstance(engine: Engine, json: string): Promise<Instance> {
  const data = toBase64(new TextEncoder().encode(json));
  const { instance, format } = await engine.call<{ instance: Instance; format: string }>("read", { data });
  if (format !== "json") throw new Error("it is damaged, and holds no Terrace JSON");
  return instance;
}
