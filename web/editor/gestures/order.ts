import type { Point } from "../../core/instance";
import type { SceneVertex } from "../../core/scene";
import { NOTHING } from "../../core/selection";
import type { Gesture } from "../../ui/viewport";
import { DEPTH, type Editor } from "../editor";
import type { Frame } from "../frame";
import { orderArrowData } from "../layers/orders";
import { circle, lineData, path, type Shape } from "../shapes";

const DROP_REACH = 10;

/** Drags "is left of" from one vertex to another. A circle needs a third vertex, which the next click gives. */
export class Ordering {
  private pair: [SceneVertex, SceneVertex] | undefined;
  private adviceBefore = "";

  constructor(private readonly editor: Editor) {
    editor.store.instance.subscribe(() => this.reset());
    editor.element.addEventListener("keydown", (event) => event.key === "Escape" && this.reset());
    editor.addLayer({
      depth: DEPTH.handles + 1,
      draw: (frame) => (this.pair ? [path("proposal", orderArrowData(frame, ...this.pair))] : []),
      target: (at, frame) => {
        const [pair, third] = [this.pair, frame.vertexAt(at, DROP_REACH)];
        if (!pair) return undefined;
        const click = (): void => {
          this.reset();
          if (third) this.commit([...pair, third]);
        };
        return {
          cursor: "crosshair",
          hover: (shown) => proposal(shown, pair[1], at),
          press: () => ({ click, end: click }),
        };
      },
    });
  }

  gesture(from: SceneVertex): Gesture {
    const { editor } = this;
    const cancel = (): void => editor.preview.set(null);
    return {
      move: (at) => editor.preview.set((frame) => proposal(frame, from, at)),
      end: (at) => {
        cancel();
        const to = editor.frame.vertexAt(at, DROP_REACH);
        if (!to || to === from) return;
        if (editor.frame.scene.radial && to.at[1] === from.at[1]) this.awaitThird([from, to]);
        else this.commit([from, to]);
      },
      cancel,
    };
  }

  private awaitThird(pair: [SceneVertex, SceneVertex]): void {
    this.pair = pair;
    // On a phone, the selection's bar covers the advice.
    this.editor.selection.set(NOTHING);
    this.adviceBefore = this.editor.advice.value;
    this.editor.advice.set(
      `Now click the vertex that comes after ${pair[0].name} and ${pair[1].name}, counter-clockwise.`,
    );
  }

  private reset(): void {
    if (this.pair) this.editor.advice.set(this.adviceBefore);
    this.pair = undefined;
  }

  private commit(chain: SceneVertex[]): void {
    void this.editor.store.apply("Add an order", { op: "order", vertices: chain.map((vertex) => vertex.id) });
  }
}

function proposal(frame: Frame, from: SceneVertex, at: Point): Shape[] {
  const to = frame.vertexAt(at, DROP_REACH);
  if (to && to !== from && to.at[1] === from.at[1]) {
    return [
      path("proposal", orderArrowData(frame, from, to)),
      circle("proposal", frame.project(to.at), frame.radius + 5),
    ];
  }
  return [path(to && to !== from ? "proposal refused" : "proposal", lineData([frame.project(from.at), at]))];
}
