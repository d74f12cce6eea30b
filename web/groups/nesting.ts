import { type Cluster, type Instance, leavesOf, type Tree } from "../core/instance";

/** One array of a tree. */
export interface Group {
  /** The index of its tree, and the child indices that lead to it. */
  index: number;
  path: number[];
  tree: Tree[];
  vertices: string[];
  /** How many brackets must fit between it and its level. */
  height: number;
}

export function groupsOf(instance: Instance): Group[] {
  const groups: Group[] = [];
  // Trees may overlap, so a bracket clears all earlier ones over any of its vertices.
  const stacked = new Map<string, number>();
  const walk = (tree: Tree, index: number, path: number[]): void => {
    if (typeof tree === "string") return;
    for (const [i, child] of tree.entries()) walk(child, index, [...path, i]);
    const vertices = leavesOf(tree);
    const height = vertices.reduce((most, id) => Math.max(most, stacked.get(id) ?? 0), 0);
    for (const id of vertices) stacked.set(id, height + 1);
    groups.push({ index, path, tree, vertices, height });
  };
  for (const [index, tree] of (instance.trees ?? []).entries()) walk(tree, index, []);
  return groups;
}

export interface Region {
  cluster: Cluster;
  /** At any depth. */
  vertices: string[];
  /** How many clusters deep its contents go. */
  height: number;
}

export function regionsOf(instance: Instance): Region[] {
  const clusters = new Map(instance.clusters?.map((cluster) => [cluster.id, cluster]));
  const regions = new Map<string, Region>();
  const resolve = (cluster: Cluster): Region => {
    const known = regions.get(cluster.id);
    if (known) return known;
    const region: Region = { cluster, vertices: [], height: 0 };
    regions.set(cluster.id, region);
    for (const member of cluster.members) {
      const inner = clusters.get(member);
      const { vertices, height } = inner ? resolve(inner) : { vertices: [member], height: -1 };
      region.vertices = region.vertices.concat(vertices);
      region.height = Math.max(region.height, height + 1);
    }
    return region;
  };
  return [...clusters.values()].map(resolve);
}
