import { nearestTurn, reduceAngle } from "../core/geometry";
import type { Point } from "../core/instance";
import { rowOf } from "../core/scene";
import type { Frame } from "./frame";
import { VERTEX_SPACING } from "./metrics";

const MAGNET_PIXELS = 5;

/** The step of the grid: a quarter of the usual spacing, or 5 degrees, and finer as the view is enlarged. */
export function gridStep(frame: Frame, row: number): number {
  const wanted = (VERTEX_SPACING / 4) * Math.min(1, frame.camera.zoom) * frame.xPerPixel(row);
  if (frame.scene.radial) return [5, 1, 0.5].find((step) => step <= wanted) ?? 0.1;
  return 2 ** Math.round(Math.log2(wanted));
}

export function tidy(x: number): number {
  return Number(x.toPrecision(12));
}

/** Where a vertex lands: on the grid or in line with another, and never on top of one that is not `moving`. */
export function snap(frame: Frame, x: number, row: number, moving: ReadonlySet<string>, freely = false): Point {
  const { scene } = frame;
  const [level, step, pixel] = [frame.ruler.height(row), gridStep(frame, row), frame.xPerPixel(row)];
  const near = (other: number, to: number): number => (scene.radial ? nearestTurn(other, to) : other);
  let snapped = freely ? x : Math.round(x / step) * step;
  let closest = freely || scene.vertices.size > 200 ? 0 : MAGNET_PIXELS * pixel;
  for (const vertex of scene.vertices.values()) {
    const gap = Math.abs(near(vertex.at[0], x) - x);
    if (gap < closest && !moving.has(vertex.id)) [snapped, closest] = [near(vertex.at[0], x), gap];
  }
  const others = rowOf(scene, level).filter((vertex) => !moving.has(vertex.id));
  const clearance = Math.min(step / 2, frame.radius * pixel);
  const away = x < snapped ? -step : step;
  for (let tries = 0; tries <= others.length; tries++) {
    if (!others.some((vertex) => Math.abs(near(vertex.at[0], snapped) - snapped) < clearance)) break;
    snapped += away;
  }
  return [tidy(scene.radial ? reduceAngle(snapped) : snapped), level];
}
