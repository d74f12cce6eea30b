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

/** The controls for intervals and the width, below the list of constraints. */
export function installLevelForm(app: App): void {
  const { store, commands, editor, keyboard } = app;
  const acceptBounds = async (): Promise<void> => {
    const id = selectedVertices(app)[0]?.id;
    if (id !== undefined) await setBounds(store, id, [numberIn(lowest), numberIn(highest)]);
    refresh();
  };
  const [lowest, highest] = [
    numberField("Lowest level", "−∞", acceptBounds),
    numberField("Highest level", "∞", acceptBounds),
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
    [lowest.value, highest.value] = (vertex ? boundsOf(vertex.source) : [null, null]).map((bound) =>
      String(bound ?? ""),
    );
    width.value = String(store.instance.value.maxWidth ?? "");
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
