import { animate, h } from "../core/dom";
import { type Box, clamp, distance, mix, mixPoints } from "../core/geometry";
import type { Point } from "../core/instance";
import { Signal, watch } from "../core/signal";
import { button } from "./buttons";

/** A point of the world appears at `zoom * point + (x, y)`. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

/** What a pressed pointer does until it is released. Points are in pixels of the pane. */
export interface Gesture {
  move?(at: Point, event: PointerEvent): void;
  /** After a drag. */
  end?(at: Point, event: PointerEvent): void;
  /** Instead of `move` and `end`, if the pointer stayed where it was. */
  click?(at: Point, event: PointerEvent): void;
  cancel?(): void;
}

const ZOOM_STEP = 1.3;

/** Pans and zooms a pane, and turns its pointer events into gestures. */
export class Viewport {
  readonly camera = new Signal<Camera>({ x: 0, y: 0, zoom: 1 });
  readonly size = new Signal<Point>([0, 0]);
  /** The most that fitting enlarges a small graph. */
  readonly largestFit = new Signal(1.25);
  /** True until the user pans or zooms, and again after a fit. */
  following = true;
  /** Decides what a press begins. */
  press: (at: Point, event: PointerEvent) => Gesture = (at) => this.pan(at);

  private readonly pointers = new Map<number, Point>();
  private active: { gesture: Gesture; start: Point; down: PointerEvent; moved: boolean } | undefined;
  private stopGlide = (): void => {};

  constructor(
    private readonly element: HTMLElement,
    private readonly content: () => Box,
  ) {
    new ResizeObserver(() => this.measure()).observe(element);
    this.largestFit.subscribe(() => this.fit());
    element.addEventListener("pointerdown", (event) => this.down(event));
    element.addEventListener("pointermove", (event) => this.move(event));
    element.addEventListener("pointerup", (event) => this.up(event));
    element.addEventListener("pointercancel", (event) => this.up(event));
    element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    element.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  get busy(): boolean {
    return this.active !== undefined;
  }

  locate(event: MouseEvent): Point {
    const box = this.element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  fit(millis = 0): void {
    const [box, [width, height], from] = [this.content(), this.size.value, this.camera.value];
    if (width === 0 || height === 0) return;
    const zoom = Math.min(width / (box.right - box.left), height / (box.bottom - box.top), this.largestFit.value);
    const [x, y] = [(width - zoom * (box.left + box.right)) / 2, (height - zoom * (box.top + box.bottom)) / 2];
    this.stopGlide();
    this.following = true;
    this.stopGlide = animate(millis, (share) =>
      this.camera.set({ x: mix(from.x, x, share), y: mix(from.y, y, share), zoom: mix(from.zoom, zoom, share) }),
    );
  }

  zoomBy(factor: number, [px, py]: Point = mixPoints([0, 0], this.size.value, 0.5)): void {
    const { x, y, zoom } = this.camera.value;
    const scale = clamp(zoom * factor, Math.min(zoom, 0.002), 6) / zoom;
    this.steer({ x: px + (x - px) * scale, y: py + (y - py) * scale, zoom: zoom * scale });
  }

  zoomIn(): void {
    this.zoomBy(ZOOM_STEP);
  }

  zoomOut(): void {
    this.zoomBy(1 / ZOOM_STEP);
  }

  panBy(dx: number, dy: number): void {
    const { x, y, zoom } = this.camera.value;
    this.steer({ x: x + dx, y: y + dy, zoom });
  }

  pan(start: Point): Gesture {
    let last = start;
    return {
      move: (at) => {
        this.panBy(at[0] - last[0], at[1] - last[1]);
        last = at;
      },
    };
  }

  /** Drops the gesture in progress. */
  cancel(): void {
    this.active?.gesture.cancel?.();
    this.active = undefined;
  }

  /** For when the content changes under a pressed pointer: a drag is dropped, and a mere press looks again. */
  reconsider(): void {
    const { active } = this;
    if (active?.down.button !== 0) return;
    if (!active.moved) active.gesture = this.press(active.start, active.down);
    else if (active.gesture.cancel) this.cancel();
  }

  /** Leaves one finger's swipe to the page while the whole figure is in sight, as there is nothing to pan to. */
  letPageScroll(): void {
    const { element } = this;
    watch([this.camera], () => {
      element.style.touchAction = this.following ? "pan-y" : "";
    });
    element.addEventListener(
      "touchmove",
      (event) => event.touches.length > 1 && event.cancelable && event.preventDefault(),
      { passive: false },
    );
  }

  controls(of: string, fit: () => void = () => this.fit(250)): HTMLElement {
    return h(
      "div",
      { class: "zoom" },
      button(`Zoom out of ${of}`, () => this.zoomOut(), { icon: "minus", kind: "icon" }),
      button(`Zoom into ${of}`, () => this.zoomIn(), { icon: "plus", kind: "icon" }),
      button(`Fit ${of}`, fit, { icon: "fit", kind: "icon" }),
    );
  }

  private steer(camera: Camera): void {
    this.stopGlide();
    this.following = false;
    this.camera.set(camera);
  }

  private measure(): void {
    this.size.set([this.element.clientWidth, this.element.clientHeight]);
    if (this.following && !this.busy) this.fit();
  }

  private down(event: PointerEvent): void {
    const at = this.locate(event);
    this.element.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, at);
    this.cancel();
    if (this.pointers.size > 1) return;
    this.active = {
      gesture: event.button === 0 ? this.press(at, event) : this.pan(at),
      start: at,
      down: event,
      moved: false,
    };
  }

  private move(event: PointerEvent): void {
    const before = this.pointers.get(event.pointerId);
    if (!before) return;
    const at = this.locate(event);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.pointers.set(event.pointerId, at);
    if (other) {
      this.panBy((at[0] - before[0]) / 2, (at[1] - before[1]) / 2);
      this.zoomBy(distance(at, other) / Math.max(1, distance(before, other)), mixPoints(at, other, 0.5));
    } else if (this.active) {
      this.active.moved ||= distance(at, this.active.start) > (event.pointerType === "touch" ? 8 : 3);
      if (this.active.moved) this.active.gesture.move?.(at, event);
    }
  }

  private up(event: PointerEvent): void {
    this.pointers.delete(event.pointerId);
    if (event.type === "pointercancel") this.cancel();
    const active = this.active;
    this.active = undefined;
    if (event.pointerType === "touch") this.keepTap();
    if (active?.moved) active.gesture.end?.(this.locate(event), event);
    else active?.gesture.click?.(active.start, event);
  }

  /** The click that follows a tap goes to whatever is under the finger by then, such as a menu that the tap opened. */
  private keepTap(): void {
    const over = new AbortController();
    const options = { capture: true, signal: AbortSignal.any([over.signal, AbortSignal.timeout(1000)]) };
    const swallow = (event: Event): void => {
      if (!event.isTrusted || this.element.contains(event.target as Node)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    for (const type of ["mousedown", "click"]) addEventListener(type, swallow, options);
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => over.abort(), options);
  }

  /** Whether the panes share a scrolling page, as they do in a narrow window. */
  private pageScrolls(): boolean {
    const page = this.element.closest("main");
    return page !== null && page.scrollHeight > page.clientHeight + 1;
  }

  private wheel(event: WheelEvent): void {
    const zooming = event.ctrlKey || event.metaKey;
    if (!zooming && this.following && this.pageScrolls()) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
    if (zooming) {
      this.zoomBy(Math.exp(-clamp(event.deltaY * pixels, -25, 25) / 100), this.locate(event));
    } else {
      this.panBy(-event.deltaX * pixels, -event.deltaY * pixels);
    }
  }
}
