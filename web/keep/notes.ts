import { type Entry, isEntry, isSave, type Save, type Tab, VERSION } from "./records";

const [LAST, RESCUE, TAB] = ["terrace.last", "terrace.rescue.", "terrace.tab"];

/** Web storage throws when it is blocked or full. It only backs up the shelf, which reports its own failures. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const lastKey = (): string | undefined => attempt(() => localStorage.getItem(LAST)) ?? undefined;
export const noteLast = ({ key }: Entry): void => attempt(() => localStorage.setItem(LAST, key));

export function tabNote(): Tab | undefined {
  const { version, entry, text, mode } = Object(attempt(() => JSON.parse(sessionStorage.getItem(TAB) ?? "")));
  const wellTyped = [text, mode].every((field) => field === undefined || typeof field === "string");
  return version === VERSION && wellTyped && (entry === undefined || isEntry(entry))
    ? { version, entry, text, mode }
    : undefined;
}

export function noteTab(tab: Omit<Tab, "version">): void {
  const write = (note: typeof tab): void => sessionStorage.setItem(TAB, JSON.stringify({ version: VERSION, ...note }));
  try {
    write(tab);
  } catch {
    attempt(() => sessionStorage.removeItem(TAB));
    if (tab.entry) attempt(() => write({ ...tab, text: undefined }));
  }
}

export function rescue(save: Save): void {
  attempt(() => {
    localStorage.setItem(RESCUE + save.entry.key, JSON.stringify(save));
    dropRescues(save.replaces);
  });
}

export function dropRescues(keys: string[]): void {
  for (const key of keys) attempt(() => localStorage.removeItem(RESCUE + key));
}

/** Oldest first. Those that this version cannot read stay where they are. */
export function rescues(): Save[] {
  const names = attempt(() => Object.keys(localStorage))?.filter((name) => name.startsWith(RESCUE)) ?? [];
  const records = names.map((name): unknown => attempt(() => JSON.parse(localStorage.getItem(name) ?? "")));
  return records.filter(isSave).sort((a, b) => a.entry.saved - b.entry.saved);
}
