import { DEPTH, type Editor, type Layer } from "../editor";
import { lineData, path } from "../shapes";

const MOST_MARKS = 400;

export function crossingsLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.marks,
    draw(frame) {
      if (!editor.marksFaults.value) return [];
      const classes = editor.highlight.value?.dimRest ? "crossing dim" : "crossing";
      const radius = Math.max(2.5, 6 * frame.scale).toFixed(1);
      const ring = `m0 -${radius}a${radius} ${radius} 0 1 0 .01 0z`;
      // One path, as hundreds of elements would slow each frame of a drag.
      const rings = (editor.store.inspection.value.crossings ?? [])
        .map((crossing) => frame.project(crossing.at))
        .filter((at) => frame.sees(at))
        .slice(0, MOST_MARKS)
        .map((at) => lineData([at]) + ring);
      return rings.length > 0 ? [path(classes, rings.join(""))] : [];
    },
  };
}
