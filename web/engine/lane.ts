import type { FromWorker } from "./protocol";

/** Waiting this long for an unwanted call to end is cheaper than starting a new worker. */
const GRACE_MILLIS = 40;

/** The rejection of a call that a newer one, or the user, has overtaken. */
export class Cancelled extends Error {}

interface Call {
  op: string;
  request: string;
  resolve(reply: unknown): void;
  reject(problem: Error): void;
  progress?(value: never): void;
  cancelled?: boolean;
  retried?: boolean;
}

/** One worker, running one call at a time. Go cannot be interrupted, so cancelling replaces the worker. */
export class Lane {
  private worker: Worker | undefined;
  private running: Call | undefined;
  private waiting: Call[] = [];
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly spawn: () => Worker) {}

  /** Queues a call to an operation of wasm/internal/bridge. */
  call<Reply, Progress = never>(op: string, request: object, progress?: (value: Progress) => void): Promise<Reply> {
    return new Promise<Reply>((resolve, reject) => {
      this.waiting.push({ op, request: JSON.stringify(request), resolve, reject, progress });
      this.advance();
    });
  }

  /** Cancels all earlier calls, then calls. */
  latest<Reply, Progress = never>(op: string, request: object, progress?: (value: Progress) => void): Promise<Reply> {
    this.cancel();
    return this.call(op, request, progress);
  }

  cancel(): void {
    for (const call of this.waiting.splice(0)) call.reject(new Cancelled());
    if (!this.running || this.running.cancelled) return;
    this.running.cancelled = true;
    this.running.reject(new Cancelled());
    this.grace = setTimeout(() => this.restart(), GRACE_MILLIS);
  }

  /** Starts the worker ahead of the first call. */
  warmUp(): Worker {
    if (!this.worker) {
      this.worker = this.spawn();
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
      this.worker.onerror = (event) => {
        event.preventDefault();
        this.receive({ crash: event.message });
      };
    }
    return this.worker;
  }

  private advance(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (this.running) this.warmUp().postMessage({ op: this.running.op, request: this.running.request });
  }

  private receive(message: FromWorker): void {
    const call = this.running;
    if ("crash" in message) {
      // One more try on a fresh worker: the old one may only have run short of memory.
      if (call && !call.cancelled && !call.retried) this.waiting.unshift({ ...call, retried: true });
      else call?.reject(new Error(`the solver crashed (${message.crash}) and was restarted; your graph is unchanged`));
      this.restart();
    } else if ("progress" in message) {
      if (!call?.cancelled) call?.progress?.(JSON.parse(message.progress) as never);
    } else {
      if ("error" in message) call?.reject(new Error(message.error));
      else if (!call?.cancelled) call?.resolve(JSON.parse(message.reply));
      this.finish();
    }
  }

  private restart(): void {
    if (this.worker) {
      this.worker.onmessage = null;
      this.worker.terminate();
    }
    this.worker = undefined;
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.grace);
    this.running = undefined;
    this.advance();
  }
}

/** For `catch`: lets a cancellation pass, and hands any other problem to `report`. */
export function unlessCancelled(report: (problem: unknown) => void): (problem: unknown) => void {
  return (problem) => {
    if (!(problem instanceof Cancelled)) report(problem);
  };
}
