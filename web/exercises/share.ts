import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { sentence } from "../core/words";
import type { Lane } from "../engine/lane";
import { linkTo } from "../share";
import { copyRow, reach } from "../share/dialog";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { Kind } from "./attempt";
import { kindChoice } from "./picker";

/** Why the open graph makes no exercise of a kind, if it does not. It never tells a hidden verdict. */
function objection({ solving }: App, kind: Kind): string | undefined {
  const verdict = solving.shownAnswer?.verdict;
  if (kind === "decide" || verdict === "yes") return undefined;
  return verdict === "no"
    ? "This graph cannot be untangled. Ask whether it can be drawn instead."
    : "This question needs a graph that is shown to have a drawing.";
}

/** Shows the link to an exercise. */
export async function linkView(instance: Instance, kind: Kind): Promise<HTMLElement> {
  const link = await linkTo(instance, kind);
  const caveat = reach();
  return h(
    "div",
    { class: "share" },
    copyRow("Link", link, "Copy link").element,
    caveat && h("p", { class: "share-caveat" }, caveat),
  );
}

/** Lets a teacher hand out the open graph. */
export function openSharing(app: App, lane: Lane, tryOut: (instance: Instance, kind: Kind) => void): void {
  const tangled = lane.latest<Instance>("tangle", { instance: app.store.instance.value });
  const outcome = h("div", { class: "exercise-form", "aria-live": "polite" });
  const form: HTMLFormElement = h(
    "form",
    { class: "exercise-form", onchange: update, onsubmit: (event: Event) => event.preventDefault() },
    h(
      "p",
      { class: "muted" },
      "Students start from your drawing, with the answer hidden. A drawing that is valid already is shuffled for them.",
    ),
    kindChoice("decide"),
    outcome,
  );
  const chosen = (): Kind => new FormData(form).get("kind") as Kind;

  async function update(): Promise<void> {
    const kind = chosen();
    try {
      const instance = await tangled;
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
