import { byId, type Child, fill, h } from "../core/dom";
import { button } from "./buttons";
import type { Tabs } from "./tabs";

/** The panel left of the editor, for one lesson, exercise or reduction at a time. It takes the side panel's room. */
export class Guide {
  private readonly element = byId("guide");
  private onClose: (() => void) | undefined;
  private sideWasOpen = false;

  constructor(private readonly tabs: Tabs) {}

  /** `onClose` runs when the user closes the panel, or when something else takes it over. */
  open(title: string, content: Child, onClose?: () => void): void {
    this.close();
    this.onClose = onClose;
    this.sideWasOpen = this.tabs.open.value;
    this.tabs.open.set(false);
    const close = button(`Close: ${title}`, () => this.close(), { icon: "close", kind: "icon", title: "Close" });
    fill(
      this.element,
      h("header", {}, h("h2", {}, title), close),
      h("div", { class: "guide-body", tabindex: 0 }, content),
    );
    this.element.hidden = false;
  }

  close(): void {
    if (this.element.hidden) return;
    this.element.hidden = true;
    fill(this.element);
    if (this.sideWasOpen) this.tabs.open.set(true);
    const { onClose } = this;
    this.onClose = undefined;
    onClose?.();
  }
}
