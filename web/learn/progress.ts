import { Signal } from "../core/signal";

const STORAGE_KEY = "terrace.lessons";

/** The ids of the lessons whose steps were all done, or null until the lessons have been seen or declined. */
export const finished = new Signal<string[] | null>(recall());

export function remember(...ids: string[]): void {
  finished.set([...new Set([...(recall() ?? []), ...(finished.value ?? []), ...ids])]);
  try {
    localStorage.setItem(STORAGE_KEY, finished.value?.join(" ") ?? "");
  } catch {
    // With storage blocked, progress lasts as long as the page.
  }
}

function recall(): string[] | null {
  try {
    return localStorage.getItem(STORAGE_KEY)?.split(" ").filter(Boolean) ?? null;
  } catch {
    return null;
  }
}
