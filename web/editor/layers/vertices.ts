import type { Scene, SceneVertex } from "../../core/scene";
import { DEPTH, type Editor, type Layer } from "../editor";
import type { Frame } from "../frame";
import { moveGesture } from "../gestures/move";
import { LABEL_SIZE, shortened } from "../metrics";
import { startRenaming } from "../rename";
import { lineData, rect, type Shape, Strokes, tagClass, text } from "../shapes";

/** An outline around a vertex, `margin` pixels out. Pinned vertices are square, so that colour is not their only mark. */
export function outline(
  frame: Frame,
  classes: string,
  vertex: SceneVertex,
  margin: number,
  more?: Shape["attributes"],
): Shape {
  const [rx, ry] = frame.extent(vertex);
  const corner = (vertex.pinned ? 0.35 * ry : ry) + margin;
  return rect(classes, frame.project(vertex.at), [rx + margin, ry + margin], corner, more);
}

function tagClasses(scene: Scene): Map<string | undefined, string> {
  const tags = new Set(scene.instance.vertices.flatMap((vertex) => vertex.tag ?? []));
  return new Map([...tags].map((tag, i) => [tag, ` tagged ${tagClass(i)}`]));
}

export function verticesLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.vertices,
    draw(frame) {
      const [emphasis, tags, selected] = [
        editor.emphasis(),
        tagClasses(frame.scene),
        new Set(editor.selection.value.vertices),
      ];
      const [halos, bodies, labels, dots]: [Shape[], Shape[], Shape[], Strokes] = [[], [], [], new Strokes()];
      for (const vertex of frame.scene.vertices.values()) {
        const { id, pinned, source } = vertex;
        const at = frame.project(vertex.at);
        if (!frame.sees(at)) continue;
        const state = emphasis({ kind: "vertex", id });
        const look = `${pinned ? " pinned" : ""}${tags.get(source.tag) ?? ""}${state}`;
        if (!frame.detailed) {
          dots.add(`dot${look}${selected.has(id) ? " selected" : ""}`, `${lineData([at])}h0`);
          continue;
        }
        if (selected.has(id)) halos.push(outline(frame, "vertex-halo", vertex, 4));
        bodies.push(
          outline(frame, `vertex${look}${source.level === undefined ? " free" : ""}`, vertex, 0, { "data-vertex": id }),
        );
        labels.push(
          text(`vertex-label${state}`, at, shortened(vertex.name), {
            "font-size": (LABEL_SIZE * frame.scale).toFixed(1),
          }),
        );
      }
      return [...halos, ...bodies, ...labels, ...dots.shapes({ "stroke-width": 2 * frame.radius })];
    },
    target(at, frame, reach) {
      const vertex = frame.vertexAt(at, reach - 3);
      if (!vertex) return undefined;
      return {
        cursor: "grab",
        hint: `Drag ${shortened(vertex.name)} along or between levels. Click to select it, double-click to rename it.`,
        press: () => moveGesture(editor, vertex, at),
        doubleClick: () => startRenaming(editor, vertex),
      };
    },
  };
}
