import type { Instance } from "../core/instance";

/** The parts of an instance that its verdict depends on. */
const PARTS = {
  vertices: "its vertices and their levels",
  edges: "its edges",
  surface: "its lines or circles",
  order: "its constraints",
  edgeOrder: "its constraints",
  trees: "its brackets",
  clusters: "its clusters",
  partial: "its pins",
  maxWidth: "its width",
} as const;

export type Part = keyof typeof PARTS;

/** Spells a value the same whether Go or the page wrote it: keys are sorted, and empty ones left out. */
function spelt(value: unknown): string {
  if (Array.isArray(value)) return value.length ? `[${value.map(spelt).join()}]` : "";
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "";
  const entries = Object.entries(value).map(([key, inner]) => [JSON.stringify(key), spelt(inner)]);
  const kept = entries.filter(([, inner]) => inner !== "").sort();
  return kept.length ? `{${kept.join(";")}}` : "";
}

function partOf(instance: Instance, part: Part): string {
  return part === "surface" ? (instance.surface ?? "plane") : spelt(instance[part]);
}

/** A guard for the store that lets the drawing change, but of the question only the parts named. */
export function keepQuestion(mayChange: Part[] = []): (before: Instance, after: Instance) => string | null {
  return (before, after) => {
    const changed = (Object.keys(PARTS) as Part[]).find(
      (part) => !mayChange.includes(part) && partOf(before, part) !== partOf(after, part),
    );
    return changed ? `For this task, the graph keeps ${PARTS[changed]}.` : null;
  };
}
