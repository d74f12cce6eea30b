import type { App } from "../app";
import { byId, h } from "../core/dom";
import { withView } from "../core/instance";
import { watch } from "../core/signal";
import { commandButton } from "../ui/buttons";

const STYLES = [
  ["polyline", "Balanced"],
  ["straight", "Straight lines"],
  ["ears", "Ears"],
  ["bezier", "Bézier"],
  ["bezier-linear", "Bézier, linear time"],
] as const;

/** The styles that are built ear by ear. */
export const CONSTRUCTED = ["ears", "bezier", "bezier-linear"];

export function installStylePicker({ store, solving, commands }: App): void {
  const picker: HTMLSelectElement = h(
    "select",
    {
      class: "field",
      id: "style-picker",
      "aria-label": "Drawing style",
      onchange() {
        const style = picker.value === "polyline" ? undefined : picker.value;
        void store.edit("Change the style", (instance) => withView(instance, { style }));
      },
    },
    ...STYLES.map(([value, label]) => h("option", { value }, label)),
  );
  commands.dependOn(solving.construction);
  commands.add({
    id: "construction",
    label: "Show construction",
    icon: "eye",
    menu: "View",
    enabled: () => CONSTRUCTED.includes(store.instance.value.view?.style ?? ""),
    checked: () => solving.construction.value,
    run: () => solving.construction.set(!solving.construction.value),
  });
  const toggle = commandButton(commands, "construction");
  byId("solution-actions").append(picker);
  byId("solution-tools").append(toggle);
  watch([store.instance], () => {
    picker.value = store.instance.value.view?.style ?? "polyline";
    picker.hidden = store.instance.value.surface === "radial";
    toggle.hidden = !CONSTRUCTED.includes(picker.value);
  });
}
