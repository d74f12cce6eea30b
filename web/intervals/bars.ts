import type { App } from "../app";
import { clamp, distance } from "../core/geometry";
import { type Interval, lookUp, type Point } from "../core/instance";
import type { SceneVertex } from "../core/scene";
import { Signal, watch } from "../core/signal";
import { DEPTH, type Layer } from "../editor/editor";
import type { Frame } from "../editor/frame";
import { lineData, path, rect, type Shape, text } from "../editor/shapes";
import { unlessCancelled } from "../engine/lane";
import type { Gesture } from "../ui/viewport";
import { boundsOf, setBounds } from "./edits";

const MOST_BARS = 12;
/** Handles sit this far beyond their level, so that the two of a single level can be told apart. */
const OVERHANG_PIXELS = 11;
const ENDS = [0, 1] as const;
type End = (typeof ENDS)[number];

/** The row of one end of a bar. An unbounded end reaches the spare row beyond the last level. */
function endRow(frame: Frame, bounds: Interval, end: End): number {
  const [bound, spare] = [bounds[end], end === 0 ? -1 : frame.ruler.lastRow + 1];
  if (bound === null) return spare;
  return (
    clamp(frame.ruler.row(bound), -1, frame.ruler.lastRow + 1) + (2 * end - 1) * OVERHANG_PIXELS * frame.rowsPerPixel
  );
}

function barEnds(frame: Frame, vertex: SceneVertex, bounds: Interval): Point[] {
  const x = frame.project(vertex.at)[0] - frame.extent(vertex)[0] - 16;
  return ENDS.map((end) => [x, frame.place(0, endRow(frame, bounds, end))[1]]);
}

/** The interval of each selected vertex, with the part that the normal form cuts away dashed. */
export function barsLayer(app: App): Layer {
  const { editor } = app;
  const normalForm = followNormalForm(app);
  const dragged = new Signal<{ id: string; bounds: Interval } | null>(null);
  editor.redrawOn(normalForm, dragged);

  function owners(frame: Frame): SceneVertex[] {
    const ids = editor.selection.value.vertices;
    if (frame.scene.radial || !frame.detailed || ids.length > MOST_BARS) return [];
    return ids
      .flatMap((id) => frame.scene.vertices.get(id) ?? [])
      .filter(({ source }) => ids.length === 1 || source.level === undefined);
  }

  function drawBar(frame: Frame, vertex: SceneVertex): Shape[] {
    const held = dragged.value?.id === vertex.id ? dragged.value.bounds : undefined;
    const bounds = held ?? boundsOf(vertex.source);
    const kept = held ?? lookUp(normalForm.value, vertex.id) ?? bounds;
    const ends = barEnds(frame, vertex, bounds);
    const emptied = (kept[0] ?? -Infinity) > (kept[1] ?? Infinity);
    return [
      path(emptied ? "bar-cut emptied" : "bar-cut", lineData(ends)),
      ...(emptied ? [] : [path("bar", lineData(barEnds(frame, vertex, kept)))]),
      ...ends.flatMap((at, end) => [
        rect("bar-handle", at, [8, bounds[end] === null ? 7 : 4.5], 4, { "data-end": end === 0 ? "low" : "high" }),
        ...(bounds[end] === null ? [text("bar-infinity", at, "∞")] : []),
      ]),
    ];
  }

  function drag(vertex: SceneVertex, end: End): Gesture {
    const [lo, hi] = boundsOf(vertex.source);
    const cancel = (): void => dragged.set(null);
    return {
      move(at) {
        const { ruler } = editor.frame;
        const row = Math.round(editor.frame.locate(at)[1]);
        const level = ruler.height(row);
        const bounds: Interval =
          end === 0
            ? [row < 0 ? null : Math.min(level, hi ?? level), hi]
            : [lo, row > ruler.lastRow ? null : Math.max(level, lo ?? level)];
        dragged.set({ id: vertex.id, bounds });
      },
      end: () => void setBounds(editor, vertex.id, dragged.value?.bounds ?? [lo, hi]).then(cancel),
      cancel,
    };
  }

  return {
    depth: DEPTH.bars,
    draw: (frame) => owners(frame).flatMap((vertex) => drawBar(frame, vertex)),
    target(at, frame, reach) {
      for (const vertex of owners(frame)) {
        const gaps = barEnds(frame, vertex, boundsOf(vertex.source)).map((handle) => distance(handle, at));
        const end = ENDS.find((candidate) => gaps[candidate] === Math.min(...gaps, reach + 4));
        if (end === undefined) continue;
        const hint = `Drag to set the levels that ${vertex.name} may take; past the last level there is no bound. Its edges rule out the dashed part.`;
        return { cursor: "ns-resize", hint, press: () => drag(vertex, end) };
      }
      return undefined;
    },
  };
}

/** The intervals in normal form, while a vertex is selected and some level is free. */
function followNormalForm({ store, editor, engine, solving }: App): Signal<Record<string, Interval>> {
  const intervals = new Signal<Record<string, Interval>>({});
  const lane = engine.lane();
  const wanted = new Signal(false);
  watch([editor.selection, solving.concealed], () =>
    wanted.set(editor.selection.value.vertices.length > 0 && solving.concealed.value === null),
  );
  watch([store.instance, wanted], () => {
    const instance = store.instance.value;
    lane.cancel();
    intervals.set({});
    if (!wanted.value || instance.vertices.every((vertex) => vertex.level !== undefined)) return;
    // A graph with a directed cycle has no normal form, and the verdict says so.
    lane.call<Record<string, Interval>>("normalForm", { instance }).then(
      (reply) => intervals.set(reply),
      unlessCancelled(() => intervals.set({})),
    );
  });
  return intervals;
}
