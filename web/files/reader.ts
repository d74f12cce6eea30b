import type { App } from "../app";
import type { Instance } from "../core/instance";
import { Cancelled, type Lane } from "../engine/lane";
import { keepOpenGraph } from "../keep";
import { askForLevels, type LevelChoice, showNotes, showRefusal, showWaiting } from "./questions";

/** As format.MaxFileSize, so that a larger file is never loaded. */
const MOST_MEBIBYTES = 64;
/** A read that ends sooner needs no sign of life. */
const WAITING_MILLIS = 400;
/** Longer notes get a dialog, as a toast would go before they are read. */
const LONGEST_TOAST = 220;
/** A graph in one of these is opened exactly as it was saved. */
const OWN_FORMATS = ["json", "text", "svg"];

export interface ReadFile {
  instance: Instance;
  format: string;
  notes?: string[];
  needsLevels: boolean;
  directed: boolean;
  closingEdges: number;
}

/** Opens files. The open graph stays until the new one is whole, and a newer file overtakes an older one. */
export class Reader {
  private readonly lane: Lane;
  private attempt = new AbortController();

  constructor(
    private readonly app: App,
    private readonly offerTurning: (closingEdges: number) => void,
  ) {
    this.lane = app.engine.lane();
  }

  async open(file: Blob, remarks: string[] = []): Promise<void> {
    this.cancel();
    this.attempt = new AbortController();
    const { signal } = this.attempt;
    const name = file instanceof File ? file.name : "the pasted text";
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    try {
      let read = await this.read(file, name, signal);
      if (read.needsLevels) {
        const choice = await askForLevels(name, read);
        if (!choice) return;
        if (choice === "free") read = await this.read(file, name, signal, choice);
      }
      if (signal.aborted || !(await this.app.store.open(titled(read, file)))) return;
      void keepOpenGraph();
      if (read.closingEdges > 0) this.offerTurning(read.closingEdges);
      const notes = [...remarks, ...(read.notes ?? [])];
      if (notes.join(" ").length > LONGEST_TOAST) showNotes(name, notes);
      else if (notes.length > 0) this.app.toasts.note(notes.join(" "));
    } catch (problem) {
      if (!signal.aborted) showRefusal(name, problem);
    }
  }

  private cancel(): void {
    this.attempt.abort();
    this.lane.cancel();
  }

  private async read(file: Blob, name: string, signal: AbortSignal, levels?: LevelChoice): Promise<ReadFile> {
    if (file.size > MOST_MEBIBYTES * 2 ** 20) {
      const size = Math.ceil((10 * file.size) / 2 ** 20) / 10;
      throw new Error(`the file has ${size.toLocaleString("en")} MiB, and the limit is ${MOST_MEBIBYTES} MiB`);
    }
    let stopWaiting = (): void => {};
    const timer = setTimeout(() => {
      if (!signal.aborted) stopWaiting = showWaiting(name, () => signal.aborted || this.cancel());
    }, WAITING_MILLIS);
    try {
      const data = await base64(file);
      if (signal.aborted) throw new Cancelled();
      return await this.lane.latest<ReadFile>("read", { data, levels });
    } finally {
      clearTimeout(timer);
      stopWaiting();
    }
  }
}

function titled({ instance, format }: ReadFile, file: Blob): Instance {
  if (instance.title || OWN_FORMATS.includes(format) || !(file instanceof File)) return instance;
  return { ...instance, title: file.name.replace(/(.)\.[^.]*$/, "$1") };
}

function base64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",", 2)[1] ?? "");
    reader.onerror = () => reject(new Error("the browser cannot read it; it may be a folder, or have been moved"));
    // Without its media type, which could hold a comma.
    reader.readAsDataURL(file.slice());
  });
}
