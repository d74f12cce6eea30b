import type { App } from "../app";
import { followInstance } from "../core/algorithms";
import { fill, h } from "../core/dom";
import { watch } from "../core/signal";
import { algorithmList } from "./algorithms";
import "./about.css";

interface Description {
  problem: string;
  vertices: number;
  edges: number;
  sources: number;
  sinks: number;
  levels?: { height: number; width: number; proper: boolean };
  vertexCover: { min: number; max: number };
  known: { status: string; statement: string; reference?: string }[];
}

const TONES: Record<string, string> = { polynomial: "good", FPT: "good", "NP-hard": "bad" };

/** The About tab: the instance's parameters, what is known at those values, and the algorithms that apply. */
export function installAbout(app: App): void {
  const facts = h("div", { class: "about-facts" });
  const panel = h("div", { id: "about" }, facts);
  const visible = app.tabs.add("about", "About", panel);
  panel.append(algorithmList(app, visible));
  const description = followInstance<Description>(app, "describe", visible);
  // The figures fade until those of the edited instance arrive.
  app.store.instance.subscribe(() => facts.setAttribute("aria-busy", String(description.value !== null)));
  watch([description], () => {
    facts.removeAttribute("aria-busy");
    fill(
      facts,
      ...(description.value ? sections(description.value) : ["Only a well-formed instance can be described."]),
    );
  });
}

function sections({
  problem,
  vertices,
  edges,
  sources,
  sinks,
  levels,
  vertexCover,
  known,
}: Description): HTMLElement[] {
  const { min, max } = vertexCover;
  const measures = {
    Vertices: vertices,
    Edges: edges,
    Height: levels?.height ?? "free",
    Width: levels?.width ?? "free",
    Sources: sources,
    Sinks: sinks,
    "Vertex cover": min === max ? min : `${min}–${max}`,
    Proper: levels ? (levels.proper ? "yes" : "no") : "–",
  };
  return [
    h("h3", {}, problem),
    h(
      "dl",
      { class: "measures" },
      ...Object.entries(measures).map(([name, value]) =>
        h("div", {}, h("dt", {}, name), h("dd", {}, value.toLocaleString("en"))),
      ),
    ),
    h("h3", { class: "caption" }, "What is known"),
    ...known.map(({ status, statement, reference }) =>
      h(
        "p",
        { class: "fact" },
        h("span", { class: `chip ${TONES[status] ?? ""}` }, status),
        ` ${statement} `,
        h("cite", {}, reference),
      ),
    ),
  ];
}
