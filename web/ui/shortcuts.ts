import type { App } from "../app";
import { chordLabel } from "../core/commands";
import { h } from "../core/dom";
import { openDialog } from "./dialog";

type Row = [what: string, how: string];

const POINTER: Row[] = [
  ["Add a vertex", "Click a level"],
  ["Move a vertex", "Drag it (Alt: no snapping)"],
  ["Add an edge", "Drag a vertex’s + handle"],
  ["Say “is left of”", "Drag a vertex’s › handle"],
  ["Bend or wind an edge", "Drag it"],
  ["Rename, or straighten", "Double-click"],
  ["Select several", "Shift-click, or drag a box"],
  ["Select by touch", "Tap each, or hold and drag"],
  ["Insert, lock or remove a level", "Click its number"],
  ["Pan", "Scroll, right-drag, one finger"],
  ["Zoom", "Ctrl-scroll, pinch"],
];

const CANVAS: Row[] = [
  ["Go to a vertex or level", "Arrows"],
  ["Select or deselect it", "Enter"],
  ["Select its next edge", "X"],
  ["Move it, or bend the edge", "Shift+Arrows"],
];

const PLAYER: Row[] = [
  ["Play or pause", "Space"],
  ["Step back or on", "← →"],
];

export function installShortcuts({ commands }: App): void {
  const section = (title: string, rows: Row[], tag: "kbd" | "span"): HTMLElement =>
    h(
      "section",
      {},
      h("h3", {}, title),
      h("dl", {}, ...rows.map(([what, how]) => h("div", {}, h("dt", {}, what), h("dd", {}, h(tag, {}, how))))),
    );
  commands.add({
    id: "shortcuts",
    label: "Gestures and shortcuts",
    icon: "help",
    keys: ["?"],
    menu: "View",
    run() {
      const keyed = [...commands.all.values()].flatMap(({ label, keys }): Row[] =>
        keys?.[0] ? [[label, chordLabel(keys[0])]] : [],
      );
      const sections = [
        section("Mouse and touch", POINTER, "span"),
        section("Keyboard, in your drawing", CANVAS, "kbd"),
        section("Keyboard, while watching a run", PLAYER, "kbd"),
        section("Keyboard, anywhere", keyed, "kbd"),
      ];
      openDialog("Gestures and shortcuts", "wide", h("div", { class: "shortcuts" }, ...sections));
    },
  });
}
