import { animate, byId, svgElement } from "../core/dom";
import { type Piece, type Point, pieceKey } from "../core/instance";
import { type Scene, sceneOf } from "../core/scene";
import { NOTHING, type Selection, surviving } from "../core/selection";
import { Signal, type Source } from "../core/signal";
import type { Store } from "../core/store";
import { type Camera, type Gesture, Viewport } from "../ui/viewport";
import { Frame } from "./frame";
import { type Metrics, measure } from "./metrics";
import { Ruler } from "./ruler";
import { patch, type Shape } from "./shapes";
import { between } from "./tween";

/** From this many vertices on, a pan moves the finished picture, and drawing waits for a pause. */
const HEAVY = 600;

/** The order of layers from back to front. */
export const DEPTH = {
  levels: 0,
  regions: 1,
  constraints: 2,
  edges: 3,
  bars: 4,
  vertices: 5,
  marks: 6,
  handles: 7,
} as const;

export interface Layer {
  depth: number;
  draw(frame: Frame): Shape[];
  /** Says what the pointer would take hold of here. Layers in front are asked first. */
  target?(at: Point, frame: Frame, reach: number): Target | undefined;
}

export interface Target {
  cursor: string;
  /** Tells the user what can be done with it. */
  hint?: string;
  /** Drawn while the pointer rests on it. */
  hover?(frame: Frame): Shape[];
  press(event: PointerEvent): Gesture;
  doubleClick?(): void;
}

/** Parts of the drawing to bring out. */
export interface Highlight {
  pieces: Piece[];
  /** Whether everything else fades. */
  dimRest: boolean;
}

/** The pane "Your drawing". It draws layers, which also say what a pointer can do. */
export class Editor {
  readonly element = byId("editor");
  readonly viewport = new Viewport(this.element, () => this.frame.contentBox());
  readonly selection = new Signal<Selection>(NOTHING);
  /** Lasting emphasis, such as an obstruction. */
  readonly highlight = new Signal<Highlight | null>(null);
  /** Passing emphasis, such as for the constraint under the pointer in a list. It wins over `highlight`. */
  readonly glance = new Signal<Highlight | null>(null);
  /** Where the mouse rests, while no gesture runs. */
  readonly pointer = new Signal<Point | null>(null);
  /** What a gesture in progress draws on top. */
  readonly preview = new Signal<((frame: Frame) => Shape[]) | null>(null);
  /** One line that says what to try. A hint for what is under the pointer comes first. */
  readonly advice = new Signal("");
  /** Whether crossings and broken constraints are marked. */
  readonly marksFaults = new Signal(true);

  private readonly svg = svgElement("svg");
  private readonly layers: { layer: Layer; group: SVGElement }[] = [];
  private readonly overlay = svgElement("g");
  private scene: Scene;
  private ruler: Ruler;
  private metrics: Metrics;
  private moving: Scene | undefined;
  private drawnWith: Camera | undefined;
  private freshlyOpened = false;
  private drawRequest = 0;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private stopTween = (): void => {};

  constructor(readonly store: Store) {
    this.scene = sceneOf(store.instance.value);
    this.ruler = new Ruler(this.scene);
    this.metrics = measure(this.scene, this.ruler);
    this.svg.setAttribute("aria-hidden", "true");
    this.svg.append(this.overlay);
    this.element.append(this.svg);

    store.opened.subscribe(() => {
      this.freshlyOpened = true;
    });
    store.instance.subscribe(() => this.adopt());
    this.viewport.camera.subscribe(() => this.cameraMoved());
    this.redrawOn(store.draft, store.inspection, this.viewport.size, this.selection, this.pointer, this.preview);
    this.redrawOn(this.highlight, this.glance, this.advice, this.marksFaults);
    this.listen();
  }

  /** The view of the instance itself, which is what gestures start from. */
  get frame(): Frame {
    return new Frame(this.scene, this.ruler, this.metrics, this.viewport.camera.value, this.viewport.size.value);
  }

  addLayer(layer: Layer): void {
    const group = svgElement("g");
    const index = this.layers.filter((other) => other.layer.depth <= layer.depth).length;
    this.svg.insertBefore(group, this.layers[index]?.group ?? this.overlay);
    this.layers.splice(index, 0, { layer, group });
    this.redraw();
  }

  redrawOn(...sources: Source[]): void {
    for (const source of sources) source.subscribe(() => this.redraw());
  }

  /** Returns the function that gives a piece its classes: `lit`, `dim`, `broken`, or none. */
  emphasis(): (piece: Piece) => string {
    const highlight = this.glance.value ?? this.highlight.value;
    const { broken, fault } = this.store.inspection.value;
    const lit = new Set(highlight?.pieces.map(pieceKey));
    const marked = this.marksFaults.value ? (broken ?? []).map((entry) => entry.piece) : [];
    const bad = new Set([...marked, ...(fault?.pieces ?? [])].map(pieceKey));
    if (!highlight && bad.size === 0) return () => "";
    return (piece) => {
      const key = pieceKey(piece);
      return (lit.has(key) ? " lit" : highlight?.dimRest ? " dim" : "") + (bad.has(key) ? " broken" : "");
    };
  }

  fit(): void {
    this.morph(this.scene, 250);
  }

  /** Glides from an earlier scene to the present one, and fits it. */
  morph(from: Scene, millis: number): void {
    const [to, oldUnit] = [this.scene, this.metrics.unit];
    this.metrics = measure(to, this.ruler);
    const stretch = oldUnit / this.metrics.unit;
    const duration = to.vertices.size > HEAVY ? 0 : millis;
    this.stopTween();
    this.stopTween = animate(duration, (share) => {
      this.moving = share < 1 ? between(from, to, stretch, share) : undefined;
      this.redraw();
    });
    this.viewport.fit(duration);
  }

  private adopt(): void {
    const before = this.frame;
    this.stopTween();
    this.moving = undefined;
    this.scene = sceneOf(this.store.instance.value);
    this.ruler = new Ruler(this.scene);
    this.selection.set(this.freshlyOpened ? NOTHING : surviving(this.selection.value, this.scene));
    const turned = before.scene.instance.view?.downward !== this.scene.instance.view?.downward;
    if (this.freshlyOpened || turned || before.scene.radial !== this.scene.radial) {
      this.metrics = measure(this.scene, this.ruler);
      this.viewport.fit();
    } else {
      this.holdStill(before);
    }
    this.freshlyOpened = false;
    this.viewport.reconsider();
    this.redraw();
  }

  /** Keeps the levels where they were when a new lowest one renumbers the rows, and refits if the graph outgrew the pane. */
  private holdStill(before: Frame): void {
    const anchor: Point = [0, before.ruler.height(0)];
    const shift = this.scene.radial ? 0 : before.project(anchor)[1] - this.frame.project(anchor)[1];
    const { x, y, zoom } = this.viewport.camera.value;
    if (shift !== 0) this.viewport.camera.set({ x, y: y + shift, zoom });
    const [box, [width, height], slack] = [this.frame.contentBox(), this.viewport.size.value, 24 * zoom];
    const overflow = Math.max(
      -x - box.left * zoom,
      x + box.right * zoom - width,
      -y - shift - box.top * zoom,
      y + shift + box.bottom * zoom - height,
    );
    if (this.viewport.following && overflow > slack) this.viewport.fit(this.scene.vertices.size > HEAVY ? 0 : 200);
  }

  private targetAt(at: Point, reach: number): Target | undefined {
    const frame = this.frame;
    for (const { layer } of this.layers.toReversed()) {
      const target = layer.target?.(at, frame, reach);
      if (target) return target;
    }
    return undefined;
  }

  private listen(): void {
    const { element, viewport } = this;
    viewport.press = (at, event) => {
      const target = this.targetAt(at, event.pointerType === "touch" ? 14 : 6);
      return target?.press(event) ?? viewport.pan(at);
    };
    element.addEventListener("pointermove", (event) => {
      this.pointer.set(viewport.busy || event.pointerType === "touch" ? null : viewport.locate(event));
    });
    element.addEventListener("pointerleave", () => this.pointer.set(null));
    element.addEventListener("dblclick", (event) => this.targetAt(viewport.locate(event), 6)?.doubleClick?.());
  }

  private cameraMoved(): void {
    const [old, now] = [this.drawnWith, this.viewport.camera.value];
    if (!old || this.viewport.following || this.scene.vertices.size < HEAVY) {
      this.redraw();
      return;
    }
    const scale = now.zoom / old.zoom;
    this.svg.style.transform = `translate(${now.x - old.x * scale}px, ${now.y - old.y * scale}px) scale(${scale})`;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.redraw(), 140);
  }

  private redraw(): void {
    this.drawRequest ||= requestAnimationFrame(() => {
      this.drawRequest = 0;
      this.draw();
    });
  }

  private draw(): void {
    const draft = this.store.draft.value;
    const { camera, size } = this.viewport;
    const frame = new Frame(
      draft ? sceneOf(draft) : (this.moving ?? this.scene),
      this.ruler,
      this.metrics,
      camera.value,
      size.value,
    );
    const target = this.pointer.value ? this.targetAt(this.pointer.value, 6) : undefined;
    for (const { layer, group } of this.layers) patch(group, layer.draw(frame));
    patch(this.overlay, (this.preview.value ?? target?.hover)?.(frame) ?? []);
    this.drawnWith = camera.value;
    this.svg.style.transform = "";
    this.svg.style.setProperty("--scale", String(Math.max(0.45, frame.scale)));
    this.element.toggleAttribute("data-moving", this.moving !== undefined);
    if (!this.viewport.busy) this.element.style.cursor = target?.cursor ?? "default";
    const [line, hint] = [byId("advice"), (!this.preview.value && target?.hint) || this.advice.value];
    if (line.textContent !== hint) line.textContent = hint;
  }
}
