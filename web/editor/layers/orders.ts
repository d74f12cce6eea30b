import { mix, pairs, reduceAngle } from "../../core/geometry";
import type { Point } from "../../core/instance";
import type { SceneVertex } from "../../core/scene";
import { DEPTH, type Editor, type Layer } from "../editor";
import type { Frame } from "../frame";
import { arrowheadData, lineData, Strokes } from "../shapes";

const SAMPLES = 12;

/** An arc beside the level from one vertex to one that must follow it. On circles it runs counter-clockwise. */
export function orderArrowData(frame: Frame, from: SceneVertex, to: SceneVertex): string {
  const row = frame.ruler.row(from.at[1]);
  const span = frame.scene.radial ? reduceAngle(to.at[0] - from.at[0]) : to.at[0] - from.at[0];
  const pixels = Math.abs(span) / frame.xPerPixel(row);
  const inset = Math.min(0.3, frame.radius / (pixels || 1));
  const [near, bulge] = [0.8 * frame.radius, Math.min(18 * frame.scale, 3 + pixels / 9)];
  const side = frame.scene.radial ? frame.rowsPerPixel : -frame.rowsPerPixel;
  const line = frame.traceRows(
    Array.from({ length: SAMPLES + 1 }, (_, i): Point => {
      const share = i / SAMPLES;
      return [from.at[0] + span * mix(inset, 1 - inset, share), row + side * (near + 4 * bulge * share * (1 - share))];
    }),
  );
  const [before, tip] = line.slice(-2);
  return lineData(line) + (before && tip ? arrowheadData(before, tip, 6.5 * frame.scale) : "");
}

export function ordersLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.constraints,
    draw(frame) {
      const [strokes, emphasis, { vertices, instance, radial }] = [new Strokes(), editor.emphasis(), frame.scene];
      for (const [index, chain] of (instance.order ?? []).entries()) {
        const state = emphasis({ kind: "order", index });
        if ((radial && chain.length < 3) || (!frame.detailed && !state.includes("lit"))) continue;
        for (const [from, to] of pairs(chain.flatMap((id) => vertices.get(id) ?? []))) {
          if (radial || frame.sees(frame.project(from.at), frame.project(to.at)))
            strokes.add(`order${state}`, orderArrowData(frame, from, to));
        }
      }
      return strokes.shapes();
    },
  };
}
