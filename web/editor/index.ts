import type { App } from "../app";
import { isEnabled } from "../core/commands";
import { byId, fill, h } from "../core/dom";
import { sizeOf } from "../core/selection";
import { watch } from "../core/signal";
import { count, sentence } from "../core/words";
import { button } from "../ui/buttons";
import { addEditCommands, addViewCommands } from "./commands";
import { crossingsLayer } from "./layers/crossings";
import { edgesLayer } from "./layers/edges";
import { handlesLayer } from "./layers/handles";
import { levelsLayer } from "./layers/levels";
import { ordersLayer } from "./layers/orders";
import { verticesLayer } from "./layers/vertices";
import "./editor.css";

export function installEditor(app: App): void {
  const { editor } = app;
  for (const layer of [levelsLayer, ordersLayer, edgesLayer, verticesLayer, crossingsLayer, handlesLayer])
    editor.addLayer(layer(editor));
  addEditCommands(app);
  addViewCommands(app);
  byId("editor-tools").append(editor.viewport.controls("your drawing", () => editor.fit()));
  app.store.past.subscribe(() => app.store.past.value.length > 0 && app.toasts.dropRefusal());
  showTally(app);
  showSelectionBar(app);
}

/** Counts crossings and broken constraints beside the pane's title. */
function showTally({ store, editor }: App): void {
  const tally = byId("tally");
  watch([store.inspection, editor.marksFaults], () => {
    const { fault, crossingCount, incomplete, broken = [] } = store.inspection.value;
    const chip = (tone: string, label: string, title?: string): HTMLElement =>
      h("span", { class: `chip ${tone}`, title }, label);
    tally.hidden = !editor.marksFaults.value;
    tally.dataset.crossings = fault || incomplete ? "" : String(crossingCount);
    if (fault) {
      fill(tally, chip("bad", sentence(fault.message), sentence(fault.message)));
      return;
    }
    const none = incomplete ? chip("", "Crossings not counted") : chip("good", "No crossings");
    fill(
      tally,
      crossingCount ? chip("bad", `${incomplete ? "At least " : ""}${count(crossingCount, "crossing")}`) : none,
      broken.length > 0 &&
        chip(
          "bad",
          `${broken.length} broken`,
          broken
            .slice(0, 10)
            .map((entry) => entry.text)
            .join("\n"),
        ),
    );
  });
}

/** Offers what can be done with the selection. */
function showSelectionBar({ commands, editor }: App): void {
  const bar = byId("selection-bar");
  let offered = "";
  watch([commands.revision], () => {
    const all = sizeOf(editor.selection.value) > 0 ? [...commands.all.values()] : [];
    const quick = all.filter((command) => command.quick && isEnabled(command));
    // Delete goes last, away from where a hasty click lands.
    quick.sort((a, b) => Number(a.id === "delete") - Number(b.id === "delete"));
    const ids = quick.map((command) => command.id).join();
    if (ids === offered) return;
    offered = ids;
    if (bar.contains(document.activeElement)) editor.element.focus({ preventScroll: true });
    bar.hidden = quick.length === 0;
    fill(
      bar,
      ...quick.map(({ id, quick: label = "", icon, label: title }) =>
        button(label, () => commands.run(id), { icon, kind: "quiet", title }),
      ),
    );
  });
}
