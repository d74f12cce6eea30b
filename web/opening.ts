import type { App } from "./app";
import { sentence } from "./core/words";
import { checkedInstance } from "./keep/checked";
import type { Keeper } from "./keep/keeper";
import { lastKey, tabNote } from "./keep/notes";
import { isEmbed } from "./share/embed";
import { openInMode, readLink } from "./share/links";
import { openWelcome } from "./welcome";

/** Opens the first that there is of: a link, this tab's graph, the last visit's graph, and the welcome graph. */
export async function openFirstGraph(app: App, keeper: Keeper): Promise<void> {
  const refusals = new Set<string>();
  const refuse = (problem: unknown): undefined => void refusals.add(sentence(problem));
  addEventListener("hashchange", () => {
    if (isEmbed()) location.reload();
    else openLink(app, keeper).catch((problem: unknown) => app.toasts.refuse(sentence(problem)));
  });
  const opened =
    (await openLink(app, keeper).catch(refuse)) ||
    (await openTabGraph(app, keeper, refuse).catch(refuse)) ||
    (await openLastGraph(keeper).catch(refuse));
  if (!opened) await showWelcome(app, keeper);
  if (refusals.size > 0) app.toasts.refuse([...refusals].join(" "));
}

function showWelcome(app: App, { autosave }: Keeper): Promise<boolean> {
  return autosave.opening({ welcome: true }, () => openWelcome(app));
}

async function openLink(app: App, { autosave }: Keeper): Promise<boolean> {
  const { hash } = location;
  const link = await readLink(app);
  // The address may have moved on to another link while this one was read.
  if (!link || location.hash !== hash) return link !== undefined;
  const { instance, mode } = link;
  if (!(await autosave.opening({ mode }, () => openInMode(app, instance, mode)))) return false;
  // A reload must come back to the edits, and an address must not be passed on as if it held them.
  if (location.hash === hash) history.replaceState(null, "", location.pathname + location.search);
  if (mode === undefined) await autosave.list();
  return true;
}

async function openTabGraph(app: App, keeper: Keeper, refuse: (problem: unknown) => void): Promise<boolean> {
  const tab = tabNote();
  if (!tab) return false;
  const { entry, text, mode } = tab;
  if (!entry && text === undefined) return showWelcome(app, keeper);
  // null is an entry that cannot be read. It stays as it is, and the tab's own copy opens apart from it.
  const stored = entry && (await keeper.load(entry).catch((problem: unknown) => refuse(problem) ?? null));
  if (stored) return keeper.autosave.opening({ kept: stored.kept, mode }, () => openInMode(app, stored.instance, mode));
  if (text === undefined) return false;
  const instance = await checkedInstance(app.engine, text);
  const kept = entry && stored !== null ? { entry, text } : undefined;
  if (kept) keeper.shelf.put(kept);
  return keeper.autosave.opening({ kept, mode }, () => openInMode(app, instance, mode));
}

async function openLastGraph(keeper: Keeper): Promise<boolean> {
  const [records, last] = [await keeper.shelf.list(), lastKey()];
  const record = records.find(({ key }) => key === last) ?? records[0];
  return record !== undefined && keeper.open(record);
}
