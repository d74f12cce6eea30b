import { fill, h } from "../core/dom";
import type { Format } from "./formats";
import type { Output } from "./output";

/** More would hold up the page while it is laid out or painted. */
const [MOST_CHARACTERS, MOST_PICTURE_BYTES] = [12_000, 3_000_000];

/** Shows the file that an export would give. A picture goes in an `img`, where nothing can run. */
export class Preview {
  readonly element = h("div", { class: "export-preview" });
  private url = "";

  wait(): void {
    this.element.setAttribute("aria-busy", "true");
    if (!this.element.firstChild) fill(this.element, h("p", { class: "muted" }, "Preparing the file…"));
  }

  show({ picture, text }: Output, format: Format): void {
    this.clear();
    if (picture && picture.size > MOST_PICTURE_BYTES) {
      this.element.append(h("p", { class: "muted" }, "The figure is too large to show here."));
    } else if (picture) {
      this.url = URL.createObjectURL(picture);
      this.element.append(h("img", { src: this.url, alt: "The figure as it will be exported", draggable: "false" }));
    }
    if (text === undefined || format.id === "svg") return;
    const start = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n…` : text;
    this.element.append(h("pre", { tabindex: 0, role: "region", "aria-label": "The file’s content" }, start));
  }

  refuse(reason: string): void {
    this.clear();
    fill(this.element, h("p", { class: "file-fault", role: "alert" }, reason));
  }

  clear(): void {
    URL.revokeObjectURL(this.url);
    this.element.setAttribute("aria-busy", "false");
    fill(this.element);
  }
}
