import type { App } from "../app";
import { type Algorithm, followInstance } from "../core/algorithms";
import { fill, h } from "../core/dom";
import { Signal, watch } from "../core/signal";
import type { Step } from "../core/solving";
import { sentence } from "../core/words";
import { commandButton } from "../ui/buttons";
import { controls } from "./controls";
import { Playback } from "./playback";
import "./player.css";

/** The drawing styles that can be watched like an algorithm. */
const STYLES: Algorithm[] = [
  ["ears", "Draws a yes ear by ear, with two bends an ear at most.", "Algorithm 3.2"],
  ["bezier", "Draws a yes with straight edges, each ear on a Bézier curve.", "Algorithm 3.3"],
  ["bezier-linear", "Draws a yes with straight edges in linear time.", "Corollary 3.9"],
].map(([name = "", summary = "", place]) => ({ name, summary, source: `Jungeblut 2017, ${place}`, pseudocode: [] }));

/** The Watch tab, which picks an algorithm and follows it in its pseudocode, and the player under the figure. */
export function installPlayer(app: App): void {
  const { commands, tabs, solving, solution } = app;
  const [playback, picked] = [new Playback(app), new Signal("exact")];
  const player = controls(playback);
  solution.dock.append(player);
  playback.subject.subscribe(() => solution.dock.classList.toggle("watching", playback.subject.value !== null));
  commands.add({
    id: "watch",
    label: "Watch an algorithm",
    icon: "play",
    keys: ["w"],
    menu: "Learn",
    enabled: () => solving.concealed.value === null,
    run() {
      if (!document.querySelector("#guide:not([hidden])")) tabs.show("watch");
      playback.subject.set(picked.value);
      player.focus();
    },
  });

  const picker: HTMLSelectElement = h("select", {
    class: "field",
    "aria-label": "Algorithm to watch",
    onchange() {
      picked.set(picker.value);
      if (playback.subject.value !== null) playback.subject.set(picker.value);
    },
  });
  const [about, code, table] = [h("div"), h("ol", { class: "pseudocode", "aria-label": "Pseudocode" }), h("div")];
  const row = h("div", { class: "row" }, picker, commandButton(commands, "watch", "primary", "Watch"));
  const visible = tabs.add("watch", "Watch", h("div", { id: "watch" }, row, about, code, table));
  const algorithms = followInstance<Algorithm[]>(app, "algorithms", visible);
  const chosen = (): Algorithm | undefined =>
    [...(algorithms.value ?? []), ...STYLES].find(({ name }) => name === picked.value);

  watch([algorithms], () => {
    const group = (label: string, members: Algorithm[] = []): HTMLElement | false =>
      members.length > 0 && h("optgroup", { label }, ...members.map(({ name }) => h("option", { value: name }, name)));
    fill(
      picker,
      group(
        "Decide this instance",
        algorithms.value?.filter(({ refusal }) => !refusal),
      ),
      group("Draw it", STYLES),
      group(
        "Do not apply here",
        algorithms.value?.filter(({ refusal }) => refusal),
      ),
    );
    picker.value = picked.value;
  });
  watch([algorithms, picked], () => {
    const { name, summary, source, refusal } = chosen() ?? {};
    fill(
      about,
      h("p", {}, summary),
      h("p", { class: "muted" }, source),
      refusal && h("p", { class: "refusal-note" }, sentence(`this does not apply: ${name} ${refusal}`)),
    );
  });
  watch([algorithms, picked, playback.recording, playback.position], () => {
    const lines = playback.recording.value?.pseudocode ?? chosen()?.pseudocode ?? [];
    fill(code, ...lines.map((line, i) => codeLine(line, i === playback.step?.line)));
    fill(table, playback.step?.table && tableOf(playback.step.table));
  });
}

function codeLine(line: string, current: boolean): HTMLElement {
  const element = h("li", { "aria-current": current && "step" }, line.trim());
  element.style.setProperty("--indent", String(line.length - line.trimStart().length));
  return element;
}

function tableOf({ caption, header, rows, current = [] }: NonNullable<Step["table"]>): HTMLElement {
  return h(
    "table",
    { class: "step-table" },
    caption && h("caption", { class: "caption" }, caption),
    header && h("thead", {}, h("tr", {}, ...header.map((cell) => h(cell ? "th" : "td", {}, cell)))),
    h(
      "tbody",
      {},
      ...(rows ?? []).map((cells, i) =>
        h("tr", { "aria-current": current.includes(i) && "true" }, ...cells.map((cell) => h("td", {}, cell))),
      ),
    ),
  );
}
