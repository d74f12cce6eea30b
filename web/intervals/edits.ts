import type { Instance, Interval, Vertex } from "../core/instance";
import type { Store } from "../core/store";

export function boundsOf({ level, interval }: Vertex): Interval {
  return level === undefined ? (interval ?? [null, null]) : [level, level];
}

/** Sets where a vertex may go. An interval of one level becomes a plain level. */
export function setBounds(store: Store, id: string, [lo, hi]: Interval): Promise<boolean> {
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
    return { ...freed, vertices, expected: undefined };
  });
}
