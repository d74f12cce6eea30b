import type { IconName } from "../ui/icons";
import { isTyping } from "./dom";
import { Signal, type Source } from "./signal";

export const MENUS = ["File", "Edit", "Constrain", "View", "Learn"] as const;
export type MenuName = (typeof MENUS)[number];

/** One thing that the user can do. Menus, buttons, keys and the list of shortcuts all come from these. */
export interface Command {
  id: string;
  label: string;
  icon?: IconName;
  /** Such as "p", "Delete" or "Mod+Shift+z". The first is the one shown. */
  keys?: string[];
  menu?: MenuName;
  /** Starts a new section of its menu. */
  separated?: boolean;
  /** The short label under which the bar over a selection offers it, while it is enabled. */
  quick?: string;
  enabled?(): boolean;
  checked?(): boolean;
  run(): unknown;
}

export class Commands {
  readonly all = new Map<string, Command>();
  /** Changes whenever `enabled` or `checked` may answer differently. */
  readonly revision = new Signal(0);

  constructor() {
    document.addEventListener("keydown", (event) => this.press(event));
  }

  add(...commands: Command[]): void {
    for (const command of commands) this.all.set(command.id, command);
    this.refresh();
  }

  /** Names more state that `enabled` and `checked` read. */
  dependOn(...sources: Source[]): void {
    for (const source of sources) source.subscribe(() => this.refresh());
  }

  get(id: string): Command {
    const command = this.all.get(id);
    if (!command) throw new Error(`there is no command ${id}`);
    return command;
  }

  run(id: string): void {
    const command = this.get(id);
    if (isEnabled(command)) void command.run();
  }

  private refresh(): void {
    this.revision.set(this.revision.value + 1);
  }

  private press(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.altKey || isTyping(event)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    // Shift is part of typing "?" or "<", so it counts only with letters and named keys.
    const shift = event.shiftKey && /^[a-z]/i.test(key);
    const chord = `${event.ctrlKey || event.metaKey ? "Mod+" : ""}${shift ? "Shift+" : ""}${key}`;
    const command = [...this.all.values()].find((candidate) => candidate.keys?.includes(chord) && isEnabled(candidate));
    if (!command) return;
    event.preventDefault();
    void command.run();
  }
}

export function isEnabled(command: Pick<Command, "enabled">): boolean {
  return command.enabled?.() ?? true;
}

/** A chord as it is printed on this platform's keys. */
export function chordLabel(chord: string): string {
  const named = chord.replace("Mod", /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl");
  return named.replace(/(^|\+)([a-z])$/, (match) => match.toUpperCase());
}
