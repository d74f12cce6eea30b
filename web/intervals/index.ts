import type { App } from "../app";
import { sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";
import { adoptSolution } from "../solution/adopt";
import { barsLayer } from "./bars";
import { installLevelForm } from "./form";
import { rangesLayer } from "./ranges";
import "./intervals.css";

/** Intervals, free levels and the width. */
export function installIntervals(app: App): void {
  const { commands, store, solving, editor, engine, toasts } = app;
  const lane = engine.lane();
  const vertices = () => store.instance.value.vertices;
  store.instance.subscribe(() => lane.cancel());
  editor.addLayer(rangesLayer());
  editor.addLayer(barsLayer(app));
  commands.add(
    {
      id: "free-levels",
      label: "Free all levels",
      menu: "Constrain",
      separated: true,
      enabled: () =>
        !editor.frame.scene.radial && vertices().some((vertex) => vertex.level !== undefined || vertex.interval),
      run: () => store.apply("Free all levels", { op: "freeLevels" }),
    },
    {
      id: "fix-levels",
      label: "Fix the levels that the solver chose",
      menu: "Constrain",
      enabled: () =>
        solving.shownAnswer?.drawing !== undefined && vertices().some((vertex) => vertex.level === undefined),
      run: () => adoptSolution(app, "Fix the levels", "fixLevels", 600),
    },
    {
      id: "smallest-width",
      label: "Find the smallest width",
      menu: "Constrain",
      enabled: () => vertices().length > 0 && solving.concealed.value === null,
      async run() {
        toasts.note("Looking for the smallest width…", { label: "Stop", run: () => lane.cancel() });
        await lane.latest<number>("minWidth", { instance: store.instance.value }).then(
          async (maxWidth) => {
            toasts.note(`The smallest width is ${maxWidth}.`);
            await store.edit("Set the width", (instance) => ({ ...instance, maxWidth, expected: undefined }));
          },
          unlessCancelled((problem) => toasts.note(sentence(problem))),
        );
      },
    },
  );
  installLevelForm(app);
}
