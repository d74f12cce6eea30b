import type { App } from "../app";
import { byId, fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { watch } from "../core/signal";
import { count, sentence } from "../core/words";
import { button } from "../ui/buttons";

/**
 * Offers to fix a graph that was read but is not well-formed, and to give free vertices levels. Returns
 * the function that makes the offer for a directed cycle, which is well-formed and so has no fault.
 */
export function installMending({ store, engine, commands, toasts }: App): (closingEdges: number) => void {
  const lane = engine.lane();
  const change = (label: string, op: string, options: object = {}): Promise<boolean> =>
    store.edit(label, async (instance) => {
      const reply = await lane.call<{ instance: Instance; notes?: string[] }>(op, { instance, ...options });
      if (reply.notes?.length) toasts.note(reply.notes.slice(0, 4).join(" "));
      return store.run(reply.instance, { op: "complete" });
    });
  commands.add({
    id: "assignLevels",
    label: "Assign levels with short edges",
    menu: "Edit",
    enabled: () => store.instance.value.vertices.some((vertex) => vertex.level === undefined),
    run: () => change("Assign levels", "assignLevels"),
  });

  const bar = h("div", { id: "mend", role: "group", "aria-label": "Fix the graph", hidden: true });
  byId("editor-pane").querySelector(".canvas")?.before(bar);
  watch([store.inspection, store.pending], () => {
    // A gesture, or an edit that is about to be refused, has faults only for a moment.
    if (store.pending.value > 0 || store.draft.value) return;
    const { fault } = store.inspection.value;
    bar.hidden = !fault?.pieces?.length;
    if (!fault?.pieces?.length) return;
    const edges = fault.pieces.every((piece) => piece.kind === "edge");
    const marked = edges && fault.pieces.length > 1 ? ` ${count(fault.pieces.length, "edge")} are marked.` : "";
    fill(
      bar,
      h("p", {}, sentence(fault.message) + marked),
      button(edges ? "Fix it" : "Drop what is at fault", () => change("Fix the graph", "mend"), {
        kind: "primary",
        title: edges ? "Moves vertices up, and turns round edges that close a cycle" : undefined,
      }),
      edges && button("Delete the faulty edges", () => change("Delete the faulty edges", "mend", { delete: true })),
    );
  });
  return (closingEdges) =>
    toasts.refuse(
      `${count(closingEdges, "edge closes", "edges close")} a directed cycle, so not every edge can rise.`,
      {
        label: closingEdges === 1 ? "Turn it round" : "Turn them round",
        run: () => change("Turn edges round", "mend"),
      },
    );
}
