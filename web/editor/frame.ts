import { type Box, boxAround, clamp, distance, distanceToLine, mix, pairs, reduceAngle } from "../core/geometry";
import type { Point } from "../core/instance";
import type { Scene, SceneEdge, SceneVertex } from "../core/scene";
import type { Camera } from "../ui/viewport";
import { halfWidth, type Metrics, VERTEX_RADIUS } from "./metrics";
import type { Ruler } from "./ruler";

const RADIANS = Math.PI / 180;
const DEGREES_PER_STROKE = 3;

/** One view of a scene: where everything is on the screen, and what is under a pointer. */
export class Frame {
  /** How much larger than their nominal size vertices and their labels are drawn. */
  readonly scale: number;
  readonly radius: number;
  /** Whether vertices are large enough for labels and constraints to be read. */
  readonly detailed: boolean;
  private readonly upward: number;

  constructor(
    readonly scene: Scene,
    readonly ruler: Ruler,
    readonly metrics: Metrics,
    readonly camera: Camera,
    readonly size: Point,
  ) {
    this.scale = clamp(camera.zoom, scene.vertices.size > 2000 ? 0.05 : 0.12, 2.2);
    this.radius = VERTEX_RADIUS * this.scale;
    this.detailed = camera.zoom >= 0.42;
    this.upward = scene.instance.view?.downward ? 1 : -1;
  }

  /** The lowest row that can hold a vertex. Below the first there is room for a new one, except on circles. */
  get firstRow(): number {
    return this.scene.radial ? 0 : -1;
  }

  ringRadius(row: number): number {
    return Math.max(0, row + 1) * this.metrics.step * this.camera.zoom;
  }

  /** The screen position of an x-coordinate in a row, which need not be whole. */
  place(x: number, row: number): Point {
    const { camera, metrics } = this;
    if (!this.scene.radial) {
      return [camera.x + x * metrics.unit * camera.zoom, camera.y + this.upward * row * metrics.step * camera.zoom];
    }
    const radius = this.ringRadius(row);
    return [camera.x + radius * Math.cos(x * RADIANS), camera.y - radius * Math.sin(x * RADIANS)];
  }

  /** The inverse of `place`. */
  locate([px, py]: Point): [x: number, row: number] {
    const { camera, metrics } = this;
    const [x, y] = [(px - camera.x) / camera.zoom, (py - camera.y) / camera.zoom];
    if (!this.scene.radial) return [x / metrics.unit, (this.upward * y) / metrics.step];
    return [reduceAngle(Math.atan2(-y, x) / RADIANS), Math.hypot(x, y) / metrics.step - 1];
  }

  project([x, y]: Point): Point {
    return this.place(x, this.ruler.row(y));
  }

  /** How much x changes over one pixel along a row. */
  xPerPixel(row: number): number {
    return this.scene.radial ? 1 / (RADIANS * this.ringRadius(row)) : 1 / (this.metrics.unit * this.camera.zoom);
  }

  get rowsPerPixel(): number {
    return 1 / (this.metrics.step * this.camera.zoom);
  }

  /** The screen polyline through points given as x and row. On circles it follows spirals. */
  traceRows(points: Point[]): Point[] {
    const line = points.slice(0, 1).map(([x, row]) => this.place(x, row));
    for (const [a, b] of pairs(points)) {
      const strokes = this.scene.radial ? clamp(Math.ceil(Math.abs(b[0] - a[0]) / DEGREES_PER_STROKE), 1, 720) : 1;
      for (let i = 1; i <= strokes; i++)
        line.push(this.place(mix(a[0], b[0], i / strokes), mix(a[1], b[1], i / strokes)));
    }
    return line;
  }

  /** The screen polyline of a rising path. It kinks where levels are unevenly far apart, so crossings stay true. */
  trace(path: Point[]): Point[] {
    const { ruler } = this;
    const points = path.slice(0, 1).map(([x, y]): Point => [x, ruler.row(y)]);
    for (const [a, b] of pairs(path)) {
      const [from, to] = [ruler.row(a[1]), ruler.row(b[1])];
      if (Math.abs(to - from - (b[1] - a[1])) > 1e-6) {
        for (let row = Math.floor(from) + 1; row < to; row++) {
          points.push([mix(a[0], b[0], (ruler.height(row) - a[1]) / (b[1] - a[1])), row]);
        }
      }
      points.push([b[0], to]);
    }
    return this.traceRows(points);
  }

  /** Half the width and height of a vertex on the screen. */
  extent(vertex: SceneVertex): Point {
    return [this.detailed ? halfWidth(vertex.name) * this.scale : this.radius, this.radius];
  }

  /** Whether anything of these screen points, or between them, may be in sight. */
  sees(...points: Point[]): boolean {
    const [box, margin] = [boxAround(points), 120];
    return (
      box.right > -margin && box.left < this.size[0] + margin && box.bottom > -margin && box.top < this.size[1] + margin
    );
  }

  vertexAt(at: Point, reach: number): SceneVertex | undefined {
    return nearest(this.scene.vertices.values(), reach, (vertex) => {
      const [x, y] = this.project(vertex.at);
      if (Math.abs(y - at[1]) > reach + this.radius) return Infinity;
      const straight = this.extent(vertex)[0] - this.radius;
      return distance(at, [clamp(at[0], x - straight, x + straight), y]) - this.radius;
    });
  }

  edgeAt(at: Point, reach: number): SceneEdge | undefined {
    const row = this.locate(at)[1];
    const [low, high] = [
      this.ruler.height(row - reach * this.rowsPerPixel),
      this.ruler.height(row + reach * this.rowsPerPixel),
    ];
    return nearest(this.scene.edges.values(), reach, (edge) =>
      edge.upper.at[1] < low || edge.lower.at[1] > high ? Infinity : distanceToLine(at, this.trace(edge.path)),
    );
  }

  /** The nearest row that can hold a vertex: one on show, or the one just beyond. */
  nearestRow(at: Point): number {
    return clamp(Math.round(this.locate(at)[1]), this.firstRow, this.ruler.lastRow + 1);
  }

  rowAt(at: Point, reach: number): number | undefined {
    const row = this.nearestRow(at);
    return Math.abs(row - this.locate(at)[1]) <= reach * this.rowsPerPixel ? row : undefined;
  }

  /** Where the number of a row is written. */
  numberAt(row: number): Point {
    return this.scene.radial ? this.place(90, row + 12 * this.rowsPerPixel) : [20, this.place(0, row)[1]];
  }

  /** What a fit must show, in the world's pixels. */
  contentBox(): Box {
    const { unit, step } = this.metrics;
    if (this.scene.radial) {
      const reach = (this.ruler.lastRow + 2) * step + 12;
      return { left: -reach, top: -reach, right: reach, bottom: reach };
    }
    const few = this.scene.vertices.size <= 1000;
    const sides = [...this.scene.vertices.values()].flatMap(({ at, name }): Point[] => {
      const half = few ? halfWidth(name) / unit : 0;
      return [
        [at[0] - half, 0],
        [at[0] + half, 0],
      ];
    });
    const bends = [...this.scene.edges.values()].flatMap((edge) => edge.path.slice(1, -1));
    const { left, right } = boxAround(sides.length ? [...sides, ...bends] : [[0, 0]]);
    const { top, bottom } = boxAround([-1.25, this.ruler.lastRow + 1.25].map((row) => [0, this.upward * row * step]));
    const margin = Math.max(50, 0.08 * (right - left) * unit);
    return { left: left * unit - margin, right: right * unit + 0.7 * margin, top, bottom };
  }
}

function nearest<T>(items: Iterable<T>, reach: number, distanceTo: (item: T) => number): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, reach];
  for (const item of items) {
    const gap = distanceTo(item);
    if (gap <= least) [best, least] = [item, gap];
  }
  return best;
}
