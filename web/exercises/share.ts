import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { sentence } from "../core/words";
import { linkTo } from "../share";
import { copyRow, reach } from "../share/dialog";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { Kind } from "./attempt";
import { kindChoice } from "./picker";

/** Why the open graph makes no exercise of a kind, if it does not. It never tells a hidden verdict. */
function objection({ store, solving }: App, kind: Kind): string | undefined {
  const { fault, crossingCount, broken } = store.inspection.value;
  if (fault) return `The graph needs mending first. ${sentence(fault.message)}`;
  if (crossingCount === 0 && !broken?.length)
    return "Your drawing is valid already, so there would be nothing to do. Students start from it, so tangle it first.";
  if (kind === "untangle" && solving.shownAnswer?.verdict !== "yes")
    return solving.shownAnswer?.verdict === "no"
      ? "This graph cannot be untangled. Ask whether it can be drawn instead."
      : "This question needs a graph that is shown to have a drawing.";
  return undefined;
}

/** Shows the link to an exercise. */
export async function linkView(instance: Instance, kind: Kind): Promise<HTMLElement> {
  const link = await linkTo({ ...instance, expected: undefined, parked: undefined } as Instance, kind);
  const caveat = reach();
  return h(
    "div",
    { class: "share" },
    copyRow("Link", link, "Copy link").element,
    caveat && h("p", { class: "share-caveat" }, caveat),
  );
}

/** Lets a teacher hand out the open graph, as it is drawn now. */
export function openSharing(app: App, tryOut: (instance: Instance, kind: Kind) => void): void {
  const instance = app.store.instance.value;
  const outcome = h("div", { class: "exercise-form", "aria-live": "polite" });
  const form: HTMLFormElement = h(
    "form",
    { class: "exercise-form", onchange: update, onsubmit: (event: Event) => event.preventDefault() },
    h("p", { class: "muted" }, "Students get this graph as you have drawn it, with the answer hidden."),
    kindChoice("decide"),
    outcome,
  );
  const chosen = (): Kind => new FormData(form).get("kind") as Kind;

  async function update(): Promise<void> {
    const kind = chosen();
    try {
      const reason = objection(app, kind);
      if (reason) throw new Error(reason);
      const view = await linkView(instance, kind);
      const start = (): void => {
        dialog.close();
        tryOut(instance, kind);
      };
      if (kind === chosen()) fill(outcome, view, button("Try it as a student", start, { icon: "play" }));
    } catch (problem) {
      fill(outcome, h("p", { class: "share-caveat" }, sentence(problem)));
    }
  }

  const dialog = openDialog("Turn this into an exercise", "narrow", form);
  void update();
}
