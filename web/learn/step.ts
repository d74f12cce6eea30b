import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { Signal, watch } from "../core/signal";
import { sentence } from "../core/words";
import { conceal, reveal } from "../exercises/conceal";
import { Feedback } from "../exercises/grading";
import { keepQuestion } from "../exercises/question";
import { button } from "../ui/buttons";
import { meets } from "./goals";
import type { LessonStep } from "./lessons";
import { plain, prose } from "./prose";

/** One step of a lesson while it is on show: it opens its graph, and watches for its goal. */
export class RunningStep {
  readonly element = h("div", { class: "lesson-step" });
  readonly done = new Signal(false);
  private readonly feedback = new Feedback();
  private readonly picked = new Signal<string | undefined>(undefined);
  private readonly stops: (() => void)[] = [];
  private stopped = false;

  constructor(
    private readonly app: App,
    private readonly step: LessonStep,
  ) {}

  /** `onLeft` runs when the user opens another graph. */
  async start(instance: Instance, onLeft: () => void): Promise<void> {
    const { app, step } = this;
    const { store, solving, editor } = app;
    const hidden = step.conceal || step.goal.predict;
    conceal(app, "lesson", hidden ? "Hidden until you have finished this step." : null);
    solving.construction.set(false);
    await store.open(instance);
    if (this.stopped) return;
    store.guard = keepQuestion(step.mayChange);
    editor.advice.set(plain(step.task));
    fill(
      this.element,
      ...step.text.map((text) => h("p", {}, ...prose(text))),
      h("div", { class: "task" }, h("p", {}, ...prose(step.task)), this.actions()),
      this.feedback.element,
    );
    const sources = [store.pending, solving.current, editor.selection, this.picked];
    this.stops.push(
      store.opened.subscribe(onLeft),
      watch(sources, () => void this.check().catch((problem: unknown) => app.toasts.refuse(sentence(problem)))),
    );
  }

  /** Leaves the answer hidden, so that it does not flash up before the next step's graph is open. */
  stop(): void {
    this.stopped = true;
    for (const stop of this.stops.splice(0)) stop();
    this.app.store.guard = null;
  }

  private actions(): HTMLElement {
    const { app, step } = this;
    const choices = (step.goal.predict ? ["Yes", "No"] : (step.goal.choices ?? [])).map((choice) => {
      const element = button(choice, () => this.done.value || this.picked.set(choice));
      watch([this.picked], () => element.setAttribute("aria-pressed", String(this.picked.value === choice)));
      return element;
    });
    const help = button("Show the answer", () => reveal(app), { icon: "eye", kind: "quiet" });
    this.stops.push(
      watch([app.solving.concealed], () => {
        help.hidden = !step.conceal || app.solving.concealed.value === null;
      }),
    );
    return h("div", { class: "task-actions" }, ...choices, ...this.buttons(step.offer), help);
  }

  private buttons(ids: string[] = []): HTMLElement[] {
    const { commands } = this.app;
    return ids.map((id) => button(commands.get(id).label, () => commands.run(id), { icon: commands.get(id).icon }));
  }

  private async check(): Promise<void> {
    const { app, step } = this;
    const picked = this.picked.value;
    if (this.done.value || app.store.pending.value > 0) return;
    const met = await meets(app, step.goal, picked);
    if (this.stopped || this.done.value) return;
    if (!met) {
      if (picked !== undefined && app.solving.answer) this.feedback.say("wrong", "Not quite. Have another look.");
      return;
    }
    app.store.guard = null;
    reveal(app);
    app.editor.advice.set("Done. The graph is yours to play with, until you go on.");
    this.done.set(true);
    this.element.append(h("div", { class: "task-actions" }, ...this.buttons(step.afterwards)));
    this.feedback.say("right", picked !== undefined && h("strong", {}, "Right. "), ...prose(step.done));
  }
}
