import { Signal } from "../core/signal";
import { transact } from "./database";
import { dropRescues, rescue, rescues } from "./notes";
import { faultOf, isEntry, type Kept, type Listed, newestFirst, type Save } from "./records";

const FULL = "The browser’s storage is full, so your work is not saved. Delete a recent graph, or export this one.";
const BLOCKED = "The browser blocks storage, so your work is not saved. Export it or share a link to keep it.";

/** The graphs that this browser keeps. What cannot be stored waits in memory, and can be read like the rest. */
export class Shelf {
  /** Why saving fails, while it does. */
  readonly failure = new Signal<string | null>(null);
  /** Changes whenever `list` or `isWaiting` may answer differently. */
  readonly revision = new Signal(0);
  /** Gets the keys that another tab has replaced. */
  onReplaced: (keys: string[]) => void = () => {};

  private readonly waiting = new Map<string, Save>();
  private readonly writing = new Set<Save>();
  private readonly otherTabs = new BroadcastChannel("terrace.replaced");

  constructor() {
    this.otherTabs.onmessage = ({ data }) => {
      if (Array.isArray(data)) this.onReplaced(data);
      this.changed();
    };
    for (const save of rescues()) this.put(save, save.replaces);
  }

  isWaiting(key: string): boolean {
    return this.waiting.has(key);
  }

  put({ entry, text }: Kept, replaces: string[] = []): void {
    const inherited = replaces.flatMap((key) => this.waiting.get(key)?.replaces ?? []);
    for (const key of replaces) this.waiting.delete(key);
    this.waiting.set(entry.key, { entry, text, replaces: [...replaces, ...inherited] });
    this.writeAll();
  }

  /** For a page that is closing, and so cannot wait for the database. */
  rescueWaiting(): void {
    for (const save of this.waiting.values()) rescue(save);
  }

  /** Newest first. Records that are no Entry are listed too, so that they can be refused by name. */
  async list(): Promise<Listed[]> {
    const saves = [...this.waiting.values()];
    const [stored = []] = await transact("readonly", (entries) => [entries.getAll()]).catch(() => []);
    const outdated = new Set(saves.flatMap(({ entry, replaces }) => [entry.key, ...replaces]));
    const current = (stored as Listed[]).filter(({ key }) => !outdated.has(key));
    return [...saves.map(({ entry }) => entry), ...current].sort(newestFirst);
  }

  /** Resolves with undefined if there is no such graph, and rejects if there is one that cannot be read. */
  async read(key: string): Promise<Kept | undefined> {
    const save = this.waiting.get(key);
    if (save) return save;
    const [entry, text] = await transact("readonly", (entries, texts) => [entries.get(key), texts.get(key)]).catch(
      () => [],
    );
    if (entry === undefined) return undefined;
    if (!isEntry(entry) || typeof text !== "string") throw new Error(faultOf(entry));
    return { entry, text };
  }

  /** Deletes a graph, and resolves with the function that brings it back. */
  async remove(key: string): Promise<() => unknown> {
    const save = this.waiting.get(key);
    const keys = [key, ...(save?.replaces ?? [])];
    this.waiting.delete(key);
    dropRescues(keys);
    const [entry, text] = await transact("readwrite", (entries, texts) => [
      entries.get(key),
      texts.get(key),
      ...keys.flatMap((gone) => [entries.delete(gone), texts.delete(gone)]),
    ]).catch((problem: unknown) => {
      if (!save) throw problem;
      return [];
    });
    if (this.waiting.size === 0) this.failure.set(null);
    this.writeAll();
    return async () => {
      if (save) this.put(save);
      else if (isEntry(entry) && typeof text === "string") this.put({ entry, text });
      else if (entry) await transact("readwrite", (entries, texts) => [entries.put(entry), texts.put(text, key)]);
      this.changed();
    };
  }

  private writeAll(): void {
    for (const save of this.waiting.values()) if (!this.writing.has(save)) void this.write(save);
    this.changed();
  }

  private async write(save: Save): Promise<void> {
    const { entry, text, replaces } = save;
    this.writing.add(save);
    try {
      await transact("readwrite", (entries, texts) => [
        ...replaces.flatMap((key) => [entries.delete(key), texts.delete(key)]),
        entries.put(entry),
        texts.put(text, entry.key),
      ]);
      this.waiting.delete(entry.key);
      dropRescues([entry.key, ...replaces]);
      this.otherTabs.postMessage(replaces);
      if (this.waiting.size === 0) this.failure.set(null);
    } catch (problem) {
      if (this.waiting.size > 0) this.failure.set(Object(problem).name === "QuotaExceededError" ? FULL : BLOCKED);
    }
    this.writing.delete(save);
    this.changed();
  }

  private changed(): void {
    this.revision.set(this.revision.value + 1);
  }
}
