import type { App } from "../app";
import type { Instance } from "../core/instance";
import { sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";
import { openingInMode } from "../keep";
import { onLink } from "../share";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import { attempt, type Kind } from "./attempt";
import { DIFFICULTIES, LARGEST_SEED, listVariants, openPicker, type Spec } from "./picker";
import { linkView, openSharing } from "./share";
import "./exercises.css";

/** Generated exercises, and those that a teacher makes of a graph and shares. */
export function installExercises(app: App): void {
  const { commands, engine, store, toasts } = app;
  const [generating, grading] = [engine.lane(), engine.lane()];
  const complain = unlessCancelled((problem) => toasts.refuse(sentence(problem)));
  let last: Spec = { variant: "level", kind: "untangle", difficulty: 1, seed: 1 + Math.floor(Math.random() * 999) };

  const pick = (): Promise<void> =>
    listVariants(app).then(
      (variants) => openPicker(variants, last, (spec) => generate(spec).catch(complain)),
      complain,
    );

  async function generate(spec: Spec): Promise<void> {
    last = spec;
    const [made, variants] = await Promise.all([generating.latest<Instance>("exercise", spec), listVariants(app)]);
    const variant = variants.find(({ name }) => name === spec.variant)?.label;
    const instance = {
      ...made,
      title: `${variant}, ${DIFFICULTIES[spec.difficulty - 1].toLowerCase()}, seed ${spec.seed}`,
    };
    const next = { ...spec, seed: (spec.seed + 1) % (LARGEST_SEED + 1) };
    const share = async () => openDialog("Share this exercise", "narrow", await linkView(instance, spec.kind));
    const more = [
      button("Next exercise", () => generate(next).catch(complain), { icon: "shuffle" }),
      button("Choose…", pick, { kind: "quiet" }),
      button("Share this exercise", () => share().catch(complain), { icon: "link", kind: "icon" }),
    ];
    await openingInMode(spec.kind, () => attempt(app, grading, { instance, kind: spec.kind, more }));
  }

  const attemptGiven = (instance: Instance, kind: Kind): Promise<void> =>
    attempt(app, grading, { instance, kind, more: [button("More exercises…", pick)] });

  for (const kind of ["untangle", "decide"] as const) onLink(kind, (given) => attemptGiven(given, kind));
  commands.add(
    { id: "exercises", label: "Exercises…", icon: "pencil", menu: "Learn", run: pick },
    {
      id: "make-exercise",
      label: "Turn this into an exercise…",
      icon: "link",
      menu: "Learn",
      enabled: () => store.instance.value.vertices.length > 0,
      run: () =>
        openSharing(app, generating, (instance, kind) => openingInMode(kind, () => attemptGiven(instance, kind))),
    },
  );
}
