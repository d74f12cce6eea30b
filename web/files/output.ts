// What can be exported, and the file that comes of it.

import type { App } from "../app";
import { h } from "../core/dom";
import { type Instance, withView } from "../core/instance";
import type { Lane } from "../engine/lane";
import type { Format } from "./formats";

const PNG_SCALE = 3;
/** What a canvas holds in every current browser. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_000, 16_000_000];

export type SubjectId = "drawing" | "solution" | "obstruction";

export interface Subject {
  id: SubjectId;
  instance: Instance;
  solution?: object;
}

export interface Look {
  monochrome?: boolean;
  faults?: boolean;
  tex?: boolean;
}

export interface Output {
  file: File;
  /** The content, unless it is pixels. */
  text?: string;
  picture?: Blob;
  notes: string[];
}

/** The instance as the user may see it: the verdict that it expects would give a concealed answer away. */
export function disclosed({ solving }: App, instance: Instance): Instance {
  return solving.concealed.value === null ? instance : { ...instance, expected: undefined };
}

export function ownDrawing(app: App): Subject {
  return { id: "drawing", instance: disclosed(app, app.store.instance.value) };
}

/** What the solution pane has to offer, if it is not concealed. */
export function solverFinding({ solving }: App): Subject | undefined {
  const [answer, explanation] = [solving.shownAnswer, solving.explanation.value];
  if (answer?.verdict === "no" && explanation) return { id: "obstruction", instance: explanation.obstruction };
  if (!answer?.drawing) return undefined;
  const { drawing, style, alternative } = answer;
  const [algorithm, construction] = [solving.algorithm.value, solving.construction.value];
  const solution = { drawing, style, alternative, algorithm, construction };
  return { id: "solution", instance: solving.current.value.instance, solution };
}

export async function produce(lane: Lane, subject: Subject, format: Format, name: string, look: Look): Promise<Output> {
  const { monochrome, faults, tex } = look;
  const instance = tex === undefined ? subject.instance : withTeX(subject.instance, tex);
  const request = { instance, solution: subject.solution, monochrome, faults };
  const reply = await lane.latest<{ text: string; picture?: string; notes?: string[] }>("export", {
    ...request,
    format: format.id === "png" ? "svg" : format.id,
  });
  const { text, notes = [] } = reply;
  const fileOf = (content: BlobPart): File =>
    new File([content], `${name}.${format.extension}`, { type: format.mediaType });
  const svg = format.id === "svg" || format.id === "png" ? text : reply.picture;
  const picture = svg === undefined ? undefined : new Blob([svg], { type: "image/svg+xml" });
  if (format.id !== "png" || !picture) return { file: fileOf(text), text, picture, notes };
  const { pixels, note } = await rasterise(picture);
  return { file: fileOf(pixels), picture: pixels, notes: [note] };
}

export function withTeX(instance: Instance, tex: boolean): Instance {
  return tex === Boolean(instance.view?.tex) ? instance : withView(instance, { tex: tex || undefined });
}

/** The name of a file, without its extension. */
export function nameFor(title: string | undefined, subject: SubjectId): string {
  const words = (title ?? "").toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["graph"];
  const stem = [...words.join("-")].slice(0, 60).join("");
  return subject === "drawing" ? stem : `${stem}-${subject}`;
}

async function rasterise(svg: Blob): Promise<{ pixels: Blob; note: string }> {
  const image = h("img", { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth, naturalHeight } = image;
  const scale = Math.min(
    PNG_SCALE,
    LONGEST_SIDE / Math.max(naturalWidth, naturalHeight),
    Math.sqrt(MOST_PIXELS / (naturalWidth * naturalHeight)),
  );
  const scaled = (length: number): number => Math.max(1, Math.floor(length * scale));
  const [width, height] = [scaled(naturalWidth), scaled(naturalHeight)];
  const canvas = h("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const pixels = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!pixels) throw new Error("the browser cannot make a picture this large; use SVG");
  const advice = scale < 1 ? " The figure had to be scaled down, and SVG would keep every detail." : "";
  return { pixels, note: `${width} × ${height} pixels.${advice}` };
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  h("a", { href, download: file.name }).click();
  // The browser may ask where to save before it reads the file.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy({ file, text }: Output): Promise<void> {
  if (text !== undefined) await navigator.clipboard.writeText(text);
  else await navigator.clipboard.write([new ClipboardItem({ [file.type]: file })]);
}
