import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { Signal, watch } from "../core/signal";
import type { Explanation } from "../core/solving";
import { sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";
import { button } from "../ui/buttons";
import { installPairOrder } from "./pair-order";
import { proofView, showObstruction } from "./proof";
import "./why.css";

/** Cancelling costs a new worker, so a burst of edits is let pass before the search for a reason starts. */
const PAUSE_MILLIS = 120;

/** A change that has been checked to make the whole instance drawable. */
interface Repair {
  label: string;
  instance: Instance;
}

/** Follows every `no` with its reason, and then with repairs. */
export function installWhy(app: App): void {
  const { engine, solving, solution, editor, store } = app;
  const lane = engine.lane();
  const [reason, repairs] = [h("div", { class: "reason" }), h("div", { class: "repairs" })];
  const panel = h("section", { id: "why", "aria-label": "Why not?", tabindex: 0, hidden: true }, reason, repairs);
  solution.dock.prepend(panel);

  const refuted = new Signal<Instance | null>(null);
  watch([solving.current, solving.concealed], () =>
    refuted.set(solving.shownAnswer?.verdict === "no" ? solving.current.value.instance : null),
  );

  function explained(explanation: Explanation): void {
    solving.explanation.set(explanation);
    editor.highlight.set({ pieces: explanation.pieces, dimRest: true });
    showObstruction(app, explanation.svg);
    fill(
      reason,
      h("p", {}, h("strong", {}, "Why not? "), explanation.summary),
      !explanation.minimal &&
        h("p", { class: "muted" }, "Time ran out while shrinking it, so this obstruction is not minimal."),
      Boolean(explanation.steps?.length) && proofView(app, explanation),
    );
    fill(repairs, h("span", { class: "caption" }, "Checking repairs…"));
  }

  function offer(found: Repair[]): void {
    const offered = refuted.value;
    const apply = (repair: Repair) => () => {
      editor.element.focus({ preventScroll: true });
      return store.edit(repair.label, (instance) => (instance === offered ? repair.instance : instance));
    };
    fill(
      repairs,
      h("span", { class: "caption" }, found.length ? "Any one of these repairs it:" : "No small repair was found."),
      ...found.map((repair) => button(repair.label, apply(repair))),
    );
  }

  function explain(): void {
    lane.call<Repair[], Explanation>("explain", { instance: refuted.value }, explained).then(
      offer,
      unlessCancelled((problem) =>
        fill(solving.explanation.value ? repairs : reason, h("p", { class: "muted" }, sentence(problem))),
      ),
    );
  }

  let pause: ReturnType<typeof setTimeout> | undefined;
  refuted.subscribe(() => {
    clearTimeout(pause);
    lane.cancel();
    if (solving.explanation.value) editor.highlight.set(null);
    solving.explanation.set(null);
    solution.show("obstruction", null);
    panel.hidden = refuted.value === null;
    if (!refuted.value) return;
    fill(reason, h("p", { class: "muted" }, "Looking for the reason…"));
    fill(repairs);
    pause = setTimeout(explain, PAUSE_MILLIS);
  });
  installPairOrder(app);
}
