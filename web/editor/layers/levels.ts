import { distance } from "../../core/geometry";
import type { Point } from "../../core/instance";
import { NOTHING } from "../../core/selection";
import { DEPTH, type Editor, type Layer, type Target } from "../editor";
import { addVertex, freshId } from "../edits";
import type { Frame } from "../frame";
import { backgroundGesture } from "../gestures/background";
import { openLevelMenu } from "../level-menu";
import { circle, lineData, path, rect, type Shape, text } from "../shapes";
import { snap } from "../snap";

const DOUBLE_CLICK_MILLIS = 500;
const LEAST_PIXELS_BETWEEN_NUMBERS = 22;

function numberWidth(level: number): number {
  return 4 * String(level).length + 8;
}

/** A number's centre. Long ones move right, so that they stay inside the pane. */
function numberCentre(frame: Frame, row: number): Point {
  const [x, y] = frame.numberAt(row);
  return [frame.scene.radial ? x : x - 12 + numberWidth(frame.ruler.height(row)), y];
}

export function levelShape(frame: Frame, classes: string, row: number): Shape {
  const level = frame.ruler.height(row);
  const more = { "data-level": level };
  if (frame.scene.radial) return circle(classes, [frame.camera.x, frame.camera.y], frame.ringRadius(row), more);
  const y = Math.round(frame.place(0, row)[1]) + 0.5;
  return path(
    classes,
    lineData([
      [10 + 2 * numberWidth(level), y],
      [frame.size[0] - 12, y],
    ]),
    more,
  );
}

/** Three dots for the levels that are left out after a row. */
function gapMark(frame: Frame, row: number): Shape {
  const [x, y] = frame.numberAt(row + 0.5);
  return path("level-gap", [-5, 0, 5].map((dy) => `${lineData([[x, y + dy]])}h0`).join(""));
}

/** The level lines with their numbers, and the empty space around them. */
export function levelsLayer(editor: Editor): Layer {
  /** A double-click that just misses the vertex that its first click added must not add a second. */
  let lastAdded: { at: Point; timeStamp: number } | undefined;
  const numberTarget = (frame: Frame, row: number): Target => ({
    cursor: "pointer",
    hint: "Click to lock, insert or remove a level.",
    hover: () => [rect("number-hover", numberCentre(frame, row), [numberWidth(frame.ruler.height(row)), 11], 6)],
    press: () => ({
      click: (_at, event) => openLevelMenu(editor, frame.ruler.height(row), [event.clientX, event.clientY]),
    }),
  });

  const lineTarget = (frame: Frame, at: Point, row: number): Target => {
    const spot = snap(frame, frame.locate(at)[0], row, new Set());
    const add = (_at: Point, { timeStamp }: PointerEvent): void => {
      const repeated =
        lastAdded && timeStamp - lastAdded.timeStamp < DOUBLE_CLICK_MILLIS && distance(at, lastAdded.at) < 6;
      if (repeated) return;
      lastAdded = { at, timeStamp };
      editor.selection.set(NOTHING);
      void editor.store.edit("Add a vertex", (instance) =>
        addVertex(instance, freshId(instance), spot, frame.ruler.levels),
      );
    };
    return {
      cursor: "copy",
      hover: (shown) => [circle("ghost", shown.project(spot), shown.radius)],
      press: (event) => backgroundGesture(editor, at, event, add),
    };
  };

  return {
    depth: DEPTH.levels,
    draw(frame) {
      const [lines, numbers]: [Shape[], Shape[]] = [[], []];
      const stride = Math.ceil(LEAST_PIXELS_BETWEEN_NUMBERS * frame.rowsPerPixel);
      for (let row = frame.firstRow; row <= frame.ruler.lastRow + 1; row++) {
        const spare = row < 0 || row > frame.ruler.lastRow;
        if (row % stride !== 0 || (!frame.scene.radial && !frame.sees(frame.numberAt(row)))) continue;
        lines.push(levelShape(frame, spare ? "level spare" : "level", row));
        if (!spare) numbers.push(text("level-number", numberCentre(frame, row), String(frame.ruler.height(row))));
        if (stride === 1 && frame.ruler.height(row + 1) - frame.ruler.height(row) > 1)
          numbers.push(gapMark(frame, row));
      }
      return [...lines, ...numbers];
    },
    target(at, frame, reach) {
      const nearest = frame.nearestRow(at);
      if (nearest >= 0 && nearest <= frame.ruler.lastRow && distance(at, numberCentre(frame, nearest)) < reach + 5) {
        return numberTarget(frame, nearest);
      }
      const row = frame.detailed ? frame.rowAt(at, reach + 8) : undefined;
      if (row !== undefined) return lineTarget(frame, at, row);
      return {
        cursor: "default",
        press: (event) => backgroundGesture(editor, at, event, () => editor.selection.set(NOTHING)),
      };
    },
  };
}
