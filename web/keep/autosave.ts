import type { Instance } from "../core/instance";
import { Signal } from "../core/signal";
import type { Store } from "../core/store";
import { jsonOf } from "./checked";
import { noteLast, noteTab } from "./notes";
import { isEntry, type Kept, keptFrom } from "./records";
import type { Shelf } from "./shelf";

/** A save waits for a pause in the editing, but not for ever. */
const [PAUSE_MILLIS, LONGEST_MILLIS] = [400, 3000];

/** `unlisted` is a graph that was opened and never edited. */
export type SaveState = "unlisted" | "saving" | "saved" | "failed";

/** How the open graph was opened, where a reload has to know. */
interface Origin {
  kept?: Kept;
  mode?: string;
  welcome?: boolean;
}

/** Keeps the open graph on the shelf, from its first edit on. */
export class Autosave {
  readonly state = new Signal<SaveState>("unlisted");

  private origin: Origin = {};
  /** The instance as it was opened or last saved. */
  private clean: Instance | undefined;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private firstUnsaved: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly shelf: Shelf,
  ) {
    store.opened.subscribe(() => {
      this.save();
      this.origin = {};
      this.clean = undefined;
    });
    store.instance.subscribe(() => {
      this.clean ??= store.instance.value;
      this.schedule();
    });
    shelf.revision.subscribe(() => this.showState());
    shelf.onReplaced = (keys) => {
      // Another tab has gone on from the state that this one shows, so this one needs its own entry.
      const { kept } = this.origin;
      if (kept && keys.includes(kept.entry.key)) shelf.put(kept);
    };
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("pagehide", () => {
      this.flush();
      shelf.rescueWaiting();
    });
    addEventListener("beforeunload", (event) => shelf.failure.value !== null && event.preventDefault());
  }

  /** The key of the open graph, if it is on the shelf. */
  get key(): string | undefined {
    return this.origin.kept?.entry.key;
  }

  /** Runs `open`, and notes the origin of the graph that it opens. */
  async opening(origin: Origin, open: () => Promise<unknown>): Promise<boolean> {
    const before = this.store.opened.value;
    await open();
    // Had another graph been opened meanwhile, its edits would replace this origin's entry.
    if (this.store.opened.value === before + 1) this.origin = { ...origin, ...this.origin };
    this.flush();
    return this.store.opened.value > before;
  }

  /** Lists the open graph although it was not edited, unless the list has the very same. */
  async list(): Promise<void> {
    const instance = this.store.instance.value;
    const kept = keptFrom(instance);
    const { title, vertices, edges } = kept.entry;
    for (const other of await this.shelf.list()) {
      if (!isEntry(other) || other.title !== title || other.vertices !== vertices || other.edges !== edges) continue;
      if ((await this.shelf.read(other.key).catch(() => undefined))?.text === kept.text) return noteLast(other);
    }
    if (this.origin.kept || this.clean !== instance) return;
    this.origin.kept = kept;
    this.shelf.put(kept);
    this.flush();
  }

  /** Saves now, and notes what a reload and the next visit come back to. */
  flush(): void {
    if (!this.clean) return;
    this.save();
    const { kept, mode, welcome } = this.origin;
    if (kept) noteLast(kept.entry);
    const text = kept?.text ?? (welcome ? undefined : jsonOf(this.clean));
    // A mode lasts as long as it guards the graph, as an exercise does until it is closed.
    noteTab({ entry: kept?.entry, text, mode: this.store.guard ? mode : undefined });
    this.showState();
  }

  private save(): void {
    clearTimeout(this.pause);
    this.firstUnsaved = undefined;
    const instance = this.store.instance.value;
    if (!this.clean || instance === this.clean) return;
    const { key } = this;
    this.clean = instance;
    this.origin.kept = keptFrom(instance);
    this.shelf.put(this.origin.kept, key === undefined ? [] : [key]);
  }

  private schedule(): void {
    this.firstUnsaved ??= performance.now();
    clearTimeout(this.pause);
    // Even when it is overdue, the save lets the edit be painted first.
    const overdue = performance.now() - this.firstUnsaved > LONGEST_MILLIS;
    // Saving a large graph would make a drag stutter.
    const due = (): void => (this.store.draft.value ? this.schedule() : this.flush());
    this.pause = setTimeout(due, overdue ? PAUSE_MILLIS / 8 : PAUSE_MILLIS);
    this.showState();
  }

  private showState(): void {
    const { key, shelf } = this;
    const behind = this.store.instance.value !== this.clean || (key !== undefined && shelf.isWaiting(key));
    if (behind) this.state.set(shelf.failure.value === null ? "saving" : "failed");
    else this.state.set(key === undefined ? "unlisted" : "saved");
  }
}
