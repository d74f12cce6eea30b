import type { Engine } from "../engine/engine";
import type { Drawing, Instance, Piece, Point, Surface } from "./instance";
import { Signal } from "./signal";
import { sentence } from "./words";

const UNDO_DEPTH = 300;

/** What Go finds in the user's drawing. */
export interface Inspection {
  /** Why the instance is not well-formed, if it is not. */
  fault?: { message: string; pieces?: Piece[] };
  crossingCount: number;
  /** Time ran out, so there may be more. */
  incomplete?: boolean;
  crossings?: { at: Point }[];
  broken?: { piece: Piece; text: string }[];
}

/** A command of internal/edit. */
export interface EditCommand {
  op: string;
  vertices?: string[];
  edges?: string[];
  pieces?: Piece[];
  level?: number;
  surface?: Surface;
  id?: string;
  label?: string;
  index?: number;
  path?: number[];
  drawing?: Drawing;
}

export type Change = (instance: Instance) => Instance | Promise<Instance>;

interface Entry {
  label: string;
  instance: Instance;
}

export interface Reporter {
  note(text: string): void;
  refuse(text: string): void;
}

/** The open instance and its history. Changes apply one after the other, in the order asked for. */
export class Store {
  readonly instance = new Signal<Instance>({ version: 1, vertices: [] });
  /** What a gesture in progress would make of the instance. */
  readonly draft = new Signal<Instance | null>(null);
  /** Of the draft while there is one, and else of the instance. */
  readonly inspection = new Signal<Inspection>({ crossingCount: 0 });
  /** Counts the graphs opened. It changes just before `instance` does. */
  readonly opened = new Signal(0);
  /** How many changes are still on their way. */
  readonly pending = new Signal(0);
  readonly past = new Signal<Entry[]>([]);
  readonly future = new Signal<Entry[]>([]);
  /** May refuse a change with a reason, as an exercise does with one that alters its question. */
  guard: ((before: Instance, after: Instance) => string | null) | null = null;

  private queue: Promise<unknown> = Promise.resolve();
  private settled: Inspection = { crossingCount: 0 };
  private inspectingDraft = false;
  private lastMerge: string | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly reporter: Reporter,
  ) {
    this.draft.subscribe(() => void this.inspectDraft());
  }

  /** Opens another graph, with an empty history. Unless it is `placed`, vertices without a position get one. */
  open(instance: Instance, placed = false): Promise<boolean> {
    return this.enqueue(async () => {
      const complete = placed ? instance : await this.run(instance, { op: "complete" });
      this.opened.set(this.opened.value + 1);
      this.past.set([]);
      this.future.set([]);
      await this.show(complete);
    });
  }

  /**
   * Makes one undoable step, or says why not and returns false. Successive edits with the same
   * `merge` key, such as keystrokes, are one step.
   */
  edit(label: string, change: Change, merge?: string): Promise<boolean> {
    const draft = this.draft.value;
    const done = this.enqueue(async () => {
      const [before, faultsBefore] = [this.instance.value, faultsIn(this.settled)];
      const after = await change(before);
      if (after === before) return;
      const objection = this.guard?.(before, after);
      if (objection) throw new Error(objection);
      // Shown before it is checked, so that the solver starts at once. An edit may not add faults.
      const { fault } = await this.show(after);
      if (fault && faultsIn(this.settled) > faultsBefore) {
        await this.show(before);
        throw new Error(fault.message);
      }
      if (merge === undefined || merge !== this.lastMerge) {
        this.past.set([...this.past.value.slice(1 - UNDO_DEPTH), { label, instance: before }]);
      }
      this.future.set([]);
      return merge;
    });
    return done.finally(() => {
      if (this.draft.value === draft) this.draft.set(null);
    });
  }

  /** Makes one undoable step out of a Go command. */
  apply(label: string, command: EditCommand): Promise<boolean> {
    return this.edit(label, (instance) => this.run(instance, command));
  }

  /** Runs a Go command without touching the open instance. */
  async run(instance: Instance, command: EditCommand): Promise<Instance> {
    const reply = await this.engine.call<{ instance: Instance; notes?: string[] }>("edit", { instance, command });
    if (reply.notes?.length) this.reporter.note(reply.notes.join(" "));
    return reply.instance;
  }

  undo(): Promise<boolean> {
    return this.travel(this.past, this.future);
  }

  redo(): Promise<boolean> {
    return this.travel(this.future, this.past);
  }

  private travel(from: Signal<Entry[]>, to: Signal<Entry[]>): Promise<boolean> {
    return this.enqueue(async () => {
      const entry = from.value.at(-1);
      if (!entry) return;
      from.set(from.value.slice(0, -1));
      to.set([...to.value, { label: entry.label, instance: this.instance.value }]);
      await this.show(entry.instance);
    });
  }

  /** A task returns the merge key of the step that it made, if any. */
  private enqueue(task: () => Promise<unknown>): Promise<boolean> {
    this.pending.set(this.pending.value + 1);
    const done = this.queue.then(task).then(
      (merge) => {
        this.lastMerge = typeof merge === "string" ? merge : undefined;
        return true;
      },
      (problem: unknown) => {
        this.reporter.refuse(sentence(problem));
        return false;
      },
    );
    this.queue = done.then(() => this.pending.set(this.pending.value - 1));
    return done;
  }

  private async show(instance: Instance): Promise<Inspection> {
    this.instance.set(instance);
    this.settled = await this.inspect(instance);
    this.inspection.set(this.settled);
    return this.settled;
  }

  private async inspect(instance: Instance): Promise<Inspection> {
    try {
      const ask = (): Promise<Inspection> => this.engine.call("inspect", { instance });
      const inspection = await ask();
      // A small graph runs out of time only if the machine stalled, as it may while the page loads.
      return inspection.incomplete && (instance.edges?.length ?? 0) < 200 ? await ask() : inspection;
    } catch (problem) {
      return { crossingCount: 0, fault: { message: sentence(problem) } };
    }
  }

  /** Only the newest draft is inspected, however fast they come. */
  private async inspectDraft(): Promise<void> {
    if (this.inspectingDraft) return;
    this.inspectingDraft = true;
    for (let seen: Instance | null = null; this.draft.value && this.draft.value !== seen; ) {
      seen = this.draft.value;
      const inspection = await this.inspect(seen);
      if (this.draft.value) this.inspection.set(inspection);
    }
    if (!this.draft.value) this.inspection.set(this.settled);
    this.inspectingDraft = false;
  }
}

function faultsIn({ fault }: Inspection): number {
  return fault ? (fault.pieces?.length ?? 1) : 0;
}
