import type { App } from "../app";
import { unlessCancelled } from "../engine/lane";
import { Signal, watch } from "./signal";

export interface Algorithm {
  name: string;
  summary: string;
  source: string;
  pseudocode: string[];
  /** Why it does not apply to the open instance, reading on from its name. */
  refusal?: string;
}

/** Asks Go about the open instance after every edit, but only while the reply can be seen. It is null for a malformed one. */
export function followInstance<Reply>(
  { engine, store }: App,
  op: string,
  visible: Signal<boolean>,
): Signal<Reply | null> {
  const [reply, lane] = [new Signal<Reply | null>(null), engine.lane()];
  watch([store.instance, visible], () => {
    if (!visible.value) return;
    lane.latest<Reply>(op, { instance: store.instance.value }).then(
      (value) => reply.set(value),
      unlessCancelled(() => reply.set(null)),
    );
  });
  return reply;
}
