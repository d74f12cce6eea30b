import { clamp, pairs } from "../core/geometry";
import type { Scene } from "../core/scene";
import type { Ruler } from "./ruler";

// Sizes in pixels at a zoom of 1. The figures of render/ use the same.
export const VERTEX_RADIUS = 13;
export const VERTEX_SPACING = 64;
export const LEVEL_SPACING = 84;
export const LABEL_SIZE = 12.5;
export const RING_SPACING = 62;
const LONGEST_LABEL = 18;

/** How the instance's coordinates become pixels. It is measured when a graph is opened or fitted, never in a drag. */
export interface Metrics {
  /** Pixels for one unit of x. */
  unit: number;
  /** Pixels from one level, or circle, to the next. */
  step: number;
}

const pen = document.createElement("canvas").getContext("2d");
const graphemes = new Intl.Segmenter();
const widths = new Map<string, number>();

export function shortened(name: string): string {
  if (name.length <= LONGEST_LABEL) return name;
  const letters = Array.from(graphemes.segment(name.slice(0, 40 * LONGEST_LABEL)), ({ segment }) => segment);
  return letters.length <= LONGEST_LABEL ? name : `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`;
}

/** Half the width of the disc or pill that holds a name. */
export function halfWidth(name: string): number {
  if (name.length < 2 || !pen) return VERTEX_RADIUS;
  let width = widths.get(name);
  if (width === undefined) {
    pen.font = `500 ${LABEL_SIZE}px Inter, system-ui, sans-serif`;
    width = pen.measureText(shortened(name)).width;
    widths.set(name, width);
  }
  return width < 20 ? VERTEX_RADIUS : width / 2 + 8;
}

export function measure(scene: Scene, ruler: Ruler): Metrics {
  const rows = Map.groupBy(scene.vertices.values(), (vertex) => vertex.at[1]);
  // Measuring every name of a huge graph would hold the page up, and nobody can read them at a fit.
  const room = (name: string): number => (scene.vertices.size > 1000 ? VERTEX_RADIUS : halfWidth(name));
  if (scene.radial) {
    let step = RING_SPACING;
    for (const [level, row] of rows) {
      const around = row.reduce((sum, vertex) => sum + 2 * room(vertex.name) + 20, 0);
      step = Math.max(
        step,
        around / (2 * Math.PI * (ruler.row(level) + 1)),
        ...row.slice(0, 50).map((vertex) => 2 * room(vertex.name)),
      );
    }
    return { unit: VERTEX_SPACING, step };
  }
  const [gaps, needs]: [number[], number[]] = [[], []];
  for (const row of rows.values()) {
    for (const [a, b] of pairs(row.sort((u, v) => u.at[0] - v.at[0]))) {
      const gap = b.at[0] - a.at[0];
      if (gap === 0) continue;
      gaps.push(gap);
      needs.push((room(a.name) + room(b.name) + 12) / gap);
    }
  }
  const xs = [...scene.vertices.values()].map((vertex) => vertex.at[0]);
  const typical = quantile(gaps, 0.25) ?? ((quantile(xs, 1) ?? 0) - (quantile(xs, 0) ?? 0)) / 4;
  // Terrace's own drawings have a spacing near 1, and keep their scale through edits.
  const unit = VERTEX_SPACING / (typical === 0 || (typical > 0.2 && typical < 5) ? 1 : typical);
  const roomy = clamp(quantile(needs, 0.97) ?? 0, unit, 3 * unit);
  // A wide graph gets taller bands, or a fit would flatten it into a ribbon.
  const width = roomy * ((quantile(xs, 1) ?? 0) - (quantile(xs, 0) ?? 0));
  return { unit: roomy, step: clamp(width / (2 * (ruler.lastRow + 2)), LEVEL_SPACING, 5 * LEVEL_SPACING) };
}

function quantile(values: number[], share: number): number | undefined {
  return values.sort((a, b) => a - b)[Math.ceil((values.length - 1) * share)];
}
