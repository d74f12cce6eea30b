import type { App } from "../app";
import { byId, h } from "../core/dom";
import { watch } from "../core/signal";
import { isEmbed } from "../share/embed";
import { button, commandButton } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import { icon } from "../ui/icons";
import { Course } from "./course";
import { openGallery } from "./gallery";
import { LESSONS, type Lesson } from "./lessons";
import { finished, remember } from "./progress";
import "./learn.css";

/** The lessons and the gallery, and the ways in to them. */
export function installLearn(app: App): void {
  const { commands } = app;
  const course: Course = new Course(app, () => openContents(app, course));
  const inLesson = (): boolean => course.position.value !== null;
  commands.dependOn(course.position);
  commands.add(
    { id: "lessons", label: "Lessons…", icon: "book", menu: "Learn", run: () => openContents(app, course) },
    { id: "examples", label: "Examples…", icon: "folder", menu: "Learn", run: () => openGallery(app) },
    {
      id: "lesson-back",
      label: "Previous step of the lesson",
      icon: "back",
      keys: ["PageUp"],
      enabled: inLesson,
      run: () => course.move(-1),
    },
    {
      id: "lesson-next",
      label: "Next step of the lesson",
      icon: "forward",
      keys: ["PageDown"],
      enabled: inLesson,
      run: () => course.move(1),
    },
  );
  byId("header-end").prepend(h("span", { class: "wide-only" }, commandButton(commands, "lessons", "plain", "Lessons")));
  if (!isEmbed()) invite(course);
}

/** A strip above the panes, until the visitor has opened a lesson or said no. */
function invite(course: Course): void {
  const strip = h(
    "aside",
    { id: "invitation", "aria-label": "Invitation" },
    h(
      "p",
      {},
      "New to level planarity?",
      h("span", { class: "wide-only" }, "Learn it by doing, a few minutes a lesson."),
    ),
    button("Start lesson 1", () => course.start(LESSONS[0]), { kind: "primary" }),
    button("Dismiss the invitation", () => remember(), { icon: "close", kind: "icon", title: "Dismiss" }),
  );
  byId("workbench").before(strip);
  watch([finished], () => strip.toggleAttribute("hidden", finished.value !== null));
}

function openContents({ commands }: App, course: Course): void {
  const then = (run: () => unknown) => (): void => {
    dialog.close();
    void run();
  };
  const card = (lesson: Lesson, i: number): HTMLElement => {
    const done = finished.value?.includes(lesson.id);
    return h(
      "button",
      { type: "button", class: "card lesson-card", onclick: then(() => course.start(lesson)) },
      h("span", { class: `lesson-number${done ? " done" : ""}` }, done ? icon("check") : String(i + 1)),
      h("strong", {}, lesson.title, done && h("span", { class: "unseen" }, " (finished)")),
      h("span", { class: "muted" }, lesson.summary),
    );
  };
  const others = ["examples", "exercises", "reductions", "present"].flatMap((id) => commands.all.get(id) ?? []);
  const dialog = openDialog(
    "Lessons",
    "wide",
    h("p", { class: "muted" }, "Each has three or four short steps, with something to do in every one."),
    h("div", { class: "contents" }, ...LESSONS.map(card)),
    h(
      "div",
      { class: "task-actions" },
      h("span", { class: "caption" }, "Then try"),
      ...others.map(({ label, icon: name, run }) => button(label, then(run), { icon: name })),
    ),
  );
}
