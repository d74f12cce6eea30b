import { mix, mixPoints, nearestTurn, xAt } from "../core/geometry";
import type { Point } from "../core/instance";
import type { Scene, SceneEdge, SceneVertex } from "../core/scene";

/** The scene part of the way from one drawing to another. `stretch` converts the first one's x to the second's scale. */
export function between(from: Scene, to: Scene, stretch: number, share: number): Scene {
  const scaled = ([x, y]: Point): Point => [to.radial ? x : x * stretch, y];
  // On circles each vertex goes the short way round, and its edges must turn with it.
  const lift = (old: number, next: number): number => (to.radial ? nearestTurn(old, next) - old : 0);

  const vertices = new Map<string, SceneVertex>();
  for (const [id, vertex] of to.vertices) {
    const [x, y] = scaled(from.vertices.get(id)?.at ?? vertex.at);
    vertices.set(id, { ...vertex, at: mixPoints([x + lift(x, vertex.at[0]), y], vertex.at, share) });
  }

  const edges = new Map<string, SceneEdge>();
  for (const [id, edge] of to.edges) {
    const [old, next] = [byShare((from.edges.get(id) ?? edge).path.map(scaled)), byShare(edge.path)];
    const [lower, upper] = [vertices.get(edge.lower.id) ?? edge.lower, vertices.get(edge.upper.id) ?? edge.upper];
    const [startLift, endLift] = [lift(xAt(old, 0), xAt(next, 0)), lift(xAt(old, 1), xAt(next, 1))];
    const stops = [...new Set([...old, ...next].map((point) => point[1]))].sort((a, b) => a - b);
    const path = stops.map((stop): Point => {
      const x = mix(xAt(old, stop) + mix(startLift, endLift, stop), xAt(next, stop), share);
      return [x, mix(lower.at[1], upper.at[1], stop)];
    });
    edges.set(id, { ...edge, lower, upper, path });
  }
  return { ...to, vertices, edges };
}

/** The path with its heights running from 0 to 1. */
function byShare(path: Point[]): Point[] {
  const [low, high] = [path[0]?.[1] ?? 0, path.at(-1)?.[1] ?? 1];
  return path.map(([x, y], i) => [x, high > low ? (y - low) / (high - low) : i / (path.length - 1)]);
}
