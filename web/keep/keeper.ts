import type { App } from "../app";
import type { Instance } from "../core/instance";
import { Autosave } from "./autosave";
import { checkedInstance } from "./checked";
import { type Kept, keptFrom, type Listed, nameOf } from "./records";
import { Shelf } from "./shelf";

const BLANK: Instance = { version: 1, vertices: [] };

export function titled(instance: Instance, title: string): Instance {
  const next = title.trim() || undefined;
  return next === instance.title ? instance : { ...instance, title: next };
}

/** What can be done with kept graphs. */
export class Keeper {
  readonly shelf = new Shelf();
  readonly autosave: Autosave;

  constructor(private readonly app: App) {
    this.autosave = new Autosave(app.store, this.shelf);
  }

  /** Resolves with undefined if the graph is gone, and rejects with a reason if it cannot be opened. */
  async load(record: Listed): Promise<{ kept: Kept; instance: Instance } | undefined> {
    try {
      const kept = await this.shelf.read(record.key);
      return kept && { kept, instance: await checkedInstance(this.app.engine, kept.text) };
    } catch (problem) {
      const reason = problem instanceof Error ? problem.message : problem;
      throw new Error(`“${nameOf(record)}” cannot be opened, and was left as it is: ${reason}`);
    }
  }

  async open(record: Listed): Promise<boolean> {
    const { kept, instance } = await this.loadOrRefuse(record);
    return this.autosave.opening({ kept }, () => this.app.store.open(instance));
  }

  openBlank(): Promise<boolean> {
    return this.app.store.open(BLANK);
  }

  async rename(record: Listed, title: string): Promise<void> {
    if (record.key === this.autosave.key) {
      await this.app.store.edit("Rename the graph", (instance) => titled(instance, title));
      this.autosave.flush();
    } else {
      const { kept, instance } = await this.loadOrRefuse(record);
      this.shelf.put(keptFrom(titled(instance, title), kept.entry.saved), [record.key]);
    }
  }

  /** Resolves with the function that undoes it. */
  async remove(record: Listed): Promise<() => Promise<void>> {
    const wasOpen = record.key === this.autosave.key;
    const restore = await this.shelf.remove(record.key);
    if (wasOpen) await this.openBlank();
    const blank = this.app.store.instance.value;
    return async () => {
      await restore();
      if (wasOpen && this.app.store.instance.value === blank) await this.open(record);
    };
  }

  private async loadOrRefuse(record: Listed): Promise<{ kept: Kept; instance: Instance }> {
    const loaded = await this.load(record);
    if (!loaded) throw new Error(`“${nameOf(record)}” has just been changed or deleted in another tab`);
    return loaded;
  }
}
