import type { App } from "../app";
import { byId } from "../core/dom";
import { watch } from "../core/signal";
import { commandButton } from "../ui/buttons";
import { adoptSolution } from "./adopt";
import { installStylePicker } from "./style-picker";
import { installVerdict } from "./verdict";
import "./solution.css";

const UNTANGLE_MILLIS = 800;

export function installSolution(app: App): void {
  const { commands, store, solving, solution, toasts } = app;
  const drawn = (): boolean => solving.shownAnswer?.drawing !== undefined && store.instance.value.vertices.length > 0;
  commands.add(
    {
      id: "untangle",
      label: "Untangle",
      icon: "wand",
      keys: ["u"],
      menu: "Edit",
      separated: true,
      enabled: drawn,
      async run() {
        if (await adoptSolution(app, "Untangle", "adopt", UNTANGLE_MILLIS))
          toasts.note("Your drawing is the solution already.");
      },
    },
    {
      id: "another",
      label: "Another drawing",
      icon: "shuffle",
      keys: ["a"],
      menu: "Edit",
      enabled: drawn,
      async run() {
        const wanted = (solving.answer?.alternative ?? 0) + 1;
        await solving.solve(wanted);
        if (solving.answer?.verdict !== "yes" || solving.answer.alternative === wanted) return;
        toasts.note(
          wanted === 1
            ? "This is the only valid drawing."
            : `Those were all ${wanted} drawings. This is the first again.`,
        );
      },
    },
  );
  byId("solution-actions").append(commandButton(commands, "untangle", "primary"), commandButton(commands, "another"));
  byId("solution-tools").append(solution.viewport.controls("the solution"));
  store.opened.subscribe(() => {
    solution.viewport.following = true;
  });
  solution.viewport.letPageScroll();
  installStylePicker(app);
  installVerdict(app);
  echoSelection(app);
}

/** Shows in the solution where the selected vertices went. */
function echoSelection({ editor, solution }: App): void {
  watch([editor.selection, solution.shown], () => {
    for (const element of solution.element.querySelectorAll(".selected")) element.classList.remove("selected");
    const selected = new Set(editor.selection.value.vertices);
    if (selected.size === 0) return;
    for (const element of solution.element.querySelectorAll<SVGElement>("[data-vertex]")) {
      if (selected.has(element.dataset.vertex ?? "")) element.classList.add("selected");
    }
  });
}
