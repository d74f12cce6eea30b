import { byId, h } from "../core/dom";
import { Signal, watch } from "../core/signal";

/** The side panel and its tabs. */
export class Tabs {
  readonly active = new Signal("");
  readonly open = new Signal(true);
  private readonly list = byId("tab-list");

  constructor() {
    watch([this.open], () => byId("side").toggleAttribute("hidden", !this.open.value));
    this.list.addEventListener("keydown", (event) => {
      const tabs = [...this.list.querySelectorAll("button")];
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const next = step && tabs.at((tabs.indexOf(event.target as HTMLButtonElement) + step) % tabs.length);
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.click();
    });
  }

  /** Adds a tab. The signal returned says whether it can be seen, so that it need not work otherwise. */
  add(id: string, label: string, content: HTMLElement): Signal<boolean> {
    const ids = { tab: `tab-${id}`, panel: `panel-${id}` };
    const tab = h(
      "button",
      { type: "button", role: "tab", id: ids.tab, "aria-controls": ids.panel, onclick: () => this.show(id) },
      label,
    );
    const panel = h(
      "div",
      { class: "tab-panel", role: "tabpanel", id: ids.panel, "aria-labelledby": ids.tab, tabindex: 0 },
      content,
    );
    this.list.append(tab);
    byId("side").append(panel);
    if (this.active.value === "") this.active.set(id);
    const visible = new Signal(false);
    watch([this.active, this.open], () => {
      const active = this.active.value === id;
      tab.setAttribute("aria-selected", String(active));
      tab.tabIndex = active ? 0 : -1;
      panel.hidden = !active;
      visible.set(active && this.open.value);
    });
    return visible;
  }

  show(id: string): void {
    this.active.set(id);
    this.open.set(true);
  }
}
