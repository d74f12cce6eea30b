import type { App } from "../app";
import type { Instance } from "../core/instance";
import { Signal } from "../core/signal";
import { sentence } from "../core/words";
import type { Lane } from "../engine/lane";
import { disclosed } from "../files/output";
import type { Field, Place } from "./field";

// Sizes count vertices and edges.
/** Up to here Go answers sooner than a worker of our own would start. */
const SMALL = 300;
/** Up to here the text follows the canvas unasked. A longer one takes the browser too long to lay out. */
const FOLLOWED = 2000;
const LARGEST = 20_000;
/** The graph follows once the keys rest for this long. */
const REST_MILLIS = 120;
/** A pause that ends an undoable step. So does the end of a line. */
const STEP_MILLIS = 1500;

/** What is wrong with the text. Its line is 0 where no one line is to blame. */
export interface Fault extends Place {
  message: string;
  /** How many parts of the graph are at fault, where the text can be read. */
  pieces?: number;
}

interface Spelling {
  text: string;
  fault?: Fault;
}

interface Merged extends Spelling {
  instance: Instance;
  saysMore: boolean;
}

/** A text that stands for an instance. */
interface Version extends Spelling {
  /** The text as Go spells it, which is the same for texts that say the same. */
  plain?: string;
}

/** Typing that is undone at once. All of it is merged with one instance, so a slip on the way loses no position. */
interface Step {
  key: string;
  base?: Instance;
}

/**
 * Keeps a field and the open instance in step. Replies to typing never write to the field: only a
 * change from elsewhere does, and it voids all that is on its way.
 */
export class Sync {
  readonly state = new Signal<"loading" | "ready" | "large" | "tooLarge">("loading");
  readonly fault = new Signal<Fault | undefined>(undefined);
  /** Text that never reached the graph, and had to make way. */
  readonly setAside = new Signal<string | undefined>(undefined);
  /** Whether the text or the graph has yet to catch up. */
  readonly busy = new Signal(false);

  private readonly lane: Lane;
  /** So that undo brings back a text as it was typed. */
  private versions = new WeakMap<Instance, Version>();
  /** The last text that the graph agreed with. */
  private agreed: Version = { text: "" };
  /** The text with which the open instance came about. Only layout and comments can differ from `agreed`. */
  private landed = "";
  /** The instance that the field was last in step with. */
  private shown: Instance | undefined;
  private epoch = 0;
  private step: Step = { key: "" };
  private steps = 0;
  private lastKeyAt = 0;
  private waiting: { text: string; step: Step }[] = [];
  private draining: Promise<void> | undefined;
  private rest: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly app: App,
    private readonly field: Field,
    private readonly visible: Signal<boolean>,
  ) {
    const { store, solving, engine } = app;
    this.lane = engine.lane();
    store.instance.subscribe(() => store.instance.value !== this.shown && this.changedElsewhere());
    store.opened.subscribe(() => this.forget());
    solving.concealed.subscribe(() => {
      if (!store.instance.value.expected) return;
      this.forget();
      this.changedElsewhere();
    });
    visible.subscribe(() => visible.value && !this.shown && void this.load(FOLLOWED));
  }

  /** To be called after every change that the user makes to the field. */
  typed(endsLine = false): void {
    const now = performance.now();
    if (now - this.lastKeyAt > STEP_MILLIS) this.step = { key: `text ${++this.steps}` };
    this.lastKeyAt = endsLine ? -Infinity : now;
    if (!this.shown) {
      // The user was faster than the text that is on its way.
      this.epoch++;
      this.shown = this.app.store.instance.value;
      this.agreed = { text: this.agreed.text };
    }
    if (this.waiting.at(-1)?.step === this.step) this.waiting.pop();
    this.waiting.push({ text: this.field.text, step: this.step });
    this.busy.set(true);
    clearTimeout(this.rest);
    this.rest = setTimeout(() => void this.flush(), endsLine ? 0 : REST_MILLIS);
  }

  /** Resolves when all that was typed has reached the graph, or has been found at fault. */
  flush(): Promise<void> {
    this.draining ??= this.drain().finally(() => {
      this.draining = undefined;
      if (this.waiting.length === 0 && this.shown) this.busy.set(false);
    });
    return this.draining;
  }

  /** Takes back first what has not changed the graph, and then the graph's own steps. */
  async undo(): Promise<void> {
    await this.flush();
    if (this.field.text === this.landed || !this.shown) return void (await this.app.store.undo());
    this.setAside.set(this.field.text);
    this.replace(this.landed);
  }

  async redo(): Promise<void> {
    await this.flush();
    if (this.app.store.future.value.length > 0) await this.app.store.redo();
    else this.bringBack();
  }

  bringBack(): void {
    const text = this.setAside.value;
    if (text === undefined || this.state.value !== "ready") return;
    this.setAside.set(undefined);
    this.replace(text);
  }

  /** Shows the text of a graph that is too large to be followed. */
  showAnyway(): Promise<void> {
    return this.load(LARGEST);
  }

  private replace(text: string): void {
    this.field.write(text);
    this.lastKeyAt = -Infinity;
    this.typed(true);
  }

  private forget(): void {
    this.versions = new WeakMap();
    this.present({ text: "" });
    this.state.set("loading");
  }

  private changedElsewhere(): void {
    this.epoch++;
    this.shown = undefined;
    this.waiting = [];
    this.lastKeyAt = -Infinity;
    if (this.visible.value) void this.load(FOLLOWED);
    else this.state.set("loading");
  }

  private async load(limit: number): Promise<void> {
    const [epoch, instance] = [++this.epoch, this.app.store.instance.value];
    const size = sizeOf(instance);
    if (size > limit) {
      this.present({ text: "" });
      this.state.set(size > LARGEST ? "tooLarge" : "large");
      return this.busy.set(false);
    }
    this.busy.set(true);
    if (this.state.value !== "ready") this.state.set("loading");
    let version = this.versions.get(instance);
    if (!version) {
      // Edits in quick succession need only one text.
      if (size > SMALL) await new Promise((resume) => setTimeout(resume, REST_MILLIS));
      if (epoch !== this.epoch) return;
      const request = { instance: disclosed(this.app, instance) };
      const { text, fault } = await this.ask<Spelling>("spell", request, size);
      if (epoch !== this.epoch) return;
      if (text === undefined) return this.fail(fault);
      // A change that the text does not show, such as a small move, leaves comments and layout alone.
      version = text === this.agreed.plain && !fault ? { ...this.agreed, fault } : { text, plain: text, fault };
      this.versions.set(instance, version);
    }
    const stillTyping = version.text === this.agreed.text && this.field.text !== version.text;
    if (!stillTyping) this.present(version);
    this.shown = instance;
    this.state.set("ready");
    if (stillTyping) this.typed(true);
    else this.busy.set(false);
  }

  private fail(fault: Fault | undefined): void {
    this.present({ text: "", fault });
    this.state.set("loading");
    this.busy.set(false);
  }

  private present(version: Version): void {
    if (this.field.text !== this.agreed.text) this.setAside.set(this.field.text);
    this.agreed = version;
    this.landed = version.text;
    this.field.write(version.text);
    this.fault.set(version.fault);
  }

  private async drain(): Promise<void> {
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      const epoch = this.epoch;
      const fault = await this.apply(next.text, next.step);
      if (epoch === this.epoch && this.waiting.length === 0) this.fault.set(fault);
    }
  }

  private async apply(text: string, step: Step): Promise<Fault | undefined> {
    const { store } = this.app;
    const [epoch, before] = [this.epoch, store.instance.value];
    step.base ??= before;
    const size = Math.max(sizeOf(before), text.length / 10);
    const reply = await this.ask<Merged>("mergeText", { text, previous: step.base }, size);
    const { instance, fault, saysMore, text: plain } = reply;
    if (epoch !== this.epoch || !instance) return fault;
    // A graph that was opened with faults may be mended one at a time.
    const allowed = store.inspection.value.fault?.pieces?.length ?? 0;
    if (fault && !(fault.pieces && fault.pieces <= allowed)) return fault;

    const version = { text, plain, fault };
    const same = plain === this.agreed.plain && !saysMore;
    if (!same) {
      const objection = store.guard?.(before, instance);
      if (objection) return { line: 0, column: 0, message: objection };
      const take = (current: Instance): Instance => {
        if (epoch !== this.epoch) return current;
        this.shown = instance;
        this.landed = text;
        return instance;
      };
      await store.edit("Type", take, step.key);
    }
    if (epoch !== this.epoch) return undefined;
    this.agreed = version;
    this.versions.set(same ? before : instance, version);
    if (text !== this.landed || !same) this.setAside.set(undefined);
    return fault;
  }

  /** A failure comes back as a fault, in place of the reply. */
  private async ask<Reply extends Spelling>(op: string, request: object, size: number): Promise<Partial<Reply>> {
    try {
      return await (size <= SMALL ? this.app.engine.call<Reply>(op, request) : this.lane.call<Reply>(op, request));
    } catch (problem) {
      return { fault: { line: 0, column: 0, message: sentence(problem) } } as Partial<Reply>;
    }
  }
}

function sizeOf({ vertices, edges }: Instance): number {
  return vertices.length + (edges?.length ?? 0);
}
