import type { App } from "../app";
import { byId, h } from "../core/dom";
import { sizeOf } from "../core/selection";
import { Signal, watch } from "../core/signal";
import { conceal, reveal } from "../exercises/conceal";
import { isEmbed } from "../share/embed";
import { button, commandButton } from "../ui/buttons";
import "./presenting.css";

/** Enough for a graph of four vertices to fill a projector. */
const LARGEST_FIT = 3;

/** The mode for a projector: large and thick, without panels, and with each graph's answer hidden at first. */
export function installPresenting(app: App): void {
  const { commands, store, solving, editor, solution } = app;
  const presenting = new Signal(false);
  const usualFits = [editor.viewport, solution.viewport].map((viewport) => ({
    viewport,
    usual: viewport.largestFit.value,
  }));
  const hide = (): void =>
    conceal(app, "presenting", presenting.value ? "Hidden until you press Reveal, or the key V." : null);
  commands.dependOn(presenting);
  commands.add(
    {
      id: "present",
      label: "Present",
      icon: "screen",
      keys: ["Shift+f"],
      menu: "Learn",
      separated: true,
      enabled: () => !isEmbed(),
      run: () => presenting.set(!presenting.value),
    },
    {
      id: "reveal",
      label: "Reveal or hide the answer",
      icon: "eye",
      keys: ["v"],
      enabled: () => presenting.value,
      run: () => (solving.concealed.value === null ? hide() : reveal(app)),
    },
    {
      id: "stop-presenting",
      label: "Stop presenting",
      icon: "close",
      keys: ["Escape"],
      enabled: () => presenting.value && sizeOf(editor.selection.value) === 0,
      run: () => presenting.set(false),
    },
  );

  const toggle = commandButton(commands, "reveal", "primary");
  const stop = button("Stop presenting", () => presenting.set(false), { icon: "close" });
  const title = h("h1", {});
  const bar = h(
    "header",
    { id: "presenting-bar", hidden: true },
    title,
    ...["lesson-back", "lesson-next", "examples", "undo", "surface"].map((id) => commandButton(commands, id, "icon")),
    toggle,
    stop,
  );
  byId("top").after(bar);
  watch([store.instance], () => title.replaceChildren(store.instance.value.title || "Terrace"));
  watch([solving.concealed], () =>
    toggle.querySelector(".label")?.replaceChildren(solving.concealed.value === null ? "Hide" : "Reveal"),
  );
  store.opened.subscribe(hide);
  presenting.subscribe(() => {
    document.body.toggleAttribute("data-presenting", presenting.value);
    bar.hidden = !presenting.value;
    hide();
    for (const { viewport, usual } of usualFits) viewport.largestFit.set(presenting.value ? LARGEST_FIT : usual);
    editor.element.focus();
  });
}
