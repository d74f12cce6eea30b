import type { App } from "../app";
import { h } from "../core/dom";
import { clamp } from "../core/geometry";
import type { Explanation } from "../core/solving";
import { sentence } from "../core/words";
import { button } from "../ui/buttons";

export function showObstruction({ solution }: App, svg: string): void {
  solution.show("obstruction", { svg, title: "The obstruction" });
}

/** The chain of forced orders as a list. Each step that is picked is drawn on the obstruction. */
export function proofView(app: App, explanation: Explanation): HTMLElement {
  const steps = explanation.steps ?? [];
  let current = -1;
  const items = steps.map((step, i) =>
    h("li", {}, h("button", { type: "button", tabindex: -1, onclick: () => go(i === current ? -1 : i) }, step.text)),
  );
  const position = h("span", { class: "caption", "aria-live": "polite" }, "Step by step");

  async function go(index: number): Promise<void> {
    current = clamp(index, -1, steps.length - 1);
    const [shown, step] = [current, steps[current]];
    for (const [i, item] of items.entries()) item.setAttribute("aria-current", String(i === shown));
    position.textContent = step ? `Step ${shown + 1} of ${steps.length}` : "Step by step";
    list.scrollTo({ top: (items[shown]?.offsetTop ?? 0) - 26 });
    try {
      const svg = step
        ? await app.engine.call<string>("figure", { instance: explanation.obstruction, step })
        : explanation.svg;
      if (shown === current && app.solving.explanation.value === explanation) showObstruction(app, svg);
    } catch (problem) {
      app.toasts.refuse(sentence(problem));
    }
  }

  const list = h("ol", { tabindex: 0, "aria-label": "Steps of the proof" }, ...items);
  return h(
    "div",
    { class: "proof" },
    h(
      "div",
      { class: "proof-bar" },
      position,
      button("Previous step of the proof", () => go(current - 1), { icon: "back", kind: "icon" }),
      button("Next step of the proof", () => go(current + 1), { icon: "forward", kind: "icon" }),
    ),
    list,
  );
}
