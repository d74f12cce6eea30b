import { byId, fill, h } from "../core/dom";
import type { Box } from "../core/geometry";
import { Signal, watch } from "../core/signal";
import type { Answer, Solving } from "../core/solving";
import type { Engine } from "../engine/engine";
import { Viewport } from "../ui/viewport";

/** Labels appear from the larger zoom on and go below the smaller, so that a graph on the edge does not flicker. */
const LEGIBLE_ZOOM = [0.25, 0.42] as const;

/** Who may put a figure of their own in the pane. Earlier ones win. */
const SOURCES = ["player", "obstruction"] as const;
export type FigureSource = (typeof SOURCES)[number];

export interface Figure {
  /** Markup from render/, which has escaped all that users wrote. */
  svg: string;
  title: string;
}

/** The pane that shows the solution, or a figure that stands in for it. */
export class SolutionPane {
  readonly element = byId("solution");
  /** Below the figure: for explanations and the player. */
  readonly dock = byId("dock");
  readonly viewport = new Viewport(this.element, () => this.box);
  /** The figure on show, or null while there is none. */
  readonly shown = new Signal<Figure | null>(null);

  private readonly standIns = new Signal<Partial<Record<FigureSource, Figure | null>>>({});
  private readonly stage = h("div", { class: "stage" });
  private readonly notice = h("div", { class: "notice" });
  private box: Box = { left: 0, top: 0, right: 1, bottom: 1 };
  /** The full figures of answers that came as overviews. One is null while it is being drawn. */
  private readonly closeUps = new WeakMap<Answer, string | null>();
  private rest: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly solving: Solving,
    private readonly engine: Engine,
  ) {
    this.element.append(this.stage, this.notice);
    watch([this.viewport.camera], () => this.moveStage());
    watch([solving.current, solving.concealed, this.standIns], () => this.update());
  }

  show(source: FigureSource, figure: Figure | null): void {
    if ((this.standIns.value[source] ?? null) !== figure)
      this.standIns.set({ ...this.standIns.value, [source]: figure });
  }

  private update(): void {
    const { current, concealed, answer } = this.solving;
    const standIn = SOURCES.map((source) => this.standIns.value[source]).find(Boolean);
    const own = answer?.svg ? { svg: this.closeUps.get(answer) ?? answer.svg, title: "The solution" } : null;
    const figure = concealed.value === null ? (standIn ?? own) : null;
    // The last figure fades while the next is on its way, since a blank pane would flicker with every edit.
    const waiting = !figure && concealed.value === null && current.value.state === "solving";
    this.element.classList.toggle("stale", waiting);
    if (!waiting) this.paint(figure);
    void this.followZoom();
    const empty = current.value.instance.vertices.length === 0;
    const message = answer?.verdict === "no" ? "No drawing exists." : "No drawing to show.";
    fill(
      this.notice,
      concealed.value ?? (waiting ? "" : empty ? "Add a vertex, and its drawing appears here." : figure ? "" : message),
    );
  }

  private async followZoom(): Promise<void> {
    const { solving } = this;
    const { answer } = solving;
    if (!answer?.svg) return;
    solving.farAway = this.viewport.camera.value.zoom < LEGIBLE_ZOOM[solving.farAway ? 1 : 0];
    if (solving.farAway || !answer.overview || this.closeUps.has(answer)) return;
    this.closeUps.set(answer, null);
    const request = { instance: solving.current.value.instance, drawing: answer.drawing, style: answer.style };
    // Should this fail, the overview stays, and it is a true drawing too.
    const svg = await this.engine.call<string>("closeUp", request).catch(() => null);
    this.closeUps.set(answer, svg);
    if (answer !== solving.answer) return;
    const [before, { x, zoom }] = [this.box.right, this.viewport.camera.value];
    this.update();
    // Labels widen the figure, so the camera moves to keep the same part in the middle.
    const middle = (this.viewport.size.value[0] / 2 - x) / zoom;
    if (!this.viewport.following) this.viewport.panBy(middle * (1 - this.box.right / before) * zoom, 0);
  }

  private paint(figure: Figure | null): void {
    const title = figure?.title ?? "The solution";
    if (byId("solution-title").textContent !== title) byId("solution-title").textContent = title;
    if (figure?.svg === this.shown.value?.svg) return;
    this.stage.innerHTML = figure?.svg ?? "";
    const svg = this.stage.querySelector("svg");
    this.stage.classList.toggle("dots", svg !== null && !svg.querySelector("[data-vertex]"));
    if (svg) {
      const margin = 12;
      this.box = {
        left: -margin,
        top: -margin,
        right: svg.width.baseVal.value + margin,
        bottom: svg.height.baseVal.value + margin,
      };
      if (this.viewport.following) this.viewport.fit();
    }
    this.shown.set(figure);
  }

  private moveStage(): void {
    const { x, y, zoom } = this.viewport.camera.value;
    this.stage.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
    void this.followZoom();
    // Rounded, as each new value repaints the figure.
    this.stage.style.setProperty("--pixel", `${(2 ** (Math.round(-2 * Math.log2(zoom)) / 2)).toFixed(2)}px`);
    if (this.viewport.following) return;
    // A layer of its own pans smoothly but blurs when enlarged, so it lasts only while the user steers.
    this.stage.style.willChange = "transform";
    clearTimeout(this.rest);
    this.rest = setTimeout(() => this.stage.style.removeProperty("will-change"), 250);
  }
}
