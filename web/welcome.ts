import type { App } from "./app";
import type { Instance, Point } from "./core/instance";

const PLACES: Record<string, Point> = {
  a: [0.5, 1],
  b: [3, 1],
  c: [0, 2],
  d: [2, 2],
  e: [4, 2],
  f: [0, 3],
  g: [1.5, 3],
  h: [3.5, 3],
  i: [0.5, 4],
  j: [3, 4],
};
const EDGES = ["ac", "ae", "bd", "be", "cf", "cg", "dh", "eg", "fi", "gi", "gj", "hj"];

const WELCOME: Instance = {
  version: 1,
  title: "A first tangle",
  vertices: Object.entries(PLACES).map(([id, [, level]]) => ({ id, level })),
  edges: EDGES.map((ends) => ({ from: ends.charAt(0), to: ends.charAt(1) })),
  sketch: { vertices: PLACES },
};

const FIRST_ADVICE = "Try it: drag e between c and d and watch the crossings vanish, or press Untangle.";
export const USUAL_ADVICE = "Click a level to add a vertex. Drag from its + handle to add an edge.";

/** Keeps the line of advice in step with the open graph. */
export function installAdvice({ store, editor }: App): void {
  store.opened.subscribe(() => editor.advice.set(USUAL_ADVICE));
  store.past.subscribe(() => {
    if (editor.advice.value === FIRST_ADVICE && store.past.value.length > 0) editor.advice.set(USUAL_ADVICE);
  });
}

/** Opens the small tangle that a first visit starts with. */
export async function openWelcome({ store, editor }: App): Promise<void> {
  await store.open(WELCOME, true);
  editor.advice.set(FIRST_ADVICE);
}
