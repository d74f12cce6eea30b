import { clamp, nearestTurn } from "./geometry";
import { edgeId, type Instance, lookUp, type Point, type Vertex } from "./instance";

export interface SceneVertex {
  id: string;
  name: string;
  at: Point;
  pinned: boolean;
  source: Vertex;
}

export interface SceneEdge {
  id: string;
  lower: SceneVertex;
  upper: SceneVertex;
  /** From the lower end to the upper end, both included. */
  path: Point[];
  pinned: boolean;
  /** Whether it is directed from its upper end to its lower end. */
  falling: boolean;
}

/** The user's drawing with every coordinate looked up. */
export interface Scene {
  instance: Instance;
  radial: boolean;
  vertices: Map<string, SceneVertex>;
  edges: Map<string, SceneEdge>;
}

const scenes = new WeakMap<Instance, Scene>();

export function sceneOf(instance: Instance): Scene {
  let scene = scenes.get(instance);
  if (!scene) {
    scene = buildScene(instance);
    scenes.set(instance, scene);
  }
  return scene;
}

function buildScene(instance: Instance): Scene {
  const scene: Scene = { instance, radial: instance.surface === "radial", vertices: new Map(), edges: new Map() };
  for (const source of instance.vertices) {
    const pin = lookUp(instance.partial?.vertices, source.id);
    const [x, y] = pin ?? lookUp(instance.sketch?.vertices, source.id) ?? [0, 0];
    const at: Point = [x, source.level ?? withinInterval(source, Math.round(y))];
    scene.vertices.set(source.id, { id: source.id, name: source.label || source.id, at, pinned: !!pin, source });
  }
  for (const edge of instance.edges ?? []) {
    const [id, from, to] = [edgeId(edge), scene.vertices.get(edge.from), scene.vertices.get(edge.to)];
    if (!from || !to) continue;
    const [lower, upper] = from.at[1] <= to.at[1] ? [from, to] : [to, from];
    const pin = lookUp(instance.partial?.edges, id);
    const path = attach(pin ?? lookUp(instance.sketch?.edges, id), lower.at, upper.at, scene.radial);
    scene.edges.set(id, { id, lower, upper, path, pinned: !!pin, falling: lower !== from });
  }
  return scene;
}

export function withinInterval(vertex: Vertex, level: number): number {
  return clamp(level, vertex.interval?.[0] ?? -Infinity, vertex.interval?.[1] ?? Infinity);
}

/** Moves the ends of a stored path onto its vertices, as Go does for a sketch, so that a drag needs no round trip. */
export function attach(stored: Point[] | undefined, start: Point, end: Point, radial: boolean): Point[] {
  const [head, tail] = [stored?.[0] ?? start, stored?.at(-1) ?? start];
  const falling = head[1] > tail[1];
  const bends = (stored ?? []).slice(1, -1).filter((bend) => start[1] < bend[1] && bend[1] < end[1]);
  if (falling) bends.reverse();
  if (!radial) return [start, ...bends, end];
  const [first, last] = falling ? [tail, head] : [head, tail];
  return [[nearestTurn(start[0], first[0]), start[1]], ...bends, [nearestTurn(end[0], last[0]), end[1]]];
}

export function nameOf(scene: Scene, id: string): string {
  return scene.vertices.get(id)?.name ?? id;
}

export function edgeNameOf(scene: Scene, id: string): string {
  const edge = scene.edges.get(id);
  return edge ? `${edge.lower.name}–${edge.upper.name}` : id;
}

/** The vertices of a level, left to right. */
export function rowOf(scene: Scene, level: number): SceneVertex[] {
  return [...scene.vertices.values()].filter((vertex) => vertex.at[1] === level).sort((a, b) => a.at[0] - b.at[0]);
}
