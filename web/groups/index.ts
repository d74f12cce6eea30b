import type { App } from "../app";
import { NOTHING, sharedLevel } from "../core/selection";
import { bracketsLayer } from "./brackets";
import { fansLayer } from "./fans";
import { regionsLayer } from "./regions";
import "./groups.css";

/** Trees, clusters and fixed edge orders in the editor. */
export function installGroups(app: App): void {
  const { commands, store, editor, keyboard } = app;
  for (const layer of [regionsLayer(app), bracketsLayer(app), fansLayer(editor)]) editor.addLayer(layer);
  const onLines = (): boolean => !editor.frame.scene.radial;
  const group = (label: string, op: string) => async () => {
    if (await store.apply(label, { op, vertices: keyboard.subject.vertices })) editor.selection.set(NOTHING);
  };
  commands.add(
    {
      id: "keep-together",
      label: "Keep together",
      quick: "Keep together",
      icon: "bracket",
      keys: ["t"],
      menu: "Constrain",
      separated: true,
      enabled: () =>
        keyboard.subject.vertices.length > 1 && sharedLevel(keyboard.subject, editor.frame.scene) !== undefined,
      run: group("Keep together", "keepTogether"),
    },
    {
      id: "make-cluster",
      label: "Make cluster",
      quick: "Make cluster",
      icon: "cluster",
      keys: ["g"],
      menu: "Constrain",
      enabled: () => onLines() && keyboard.subject.vertices.length > 1,
      run: group("Make a cluster", "makeCluster"),
    },
    {
      id: "lock-embedding",
      label: "Lock embedding",
      icon: "lock",
      menu: "Constrain",
      enabled: onLines,
      run: () => store.apply("Lock the embedding", { op: "lockEmbedding" }),
    },
  );
}
