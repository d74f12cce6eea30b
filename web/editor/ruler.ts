import { mix } from "../core/geometry";
import type { Scene } from "../core/scene";

/** Up to this many missing levels between two others are shown; a wider gap shrinks to one row. */
const WIDEST_GAP = 5;
const LEVELS_OF_AN_EMPTY_GRAPH = [1, 2, 3];

/** The levels on show, each one row from the next, and the monotone map between heights and rows. */
export class Ruler {
  readonly levels: number[] = [];

  constructor(scene: Scene) {
    const wanted = new Set(scene.instance.view?.levels);
    for (const { at, source } of scene.vertices.values()) {
      wanted.add(at[1]);
      for (const bound of source.interval ?? []) if (bound !== null) wanted.add(bound);
    }
    for (const level of wanted.size ? [...wanted].sort((a, b) => a - b) : LEVELS_OF_AN_EMPTY_GRAPH) {
      const last = this.levels.at(-1) ?? level;
      if (level - last <= WIDEST_GAP + 1) for (let gap = last + 1; gap < level; gap++) this.levels.push(gap);
      this.levels.push(level);
    }
  }

  get lastRow(): number {
    return this.levels.length - 1;
  }

  /** Beyond the first and last row, each row is one level. */
  height(row: number): number {
    const below = Math.max(0, Math.min(this.lastRow, Math.floor(row)));
    const level = this.levels[below] ?? 0;
    return mix(level, row < 0 ? level + 1 : (this.levels[below + 1] ?? level + 1), row - below);
  }

  row(height: number): number {
    let [below, above] = [0, this.lastRow];
    while (below < above) {
      const middle = (below + above + 1) >> 1;
      if ((this.levels[middle] ?? 0) <= height) below = middle;
      else above = middle - 1;
    }
    const level = this.levels[below] ?? 0;
    return below + (height - level) / (height < level ? 1 : (this.levels[below + 1] ?? level + 1) - level);
  }
}
