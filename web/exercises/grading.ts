import { type Child, fill, h } from "../core/dom";
import { icon } from "../ui/icons";
import "./task.css";

/** The reply of Go's `grade`. */
export interface Grade {
  right: boolean;
  text: string;
}

/** The place where a lesson or an exercise answers the user. */
export class Feedback {
  readonly element = h("div", { class: "feedback", "aria-live": "polite" });

  say(tone: "right" | "wrong", ...words: Child[]): void {
    this.element.dataset.tone = tone;
    fill(this.element, icon(tone === "right" ? "check" : "close"), h("p", {}, ...words));
    this.element.scrollIntoView({ block: "nearest" });
  }

  clear(): void {
    delete this.element.dataset.tone;
    fill(this.element);
  }
}
