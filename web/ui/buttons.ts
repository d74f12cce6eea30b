import { type Commands, chordLabel, isEnabled } from "../core/commands";
import { h } from "../core/dom";
import { watch } from "../core/signal";
import { type IconName, icon } from "./icons";

export interface ButtonLook {
  icon?: IconName;
  /** `icon` shows the icon alone, and keeps the label for screen readers and the tooltip. */
  kind?: "primary" | "plain" | "quiet" | "icon";
  title?: string;
}

export function button(label: string, run: () => unknown, look: ButtonLook = {}): HTMLButtonElement {
  const bare = look.kind === "icon";
  return h(
    "button",
    {
      type: "button",
      class: `button ${look.kind ?? "plain"}`,
      title: look.title ?? (bare ? label : undefined),
      "aria-label": bare ? label : undefined,
      onclick: () => void run(),
    },
    look.icon && icon(look.icon),
    !bare && h("span", { class: "label" }, label),
  );
}

/** A button that follows its command for the life of the page. */
export function commandButton(commands: Commands, id: string, kind?: ButtonLook["kind"], label?: string): HTMLElement {
  const command = commands.get(id);
  const title = command.label + (command.keys?.[0] ? ` (${chordLabel(command.keys[0])})` : "");
  const element = button(label ?? command.label, () => commands.run(id), { icon: command.icon, kind, title });
  element.dataset.command = id;
  let hadFocus = false;
  watch([commands.revision], () => {
    const enabled = isEnabled(command);
    if (!element.disabled) hadFocus = document.activeElement === element;
    const returning = element.disabled && enabled;
    element.disabled = !enabled;
    // Each solve disables some buttons for a moment, and the browser then drops their focus.
    if (returning && hadFocus && document.activeElement === document.body) element.focus({ preventScroll: true });
    if (command.checked) element.setAttribute("aria-pressed", String(command.checked()));
  });
  return element;
}
