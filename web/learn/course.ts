import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { Signal, watch } from "../core/signal";
import { sentence } from "../core/words";
import { conceal } from "../exercises/conceal";
import { button } from "../ui/buttons";
import { USUAL_ADVICE } from "../welcome";
import { LESSONS, type Lesson } from "./lessons";
import { remember } from "./progress";
import { prose } from "./prose";
import { RunningStep } from "./step";

interface Place {
  lesson: Lesson;
  index: number;
}

const PLACES: Place[] = LESSONS.flatMap((lesson) => lesson.steps.map((_, index) => ({ lesson, index })));

/** Leads through the lessons in the guide panel. */
export class Course {
  /** An index into all steps of all lessons, or null while no lesson is open. */
  readonly position = new Signal<number | null>(null);
  private readonly body = h("div", { class: "lesson" });
  private readonly completed = new Set<Place>();
  private running: RunningStep | undefined;
  private shown: Lesson | undefined;

  constructor(
    private readonly app: App,
    private readonly onEnd: () => void,
  ) {}

  start(lesson: Lesson): Promise<void> {
    remember();
    return this.show(PLACES.findIndex((place) => place.lesson === lesson));
  }

  async move(by: number): Promise<void> {
    if (this.position.value === null) return;
    const target = Math.max(0, this.position.value + by);
    if (target < PLACES.length) return this.show(target);
    this.app.guide.close();
    this.onEnd();
  }

  private async show(position: number): Promise<void> {
    const { app } = this;
    const place = PLACES[position];
    const { lesson, index } = place;
    const hadFocus = this.body.contains(document.activeElement) || this.shown !== lesson;
    if (this.shown !== lesson) {
      app.guide.open(`${LESSONS.indexOf(lesson) + 1}. ${lesson.title}`, this.body, () => this.leave());
      this.shown = lesson;
    }
    this.running?.stop();
    const running = new RunningStep(app, lesson.steps[index]);
    this.running = running;
    this.position.set(position);
    this.body.setAttribute("aria-busy", "true");
    try {
      const instance = await app.engine.call<Instance>("example", { graph: lesson.steps[index].graph });
      if (this.running !== running) return;
      await running.start({ ...instance, title: `${lesson.title}, step ${index + 1}`, expected: undefined }, () =>
        app.guide.close(),
      );
    } catch (problem) {
      app.toasts.refuse(sentence(problem));
    }
    if (this.running !== running) return;
    const heading = this.heading(place, running);
    fill(this.body, heading, running.element, this.footer(place, running), references(lesson));
    this.body.setAttribute("aria-busy", "false");
    if (hadFocus) heading.focus();
  }

  private heading(place: Place, running: RunningStep): HTMLElement {
    const siblings = PLACES.filter(({ lesson }) => lesson === place.lesson);
    const bar = h("span", { class: "step-bar", "aria-hidden": "true" });
    watch([running.done], () => {
      if (running.done.value) this.completed.add(place);
      if (siblings.every((sibling) => this.completed.has(sibling))) remember(place.lesson.id);
      const stateOf = (other: Place): string => (this.completed.has(other) ? "done" : other === place ? "now" : "");
      fill(bar, ...siblings.map((sibling) => h("span", { class: stateOf(sibling) })));
    });
    return h("h3", { class: "caption", tabindex: -1 }, `Step ${place.index + 1} of ${siblings.length}`, bar);
  }

  private footer(place: Place, running: RunningStep): HTMLElement {
    const back = button("Back", () => this.move(-1), { icon: "back", kind: "quiet" });
    back.disabled = place === PLACES[0];
    const last = place.index === place.lesson.steps.length - 1;
    const onward = place === PLACES.at(-1) ? "Finish" : last ? "Next lesson" : "Next";
    const [skip, next] = [button("Skip", () => this.move(1)), button(onward, () => this.move(1), { kind: "primary" })];
    watch([running.done], () => {
      [skip.hidden, next.hidden] = [running.done.value, !running.done.value];
    });
    const again = button("Start this step again", () => this.move(0), { icon: "undo", kind: "icon" });
    return h("div", { class: "lesson-footer" }, back, again, skip, next);
  }

  private leave(): void {
    this.running?.stop();
    [this.running, this.shown] = [undefined, undefined];
    this.position.set(null);
    conceal(this.app, "lesson", null);
    this.app.editor.advice.set(USUAL_ADVICE);
  }
}

function references(lesson: Lesson): HTMLElement {
  return h(
    "details",
    { class: "references" },
    h("summary", {}, "References"),
    ...lesson.references.map((reference) => h("p", {}, ...prose(reference), ".")),
  );
}
