import type { App } from "../app";
import { h } from "../core/dom";
import { watch } from "../core/signal";
import { sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";

/** For a `yes`, says whether the order of two selected vertices of a level is forced or free. */
export function installPairOrder({ editor, solving, solution, engine }: App): void {
  const lane = engine.lane();
  const line = h("p", { id: "pair-order", "aria-live": "polite" });
  solution.dock.prepend(line);
  watch([editor.selection, solving.current, solving.concealed], () => {
    const { vertices } = editor.frame.scene;
    const [a, b, more] = editor.selection.value.vertices.slice(0, 3).map((id) => vertices.get(id)?.source);
    line.textContent = "";
    lane.cancel();
    if (solving.shownAnswer?.verdict !== "yes" || !a || !b || more || a.level === undefined || a.level !== b.level)
      return;
    const say = (text: string): void => {
      line.textContent = text;
    };
    lane.call<string>("pairOrder", { instance: solving.current.value.instance, a: a.id, b: b.id }).then(
      say,
      unlessCancelled((problem) => say(sentence(problem))),
    );
  });
}
