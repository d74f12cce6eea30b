import { clamp, distance, distanceToLine, FULL_TURN, nearestTurn, xAt } from "../../core/geometry";
import type { Instance, Point } from "../../core/instance";
import type { SceneEdge } from "../../core/scene";
import { NOTHING, toggled } from "../../core/selection";
import type { Gesture } from "../../ui/viewport";
import type { Editor } from "../editor";
import { setPaths } from "../edits";
import type { Frame } from "../frame";
import { tidy } from "../snap";
import { addsToSelection } from "./move";

const GRAB_PIXELS = 14;
const STRAIGHT_PIXELS = 5;

/** The height at which a pointer takes hold of an edge: at a bend nearby, or else on or midway between levels. */
export function gripHeight(frame: Frame, edge: SceneEdge, at: Point): number {
  const bend = edge.path.slice(1, -1).find((point) => distance(frame.project(point), at) < GRAB_PIXELS);
  if (bend) return bend[1];
  const { ruler } = frame;
  const row = Math.round(2 * frame.locate(at)[1]) / 2;
  return ruler.height(clamp(row, ruler.row(edge.lower.at[1]) + 0.5, ruler.row(edge.upper.at[1]) - 0.5));
}

/** The instance with an edge passing through `bend`. Pulled far enough round a circle, the edge winds the other way. */
export function bent(frame: Frame, edge: SceneEdge, bend: Point): Instance {
  const below = edge.path.filter((point) => point[1] < bend[1]);
  let above = edge.path.filter((point) => point[1] > bend[1]);
  const [before, after] = [below.at(-1), above[0]];
  if (!before || !after) return frame.scene.instance;
  if (frame.scene.radial) {
    const onward = Math.min(1, (after[1] - bend[1]) / (bend[1] - before[1]));
    const turns = Math.round((bend[0] + (bend[0] - before[0]) * onward - after[0]) / FULL_TURN);
    above = above.map(([x, y]) => [x + turns * FULL_TURN, y]);
  }
  const straight = distanceToLine(frame.project(bend), frame.trace([before, above[0] ?? after])) < STRAIGHT_PIXELS;
  return setPaths(frame.scene.instance, [[edge, straight ? [...below, ...above] : [...below, bend, ...above]]]);
}

export function bendGesture(editor: Editor, edge: SceneEdge, start: Point): Gesture {
  const { store, selection } = editor;
  const height = gripHeight(editor.frame, edge, start);
  let x = xAt(edge.path, height);
  const result = (): Instance => bent(editor.frame, edge, [tidy(x), height]);
  return {
    move(at) {
      const pointed = Number(editor.frame.locate(at)[0].toPrecision(5));
      x = editor.frame.scene.radial ? nearestTurn(pointed, x) : pointed;
      store.draft.set(result());
    },
    end: () => void store.edit("Bend an edge", result),
    click(_at, event) {
      selection.set(toggled(addsToSelection(event) ? selection.value : NOTHING, "edges", edge.id));
    },
    cancel: () => store.draft.set(null),
  };
}
