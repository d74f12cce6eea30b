import type { App } from "../app";
import { sentence } from "../core/words";
import { ReductionPanel } from "./panel";
import { installTransformations } from "./transformations";
import type { Reduction } from "./types";
import "./reductions.css";

/** Opens the panel, with the yes example of the named reduction, or else of a small one, as a new graph. */
export async function openReduction(app: App, name = "betweenness-trees"): Promise<void> {
  try {
    const all = await app.engine.call<Reduction[]>("reductions", {});
    const chosen = all.find((reduction) => reduction.name === name);
    if (!chosen) throw new Error(`there is no reduction ${name}`);
    await new ReductionPanel(app, all, chosen).open();
  } catch (problem) {
    app.toasts.refuse(sentence(problem));
  }
}

export function installReductions(app: App): void {
  app.commands.add({ id: "reductions", label: "Hardness reductions…", menu: "Learn", run: () => openReduction(app) });
  installTransformations(app);
}
