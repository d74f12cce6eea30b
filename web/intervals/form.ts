import type { App } from "../app";
import { byId, h } from "../core/dom";
import { watch } from "../core/signal";
import { selectedVertices } from "../editor/commands";
import { commandButton } from "../ui/buttons";
import { boundsOf, setBounds } from "./edits";

/** A field for a whole number, which may be left empty. */
function numberField(label: string, placeholder: string, accept: () => Promise<unknown>): HTMLInputElement {
  const field: HTMLInputElement = h("input", {
    class: "field",
    type: "number",
    step: 1,
    placeholder,
    "aria-label": label,
    onchange: () => field.reportValidity() && void accept(),
  });
  return field;
}

const numberIn = (field: HTMLInputElement): number | null => (field.value === "" ? null : field.valueAsNumber);

function show(field: HTMLInputElement, value: number | null): void {
  if (field.value === String(value ?? "")) return;
  field.value = String(value ?? "");
  // Tab has just selected the old number, and typing must still replace the new one.
  if (field === document.activeElement) field.select();
}

/** The controls for intervals and the width, below the list of constraints. */
export function installLevelForm(app: App): void {
  const { store, commands, editor, keyboard } = app;
  const acceptBounds = (typed: "lowest" | "highest") => async (): Promise<void> => {
    const [id, lo, hi] = [selectedVertices(app)[0]?.id, numberIn(lowest), numberIn(highest)];
    // The ends are typed one after the other, so one that passes the other takes it along.
    const passed = lo !== null && hi !== null && lo > hi;
    const level = typed === "lowest" ? lo : hi;
    if (id === undefined || !(await setBounds(editor, id, passed ? [level, level] : [lo, hi]))) refresh();
  };
  const [lowest, highest] = [
    numberField("Lowest level", "−∞", acceptBounds("lowest")),
    numberField("Highest level", "∞", acceptBounds("highest")),
  ];
  const width: HTMLInputElement = numberField("Most vertices on a level", "any", () =>
    store
      .edit("Set the width", (instance) => ({
        ...instance,
        maxWidth: numberIn(width) ?? undefined,
        expected: undefined,
      }))
      .then(refresh),
  );
  width.min = "1";
  const name = h("span", { class: "row-name" });
  const bounds = h("div", { class: "row" }, name, lowest, "to", highest);

  function refresh(): void {
    const [vertex, another] = selectedVertices(app);
    bounds.hidden = !vertex || another !== undefined || editor.frame.scene.radial;
    name.textContent = `Levels of ${vertex?.name}`;
    const [lo, hi] = vertex ? boundsOf(vertex.source) : [null, null];
    show(lowest, lo);
    show(highest, hi);
    show(width, store.instance.value.maxWidth ?? null);
  }

  byId("constraints").append(
    h(
      "section",
      { class: "level-form" },
      h("h3", { class: "caption" }, "Let the solver choose levels"),
      h(
        "div",
        { class: "row" },
        commandButton(commands, "free-levels", "plain", "Free all"),
        commandButton(commands, "fix-levels", "plain", "Fix as solved"),
      ),
      bounds,
      h(
        "div",
        { class: "row" },
        h("span", { class: "row-name" }, "Width at most"),
        width,
        commandButton(commands, "smallest-width", "plain", "Smallest"),
      ),
    ),
  );
  watch([store.instance, editor.selection, keyboard.cursor], refresh);
}
