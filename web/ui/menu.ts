import { type Command, chordLabel, isEnabled } from "../core/commands";
import { h } from "../core/dom";
import { clamp } from "../core/geometry";
import type { Point } from "../core/instance";
import { icon } from "./icons";

/** A string is a heading. */
export type MenuItem = Omit<Command, "id"> | string;

/** Opens a menu under an element, or at a point of the window. */
export function openMenu(anchor: HTMLElement | Point, label: string, items: MenuItem[]): void {
  const opener = document.activeElement;
  const menu = h("div", {
    class: "menu",
    popover: "manual",
    role: "menu",
    tabindex: -1,
    "aria-label": label,
    onkeydown: step,
  });
  const close = (): void => {
    menu.hidePopover();
    if (opener instanceof HTMLElement || opener instanceof SVGElement) opener.focus({ preventScroll: true });
  };
  menu.append(...items.flatMap((item) => entry(item, close)));
  // Dismissed by hand: the browser would take the click that ends a gesture, which opened the menu, for one outside it.
  const shown = new AbortController();
  const whileShown = { capture: true, signal: shown.signal };
  const owner = anchor instanceof HTMLButtonElement ? anchor : undefined;
  const within = (event: Event, ...parts: (Node | undefined)[]): boolean =>
    parts.some((part) => part?.contains(event.target as Node));
  addEventListener("pointerdown", (event) => within(event, menu, owner) || menu.hidePopover(), whileShown);
  // A second click on its button closes the menu, and must not reach the listener that would open it again.
  const toggle = (event: Event): void => {
    if (!within(event, owner)) return;
    event.stopPropagation();
    close();
  };
  addEventListener("click", toggle, whileShown);
  addEventListener("keydown", (event) => within(event, menu) || menu.hidePopover(), whileShown);
  menu.addEventListener("beforetoggle", (event) => {
    owner?.setAttribute("aria-expanded", String(event.newState === "open"));
    if (event.newState === "closed") shown.abort();
  });
  menu.addEventListener("toggle", (event) => event.newState === "closed" && menu.remove());
  document.body.append(menu);
  menu.showPopover();

  const box = anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(...anchor);
  const below = box.bottom + 4;
  const top =
    below + menu.offsetHeight > innerHeight && box.top > menu.offsetHeight ? box.top - 4 - menu.offsetHeight : below;
  menu.style.left = `${clamp(box.left, 8, innerWidth - menu.offsetWidth - 8)}px`;
  menu.style.top = `${clamp(top, 8, innerHeight - menu.offsetHeight - 8)}px`;
  (choices()[0] ?? menu).focus();

  function choices(): HTMLElement[] {
    return [...menu.querySelectorAll<HTMLElement>("button:enabled")];
  }

  function step(event: KeyboardEvent): void {
    const all = choices();
    const at = all.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    const beside = { ArrowLeft: owner?.previousElementSibling, ArrowRight: owner?.nextElementSibling }[event.key];
    if (next !== undefined) all.at(next)?.focus();
    else if (beside instanceof HTMLElement && beside.ariaHasPopup === "menu") {
      close();
      beside.focus();
      beside.click();
    } else if (event.key === "Tab" || event.key === "Escape") close();
    else return;
    event.preventDefault();
  }
}

function entry(item: MenuItem, close: () => void): HTMLElement[] {
  if (typeof item === "string") return [h("div", { class: "menu-heading", role: "presentation" }, item)];
  const checked = item.checked?.();
  const mark = checked === undefined ? item.icon : checked && "check";
  const row = h(
    "button",
    {
      type: "button",
      role: checked === undefined ? "menuitem" : "menuitemcheckbox",
      "aria-checked": checked === undefined ? undefined : String(checked),
      disabled: !isEnabled(item),
      onclick: () => {
        close();
        void item.run();
      },
    },
    mark ? icon(mark) : h("span", { class: "icon" }),
    h("span", { class: "label" }, item.label),
    item.keys?.[0] && h("kbd", { "aria-hidden": "true" }, chordLabel(item.keys[0])),
  );
  return item.separated ? [h("hr"), row] : [row];
}
