import { svgElement } from "../core/dom";

/** Strokes on a 20 by 20 grid. */
const PATHS = {
  back: "M12.5 4.5 7 10l5.5 5.5",
  book: "M10 5.5C8.5 4.3 6 4 3 4v11c3 0 5.5.3 7 1.5 1.5-1.2 4-1.5 7-1.5V4c-3 0-5.5.3-7 1.5v11",
  bracket: "M3.5 9v5h13V9M7 7h.01M13 7h.01",
  check: "m4.5 10.5 3.8 3.8 7.2-8.3",
  circles: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14Zm0 4a3 3 0 1 0 0 6 3 3 0 0 0 0-6Z",
  clock: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14Zm0 3.5V10l2.5 2",
  close: "m5.5 5.5 9 9m0-9-9 9",
  cluster:
    "M8 3.5h5A3.5 3.5 0 0 1 16.5 7v4a5.5 5.5 0 0 1-5.5 5.5H7A3.5 3.5 0 0 1 3.5 13V8A4.5 4.5 0 0 1 8 3.5ZM8 12h.01M12 8h.01",
  download: "M10 3v10m-4-4 4 4 4-4M4 16.5h12",
  edge: "m6.5 13.5 7-7M5 13a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM15 3a2 2 0 1 0 0 4 2 2 0 0 0 0-4Z",
  eye: "M2 10s3-5.5 8-5.5S18 10 18 10s-3 5.5-8 5.5S2 10 2 10Zm8-2a2 2 0 1 0 0 4 2 2 0 0 0 0-4Z",
  fit: "M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4",
  folder: "M3 5h5l1.5 2H17v9H3Z",
  forward: "M7.5 4.5 13 10l-5.5 5.5",
  help: "M7 7.3a3 3 0 1 1 4.4 2.6c-.9.5-1.4 1.1-1.4 2.1M10 15.5h.01",
  hint: "M7.5 14c0-2-2.5-3-2.5-6a5 5 0 0 1 10 0c0 3-2.5 4-2.5 6ZM8.5 17h3",
  interval: "M10 4v12M6.5 4h7m-7 12h7",
  lines: "M3 5.5h14M3 14.5h14m-10 0 3-9 3 9",
  link: "m8.5 11.5 3-3M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11m-3 3-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
  lock: "M5 9h10v7.5H5Zm2 0V6.5a3 3 0 0 1 6 0V9",
  menu: "M3.5 5.5h13M3.5 10h13m-13 4.5h13",
  minus: "M5 10h10",
  order: "M3.5 10h13m-4-4 4 4-4 4",
  panel: "M3 4h14v12H3Zm9.5 0v12",
  pause: "M7 4.5v11m6-11v11",
  pencil: "m4 16 .8-3.5 8.5-8.5L16 6.7l-8.5 8.5Z",
  pin: "M7 3.5h6M8 3.5v5L5.5 12h9L12 8.5v-5M10 12v5",
  play: "M6.5 4.5v11l9-5.5Z",
  plus: "M5 10h10m-5-5v10",
  redo: "m12.5 4.5 4 4-4 4m4-4H8a4 4 0 0 0 0 8h2",
  screen: "M3 4h14v9.5H3Zm4 13 3-3.5 3 3.5",
  shuffle: "M3 6h2c4 0 5 8 9 8h3M3 14h2c4 0 5-8 9-8h3m-2.2-2.2L17 6l-2.2 2.2m0 3.6L17 14l-2.2 2.2",
  stop: "M5.5 5.5h9v9h-9Z",
  theme: "M16.5 11.8A6.8 6.8 0 0 1 8.2 3.5a6.8 6.8 0 1 0 8.3 8.3Z",
  trash: "M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6",
  undo: "m7.5 4.5-4 4 4 4m-4-4H12a4 4 0 0 1 0 8h-2",
  wand: "m3.5 16.5 9-9M14.5 2.5v3M13 4h3m.5 5v3M15 10.5h3M8 3v2M7 4h2",
  warning: "M10 4.5v7M10 15.5h.01",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const [svg, path] = [svgElement("svg"), svgElement("path")];
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}
