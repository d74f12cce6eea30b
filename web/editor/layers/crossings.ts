import { DEPTH, type Editor, type Layer } from "../editor";
import { circle } from "../shapes";

const MOST_MARKS = 400;

export function crossingsLayer(editor: Editor): Layer {
  return {
    depth: DEPTH.marks,
    draw(frame) {
      if (!editor.marksFaults.value) return [];
      const classes = editor.highlight.value?.dimRest ? "crossing dim" : "crossing";
      return (editor.store.inspection.value.crossings ?? [])
        .map((crossing) => frame.project(crossing.at))
        .filter((at) => frame.sees(at))
        .slice(0, MOST_MARKS)
        .map((at) => circle(classes, at, Math.max(2.5, 6 * frame.scale)));
    },
  };
}
