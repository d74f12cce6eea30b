import { h } from "../core/dom";
import { clamp } from "../core/geometry";
import type { Point } from "../core/instance";
import type { SceneVertex } from "../core/scene";
import type { Editor } from "./editor";
import { renameVertex } from "./edits";

/** Opens a text field on the drawing. Enter or leaving it accepts a changed text, and Escape drops it. */
export function askInPlace(
  editor: Editor,
  [x, y]: Point,
  label: string,
  value: string,
  accept: (text: string) => void,
): void {
  let open = true;
  const close = (keep: boolean): void => {
    if (!open) return;
    open = false;
    if (keep && field.value.trim() !== value) accept(field.value.trim());
    editor.element.focus({ preventScroll: true });
    field.remove();
  };
  const field = h("input", {
    class: "in-place",
    "aria-label": label,
    value,
    spellcheck: "false",
    onblur: () => close(true),
    onkeydown(event: KeyboardEvent) {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault();
      close(event.key === "Enter");
    },
  });
  editor.element.after(field);
  // Kept inside the pane, which would otherwise scroll to show it.
  const [[width, height], dx, dy] = [editor.viewport.size.value, field.offsetWidth / 2, field.offsetHeight / 2];
  field.style.left = `${clamp(x, dx + 4, width - dx - 4)}px`;
  field.style.top = `${clamp(y, dy + 4, height - dy - 4)}px`;
  field.focus();
  field.select();
}

export function startRenaming(editor: Editor, vertex: SceneVertex): void {
  askInPlace(editor, editor.frame.project(vertex.at), "Name of the vertex", vertex.name, (name) => {
    void editor.store.edit("Rename", (instance) => renameVertex(instance, vertex.id, name));
  });
}
