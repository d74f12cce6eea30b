import type { Interval } from "../core/instance";
import { DEPTH, type Layer } from "../editor/editor";
import { text } from "../editor/shapes";

function spelt([lo, hi]: Interval): string {
  if (lo === null) return hi === null ? "" : `≤${hi}`;
  return hi === null ? `≥${lo}` : `${lo}–${hi}`;
}

/** Writes each vertex's interval beside it, since only selected vertices have a bar. */
export function rangesLayer(): Layer {
  return {
    depth: DEPTH.bars,
    draw(frame) {
      if (!frame.detailed) return [];
      return [...frame.scene.vertices.values()].flatMap((vertex) => {
        if (!vertex.source.interval) return [];
        const [x, y] = frame.project(vertex.at);
        if (!frame.sees([x, y])) return [];
        const beside = [x + frame.extent(vertex)[0] + 5 * frame.scale, y - 9 * frame.scale] as const;
        return [text("range", beside, spelt(vertex.source.interval), { "font-size": (10.5 * frame.scale).toFixed(1) })];
      });
    },
  };
}
