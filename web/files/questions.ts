// The dialogs that opening a file can lead to.

import { type Child, h } from "../core/dom";
import { count, sentence } from "../core/words";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { ReadFile } from "./reader";

export type LevelChoice = "assign" | "free";

/** Resolves with undefined if the user backs out. */
export function askForLevels(name: string, { instance, directed }: ReadFile): Promise<LevelChoice | undefined> {
  return new Promise((resolve) => {
    const choice = (value: LevelChoice, title: string, detail: string): HTMLElement =>
      h(
        "button",
        {
          type: "button",
          class: "level-choice",
          autofocus: value === "assign",
          onclick() {
            resolve(value);
            dialog.close();
          },
        },
        h("strong", {}, title),
        h("span", { class: "muted" }, detail),
      );
    const size = `${count(instance.vertices.length, "vertex", "vertices")} and ${count(instance.edges?.length ?? 0, "edge")}`;
    const dialog = openDialog(
      "This graph needs levels",
      "narrow",
      stack(
        h("p", {}, `There are ${size} in ${name}, but not every vertex has a level.`),
        choice(
          "assign",
          "Assign levels",
          directed ? "Edges are made as short as they can be." : "Vertices go by their distance from a root.",
        ),
        choice(
          "free",
          "Leave them free",
          `Terrace looks for levels that work: upward planarity.${directed ? "" : " Each edge rises from the end that is named first."}`,
        ),
      ),
    );
    dialog.addEventListener("close", () => resolve(undefined));
  });
}

/** Returns the function that takes it away without cancelling. */
export function showWaiting(name: string, cancel: () => void): () => void {
  const progress = h("progress", { "aria-label": "Reading" });
  const dialog = tell("Opening…", "Cancel", h("p", {}, `Reading ${name}.`), progress);
  dialog.addEventListener("close", cancel);
  return () => {
    dialog.removeEventListener("close", cancel);
    dialog.close();
  };
}

export function showRefusal(name: string, problem: unknown): void {
  tell(
    "This cannot be opened",
    "OK",
    h("p", {}, `There is a problem with ${name}:`),
    h("p", { class: "file-fault", role: "alert" }, sentence(problem)),
    h("p", { class: "muted" }, "Your graph is as it was."),
  );
}

export function showNotes(name: string, notes: string[]): void {
  tell("Opened, with notes", "OK", h("p", {}, `On ${name}:`), h("ul", {}, ...notes.map((note) => h("li", {}, note))));
}

function tell(title: string, dismissal: string, ...body: Child[]): HTMLDialogElement {
  const dismiss = button(dismissal, () => dialog.close());
  const dialog = openDialog(title, "narrow", stack(...body, dismiss));
  dismiss.focus();
  return dialog;
}

function stack(...children: Child[]): HTMLElement {
  return h("div", { class: "file-message" }, ...children);
}
