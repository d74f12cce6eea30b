import type { App } from "../app";
import { h } from "../core/dom";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { Kind } from "./attempt";

/** Names one generated exercise, as internal/exercise does. */
export interface Spec {
  variant: string;
  kind: Kind;
  difficulty: number;
  seed: number;
}

interface Variant {
  name: string;
  label: string;
}

export const DIFFICULTIES = ["Easy", "Medium", "Hard"];
export const LARGEST_SEED = 999_999_999;

export function listVariants({ engine }: App): Promise<Variant[]> {
  return engine.call<Variant[]>("exerciseVariants", {});
}

function choice(legend: string, name: string, options: string[][], chosen: string): HTMLElement {
  return h(
    "fieldset",
    {},
    h("legend", { class: "caption" }, legend),
    ...options.map(([value, label]) =>
      h("label", {}, h("input", { type: "radio", name, value, checked: value === chosen }), label),
    ),
  );
}

export function kindChoice(chosen: Kind): HTMLElement {
  const kinds = [
    ["untangle", "Untangle this"],
    ["decide", "Can it be drawn?"],
  ];
  return choice("Question", "kind", kinds, chosen);
}

/** Asks which exercise to generate, starting from the last choice. */
export function openPicker(variants: Variant[], last: Spec, start: (spec: Spec) => void): void {
  const field = (label: string, control: HTMLElement): HTMLElement =>
    h("label", { class: "labelled" }, h("span", { class: "caption" }, label), control);
  const go = button("Start", () => {}, { kind: "primary" });
  go.type = "submit";
  const form: HTMLFormElement = h(
    "form",
    {
      class: "exercise-form",
      onsubmit(event: SubmitEvent) {
        event.preventDefault();
        const data = new FormData(form);
        dialog.close();
        start({
          variant: String(data.get("variant")),
          kind: data.get("kind") as Kind,
          difficulty: Number(data.get("difficulty")),
          seed: Number(data.get("seed")),
        });
      },
    },
    field(
      "Variant",
      h(
        "select",
        { class: "field", name: "variant" },
        ...variants.map(({ name, label }) => h("option", { value: name, selected: name === last.variant }, label)),
      ),
    ),
    kindChoice(last.kind),
    choice(
      "Difficulty",
      "difficulty",
      DIFFICULTIES.map((label, i) => [String(i + 1), label]),
      String(last.difficulty),
    ),
    field(
      "Seed",
      h("input", {
        class: "field",
        name: "seed",
        type: "number",
        min: 0,
        max: LARGEST_SEED,
        required: true,
        value: last.seed,
      }),
    ),
    h("p", { class: "muted" }, "The same choices and seed give everybody the same exercise."),
    go,
  );
  const dialog = openDialog("Exercises", "narrow", form);
}
