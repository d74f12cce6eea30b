import type { Instance, Interval, Vertex } from "../core/instance";
import { rowOf, sceneOf } from "../core/scene";
import type { Editor } from "../editor/editor";
import { moveVertices } from "../editor/edits";
import { tidy } from "../editor/snap";

export function boundsOf({ level, interval }: Vertex): Interval {
  return level === undefined ? (interval ?? [null, null]) : [level, level];
}

/** Sets where a vertex may go. An interval of one level becomes a plain level. */
export function setBounds(editor: Editor, id: string, [lo, hi]: Interval): Promise<boolean> {
  const { store } = editor;
  return store.edit("Change an interval", async (instance): Promise<Instance> => {
    const old = instance.vertices.find((vertex) => vertex.id === id);
    if (!old || (boundsOf(old)[0] === lo && boundsOf(old)[1] === hi)) return instance;
    const level = lo !== null && lo === hi ? lo : undefined;
    // Freeing points the vertex's edges upward, since their direction is about to count.
    const freed =
      old.level !== undefined && level === undefined
        ? await store.run(instance, { op: "freeLevels", vertices: [id] })
        : instance;
    const interval: Interval | undefined = level !== undefined || (lo === null && hi === null) ? undefined : [lo, hi];
    const vertices = freed.vertices.map((vertex) => (vertex.id === id ? { ...vertex, level, interval } : vertex));
    return clearOfOthers(editor, { ...freed, vertices, expected: undefined }, id);
  });
}

/** New bounds may have pushed a vertex to another level, and onto a vertex there. */
function clearOfOthers({ frame }: Editor, instance: Instance, id: string): Instance {
  const [before, after] = [frame.scene, sceneOf(instance)].map((scene) => scene.vertices.get(id)?.at);
  if (!before || !after || before[1] === after[1]) return instance;
  const room = 2.5 * frame.radius * frame.xPerPixel(0);
  let x = after[0];
  for (const { at } of rowOf(frame.scene, after[1])) if (Math.abs(at[0] - x) < room) x = tidy(at[0] + room);
  return moveVertices(instance, new Map([[id, [x, after[1]]]]));
}
