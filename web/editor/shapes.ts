import { svgElement } from "../core/dom";
import type { Point } from "../core/instance";

/** An SVG element that is not made yet. */
export interface Shape {
  tag: "path" | "circle" | "rect" | "text";
  attributes: Record<string, string | number>;
  text?: string;
}

const round = (value: number): number => Math.round(value * 10) / 10;

export function path(classes: string, d: string, more?: Shape["attributes"]): Shape {
  return { tag: "path", attributes: { class: classes, d, ...more } };
}

export function circle(classes: string, [x, y]: Point, radius: number, more?: Shape["attributes"]): Shape {
  return { tag: "circle", attributes: { class: classes, cx: round(x), cy: round(y), r: round(radius), ...more } };
}

/** A rectangle by its centre and half its width and height. */
export function rect(
  classes: string,
  [x, y]: Point,
  [rx, ry]: Point,
  corner: number,
  more?: Shape["attributes"],
): Shape {
  const box = { x: round(x - rx), y: round(y - ry), width: round(2 * rx), height: round(2 * ry), rx: round(corner) };
  return { tag: "rect", attributes: { class: classes, ...box, ...more } };
}

export function text(classes: string, [x, y]: Point, content: string, more?: Shape["attributes"]): Shape {
  return { tag: "text", attributes: { class: classes, x: round(x), y: round(y), ...more }, text: content };
}

const TAG_COLOURS = 8;

/** The class that sets --tag to one of the theme's colours for tags and clusters. */
export function tagClass(index: number): string {
  return `tag${index % TAG_COLOURS}`;
}

export function lineData(points: Point[]): string {
  return `M${points.map(([x, y]) => `${round(x)} ${round(y)}`).join("L")}`;
}

/** The two strokes of an arrowhead at `tip`, for a line that arrives from `from`. */
export function arrowheadData(from: Point, tip: Point, size: number): string {
  const back = Math.atan2(from[1] - tip[1], from[0] - tip[0]);
  const barb = (turn: number): Point => [tip[0] + size * Math.cos(back + turn), tip[1] + size * Math.sin(back + turn)];
  return lineData([barb(0.5), tip, barb(-0.5)]);
}

/** Gathers strokes into one path for each class, as thousands of elements would be slow. */
export class Strokes {
  private readonly data = new Map<string, string>();

  add(classes: string, d: string): void {
    this.data.set(classes, (this.data.get(classes) ?? "") + d);
  }

  shapes(more?: Shape["attributes"]): Shape[] {
    return [...this.data].map(([classes, d]) => path(classes, d, more));
  }
}

const shown = new WeakMap<Element, Shape>();

/** Makes the children of `group` match `shapes`, touching only what differs. */
export function patch(group: SVGElement, shapes: Shape[]): void {
  let element = group.firstElementChild;
  for (const shape of shapes) {
    if (!element || element.tagName !== shape.tag) element = group.insertBefore(svgElement(shape.tag), element);
    const old = shown.get(element);
    for (const name in old?.attributes) if (!(name in shape.attributes)) element.removeAttribute(name);
    for (const [name, value] of Object.entries(shape.attributes)) {
      if (old?.attributes[name] !== value) element.setAttribute(name, String(value));
    }
    if (old?.text !== shape.text) element.textContent = shape.text ?? "";
    shown.set(element, shape);
    element = element.nextElementSibling;
  }
  while (group.childElementCount > shapes.length) group.lastElementChild?.remove();
}
