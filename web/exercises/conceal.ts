import type { App } from "../app";

type Owner = "lesson" | "exercise" | "presenting";

const wishes = new Map<Owner, string>();

/** Hides the answer behind a text, or stops doing so. It stays hidden while any owner wants that. */
export function conceal({ solving }: App, owner: Owner, text: string | null): void {
  if (text === null) wishes.delete(owner);
  else wishes.set(owner, text);
  solving.concealed.set(wishes.get("presenting") ?? [...wishes.values()][0] ?? null);
}

/** Shows the answer, whoever hid it. */
export function reveal({ solving }: App): void {
  wishes.clear();
  solving.concealed.set(null);
}
