import { byId, h } from "../core/dom";
import type { Reporter } from "../core/store";
import { button } from "./buttons";

export interface ToastAction {
  label: string;
  run(): unknown;
}

/** Short messages that go by themselves. A new one replaces the last of its kind. */
export class Toasts implements Reporter {
  private readonly area = byId("toasts");

  note(text: string, action?: ToastAction): void {
    this.show("note", text, action);
  }

  refuse(text: string, action?: ToastAction): void {
    this.show("refusal", text, action);
  }

  /** A refusal is old news once an edit has worked, unless it offers something. */
  dropRefusal(): void {
    this.area.querySelector(".refusal:not(.offering)")?.remove();
  }

  private show(kind: string, text: string, action?: ToastAction): void {
    this.area.querySelector(`.${kind}`)?.remove();
    const toast: HTMLElement = h(
      "div",
      { class: `toast ${kind}${action ? " offering" : ""}`, role: kind === "refusal" ? "alert" : undefined },
      h("span", {}, text),
      action &&
        button(action.label, () => {
          toast.remove();
          action.run();
        }),
      button("Dismiss", () => toast.remove(), { icon: "close", kind: "icon" }),
    );
    this.area.append(toast);
    setTimeout(() => toast.remove(), (action ? 12_000 : 3000) + 50 * text.length);
  }
}
