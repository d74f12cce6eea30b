import type { App } from "../app";
import { type Child, fill, h } from "../core/dom";
import type { Verdict } from "../core/instance";
import type { Answer } from "../core/solving";
import { sentence } from "../core/words";
import { button } from "../ui/buttons";
import type { Origin } from "./types";

interface ReadBack {
  lines?: string[];
  edited: boolean;
  expected: Verdict;
}

/** The source problem's answer, as the solver's drawing of the open graph shows it. */
export class Reading {
  readonly element = h("section", { id: "reduction-answer", "aria-label": "Answer", "aria-live": "polite" });
  private newestRequest = 0;

  constructor(
    private readonly app: App,
    private readonly rebuild: () => void,
  ) {}

  async update(origin: Origin | undefined): Promise<void> {
    const { solving, engine } = this.app;
    const [request, solve, answer] = [++this.newestRequest, solving.current.value, solving.shownAnswer];
    if (!origin) return this.say("none", "The answer appears here once the instance can be read.");
    if (solving.concealed.value !== null) return this.say("none", "The answer is hidden.");
    if (solve.state === "solving") return this.say("solving", "Looking for a drawing…");
    if (!answer || answer.verdict === "unknown") return this.say("none", "The solver has no verdict to read back.");
    try {
      const { reduction, source } = origin;
      const asked = { name: reduction.name, source, instance: solve.instance, drawing: answer.drawing };
      const read = await engine.call<ReadBack>("readBack", asked);
      if (request === this.newestRequest) this.present(answer, read);
    } catch (problem) {
      if (request === this.newestRequest) this.say("none", sentence(problem));
    }
  }

  private present(answer: Answer, { lines, edited, expected }: ReadBack): void {
    if (lines) {
      const solution = h("ul", {}, ...lines.map((line) => h("li", {}, line)));
      this.show("yes", h("p", {}, h("strong", {}, "Yes."), " Read off the drawing, and checked:"), solution);
    } else if (edited) {
      const remark = "The graph has been changed, so it no longer answers this question.";
      this.show("edited", h("p", {}, remark), button("Build it again", this.rebuild));
    } else if (answer.verdict === expected) {
      const reason = " The graph has no drawing, and trying every possibility finds no solution either.";
      this.show("no", h("p", {}, h("strong", {}, "No."), reason));
    } else {
      this.say("none", "The solver and brute force disagree. This is a defect in Terrace, so please report it.");
    }
  }

  private say(state: string, text: string): void {
    this.show(state, h("p", { class: "muted" }, text));
  }

  private show(state: string, ...content: Child[]): void {
    this.element.dataset.state = state;
    fill(this.element, ...content);
  }
}
