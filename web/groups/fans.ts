import { distance, mixPoints } from "../core/geometry";
import type { Point } from "../core/instance";
import { DEPTH, type Editor, type Layer } from "../editor/editor";
import { arrowheadData, lineData, Strokes } from "../editor/shapes";

/** A small arrow across the edges of each fixed edge order, near the end that they share. */
export function fansLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.constraints,
    draw(frame) {
      const [strokes, emphasis, { instance, edges }] = [new Strokes(), editor.emphasis(), frame.scene];
      for (const [index, chain] of frame.detailed ? (instance.edgeOrder ?? []).entries() : []) {
        const fan = chain.flatMap((id) => edges.get(id) ?? []);
        const atLower = fan.every((edge) => edge.lower === fan[0]?.lower);
        const line = fan.flatMap((edge): Point[] => {
          const [end, next] = atLower ? frame.trace(edge.path) : frame.trace(edge.path).reverse();
          return end && next
            ? [mixPoints(end, next, Math.min(1, (2.1 * frame.radius) / (distance(end, next) || 1)))]
            : [];
        });
        const [before, tip] = line.slice(-2);
        if (!before || !tip) continue;
        strokes.add(
          `fan${emphasis({ kind: "edgeOrder", index })}`,
          lineData(line) + arrowheadData(before, tip, 5 * frame.scale),
        );
      }
      return strokes.shapes();
    },
  };
}
