import { h } from "../core/dom";

const STATEMENTS = [
  ["2: a b c", "level 2, left to right"],
  ["a - d - e", "edges"],
  ["{a b} - d", "an edge from each"],
  ["a < b < c", "a is left of b, …"],
  ['1: x["Part 2"]', "a label"],
  ["1..3: y", "on one of these levels"],
  ["*: z", "on any level"],
  ["tree (a b) c", "a and b stay together"],
  ["cluster C: a d", "a cluster"],
  ["pin a (0, 2)", "a fixed place"],
  ["radial", "levels are circles"],
  ["# note", "a comment"],
] as const;

export function cheatSheet(): HTMLElement {
  const rows = STATEMENTS.map(([example, meaning]) => h("div", {}, h("dt", {}, example), h("dd", {}, meaning)));
  return h(
    "details",
    { class: "cheat-sheet", open: matchMedia("(height >= 760px)").matches },
    h("summary", { class: "caption" }, "Notation"),
    h("dl", {}, ...rows),
  );
}
