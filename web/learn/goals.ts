import type { App } from "../app";
import type { Grade } from "../exercises/grading";
import type { Goal } from "./lessons";

/** Whether the page, as it is now, meets a goal. A question is met by the choice that was `picked`. */
export async function meets(app: App, goal: Goal, picked: string | undefined): Promise<boolean> {
  const { store, solving, editor, engine } = app;
  const [instance, selection, { answer }] = [store.instance.value, editor.selection.value, solving];
  const same = <T>(wanted: T | undefined, found: T): boolean => wanted === undefined || wanted === found;
  const graded = async (request: object): Promise<boolean> => (await engine.call<Grade>("grade", request)).right;
  return (
    same(goal.verdict, answer?.verdict) &&
    same(goal.problem, answer?.problem) &&
    same(goal.drawnAs, answer?.style) &&
    same(goal.style, instance.view?.style) &&
    same(goal.construction, solving.construction.value) &&
    same(goal.answer, picked) &&
    same(goal.selected?.toSorted().join(), selection.vertices.toSorted().join()) &&
    (!goal.leftOf || (instance.order ?? []).some((chain) => chain.join() === goal.leftOf?.join())) &&
    (!goal.predict || (answer !== undefined && picked?.toLowerCase() === answer.verdict)) &&
    (!goal.untangled || (await graded({ instance }))) &&
    (!goal.obstruction || (await graded({ instance, selection })))
  );
}
