import type { App } from "../app";
import { type Child, fill, h } from "../core/dom";
import { Signal, watch } from "../core/signal";
import { sentence } from "../core/words";
import { Cancelled, type Lane } from "../engine/lane";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import { DATA_FORMATS, FIGURE_FORMATS, type Format } from "./formats";
import { copy, download, nameFor, type Output, ownDrawing, produce, solverFinding, withTeX } from "./output";
import { Preview } from "./preview";

/** What the dialog remembers from one time to the next. */
export interface Choices {
  /** Whether the solution or the obstruction is wanted, where there is one. */
  fromSolver: boolean;
  format: Format;
  monochrome: boolean;
  faults: boolean;
}

interface Control {
  element: HTMLElement;
  input: HTMLInputElement;
  caption: HTMLElement;
}

export function openExportDialog(app: App, lane: Lane, choices: Signal<Choices>): void {
  const { store, solving, editor } = app;
  const choose = (change: Partial<Choices>): void => choices.set({ ...choices.value, ...change });
  const tex = new Signal(Boolean(store.instance.value.view?.tex));
  const output = new Signal<Output | null>(null);

  const drawing = control("radio", "subject", "Your drawing", () => choose({ fromSolver: false }));
  const finding = control("radio", "subject", "The solution", () => choose({ fromSolver: true }));
  const formats = new Map<Format, Control>();
  const formatControls = (list: Format[]): HTMLElement[] =>
    list.map((format) => {
      const made = control("radio", "format", format.name, () => choose({ format }));
      formats.set(format, made);
      return made.element;
    });
  const monochrome = control("checkbox", "monochrome", "Black and white", (on) => choose({ monochrome: on }));
  const faults = control("checkbox", "faults", "Mark crossings and broken constraints", (on) => choose({ faults: on }));
  const markup = control("checkbox", "tex", "Labels are TeX, such as $v_1$", (on) => tex.set(on));
  const look = group("Look", monochrome.element, faults.element, markup.element);
  const [about, status] = [h("div", { class: "export-about" }), h("p", { class: "export-status", role: "status" })];
  const preview = new Preview();

  const actions = [
    button("Copy", async () => {
      if (!output.value) return;
      status.textContent = await copy(output.value).then(
        () => "Copied.",
        () => "The browser did not allow copying. Download the file instead.",
      );
    }),
    button("Download", () => output.value && download(output.value.file), { kind: "primary", icon: "download" }),
  ];
  watch([output], () => {
    for (const action of actions) action.disabled = !output.value;
    status.textContent = output.value ? `${output.value.file.name}, ${sizeOf(output.value.file)}` : "";
  });

  let round = 0;
  async function update(): Promise<void> {
    const [mine, { format, fromSolver }, found] = [++round, choices.value, solverFinding(app)];
    const subject = fromSolver && found ? found : ownDrawing(app);
    const mayMark = subject.id !== "solution" && editor.marksFaults.value;
    const setsTeX = format.id === "tikz" || format.id === "ipe";
    const marks = mayMark && choices.value.faults;
    const refuted = solving.shownAnswer?.verdict === "no";

    show(drawing, subject !== found, true);
    show(finding, subject === found, found !== undefined);
    finding.caption.textContent = refuted ? "The obstruction" : "The solution";
    for (const [other, { input }] of formats) input.checked = other === format;
    show(monochrome, choices.value.monochrome, true);
    show(faults, marks, mayMark);
    show(markup, tex.value, true);
    markup.element.hidden = !setsTeX;
    look.hidden = !FIGURE_FORMATS.includes(format);
    const describe = (notes: string[]): void =>
      fill(
        about,
        h("p", { class: "muted" }, format.about),
        ...notes.map((note) => h("p", {}, note)),
        setsTeX && tex.value && h("p", {}, "TeX will run what the labels say, so use this only for labels you trust."),
      );

    describe([]);
    output.set(null);
    preview.wait();
    try {
      const name = nameFor(store.instance.value.title, subject.id);
      const settings = { monochrome: choices.value.monochrome, faults: marks, tex: tex.value };
      const made = await produce(lane, subject, format, name, settings);
      if (mine !== round) return;
      describe(made.notes);
      preview.show(made, format);
      output.set(made);
    } catch (problem) {
      if (mine === round && !(problem instanceof Cancelled)) preview.refuse(sentence(problem));
    }
  }

  const settings = h(
    "div",
    { class: "export-settings" },
    group("What", drawing.element, finding.element),
    group("As a figure", ...formatControls(FIGURE_FORMATS)),
    group("As data", ...formatControls(DATA_FORMATS)),
    look,
    about,
  );
  const footer = h("div", { class: "export-actions" }, status, ...actions);
  // A solve reports its progress often, and only its answer matters here.
  const answer = new Signal(solving.shownAnswer);
  const stops = [
    watch([solving.current, solving.concealed], () => answer.set(solving.shownAnswer)),
    watch([choices, tex, store.instance, answer, solving.explanation, solving.concealed], () => void update()),
  ];
  const dialog = openDialog("Export", "wide", h("div", { id: "export" }, settings, preview.element, footer));
  const opened = store.opened.value;
  formats.get(choices.value.format)?.input.focus();
  dialog.addEventListener("close", () => {
    round++;
    for (const stop of stops) stop();
    lane.cancel();
    preview.clear();
    // Kept only now, because an edit makes the solver start again.
    if (store.opened.value === opened) void store.edit("TeX in labels", (instance) => withTeX(instance, tex.value));
  });
}

function control(type: "radio" | "checkbox", name: string, label: string, change: (on: boolean) => void): Control {
  const input: HTMLInputElement = h("input", { type, name, onchange: () => change(input.checked) });
  const caption = h("span", {}, label);
  return { element: h("label", { class: type === "radio" ? "pill" : "tick" }, input, caption), input, caption };
}

function show({ input }: Control, checked: boolean, enabled: boolean): void {
  input.checked = checked;
  input.disabled = !enabled;
}

function group(legend: string, ...children: Child[]): HTMLElement {
  return h("fieldset", {}, h("legend", { class: "caption" }, legend), ...children);
}

function sizeOf({ size }: Blob): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}
