/** An instance from rows such as { 1: "ab", 2: "c" }, edges such as "ac bc", and any other fields. */
export function levelGraph(rows, edges = "", more = {}) {
  return {
    vertices: Object.entries(rows).flatMap(([level, ids]) => [...ids].map((id) => ({ id, level: Number(level) }))),
    edges: (edges.match(/\S+/g) ?? []).map(([from, to]) => ({ from, to })),
    ...more,
  };
}
