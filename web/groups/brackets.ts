import type { App } from "../app";
import { distanceToLine, FULL_TURN, pairs, reduceAngle } from "../core/geometry";
import type { Point } from "../core/instance";
import { DEPTH, type Layer } from "../editor/editor";
import type { Frame } from "../editor/frame";
import { lineData, path, Strokes } from "../editor/shapes";
import { openMenu } from "../ui/menu";
import { bracketMenu } from "./menus";
import { type Group, groupsOf } from "./nesting";

/** A bracket beside the level, on the side that order arrows leave free, and a tick for each of its own vertices. */
function bracketLines(frame: Frame, group: Group): Point[][] {
  const members = group.vertices.flatMap((id) => frame.scene.vertices.get(id) ?? []);
  const [first] = members;
  if (!first) return [];
  const row = frame.ruler.row(first.at[1]);
  const away = (pixels: number): number => row + (frame.scene.radial ? -1 : 1) * pixels * frame.rowsPerPixel;
  const rise = frame.radius + (9 + 6 * group.height) * frame.scale;
  const [from, to] = span(
    members.map((vertex) => vertex.at[0]),
    frame.scene.radial,
  );
  const overhang = (frame.radius + 3 * (1 + group.height) * frame.scale) * frame.xPerPixel(row);
  const [left, right, foot] = [from - overhang, to + overhang, away(rise - 8 * frame.scale)];
  const ticks = members
    .filter((vertex) => group.tree.includes(vertex.id))
    .map(({ at }) =>
      frame.traceRows([
        [at[0], away(rise)],
        [at[0], away(frame.radius)],
      ]),
    );
  return [
    frame.traceRows([
      [left, foot],
      [left, away(rise)],
      [right, away(rise)],
      [right, foot],
    ]),
    ...ticks,
  ];
}

/** The least stretch that covers all of `xs`. On a circle it leaves out the widest gap. */
function span(xs: number[], radial: boolean): [number, number] {
  const sorted = (radial ? xs.map(reduceAngle) : xs).sort((a, b) => a - b);
  let best: [number, number] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  for (const [a, b] of radial ? pairs(sorted) : [])
    if (a + FULL_TURN - b < best[1] - best[0]) best = [b, a + FULL_TURN];
  return best;
}

export function bracketsLayer(app: App): Layer {
  const shown = (frame: Frame): Group[] => (frame.detailed ? groupsOf(frame.scene.instance) : []);
  return {
    depth: DEPTH.constraints,
    draw(frame) {
      const [strokes, emphasis] = [new Strokes(), app.editor.emphasis()];
      for (const group of shown(frame)) {
        strokes.add(
          `bracket${emphasis({ kind: "tree", index: group.index })}`,
          bracketLines(frame, group).map(lineData).join(""),
        );
      }
      return strokes.shapes();
    },
    target(at, frame, reach) {
      const group = shown(frame).find(
        (candidate) => distanceToLine(at, bracketLines(frame, candidate)[0] ?? []) < reach / 2 + 0.5,
      );
      if (!group) return undefined;
      return {
        cursor: "pointer",
        hint: "These vertices must be neighbours. Click to edit or dissolve the group.",
        hover: (view) => [path("edge-halo faint", bracketLines(view, group).map(lineData).join(""))],
        press: () => ({
          click: (_at, event) => openMenu([event.clientX, event.clientY], "Group", bracketMenu(app, group)),
        }),
      };
    },
  };
}
