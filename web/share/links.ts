import type { App } from "../app";
import type { Instance } from "../core/instance";
import { checkedInstance, jsonOf } from "../keep/checked";
import { encodeFragment, NEWER, splitFragment, unpackFragment } from "./fragment";

export const EMBED = "embed";

/** Gets an instance that Go has read, opens it with `store.open`, and resolves once it is open. */
type LinkHandler = (instance: Instance) => unknown;

const handlers = new Map<string, LinkHandler>();

/** The address of this page with the whole instance in its fragment. Rejects if that is too large for a link. */
export async function linkTo(instance: Instance, mode?: string): Promise<string> {
  return location.href.replace(/[?#].*/, "") + (await encodeFragment(jsonOf(instance), mode));
}

/** Takes over the links made with a mode. Call it while installing a feature. */
export function onLink(mode: string, handler: LinkHandler): void {
  handlers.set(mode, handler);
}

/** Opens an instance as a link with this mode would, and says whether it is open. */
export async function openInMode({ store }: App, instance: Instance, mode?: string): Promise<boolean> {
  const handler = mode === undefined ? undefined : handlers.get(mode);
  if (!handler) return store.open(instance);
  const before = store.opened.value;
  await handler(instance);
  // Waits for an `open` that the handler only started.
  await store.edit("", (current) => current);
  return store.opened.value !== before;
}

/** What the page's address carries, if it is a link. Rejects with the reason why it cannot be opened. */
export async function readLink({ engine }: App): Promise<{ instance: Instance; mode?: string } | undefined> {
  const fragment = splitFragment(location.hash);
  if (!fragment) return undefined;
  const { mode } = fragment;
  try {
    const json = await unpackFragment(fragment);
    if (mode !== undefined && mode !== EMBED && !handlers.has(mode)) throw new Error(NEWER);
    return { instance: await checkedInstance(engine, json), mode };
  } catch (problem) {
    throw new Error(`this link cannot be opened: ${problem instanceof Error ? problem.message : problem}`);
  }
}
