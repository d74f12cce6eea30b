import { byId } from "../core/dom";
import { clamp, mix, nearestTurn, xAt } from "../core/geometry";
import type { Instance, Point } from "../core/instance";
import { edgeNameOf, rowOf, type SceneVertex, withinInterval } from "../core/scene";
import { NOTHING, type Selection, sizeOf, toggled } from "../core/selection";
import { Signal } from "../core/signal";
import { DEPTH, type Editor } from "./editor";
import { addVertex, freshId } from "./edits";
import { bent } from "./gestures/bend";
import { shifted } from "./gestures/move";
import { levelShape } from "./layers/levels";
import { outline } from "./layers/vertices";
import { VERTEX_SPACING } from "./metrics";
import { gridStep, snap, tidy } from "./snap";

/** A vertex, or a level where there is none. */
interface Cursor {
  level: number;
  vertex?: string;
}

/** Makes the drawing usable without a pointer: arrows move a cursor, and commands act on it when nothing is selected. */
export class Keyboard {
  readonly cursor = new Signal<Cursor | null>(null);

  constructor(private readonly editor: Editor) {
    editor.element.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event)) event.preventDefault();
    });
    editor.element.addEventListener("pointerdown", () => this.cursor.set(null));
    editor.store.opened.subscribe(() => this.cursor.set(null));
    editor.redrawOn(this.cursor);
    editor.addLayer({
      depth: DEPTH.marks,
      draw: (frame) => {
        const vertex = frame.scene.vertices.get(this.vertex?.id ?? "");
        if (vertex) return [outline(frame, "cursor", vertex, 8)];
        return this.cursor.value ? [levelShape(frame, "cursor", frame.ruler.row(this.cursor.value.level))] : [];
      },
    });
  }

  /** What commands act on. */
  get subject(): Selection {
    const [selection, vertex] = [this.editor.selection.value, this.vertex];
    return sizeOf(selection) > 0 || !vertex ? selection : { vertices: [vertex.id], edges: [] };
  }

  /** The level that commands act on. */
  get level(): number | undefined {
    return this.editor.frame.scene.vertices.get(this.subject.vertices[0] ?? "")?.at[1] ?? this.cursor.value?.level;
  }

  /** Adds a vertex at the right end of the cursor's level. */
  async addVertex(): Promise<void> {
    let added: Cursor | undefined;
    await this.editor.store.edit("Add a vertex", (instance) => {
      const { frame } = this.editor;
      const level = this.vertex?.at[1] ?? this.level ?? frame.ruler.height(0);
      const [row, last] = [frame.ruler.row(level), rowOf(frame.scene, level).at(-1)];
      const x = last ? last.at[0] + VERTEX_SPACING * frame.camera.zoom * frame.xPerPixel(row) : 0;
      added = { level, vertex: freshId(instance) };
      this.cursor.set(added);
      return addVertex(instance, freshId(instance), snap(frame, x, row, new Set()), frame.ruler.levels);
    });
    if (added === this.cursor.value) this.announce();
    this.editor.element.focus({ preventScroll: true });
  }

  private get vertex(): SceneVertex | undefined {
    return this.editor.frame.scene.vertices.get(this.cursor.value?.vertex ?? "");
  }

  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const { selection, frame, viewport } = this.editor;
    const up = frame.scene.instance.view?.downward && !frame.scene.radial ? -1 : 1;
    const right = frame.scene.radial ? -1 : 1;
    const arrows: Record<string, Point> = {
      ArrowLeft: [-right, 0],
      ArrowRight: [right, 0],
      ArrowUp: [0, up],
      ArrowDown: [0, -up],
    };
    const [step, vertex] = [arrows[key], this.vertex];
    if (step && shiftKey) void this.editor.store.edit("Move", () => this.nudged(step));
    else if (step) this.walk(step);
    else if ((key === "Enter" || key === " ") && vertex) selection.set(toggled(selection.value, "vertices", vertex.id));
    else if (key.toLowerCase() === "x") this.nextEdge();
    else if (key === "Escape" && viewport.busy) viewport.cancel();
    else return false;
    this.announce();
    return true;
  }

  private walk([along, across]: Point): void {
    const { frame, selection, viewport } = this.editor;
    const { scene, ruler } = frame;
    const from =
      this.vertex ?? (this.cursor.value ? undefined : scene.vertices.get(selection.value.vertices.at(-1) ?? ""));
    const known = from?.at[1] ?? this.cursor.value?.level;
    const level = ruler.height(
      known === undefined ? 0 : clamp(Math.round(ruler.row(known)) + across, frame.firstRow, ruler.lastRow + 1),
    );
    const row = rowOf(scene, level);
    let next = row.at(0);
    if (from && along !== 0) {
      next = row.at((row.indexOf(from) + along) % row.length);
    } else if (from) {
      const gap = ({ at }: SceneVertex): number =>
        Math.abs((scene.radial ? nearestTurn(at[0], from.at[0]) : at[0]) - from.at[0]);
      next = row.sort((a, b) => gap(a) - gap(b))[0];
    }
    this.cursor.set({ level, vertex: next?.id });
    if (!next) return;
    const [[x, y], [width, height]] = [frame.project(next.at), frame.size];
    const [dx, dy] = [clamp(x, 30, width - 30) - x, clamp(y, 30, height - 30) - y];
    if (dx !== 0 || dy !== 0) viewport.panBy(dx, dy);
  }

  private nextEdge(): void {
    const { frame, selection } = this.editor;
    const vertex = this.vertex;
    const ids = [...frame.scene.edges.values()]
      .filter((edge) => edge.lower === vertex || edge.upper === vertex)
      .map((edge) => edge.id);
    const next = ids[ids.indexOf(selection.value.edges[0] ?? "") + 1];
    selection.set(next === undefined ? NOTHING : { vertices: [], edges: [next] });
  }

  private nudged([along, across]: Point): Instance {
    const [{ frame }, { vertices, edges }] = [this.editor, this.subject];
    const [leader, edge] = [frame.scene.vertices.get(vertices[0] ?? ""), frame.scene.edges.get(edges[0] ?? "")];
    if (leader) {
      const [moving, row] = [new Set(vertices), frame.ruler.row(leader.at[1]) + across];
      const level = frame.ruler.height(row);
      if (row < frame.firstRow || withinInterval(leader.source, level) !== level) return frame.scene.instance;
      // A hair beyond the step, so that a taken spot is passed rather than bounced off.
      return shifted(
        frame,
        moving,
        leader,
        snap(frame, leader.at[0] + 2.01 * along * gridStep(frame, row), row, moving),
      );
    }
    if (!edge || along === 0) return frame.scene.instance;
    const height = mix(edge.lower.at[1], edge.upper.at[1], 0.5);
    const stride = frame.scene.radial ? 15 : 2 * gridStep(frame, 0);
    return bent(frame, edge, [tidy(xAt(edge.path, height) + along * stride), height]);
  }

  private announce(): void {
    const [{ selection, frame }, vertex] = [this.editor, this.vertex];
    const edge = selection.value.edges[0];
    const place = vertex
      ? `${vertex.name}, level ${vertex.at[1]}${selection.value.vertices.includes(vertex.id) ? ", selected" : ""}`
      : `Level ${this.level ?? frame.ruler.height(0)}`;
    byId("announcer").textContent =
      edge === undefined ? place : `${place}. Edge ${edgeNameOf(frame.scene, edge)} selected`;
  }
}
