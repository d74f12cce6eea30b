export type Child = Node | string | null | undefined | false;
type Attribute = string | number | boolean | undefined | ((event: never) => void);

/** Builds an element. Strings become text nodes, never markup, and `onclick` and the like become listeners. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces the children of an element. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(tag: Tag): SVGElementTagNameMap[Tag] {
  return document.createElementNS("http://www.w3.org/2000/svg", tag);
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html has no #${id}`);
  return element;
}

/** Whether a key event belongs to a text field or an open dialog, and so is no shortcut. */
export function isTyping(event: Event): boolean {
  return event.target instanceof Element && event.target.closest("input, textarea, select, dialog, [popover]") !== null;
}

/** Calls `draw` with a share that eases from 0 to 1. Returns the function that ends it early. */
export function animate(millis: number, draw: (share: number) => void): () => void {
  const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : millis;
  const start = performance.now();
  let request = 0;
  const tick = (): void => {
    const time = duration === 0 ? 1 : Math.min(1, (performance.now() - start) / duration);
    draw(time * time * (3 - 2 * time));
    if (time < 1) request = requestAnimationFrame(tick);
  };
  tick();
  return () => cancelAnimationFrame(request);
}
