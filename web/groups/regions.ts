import type { App } from "../app";
import { boxAround } from "../core/geometry";
import type { Point } from "../core/instance";
import { DEPTH, type Layer } from "../editor/editor";
import type { Frame } from "../editor/frame";
import { halfWidth, shortened } from "../editor/metrics";
import { lineData, path, tagClass, text } from "../editor/shapes";
import { openMenu } from "../ui/menu";
import { clusterMenu } from "./menus";
import { type Region, regionsOf } from "./nesting";

interface Blob {
  /** Through the outermost members of each level. A thick round stroke pads it. */
  core: Point[];
  padding: number;
  name: string;
  /** Where the name ends. */
  nameAt: Point;
}

function blobOf(frame: Frame, { cluster, vertices, height }: Region): Blob {
  const members = vertices.flatMap((id) => frame.scene.vertices.get(id) ?? []);
  const rows = [...Map.groupBy(members, (vertex) => vertex.at[1]).values()].map((row) =>
    boxAround(
      row.flatMap((vertex): Point[] => {
        const [[x, y], straight] = [frame.project(vertex.at), frame.extent(vertex)[0] - frame.radius];
        return [
          [x - straight, y],
          [x + straight, y],
        ];
      }),
    ),
  );
  rows.sort((a, b) => a.top - b.top);
  const core = [
    ...rows.map((row): Point => [row.left, row.top]),
    ...rows.map((row): Point => [row.right, row.top]).reverse(),
  ];
  const [padding, name] = [frame.radius + (16 + 13 * height) * frame.scale, shortened(cluster.label || cluster.id)];
  const [x, y] = core[0] ?? [0, 0];
  // Up and to the left, where neither a vertex's handle nor an upright edge covers it.
  return { core, padding, name, nameAt: [x - 12 * frame.scale, y - padding - 3 * frame.scale] };
}

/** Soft shapes behind the members of each cluster. They only show membership: the solution has the true regions. */
export function regionsLayer(app: App): Layer {
  return {
    depth: DEPTH.regions,
    draw(frame) {
      const emphasis = app.editor.emphasis();
      return regionsOf(frame.scene.instance).flatMap((region, i) => {
        const { core, padding, name, nameAt } = blobOf(frame, region);
        if (core.length === 0) return [];
        const look = `${tagClass(i)}${emphasis({ kind: "cluster", id: region.cluster.id })}`;
        const shape = path(`region ${look}`, `${lineData(core)}Z`, {
          "stroke-width": 2 * padding,
          "data-cluster": region.cluster.id,
        });
        const label = look.includes("broken") ? `${name} (broken)` : name;
        return frame.detailed ? [shape, text(`region-name ${look}`, nameAt, label)] : [shape];
      });
    },
    target(at, frame, reach) {
      const region = regionsOf(frame.scene.instance).find((candidate) => {
        const { name, nameAt } = blobOf(frame, candidate);
        const half = halfWidth(name) * frame.scale;
        return Math.abs(at[0] - nameAt[0] + half - 4) < half && Math.abs(at[1] - nameAt[1]) < reach + 2;
      });
      if (!region || !frame.detailed) return undefined;
      return {
        cursor: "pointer",
        hint: "Click to edit, rename or dissolve the cluster.",
        press: () => ({
          click: (_at, event) => openMenu([event.clientX, event.clientY], "Cluster", clusterMenu(app, region)),
        }),
      };
    },
  };
}
