/** Something whose changes can be followed. */
export interface Source {
  subscribe(listener: () => void): () => void;
}

/** A value that tells its listeners, at once, when it is replaced by another. */
export class Signal<T> implements Source {
  private readonly listeners = new Set<() => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(next: T): void {
    if (Object.is(next, this.current)) return;
    this.current = next;
    for (const listener of [...this.listeners]) listener();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

/** Runs `effect` now and after every change of a source. Returns the function that stops it. */
export function watch(sources: Source[], effect: () => void): () => void {
  const stops = sources.map((source) => source.subscribe(effect));
  effect();
  return () => {
    for (const stop of stops) stop();
  };
}
