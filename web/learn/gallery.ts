import type { App } from "../app";
import { h } from "../core/dom";
import type { Instance, Verdict } from "../core/instance";
import { sentence } from "../core/words";
import { openDialog } from "../ui/dialog";
import SECTIONS from "./gallery.json";

type Example = (typeof SECTIONS)[number]["examples"][number];

/** Opens the dialog of examples. Each verdict on a card comes from the solver, with its thumbnail. */
export function openGallery({ engine, store, toasts }: App): void {
  const complain = (problem: unknown): void => toasts.refuse(sentence(problem));

  async function open({ title, graph }: Example): Promise<void> {
    dialog.close();
    await store.open({ ...(await engine.call<Instance>("example", { graph })), title });
  }

  function card(example: Example): HTMLElement {
    const [picture, chip] = [h("span", { class: "thumbnail", "aria-hidden": "true" }), h("span")];
    engine.call<{ verdict: Verdict; svg: string }>("thumbnail", { graph: example.graph }).then(({ verdict, svg }) => {
      picture.innerHTML = svg;
      chip.className = `chip ${verdict === "yes" ? "good" : "bad"}`;
      chip.textContent = verdict;
    }, complain);
    return h(
      "button",
      { type: "button", class: "card example", onclick: () => void open(example).catch(complain) },
      picture,
      h("strong", {}, example.title),
      chip,
      h("span", { class: "muted" }, example.description),
    );
  }

  const sections = SECTIONS.map(({ title, examples }) =>
    h("section", { class: examples.length > 2 && "broad" }, h("h3", {}, title), h("div", {}, ...examples.map(card))),
  );
  const dialog = openDialog("Examples", "wide", h("div", { class: "gallery" }, ...sections));
}
