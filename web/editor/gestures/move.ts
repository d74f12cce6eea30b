import { clamp, reduceAngle } from "../../core/geometry";
import type { Instance, Point } from "../../core/instance";
import { type SceneVertex, withinInterval } from "../../core/scene";
import { NOTHING, toggled } from "../../core/selection";
import type { Gesture } from "../../ui/viewport";
import type { Editor } from "../editor";
import { moveVertices } from "../edits";
import type { Frame } from "../frame";
import { snap, tidy } from "../snap";

/** Shift, Ctrl and every tap add to the selection, as a finger has no Shift key. */
export function addsToSelection(event: PointerEvent): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey || event.pointerType === "touch";
}

/** The instance with `leader` at `to`, and the other vertices of `ids` moved as far. */
export function shifted(frame: Frame, ids: ReadonlySet<string>, leader: SceneVertex, to: Point): Instance {
  const { scene, ruler } = frame;
  const [dx, rows] = [to[0] - leader.at[0], ruler.row(to[1]) - ruler.row(leader.at[1])];
  if (dx === 0 && rows === 0) return scene.instance;
  const targets = new Map<string, Point>();
  for (const id of ids) {
    const [x, y] = scene.vertices.get(id)?.at ?? leader.at;
    targets.set(id, [tidy(scene.radial ? reduceAngle(x + dx) : x + dx), ruler.height(ruler.row(y) + rows)]);
  }
  return moveVertices(scene.instance, targets);
}

export function moveGesture(editor: Editor, vertex: SceneVertex, start: Point): Gesture {
  const { store, selection } = editor;
  const moving = new Set(selection.value.vertices.includes(vertex.id) ? selection.value.vertices : [vertex.id]);
  const centre = editor.frame.project(vertex.at);
  let last: Point = vertex.at;
  return {
    move(at, event) {
      const frame = editor.frame;
      const [x, row] = frame.locate([at[0] + centre[0] - start[0], at[1] + centre[1] - start[1]]);
      const level = frame.ruler.height(clamp(Math.round(row), frame.firstRow, frame.ruler.lastRow + 1));
      const to = snap(frame, x, frame.ruler.row(withinInterval(vertex.source, level)), moving, event.altKey);
      if (to[0] === last[0] && to[1] === last[1]) return;
      last = to;
      store.draft.set(shifted(frame, moving, vertex, to));
    },
    end: () => void store.edit("Move", () => shifted(editor.frame, moving, vertex, last)),
    click(_at, event) {
      selection.set(toggled(addsToSelection(event) ? selection.value : NOTHING, "vertices", vertex.id));
    },
    cancel: () => store.draft.set(null),
  };
}
