// The edits that a gesture previews on every pointer move. All others are Go's, in internal/edit.

import { nearestTurn } from "../core/geometry";
import { edgeId, type Instance, type Point, withEntries, withView } from "../core/instance";
import { attach, type SceneEdge, sceneOf, withinInterval } from "../core/scene";

/** The first of a, b, …, z, a2, b2, … that names nothing yet. */
export function freshId(instance: Instance): string {
  const taken = new Set([...instance.vertices, ...(instance.clusters ?? [])].flatMap(({ id, label }) => [id, label]));
  for (let i = 0; ; i++) {
    const id = String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    if (!taken.has(id)) return id;
  }
}

export function addVertex(instance: Instance, id: string, at: Point, shownLevels: number[]): Instance {
  const allFree = instance.vertices.length > 0 && instance.vertices.every((vertex) => vertex.level === undefined);
  const next = {
    ...instance,
    vertices: [...instance.vertices, allFree ? { id } : { id, level: at[1] }],
    expected: undefined,
  };
  const sketch = { ...instance.sketch, vertices: withEntries(instance.sketch?.vertices, [[id, at]]) };
  return keepingLevels({ ...next, sketch }, instance.vertices.length === 0 ? shownLevels : []);
}

/** Why two vertices cannot be joined, if they cannot. */
export function objectionToEdge(instance: Instance, a: string, b: string): string | undefined {
  const { vertices } = sceneOf(instance);
  const [u, v] = [vertices.get(a), vertices.get(b)];
  if (!u || !v || u === v) return "An edge needs two different vertices.";
  if (u.source.level !== undefined && u.source.level === v.source.level) {
    return `An edge must join two different levels, but ${u.name} and ${v.name} are on the same level.`;
  }
  const joined = instance.edges?.some(({ from, to }) => (from === a && to === b) || (from === b && to === a));
  return joined ? `An edge joins ${u.name} and ${v.name} already.` : undefined;
}

/** Joins two vertices, from the one that is drawn lower. */
export function addEdge(instance: Instance, a: string, b: string): Instance {
  const objection = objectionToEdge(instance, a, b);
  if (objection) throw new Error(objection);
  const { vertices, edges } = sceneOf(instance);
  const edge = (vertices.get(a)?.at[1] ?? 0) <= (vertices.get(b)?.at[1] ?? 0) ? { from: a, to: b } : { from: b, to: a };
  let id = edgeId(edge);
  while (edges.has(id)) id += "'";
  return {
    ...instance,
    edges: [...(instance.edges ?? []), id === edgeId(edge) ? edge : { id, ...edge }],
    expected: undefined,
  };
}

export function renameVertex(instance: Instance, id: string, name: string): Instance {
  const label = name === id || name === "" ? undefined : name;
  return {
    ...instance,
    vertices: instance.vertices.map((vertex) => (vertex.id === id ? { ...vertex, label } : vertex)),
  };
}

/** Moves vertices, and their pins. An edge with both ends moved takes its bends along. */
export function moveVertices(instance: Instance, targets: Map<string, Point>): Instance {
  const scene = sceneOf(instance);
  const moved = new Map<string, Point>();
  const left: number[] = [];
  const vertices = instance.vertices.map((vertex) => {
    const [target, old] = [targets.get(vertex.id), scene.vertices.get(vertex.id)];
    if (!target || !old) return vertex;
    const level = withinInterval(vertex, target[1]);
    moved.set(vertex.id, [target[0], level]);
    if (level !== old.at[1]) left.push(old.at[1]);
    return vertex.level === undefined ? vertex : { ...vertex, level };
  });
  const paths: [SceneEdge, Point[]][] = [];
  for (const edge of scene.edges.values()) {
    const [lower, upper] = [moved.get(edge.lower.id), moved.get(edge.upper.id)];
    if (!lower && !upper) continue;
    const [dx, dy] = lower && upper ? [lower[0] - edge.lower.at[0], lower[1] - edge.lower.at[1]] : [0, 0];
    const [start, end] = [lower ?? edge.lower.at, upper ?? edge.upper.at];
    const carried = edge.path.map(([x, y]): Point => [x + dx, y + dy]);
    const kept = start[1] < end[1] && !isPlain(edge.path, scene.radial) ? carried : undefined;
    paths.push([
      edge,
      start[1] <= end[1] ? attach(kept, start, end, scene.radial) : attach(kept, end, start, scene.radial),
    ]);
  }
  const pins = [...moved].filter(([id]) => scene.vertices.get(id)?.pinned);
  const next: Instance = {
    ...instance,
    vertices,
    sketch: { ...instance.sketch, vertices: withEntries(instance.sketch?.vertices, moved) },
    partial: instance.partial && { ...instance.partial, vertices: withEntries(instance.partial.vertices, pins) },
    expected: left.length + pins.length > 0 ? undefined : instance.expected,
  };
  return keepingLevels(setPaths(next, paths), left);
}

export function setPaths(instance: Instance, paths: [SceneEdge, Point[]][]): Instance {
  const radial = instance.surface === "radial";
  const drawn = paths.map(([edge, path]) => [edge.id, isPlain(path, radial) ? undefined : path] as const);
  const pinned = paths.filter(([edge]) => edge.pinned).map(([edge, path]) => [edge.id, path] as const);
  return {
    ...instance,
    sketch: { vertices: instance.sketch?.vertices ?? {}, edges: withEntries(instance.sketch?.edges, drawn) },
    partial: instance.partial && { ...instance.partial, edges: withEntries(instance.partial.edges, pinned) },
  };
}

export function straighten(instance: Instance, edges: SceneEdge[]): Instance {
  const radial = instance.surface === "radial";
  const bent = edges.filter((edge) => !isPlain(edge.path, radial));
  if (bent.length === 0) return instance;
  return setPaths(
    instance,
    bent.map((edge) => [edge, attach(undefined, edge.lower.at, edge.upper.at, radial)]),
  );
}

/** Whether a path is the one that an edge has when the sketch says nothing of it. */
export function isPlain([start, end, more]: Point[], radial: boolean): boolean {
  return !start || !end || (!more && (!radial || nearestTurn(end[0], start[0]) === end[0]));
}

export function keepingLevels(instance: Instance, levels: number[]): Instance {
  if (levels.length === 0) return instance;
  return withView(instance, {
    levels: [...new Set([...(instance.view?.levels ?? []), ...levels])].sort((a, b) => a - b),
  });
}
