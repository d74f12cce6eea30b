import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { sentence } from "../core/words";
import { tagClass } from "../editor/shapes";
import { button } from "../ui/buttons";
import { Reading } from "./reading";
import type { Built, Origin, Reduction } from "./types";

const TYPING_PAUSE = 250;
const LONG_GRAPHS = ["partition-constrained", "partition-partial"];

/** Turns what the user types into the open graph, for as long as that graph stays open. */
export class ReductionPanel {
  private readonly picker = h("select", { id: "reduction-picker", class: "field", onchange: () => this.pick() });
  private readonly source = h("textarea", {
    id: "reduction-source",
    class: "field",
    rows: 2,
    spellcheck: "false",
    autocapitalize: "off",
    "aria-describedby": "reduction-notation reduction-fault",
    oninput: () => this.typed(),
  });
  private readonly question = h("label", { for: "reduction-source" });
  private readonly notation = h("p", { id: "reduction-notation", class: "muted" });
  private readonly fault = h("p", { id: "reduction-fault", role: "alert" });
  private readonly legend = h("ul", { id: "reduction-legend" });
  private readonly idea = h("div", { class: "idea" });
  private readonly element = h("div", { id: "reductions" });
  private readonly reading: Reading;

  /** Lets the panel follow undo and redo. */
  private readonly origins = new WeakMap<Instance, Origin>();
  private origin: Origin | undefined;
  /** The store's count of opened graphs while this panel's graph is the open one. */
  private graphNumber: number | undefined;
  private newestRequest = 0;
  private timer: number | undefined;
  private closed = false;

  constructor(
    private readonly app: App,
    private readonly all: Reduction[],
    private reduction: Reduction,
  ) {
    this.reading = new Reading(app, () => this.origin && void this.enter(this.origin.source));
    fill(this.picker, ...all.map(({ name, from, to }) => h("option", { value: name }, `${from} → ${to}`)));
  }

  async open(): Promise<void> {
    const { guide, store, solving } = this.app;
    const stops = [
      store.instance.subscribe(() => this.follow()),
      ...[solving.current, solving.concealed].map((signal) => signal.subscribe(() => this.read())),
    ];
    this.compose();
    guide.open("Hardness reductions", this.element, () => {
      this.closed = true;
      clearTimeout(this.timer);
      for (const stop of stops) stop();
    });
    this.describe();
    this.picker.focus();
    await this.enter(this.reduction.yes);
  }

  private compose(): void {
    fill(
      this.element,
      h("label", { for: "reduction-picker", class: "caption" }, "Reduction"),
      this.picker,
      this.question,
      this.source,
      this.fault,
      this.notation,
      h(
        "div",
        { class: "examples" },
        button("A yes example", () => this.enter(this.reduction.yes)),
        button("A no example", () => this.enter(this.reduction.no)),
      ),
      this.reading.element,
      h("h3", { class: "caption" }, "Gadgets"),
      this.legend,
      h("h3", { class: "caption" }, "Why it works"),
      this.idea,
    );
  }

  private describe(): void {
    const { name, question, notation, idea, reference } = this.reduction;
    this.picker.value = name;
    this.element.toggleAttribute("data-long", LONG_GRAPHS.includes(name));
    fill(this.question, question);
    fill(this.notation, notation);
    fill(this.idea, h("p", {}, idea), h("p", { class: "muted" }, h("cite", {}, reference)));
  }

  /** Keeps the text where the source problem stays the same, so that its reductions can be compared. */
  private pick(): void {
    this.reduction = this.all.find(({ name }) => name === this.picker.value) ?? this.reduction;
    this.describe();
    void this.enter(this.origin?.reduction.from === this.reduction.from ? this.origin.source : this.reduction.yes);
  }

  private typed(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.build("retype"), TYPING_PAUSE);
  }

  private enter(text: string): Promise<void> {
    clearTimeout(this.timer);
    this.source.value = text;
    return this.build();
  }

  private async build(merge?: string): Promise<void> {
    const [request, reduction, source] = [++this.newestRequest, this.reduction, this.source.value];
    const current = (): boolean => request === this.newestRequest && !this.closed;
    try {
      const { instance, legend } = await this.app.engine.call<Built>("reduce", { name: reduction.name, source });
      if (!current()) return;
      this.complain("");
      await this.show(instance, { reduction, source, legend }, merge);
    } catch (problem) {
      if (current()) this.complain(sentence(problem));
    }
  }

  private complain(message: string): void {
    fill(this.fault, message);
    this.source.setAttribute("aria-invalid", String(message !== ""));
    this.read();
  }

  private async show(instance: Instance, origin: Origin, merge?: string): Promise<void> {
    const { store, editor } = this.app;
    if (this.graphNumber === undefined) {
      [this.origin, this.graphNumber] = [origin, store.opened.value + 1];
      if (!(await store.open(instance))) this.graphNumber = undefined;
      return;
    }
    const replace = (open: Instance): Instance => {
      if (this.closed) return open;
      this.origins.set(instance, origin);
      this.origin = origin;
      return instance;
    };
    if (await store.edit("Change the source instance", replace, merge)) editor.fit();
  }

  private follow(): void {
    const { store, guide } = this.app;
    if (this.graphNumber === undefined || store.opened.value < this.graphNumber || !this.origin) return;
    if (store.opened.value > this.graphNumber) {
      guide.close();
      return;
    }
    const instance = store.instance.value;
    const origin = this.origins.get(instance) ?? this.origin;
    this.origins.set(instance, origin);
    if (origin !== this.origin) {
      [this.origin, this.reduction, this.source.value] = [origin, origin.reduction, origin.source];
      this.describe();
      this.complain("");
    }
    const tags = new Set(instance.vertices.flatMap((vertex) => vertex.tag ?? []));
    const entry = (tag: string, index: number): HTMLElement => {
      const role = origin.legend.find((gadget) => gadget.tag === tag)?.role;
      return h("li", { class: tagClass(index) }, h("strong", {}, tag), role && ` ${role}`);
    };
    fill(this.legend, ...[...tags].map(entry));
    this.read();
  }

  /** While the text is at fault, the answer would be about an earlier one. */
  private read(): void {
    const shown = this.fault.hasChildNodes() ? undefined : this.origins.get(this.app.solving.current.value.instance);
    void this.reading.update(shown);
  }
}
