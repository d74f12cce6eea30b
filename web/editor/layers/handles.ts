import { distance } from "../../core/geometry";
import type { Point } from "../../core/instance";
import type { SceneVertex } from "../../core/scene";
import { DEPTH, type Editor, type Layer } from "../editor";
import type { Frame } from "../frame";
import { connectGesture } from "../gestures/connect";
import { Ordering } from "../gestures/order";
import { arrowheadData, circle, path } from "../shapes";

const RADIUS = 7;
const GAP = 11;
/** The places that an edge handle tries, as pixels along the level for each pixel away from it. */
const LEANS = [0, 1];

interface Handle {
  kind: "edge" | "order";
  vertex: SceneVertex;
  at: Point;
}

/** The handles of the vertex near the mouse, or of the only one selected. */
export function handlesLayer(editor: Editor): Layer {
  const ordering = new Ordering(editor);

  function handles(frame: Frame): Handle[] {
    const [pointer, selected] = [editor.pointer.value, editor.selection.value.vertices];
    const only = selected.length === 1 ? frame.scene.vertices.get(selected[0] ?? "") : undefined;
    const vertex = (pointer && frame.vertexAt(pointer, GAP + RADIUS + 4)) || only;
    if (!vertex || !frame.detailed || editor.store.draft.value) return [];
    const [x, row, centre] = [vertex.at[0], frame.ruler.row(vertex.at[1]), frame.project(vertex.at)];
    const straight = frame.extent(vertex)[0] - frame.radius;
    const towards = (kind: Handle["kind"], other: Point): Handle => {
      const length = distance(centre, other);
      const [dx, dy] = [(other[0] - centre[0]) / length, (other[1] - centre[1]) / length];
      const reach = frame.radius + GAP + straight * Math.abs(dx);
      return { kind, vertex, at: [centre[0] + dx * reach, centre[1] + dy * reach] };
    };
    // A handle steps aside for an edge, which might be too short to be taken hold of anywhere else.
    const edges = [1, -1].map((side) => {
      const leaning = (pixels: number): Handle =>
        towards("edge", frame.place(x + pixels * frame.xPerPixel(row), row + side * frame.rowsPerPixel));
      return LEANS.map(leaning).find((handle) => !frame.edgeAt(handle.at, RADIUS)) ?? leaning(0);
    });
    return vertex.source.level === undefined
      ? edges
      : [...edges, towards("order", frame.place(x + frame.xPerPixel(row), row))];
  }

  return {
    depth: DEPTH.handles,
    draw: (frame) =>
      handles(frame).flatMap(({ kind, vertex, at }) => {
        const [[x, y], centre] = [at, frame.project(vertex.at)];
        const ahead = 2.2 / distance(centre, at);
        const tip: Point = [x + (x - centre[0]) * ahead, y + (y - centre[1]) * ahead];
        const glyph = kind === "edge" ? `M${x - 3.2} ${y}h6.4M${x} ${y - 3.2}v6.4` : arrowheadData(centre, tip, 5);
        return [circle(`handle ${kind}-handle`, at, RADIUS), path(`handle-glyph ${kind}-glyph`, glyph)];
      }),
    target(at, frame, reach) {
      if (frame.vertexAt(at, 1)) return undefined;
      const [handle] = handles(frame).sort((a, b) => distance(a.at, at) - distance(b.at, at));
      if (!handle || distance(handle.at, at) >= RADIUS + reach - 4) return undefined;
      const { kind, vertex } = handle;
      if (kind === "edge") {
        const hint = "Drag to another vertex to add an edge, or to empty space to add a vertex too.";
        return { cursor: "crosshair", hint, press: () => connectGesture(editor, vertex) };
      }
      const relation = frame.scene.radial
        ? "to the vertex that must come next, counter-clockwise"
        : `to a vertex that ${vertex.name} must stay left of`;
      return { cursor: "crosshair", hint: `Drag ${relation}.`, press: () => ordering.gesture(vertex) };
    },
  };
}
