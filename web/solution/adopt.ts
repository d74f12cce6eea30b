import type { App } from "../app";

/** Takes the solution's drawing into the user's, as one step. Returns whether it was there already. */
export async function adoptSolution(
  app: App,
  label: string,
  op: "adopt" | "fixLevels",
  millis: number,
): Promise<boolean> {
  const { store, solving, editor } = app;
  const [solved, drawing, before] = [solving.current.value.instance, solving.answer?.drawing, editor.frame.scene];
  let [changed, same] = [false, false];
  const done = await store.edit(label, async (instance) => {
    // An edit that was still on its way has overtaken this solution.
    if (instance !== solved) return instance;
    const after = await store.run(instance, { op, drawing });
    same = JSON.stringify(after) === JSON.stringify(instance);
    changed = !same;
    return same ? instance : after;
  });
  if (done && changed) editor.morph(before, millis);
  return same;
}
