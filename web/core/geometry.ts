import type { Point } from "./instance";

export const FULL_TURN = 360;

export function clamp(value: number, lo: number, hi: number): number {
  return Math.min(hi, Math.max(lo, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function mixPoints(from: Point, to: Point, share: number): Point {
  return [mix(from[0], to[0], share), mix(from[1], to[1], share)];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function distanceToLine(point: Point, line: Point[]): number {
  let least = Infinity;
  for (const [a, b] of pairs(line)) {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
    least = Math.min(least, distance(point, mixPoints(a, b, clamp(share, 0, 1))));
  }
  return least;
}

/** Each item with the next. */
export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i] as T, item]);
}

export function reduceAngle(angle: number): number {
  return ((angle % FULL_TURN) + FULL_TURN) % FULL_TURN;
}

/** Adds the whole turns to `angle` that bring it closest to `near`. */
export function nearestTurn(angle: number, near: number): number {
  return angle + FULL_TURN * Math.floor((near - angle) / FULL_TURN + 0.5);
}

/** Where a rising polyline meets the height y. */
export function xAt(path: Point[], y: number): number {
  for (const [a, b] of pairs(path)) {
    if (y <= b[1] && a[1] < b[1]) return mix(a[0], b[0], (y - a[1]) / (b[1] - a[1]));
  }
  return path.at(-1)?.[0] ?? 0;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boxAround(points: Iterable<Point>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}
