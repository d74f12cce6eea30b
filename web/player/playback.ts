import type { App } from "../app";
import { clamp } from "../core/geometry";
import { Signal, watch } from "../core/signal";
import type { Step } from "../core/solving";
import { sentence } from "../core/words";
import { type Lane, unlessCancelled } from "../engine/lane";
import { CONSTRUCTED } from "../solution/style-picker";

/** How long a step stays at normal speed: enough to read its sentence. */
const readingMillis = (step: Step): number => 700 + 22 * step.text.length;

export interface Recording {
  pseudocode: string[];
  steps: Step[];
  /** Whether steps are missing before the last. */
  capped: boolean;
}

/** A recorded run of the open instance, and the place in it. */
export class Playback {
  /** The algorithm or style on show, or null while the player is closed. */
  readonly subject = new Signal<string | null>(null);
  readonly recording = new Signal<Recording | null>(null);
  /** Why there is no recording. */
  readonly excuse = new Signal("");
  readonly position = new Signal(0);
  readonly playing = new Signal(false);
  readonly speed = new Signal(1);
  private readonly lane: Lane;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private drawing = false;

  constructor(private readonly app: App) {
    const { engine, store, solving } = app;
    this.lane = engine.lane();
    for (const source of [store.opened, solving.concealed]) source.subscribe(() => this.subject.set(null));
    watch([this.subject, store.instance], () => this.record());
    watch([this.recording, this.position], () => void this.draw());
    watch([this.playing, this.position, this.speed], () => this.schedule());
  }

  get step(): Step | undefined {
    return this.recording.value?.steps[this.position.value];
  }

  get last(): number {
    return (this.recording.value?.steps.length ?? 1) - 1;
  }

  /** Pauses at a step. */
  goTo(position: number): void {
    this.playing.set(false);
    this.position.set(clamp(position, 0, this.last));
  }

  toggle(): void {
    if (!this.playing.value && this.position.value === this.last) this.position.set(0);
    this.playing.set(!this.playing.value && this.recording.value !== null);
  }

  private record(): void {
    const name = this.subject.value;
    this.lane.cancel();
    this.recording.set(null);
    this.goTo(0);
    if (name === null) return;
    this.excuse.set("Running…");
    const op = CONSTRUCTED.includes(name) ? "traceEars" : "trace";
    this.lane.call<Recording>(op, { instance: this.app.store.instance.value, name }).then(
      (recording) => this.recording.set(recording),
      unlessCancelled((problem) => this.excuse.set(sentence(problem))),
    );
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const { step } = this;
    if (!this.playing.value || !step) return;
    if (this.position.value === this.last) this.playing.set(false);
    else
      this.timer = setTimeout(() => this.position.set(this.position.value + 1), readingMillis(step) / this.speed.value);
  }

  /** Draws one step at a time, and skips those that a fast scrub has passed. */
  private async draw(): Promise<void> {
    const { solution, store, engine, toasts } = this.app;
    if (!this.step) solution.show("player", null);
    if (this.drawing) return;
    this.drawing = true;
    try {
      for (let drawn: Step | undefined; this.step && this.step !== drawn; ) {
        const recording = this.recording.value;
        drawn = this.step;
        const svg = drawn.svg ?? (await engine.call<string>("figure", { instance: store.instance.value, step: drawn }));
        if (recording === this.recording.value)
          solution.show("player", { svg, title: `Watching ${this.subject.value}` });
      }
    } catch (problem) {
      toasts.refuse(sentence(problem));
    } finally {
      this.drawing = false;
    }
  }
}
