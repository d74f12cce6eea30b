import { h } from "../core/dom";

/** As in text.css. */
const LINE_HEIGHT = 20;

export interface Place {
  line: number;
  column: number;
}

/** A text area with line numbers and a mark on one line. Only the numbers in sight are drawn. */
export class Field {
  readonly area = h("textarea", {
    "aria-label": "The graph as text",
    "aria-describedby": "text-status",
    placeholder: "2: c d\n1: a b\n\na - c\nb - d",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
  });
  private readonly numbers = h("pre", { class: "line-numbers", "aria-hidden": "true" });
  private readonly marker = h("div", { class: "line-mark", hidden: true });
  readonly element = h("div", { class: "text-field" }, this.marker, this.numbers, this.area);
  private marked = 0;
  private lineCount = 1;

  constructor() {
    this.area.addEventListener("input", () => this.countLines());
    this.area.addEventListener("scroll", () => this.paint());
    new ResizeObserver(() => this.resized()).observe(this.area);
  }

  get text(): string {
    return this.area.value;
  }

  /** Replaces the text, and leaves the caret at the end of what changed. */
  write(text: string): void {
    const { area } = this;
    const { value: old, scrollTop, scrollLeft } = area;
    if (text === old) return;
    const shorter = Math.min(text.length, old.length);
    let [head, tail] = [0, 0];
    while (head < shorter && text[head] === old[head]) head++;
    while (head + tail < shorter && text.at(-1 - tail) === old.at(-1 - tail)) tail++;
    area.value = text;
    area.setSelectionRange(text.length - tail, text.length - tail);
    area.scrollTo(scrollLeft, scrollTop);
    this.countLines();
  }

  /** Marks a line, or none for 0. */
  mark(line: number): void {
    this.marked = line;
    this.paint();
  }

  goTo({ line, column }: Place): void {
    const lines = this.text.split("\n", line);
    const start = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
    const offset = [...lines, start].join("\n").length;
    this.area.setSelectionRange(offset, offset);
    this.area.focus();
    this.area.scrollTop = line * LINE_HEIGHT - this.area.clientHeight / 2;
  }

  /** A message below takes room from the field, and must not cover the line that is being typed. */
  private resized(): void {
    const { area } = this;
    if (document.activeElement === area) {
      const line = this.text.slice(0, area.selectionEnd).split("\n").length;
      area.scrollTop = Math.max(area.scrollTop, (line + 1) * LINE_HEIGHT - area.clientHeight);
    }
    this.paint();
  }

  private countLines(): void {
    this.lineCount = this.text.split("\n").length;
    this.paint();
  }

  private paint(): void {
    const { scrollTop, clientHeight } = this.area;
    const first = Math.floor(scrollTop / LINE_HEIGHT);
    const length = Math.min(this.lineCount - first, Math.ceil(clientHeight / LINE_HEIGHT) + 1);
    this.numbers.textContent = Array.from({ length }, (_, row) => first + row + 1).join("\n");
    this.numbers.style.translate = `0 ${first * LINE_HEIGHT - scrollTop}px`;
    this.numbers.style.width = `${Math.max(2, String(this.lineCount).length)}ch`;
    this.marker.hidden = this.marked === 0;
    this.marker.style.translate = `0 ${(this.marked - 1) * LINE_HEIGHT - scrollTop}px`;
  }
}
