import type { App } from "../app";
import { type Algorithm, followInstance } from "../core/algorithms";
import { fill, h } from "../core/dom";
import type { Verdict } from "../core/instance";
import { Signal, watch } from "../core/signal";
import { count, duration, sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";
import { commandButton } from "../ui/buttons";

interface Timing {
  verdict: Verdict;
  millis: number;
  notes?: string[];
}

const TONES: Record<Verdict, string> = { yes: "good", no: "bad", unknown: "" };

/** Lists the algorithms. One can be chosen to solve with, and Compare times all that apply. */
export function algorithmList(app: App, visible: Signal<boolean>): HTMLElement {
  const { engine, store, solving, commands, tabs, toasts } = app;
  const [algorithms, lane] = [followInstance<Algorithm[]>(app, "algorithms", visible), engine.lane()];
  /** An algorithm that is still running has null. */
  const timings = new Signal(new Map<string, Timing | null>());
  watch([store.instance, solving.concealed], () => {
    lane.cancel();
    timings.set(new Map());
  });

  async function compare(): Promise<void> {
    const instance = store.instance.value;
    timings.set(new Map());
    for (const { name, refusal } of await lane.latest<Algorithm[]>("algorithms", { instance })) {
      if (refusal) continue;
      timings.set(new Map(timings.value).set(name, null));
      const timing = await lane.call<Timing>("time", { instance, name });
      timings.set(new Map(timings.value).set(name, timing));
    }
  }
  commands.add({
    id: "compare",
    label: "Compare the algorithms",
    separated: true,
    menu: "Learn",
    enabled: () => solving.concealed.value === null,
    run() {
      tabs.show("about");
      list.scrollIntoView({ block: "nearest" });
      return compare().catch(unlessCancelled((problem) => toasts.refuse(sentence(problem))));
    },
  });

  const results = new Map<string, HTMLElement>();
  const choice = (name: string, title: string): HTMLElement => {
    const result = h("span", { class: "timing" });
    results.set(name, result);
    const checked = solving.algorithm.value === name;
    const radio = h("input", {
      type: "radio",
      name: "algorithm",
      checked,
      onchange: () => solving.algorithm.set(name),
    });
    return h("li", { "data-algorithm": name }, h("label", { title }, radio, name), result);
  };
  const [list, refused, summary] = [h("ul", { class: "algorithms" }), h("ul", { class: "refused" }), h("summary")];
  watch([algorithms], () => {
    const { applies = [], refuses = [] } = Object.groupBy(algorithms.value ?? [], ({ refusal }) =>
      refusal ? "refuses" : "applies",
    );
    fill(list, choice("auto", "Takes the fastest."), ...applies.map(({ name, summary }) => choice(name, summary)));
    fill(summary, `${count(refuses.length, "other does", "others do")} not apply`);
    fill(refused, ...refuses.map(({ name, refusal }) => h("li", {}, h("strong", {}, name), ` ${refusal}.`)));
  });
  watch([algorithms, timings], () => {
    for (const [name, result] of results) {
      const timing = timings.value.get(name);
      result.title = timing?.notes?.join(" ") ?? "";
      if (!timing) fill(result, timing === null && "running…");
      else fill(result, duration(timing.millis), h("span", { class: `chip ${TONES[timing.verdict]}` }, timing.verdict));
    }
  });
  return h(
    "section",
    {},
    h(
      "header",
      {},
      h("h3", { class: "caption" }, "Solve with"),
      commandButton(commands, "compare", "plain", "Compare"),
    ),
    list,
    h("details", {}, summary, refused),
  );
}
