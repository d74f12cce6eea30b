import type { App } from "../app";
import { treeText } from "../constraints/entries";
import type { Piece } from "../core/instance";
import type { EditCommand } from "../core/store";
import { askInPlace } from "../editor/rename";
import type { MenuItem } from "../ui/menu";
import { type Group, groupsOf, type Region, regionsOf } from "./nesting";

/** What can be done with a whole tree or a cluster. */
export function groupMenu(app: App, piece: Piece): MenuItem[] {
  const instance = app.store.instance.value;
  if (piece.kind === "tree") {
    const groups = groupsOf(instance).filter((group) => group.index === (piece.index ?? 0));
    return groups.reverse().flatMap((group) => bracketMenu(app, group));
  }
  return regionsOf(instance).flatMap((region) => (region.cluster.id === piece.id ? clusterMenu(app, region) : []));
}

export function bracketMenu(app: App, { index, path, tree, vertices }: Group): MenuItem[] {
  return [
    treeText(app.editor.frame.scene, tree).slice(0, 60),
    ...membership(app, vertices, { op: "addToGroup", index, path }, { op: "removeFromGroup", index, path }),
    {
      label: "Dissolve",
      icon: "trash",
      run: () => app.store.apply("Dissolve a group", { op: "dissolveGroup", index, path }),
    },
  ];
}

export function clusterMenu(app: App, { cluster, vertices }: Region): MenuItem[] {
  const [{ store, editor }, { id }, name] = [app, cluster, cluster.label || cluster.id];
  const rename = (label: string): void => void store.apply("Rename a cluster", { op: "renameCluster", id, label });
  const anchor = editor.frame.project(editor.frame.scene.vertices.get(vertices[0] ?? "")?.at ?? [0, 0]);
  return [
    name,
    ...membership(app, vertices, { op: "addToCluster", id }, { op: "removeFromCluster", id }),
    { label: "Rename", icon: "pencil", run: () => askInPlace(editor, anchor, "Name of the cluster", name, rename) },
    {
      label: "Dissolve",
      icon: "trash",
      run: () => store.apply("Dissolve a cluster", { op: "remove", pieces: [{ kind: "cluster", id }] }),
    },
  ];
}

function membership({ store, editor }: App, members: string[], add: EditCommand, remove: EditCommand): MenuItem[] {
  const selected = editor.selection.value.vertices;
  const [inside, outside] = [true, false].map((wanted) => selected.filter((id) => members.includes(id) === wanted));
  return [
    { label: "Select its vertices", icon: "fit", run: () => editor.selection.set({ vertices: members, edges: [] }) },
    {
      label: "Add the selected vertices",
      icon: "plus",
      enabled: () => Boolean(outside?.length),
      run: () => store.apply("Add to a group", { ...add, vertices: outside }),
    },
    {
      label: "Take the selected vertices out",
      icon: "minus",
      enabled: () => Boolean(inside?.length),
      run: () => store.apply("Take out of a group", { ...remove, vertices: inside }),
    },
  ];
}
