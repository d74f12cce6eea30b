import type { App } from "../app";
import { fill, h } from "../core/dom";
import type { Instance, Piece } from "../core/instance";
import type { Selection } from "../core/selection";
import { watch } from "../core/signal";
import { count, sentence } from "../core/words";
import type { Highlight } from "../editor/editor";
import { type Lane, unlessCancelled } from "../engine/lane";
import { button } from "../ui/buttons";
import { USUAL_ADVICE } from "../welcome";
import { conceal, reveal } from "./conceal";
import { demands } from "./demands";
import { Feedback, type Grade } from "./grading";
import { keepQuestion } from "./question";

/** The question asked, which is also the mode that a link to the exercise carries. */
export type Kind = "untangle" | "decide";

export interface Exercise {
  instance: Instance;
  kind: Kind;
  /** Buttons below it, such as for the next exercise. */
  more: HTMLElement[];
}

interface Hint {
  text: string;
  pieces?: Piece[];
}

const TASKS: Record<Kind, { title: string; task: string; advice: string }> = {
  untangle: {
    title: "Untangle this",
    task: "Move vertices and bend edges until nothing crosses and every demand is met.",
    advice: "Drag a vertex to move it. Drag an edge to bend it.",
  },
  decide: {
    title: "Can it be drawn?",
    task: "If it can, untangle it. If it cannot, select a part that has no valid drawing by itself.",
    advice: "Drag to move and bend. To select several vertices, hold Shift, tap each, or drag a box.",
  },
};

/** Opens an exercise, and runs it in the guide panel until that is closed or another graph is opened. */
export async function attempt(app: App, lane: Lane, { instance, kind, more }: Exercise): Promise<void> {
  const { store, solving, editor, guide, toasts } = app;
  const body = h("div", { class: "exercise", "data-concealed": true });
  const [feedback, hintList] = [new Feedback(), h("ol", { class: "hints", "aria-live": "polite" })];
  const stops: (() => void)[] = [];
  const complain = unlessCancelled((problem) => toasts.refuse(sentence(problem)));
  let hints: Promise<Hint[]> | undefined;
  let pointedAt: Highlight | null = null;
  let state: "open" | "solved" | "closed" = "open";

  async function grade(selection?: Selection, quietly = false): Promise<void> {
    const graded = store.instance.value;
    const { right, text } = await lane.call<Grade>("grade", { instance: graded, selection });
    if (state !== "open" || graded !== store.instance.value || (quietly && !right)) return;
    if (!right) return feedback.say("wrong", text);
    const used = hintList.childElementCount;
    const help =
      solving.concealed.value === null ? ", with the answer on show" : used ? `, with ${count(used, "hint")}` : "";
    finish("solved");
    reveal(app);
    feedback.say("right", h("strong", {}, `Solved${help}. `), text);
  }

  async function nextHint(): Promise<void> {
    // Asked for once, so that all hints describe the same answer.
    hints ??= lane.call<Hint[]>("hints", { instance: store.instance.value, kind });
    const all = await hints.catch((problem: unknown) => {
      hints = undefined;
      throw problem;
    });
    const hint = all[hintList.childElementCount];
    if (!hint || state !== "open") return;
    hintList.append(h("li", {}, hint.text));
    hintList.lastElementChild?.scrollIntoView({ block: "nearest" });
    pointedAt = hint.pieces ? { pieces: hint.pieces, dimRest: false } : null;
    editor.highlight.set(pointedAt);
    hintButton.disabled = hintList.childElementCount === all.length;
  }

  function finish(next: "solved" | "closed"): void {
    if (state === "open") store.guard = null;
    if (editor.highlight.value === pointedAt) editor.highlight.set(null);
    editor.glance.set(null);
    state = next;
    answers.hidden = helpers.hidden = true;
    editor.advice.set(USUAL_ADVICE);
  }

  const checkDrawing = (): Promise<void> => grade().catch(complain);
  const answers = h(
    "div",
    { class: "task-actions" },
    button(kind === "decide" ? "Yes: check my drawing" : "Check my drawing", checkDrawing),
    kind === "decide" && button("No: check my selection", () => grade(editor.selection.value).catch(complain)),
  );
  const heading = h("h3", { class: "caption", tabindex: -1 }, instance.title ?? "Exercise");
  const hintButton = button("Hint", () => nextHint().catch(complain), { icon: "hint" });
  const giveUp = button("Show the answer", () => reveal(app), { icon: "eye", kind: "quiet" });
  const helpers = h("div", { class: "task-actions" }, hintButton, giveUp);

  guide.open(TASKS[kind].title, body, () => {
    for (const stop of stops) stop();
    lane.cancel();
    finish("closed");
    conceal(app, "exercise", null);
  });
  conceal(app, "exercise", "Hidden until you have solved the exercise.");
  const opened = await store.open({ ...instance, expected: undefined });
  if (!body.isConnected) return;
  if (!opened) return guide.close();
  store.guard = keepQuestion();
  editor.advice.set(TASKS[kind].advice);
  fill(
    body,
    heading,
    h("div", { class: "task" }, h("p", {}, TASKS[kind].task), answers),
    feedback.element,
    demands(app),
    hintList,
    helpers,
    h("div", { class: "task-actions exercise-more" }, ...more),
  );
  heading.focus();
  stops.push(
    store.opened.subscribe(() => guide.close()),
    watch([solving.concealed], () => {
      giveUp.hidden = solving.concealed.value === null;
      body.toggleAttribute("data-concealed", !giveUp.hidden);
    }),
    store.pending.subscribe(() => {
      if (state !== "open" || store.pending.value > 0) return;
      const { crossingCount, broken } = store.inspection.value;
      feedback.clear();
      if (crossingCount === 0 && !broken?.length) grade(undefined, true).catch(complain);
    }),
  );
}
