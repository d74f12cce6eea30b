import type { App } from "../app";
import { MENUS, type MenuName } from "../core/commands";
import { byId, h } from "../core/dom";
import { button, commandButton } from "./buttons";
import { type MenuItem, openMenu } from "./menu";

/** Fills the top bar from the commands, so it comes after all that adds some. */
export function installHeader({ commands }: App): void {
  const itemsOf = (menu: MenuName): MenuItem[] => [...commands.all.values()].filter((command) => command.menu === menu);
  const menus = MENUS.filter((menu) => itemsOf(menu).length > 0);
  const opener = (label: string, items: () => MenuItem[], compact = false): HTMLElement => {
    const element = button(
      label,
      () => openMenu(element, label, items()),
      compact ? { kind: "icon", icon: "menu" } : { kind: "quiet" },
    );
    element.setAttribute("aria-haspopup", "menu");
    return element;
  };
  byId("menus").append(
    h("span", { class: "wide-only" }, ...menus.map((menu) => opener(menu, () => itemsOf(menu)))),
    h(
      "span",
      { class: "narrow-only" },
      opener("Menu", () => menus.flatMap((menu) => [menu, ...itemsOf(menu)]), true),
    ),
  );
  byId("header-tools").append(
    commandButton(commands, "undo", "icon"),
    commandButton(commands, "redo", "icon"),
    h(
      "div",
      { class: "segmented", role: "group", "aria-label": "Levels are" },
      commandButton(commands, "lines", "quiet"),
      commandButton(commands, "circles", "quiet"),
    ),
    h(
      "span",
      { class: "wide-only" },
      ...["dark", "shortcuts", "panel"].map((id) => commandButton(commands, id, "icon")),
    ),
  );
}
