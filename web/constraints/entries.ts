import { type Instance, leavesOf, type Piece, type Tree } from "../core/instance";
import { edgeNameOf, nameOf, type Scene, sceneOf } from "../core/scene";
import type { IconName } from "../ui/icons";

/** One constraint, as the list shows it. */
export interface Entry {
  piece: Piece;
  /** Built only for the entries on show, as there can be thousands. */
  text(): string;
  /** The vertices and edges that it speaks of. */
  about(): Piece[];
}

export interface Section {
  title: string;
  icon: IconName;
  entries: Entry[];
}

const asVertices = (ids: string[]): Piece[] => ids.map((id) => ({ kind: "vertex", id }));
const asEdges = (ids: string[]): Piece[] => ids.map((id) => ({ kind: "edge", id }));

export function treeText(scene: Scene, tree: Tree): string {
  return typeof tree === "string" ? nameOf(scene, tree) : `[${tree.map((child) => treeText(scene, child)).join(" ")}]`;
}

function chainText(scene: Scene, chain: string[]): string {
  const names = chain.map((id) => nameOf(scene, id));
  if (!scene.radial) return names.length === 2 ? names.join(" is left of ") : names.join(" < ");
  return chain.length < 3 ? `${names.join(" is left of ")} (on lines only)` : `${names.join(" → ")}, counter-clockwise`;
}

export function sectionsOf(instance: Instance): Section[] {
  const scene = sceneOf(instance);
  const { order = [], trees = [], clusters = [], edgeOrder = [], partial, maxWidth } = instance;
  const memberName = (id: string): string => clusters.find((cluster) => cluster.id === id)?.label || nameOf(scene, id);
  const sections: Section[] = [
    {
      title: "Orders",
      icon: "order",
      entries: order.map((chain, index) => ({
        piece: { kind: "order", index },
        text: () => chainText(scene, chain),
        about: () => asVertices(chain),
      })),
    },
    {
      title: "Kept together",
      icon: "bracket",
      entries: trees.map((tree, index) => ({
        piece: { kind: "tree", index },
        text: () => treeText(scene, tree),
        about: () => asVertices(leavesOf(tree)),
      })),
    },
    {
      title: "Clusters",
      icon: "cluster",
      entries: clusters.map(({ id, label, members }) => ({
        piece: { kind: "cluster", id },
        text: () => `${label || id}: ${members.map(memberName).join(", ")}`,
        about: () => asVertices(members),
      })),
    },
    {
      title: "Edge orders",
      icon: "lock",
      entries: edgeOrder.map((chain, index) => ({
        piece: { kind: "edgeOrder", index },
        text: () => chain.map((id) => edgeNameOf(scene, id)).join(" < "),
        about: () => asEdges(chain),
      })),
    },
    {
      title: "Pinned",
      icon: "pin",
      entries: [
        ...Object.keys(partial?.vertices ?? {}).map(
          (id): Entry => ({
            piece: { kind: "pinnedVertex", id },
            text: () => nameOf(scene, id),
            about: () => asVertices([id]),
          }),
        ),
        ...Object.keys(partial?.edges ?? {}).map(
          (id): Entry => ({
            piece: { kind: "pinnedEdge", id },
            text: () => `edge ${edgeNameOf(scene, id)}`,
            about: () => asEdges([id]),
          }),
        ),
      ],
    },
    {
      title: "Width",
      icon: "interval",
      entries: maxWidth
        ? [{ piece: { kind: "maxWidth" }, text: () => `at most ${maxWidth} on a level`, about: () => [] }]
        : [],
    },
  ];
  return sections.filter((section) => section.entries.length > 0);
}
