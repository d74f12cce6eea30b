import type { App } from "../app";
import type { Instance } from "../core/instance";

interface Transformed {
  instance: Instance;
  note: string;
}

/** The labels of internal/transform's transformations. */
const LABELS = {
  proper: "Make proper",
  radial: "Turn plane into radial, with a seam",
  constrained: "Turn pins into order constraints",
  thin: "Thin to one vertex a level",
  "one-constraint": "Spread to one constraint a level",
};

/** They stay enabled where they do not apply, so that Go can say why not. */
export function installTransformations({ commands, store, engine, toasts, editor }: App): void {
  for (const [index, [name, label]] of Object.entries(LABELS).entries()) {
    commands.add({
      id: `transform-${name}`,
      label,
      menu: "Edit",
      separated: index === 0,
      enabled: () => store.instance.value.vertices.length > 0,
      async run() {
        let note = "";
        const done = await store.edit(label, async (instance) => {
          const transformed = await engine.call<Transformed>("transform", { name, instance });
          note = transformed.note;
          return transformed.instance;
        });
        if (!done) return;
        editor.fit();
        toasts.note(note);
      },
    });
  }
}
