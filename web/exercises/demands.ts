import type { App } from "../app";
import { sectionsOf } from "../constraints/entries";
import { h } from "../core/dom";
import type { Instance, Piece } from "../core/instance";
import { count } from "../core/words";

const MOST_LISTED = 20;
const LEADS: Partial<Record<Piece["kind"], string>> = {
  order: "",
  edgeOrder: "Edges from left to right: ",
  tree: "Keep together: ",
  cluster: "Cluster ",
};

function rulesOf(instance: Instance): string[] {
  const radial = instance.surface === "radial";
  const free = instance.vertices.filter((vertex) => vertex.level === undefined);
  const rules = [
    radial && "Edges run outward. Pull one round to make it go the other way.",
    instance.partial && "What is purple is pinned, and stays where it is.",
    free.some((vertex) => vertex.interval) && "A vertex may take the levels written beside it.",
    free.some((vertex) => !vertex.interval) && "Vertices with arrows may change level.",
    free.length > 0 && "Edges must keep rising.",
    instance.maxWidth && `A level may hold ${count(instance.maxWidth, "vertex", "vertices")} at most.`,
  ];
  return rules.filter((rule) => typeof rule === "string");
}

/** What the open instance asks for, in words, since its marks are hard to read in a tangle. */
export function demands({ store, editor }: App): HTMLElement | false {
  const instance = store.instance.value;
  const entries = sectionsOf(instance)
    .flatMap((section) => section.entries)
    .filter(({ piece }) => LEADS[piece.kind] !== undefined);
  const items = [
    ...rulesOf(instance).map((rule) => h("li", {}, rule)),
    ...entries.slice(0, MOST_LISTED).map(({ piece, text, about }) =>
      h(
        "li",
        {
          onpointerenter: () => editor.glance.set({ pieces: [piece, ...about()], dimRest: true }),
          onpointerleave: () => editor.glance.set(null),
        },
        LEADS[piece.kind],
        text(),
      ),
    ),
    ...(entries.length > MOST_LISTED
      ? [h("li", {}, `${entries.length - MOST_LISTED} more are marked in the drawing.`)]
      : []),
  ];
  return items.length > 0 && h("ul", { class: "rules", "aria-label": "Demands" }, ...items);
}
