import type { Instance, Point } from "../../core/instance";
import type { SceneVertex } from "../../core/scene";
import { toggled } from "../../core/selection";
import type { Gesture } from "../../ui/viewport";
import type { Editor } from "../editor";
import { addEdge, addVertex, freshId, objectionToEdge } from "../edits";
import { circle, lineData, path, text } from "../shapes";
import { snap } from "../snap";

const DROP_REACH = 10;

/** Drags a new edge out of a vertex: onto another, or onto empty space, where it adds a vertex too. */
export function connectGesture(editor: Editor, from: SceneVertex): Gesture {
  const { store, preview, selection } = editor;
  const spot = (at: Point): Point =>
    snap(editor.frame, editor.frame.locate(at)[0], editor.frame.nearestRow(at), new Set());
  const extended = (instance: Instance, at: Point): Instance => {
    const id = freshId(instance);
    return addEdge(addVertex(instance, id, at, []), from.id, id);
  };
  const cancel = (): void => preview.set(null);
  return {
    move(at) {
      const onto = editor.frame.vertexAt(at, DROP_REACH);
      const to = onto?.at ?? spot(at);
      const flat = onto !== from && to[1] === from.at[1];
      const refused = flat || (onto && onto !== from && objectionToEdge(store.instance.value, from.id, onto.id));
      const classes = refused ? "proposal refused" : "proposal";
      preview.set((frame) => {
        const end = flat && !onto ? at : frame.project(to);
        const line = path(classes, lineData([frame.project(from.at), end]));
        const ring = circle(classes, end, frame.radius + (onto ? 5 : 0));
        if (!refused) return [line, ring];
        return [
          line,
          ring,
          text("objection", [end[0], end[1] - frame.radius - 16], flat ? "Same level" : "Already joined"),
        ];
      });
    },
    end(at) {
      cancel();
      const [onto, to] = [editor.frame.vertexAt(at, DROP_REACH), spot(at)];
      if (onto === from) return;
      void store.edit("Add an edge", (instance) => {
        if (onto) return addEdge(instance, from.id, onto.id);
        if (to[1] === from.at[1]) throw new Error("An edge must join two different levels. Drag it to another level.");
        return extended(instance, to);
      });
    },
    click() {
      if (!selection.value.vertices.includes(from.id)) selection.set(toggled(selection.value, "vertices", from.id));
    },
    cancel,
  };
}
