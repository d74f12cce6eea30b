import type { App } from "../app";
import { byId, fill, h } from "../core/dom";
import { watch } from "../core/signal";
import { icon } from "../ui/icons";
import type { SaveState } from "./autosave";
import { type Keeper, titled } from "./keeper";
import { nameOf } from "./records";

const WORDS: Record<SaveState, string> = { unlisted: "", saving: "Saving…", saved: "Saved", failed: "Not saved" };

/** The graph's title in the header, and beside it whether the graph is saved. */
export function showTitle({ store, editor }: App, { autosave, shelf }: Keeper): void {
  const field = h("input", {
    id: "graph-title",
    "aria-label": "Title of this graph",
    placeholder: nameOf(undefined),
    autocomplete: "off",
    spellcheck: "false",
    oninput() {
      const typed = field.value;
      void store.edit("Rename the graph", (instance) => titled(instance, typed), "title");
    },
    onkeydown(event: KeyboardEvent) {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault();
      editor.element.focus({ preventScroll: true });
    },
  });
  const state = h("span", { id: "save-state" });
  byId("header-middle").append(field, state);

  watch([store.instance, store.pending], () => {
    const { title = "" } = store.instance.value;
    // While keystrokes are on their way, the field is ahead of the store.
    const ahead = store.pending.value > 0 && document.activeElement === field;
    if (!ahead && field.value.trim() !== title) field.value = title;
    const tabTitle = title ? `${title} – Terrace` : "Terrace";
    if (document.title !== tabTitle) document.title = tabTitle;
  });
  watch([autosave.state, shelf.failure], () => {
    const now = autosave.state.value;
    state.dataset.state = now;
    state.title = { failed: shelf.failure.value, saved: "Saved in this browser" }[now as string] ?? "";
    fill(state, now === "failed" && icon("warning"), now === "saved" && icon("check"), h("span", {}, WORDS[now]));
  });
}
