import type { App } from "../app";
import { fill, h } from "../core/dom";
import { type Piece, pieceKey } from "../core/instance";
import { Signal, watch } from "../core/signal";
import { groupMenu } from "../groups/menus";
import { button } from "../ui/buttons";
import { type IconName, icon } from "../ui/icons";
import { openMenu } from "../ui/menu";
import { type Entry, type Section, sectionsOf } from "./entries";

const PAGE = 25;

const WAYS: [IconName, string, string][] = [
  ["order", "Left of", "Drag a vertex’s › handle onto another vertex of its level."],
  ["lock", "Lock a level", "Click a level’s number to fix its whole order."],
  ["pin", "Pin", "Select a part and pin it. The solution must leave it where it is."],
  ["bracket", "Keep together", "Select vertices of one level that must be neighbours."],
  ["cluster", "Cluster", "Select vertices that must share a region of their own."],
];

export function installConstraintList(app: App): void {
  const { store, editor, tabs } = app;
  const list = h("div", { class: "constraint-list" });
  const visible = tabs.add("constraints", "Constraints", h("div", { id: "constraints" }, list));
  const limit = new Signal(PAGE);
  const rows = new Map<string, HTMLElement>();
  const remove = (pieces: Piece[]): Promise<boolean> => store.apply("Remove a constraint", { op: "remove", pieces });

  function row({ piece, text, about }: Entry): HTMLElement {
    const glance = (): void => editor.glance.set({ pieces: [piece, ...about()], dimRest: true });
    const lookAway = (): void => editor.glance.set(null);
    const element: HTMLElement = h(
      "li",
      {
        onpointerenter: glance,
        onpointerleave: lookAway,
        onfocusin: () => element.querySelector(":focus-visible") && glance(),
        onfocusout: lookAway,
      },
      h("span", { class: "constraint-text" }, text()),
      h("span", { class: "chip bad" }, "broken"),
      (piece.kind === "tree" || piece.kind === "cluster") &&
        button(`Edit: ${text()}`, () => openMenu(element, "Edit", groupMenu(app, piece)), {
          icon: "pencil",
          kind: "icon",
          title: "Edit",
        }),
      button(`Remove: ${text()}`, () => remove([piece]), { icon: "close", kind: "icon", title: "Remove" }),
    );
    rows.set(pieceKey(piece), element);
    return element;
  }

  function section({ title, icon: name, entries }: Section): HTMLElement {
    const hidden = entries.length - limit.value;
    return h(
      "section",
      {},
      h(
        "header",
        {},
        h("h3", {}, icon(name), title),
        entries.length > 1 &&
          button("Remove all", () => remove(entries.map((entry) => entry.piece)), { kind: "quiet" }),
      ),
      h("ul", {}, ...entries.slice(0, limit.value).map(row)),
      hidden > 0 && button(`Show more (${hidden} left)`, () => limit.set(limit.value * 4), { kind: "quiet" }),
    );
  }

  function markBroken(): void {
    const broken = editor.marksFaults.value ? (store.inspection.value.broken ?? []) : [];
    const keys = new Set(broken.map((entry) => pieceKey(entry.piece)));
    for (const [key, element] of rows) element.classList.toggle("is-broken", keys.has(key));
  }

  let listed: unknown[] = [];
  store.opened.subscribe(() => limit.set(PAGE));
  watch([store.instance, visible, limit], () => {
    if (!visible.value) return;
    const sections = sectionsOf(store.instance.value);
    // Most edits leave the list as it is, and rebuilding it would cost the edit a layout.
    const texts = sections.flatMap(({ entries }) => [
      entries.length,
      ...entries.slice(0, limit.value).flatMap((entry) => [pieceKey(entry.piece), entry.text()]),
    ]);
    if (list.hasChildNodes() && texts.length === listed.length && texts.every((text, i) => text === listed[i])) return;
    listed = texts;
    rows.clear();
    editor.glance.set(null);
    const buttons = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>("li button:last-child")];
    const [focused, place] = [
      list.contains(document.activeElement),
      buttons().indexOf(document.activeElement as HTMLElement),
    ];
    fill(list, ...(sections.length ? sections.map(section) : [introduction()]));
    // The keyboard stays in the list, whose focused button has just gone.
    if (focused)
      (buttons()[place] ?? buttons().at(-1) ?? list.closest<HTMLElement>(".tab-panel"))?.focus({ preventScroll: true });
    markBroken();
  });
  watch([store.inspection, editor.marksFaults], markBroken);
}

function introduction(): HTMLElement {
  return h(
    "div",
    { class: "ways" },
    h("p", {}, "No constraints yet, so the solver may order each level as it likes."),
    ...WAYS.map(([name, title, how]) =>
      h("div", { class: "way" }, icon(name), h("div", {}, h("strong", {}, title), how)),
    ),
  );
}
