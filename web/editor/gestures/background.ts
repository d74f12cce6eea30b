import { boxAround, mixPoints } from "../../core/geometry";
import type { Point } from "../../core/instance";
import { NOTHING } from "../../core/selection";
import type { Gesture } from "../../ui/viewport";
import type { Editor } from "../editor";
import { rect } from "../shapes";

const HOLD_MILLIS = 350;

/** A drag on empty space selects a box. A finger pans instead, unless it rests first. */
export function backgroundGesture(editor: Editor, start: Point, down: PointerEvent, click: Gesture["click"]): Gesture {
  const { selection, preview } = editor;
  const [before, pan] = [selection.value, editor.viewport.pan(start)];
  let panning: boolean | undefined;
  return {
    move(at, event) {
      panning ??= down.pointerType === "touch" && event.timeStamp - down.timeStamp < HOLD_MILLIS;
      if (panning) {
        pan.move?.(at, event);
        return;
      }
      const [box, frame] = [boxAround([start, at]), editor.frame];
      const inside = [...frame.scene.vertices.values()].filter((vertex) => {
        const [x, y] = frame.project(vertex.at);
        return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
      });
      const kept = down.shiftKey ? before : NOTHING;
      const ids = inside.sort((a, b) => a.at[0] - b.at[0]).map((vertex) => vertex.id);
      selection.set({ ...kept, vertices: [...new Set([...kept.vertices, ...ids])] });
      preview.set(() => [
        rect("lasso", mixPoints(start, at, 0.5), [(box.right - box.left) / 2, (box.bottom - box.top) / 2], 3),
      ]);
    },
    end: () => preview.set(null),
    click,
    cancel() {
      preview.set(null);
      selection.set(before);
    },
  };
}
