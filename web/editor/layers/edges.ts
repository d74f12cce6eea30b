import { distance, mixPoints } from "../../core/geometry";
import type { Point } from "../../core/instance";
import type { SceneEdge } from "../../core/scene";
import { DEPTH, type Editor, type Layer } from "../editor";
import { straighten } from "../edits";
import type { Frame } from "../frame";
import { bendGesture } from "../gestures/bend";
import { arrowheadData, circle, lineData, path, type Shape, Strokes } from "../shapes";

export function edgesLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.edges,
    draw(frame) {
      const [halos, strokes, emphasis] = [new Strokes(), new Strokes(), editor.emphasis()];
      const selected = new Set(editor.selection.value.edges);
      const bends: Shape[] = [];
      for (const edge of frame.scene.edges.values()) {
        const line = frame.trace(edge.path);
        if (!frame.sees(...line)) continue;
        const classes = `edge${edge.pinned ? " pinned" : ""}${emphasis({ kind: "edge", id: edge.id })}`;
        const d = lineData(line);
        strokes.add(classes, d);
        if (frame.detailed && (edge.lower.source.level === undefined || edge.upper.source.level === undefined)) {
          strokes.add(classes, directionData(frame, edge.falling ? line.toReversed() : line));
        }
        if (selected.has(edge.id)) {
          halos.add("edge-halo", d);
          bends.push(...bendDots(frame, edge));
        }
      }
      return [...halos.shapes(), ...strokes.shapes(), ...bends];
    },
    target(at, frame, reach) {
      const edge = frame.edgeAt(at, reach);
      if (!edge) return undefined;
      return {
        cursor: "grab",
        hint: `Drag the edge to bend${frame.scene.radial ? " or wind" : ""} it. Double-click to straighten it.`,
        hover: (shown) => [path("edge-halo faint", lineData(shown.trace(edge.path))), ...bendDots(shown, edge)],
        press: () => bendGesture(editor, edge, at),
        doubleClick: () => void editor.store.edit("Straighten an edge", (instance) => straighten(instance, [edge])),
      };
    },
  };
}

function bendDots(frame: Frame, edge: SceneEdge): Shape[] {
  return edge.path.slice(1, -1).map((bend) => circle("bend", frame.project(bend), 3.5));
}

/** An arrowhead just short of the last point. Direction counts only where levels are free. */
function directionData(frame: Frame, line: Point[]): string {
  const [from, to] = line.slice(-2);
  if (!from || !to) return "";
  return arrowheadData(
    from,
    mixPoints(to, from, Math.min(0.9, (frame.radius + 2) / (distance(from, to) || 1))),
    7 * frame.scale,
  );
}
