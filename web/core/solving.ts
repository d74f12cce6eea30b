import type { Engine } from "../engine/engine";
import { Cancelled, type Lane } from "../engine/lane";
import type { Drawing, Instance, Piece, Verdict } from "./instance";
import { Signal } from "./signal";
import type { Store } from "./store";
import { sentence } from "./words";

export interface Answer {
  verdict: Verdict;
  algorithm: string;
  /** The name of the variant. */
  problem: string;
  millis: number;
  notes?: string[];
  style?: string;
  drawing?: Drawing;
  svg?: string;
  /** Whether `svg` only has dots, as the camera was far away. */
  overview?: boolean;
  /** Which of the valid drawings this is, counting from 0. */
  alternative?: number;
}

/** Why there is no drawing. */
export interface Explanation {
  /** A part that cannot be drawn, with the best drawing that it has as its sketch. */
  obstruction: Instance;
  minimal: boolean;
  /** The same part, named in the open instance. */
  pieces: Piece[];
  summary: string;
  steps?: Step[];
  svg: string;
}

/** One event of a run or of a proof. Go draws the rest of it. */
export interface Step {
  line: number;
  text: string;
  /** The state of a dynamic program. `current` lists the rows that the step is about. */
  table?: { caption?: string; header?: string[]; rows: string[][] | null; current?: number[] };
  /** Its picture, where that is not drawn on demand. */
  svg?: string;
}

/** Always about the open instance: an edit replaces it with `solving` before anything else happens. */
export type Solve = { instance: Instance } & (
  | { state: "solving"; work: number; started: number }
  | { state: "answered"; answer: Answer }
  | { state: "stopped" }
  | { state: "failed"; message: string }
);

/** Keeps an answer for the open instance. */
export class Solving {
  readonly current: Signal<Solve>;
  readonly algorithm = new Signal("auto");
  /** Whether the figure shows how its style was constructed. */
  readonly construction = new Signal(false);
  /** While set, the verdict and the solution are kept from the user, who sees this text instead. */
  readonly concealed = new Signal<string | null>(null);
  /** Follows a `no` once it is found. */
  readonly explanation = new Signal<Explanation | null>(null);
  /** Whether the solution is seen from too far to read labels. Drawing them would only slow each edit. */
  farAway = true;
  private readonly lane: Lane;

  constructor(
    engine: Engine,
    private readonly store: Store,
  ) {
    this.lane = engine.lane();
    this.lane.warmUp();
    this.current = new Signal<Solve>({ instance: store.instance.value, state: "solving", work: 0, started: Infinity });
    // The next graph may be one that the chosen algorithm refuses.
    store.opened.subscribe(() => {
      this.farAway = true;
      this.algorithm.set("auto");
    });
    for (const source of [store.instance, this.algorithm, this.construction]) source.subscribe(() => void this.solve());
  }

  /** The answer for the open instance, once there is one. */
  get answer(): Answer | undefined {
    const solve = this.current.value;
    return solve.state === "answered" ? solve.answer : undefined;
  }

  /** The answer, unless it is concealed. */
  get shownAnswer(): Answer | undefined {
    return this.concealed.value === null ? this.answer : undefined;
  }

  async solve(alternative = 0): Promise<void> {
    const [instance, started] = [this.store.instance.value, performance.now()];
    const [algorithm, construction] = [this.algorithm.value, this.construction.value];
    const request = { instance, alternative, algorithm, construction, farAway: this.farAway };
    const reply = this.lane.latest<Answer, number>("solve", request, (work) =>
      this.current.set({ instance, state: "solving", work, started }),
    );
    this.current.set({ instance, state: "solving", work: 0, started });
    try {
      this.current.set({ instance, state: "answered", answer: await reply });
    } catch (problem) {
      if (!(problem instanceof Cancelled)) this.current.set({ instance, state: "failed", message: sentence(problem) });
    }
  }

  stop(): void {
    this.lane.cancel();
    this.current.set({ instance: this.store.instance.value, state: "stopped" });
  }
}
