import { fill, h } from "../core/dom";
import { watch } from "../core/signal";
import { count, sentence } from "../core/words";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { Keeper } from "./keeper";
import { faultOf, isEntry, nameOf } from "./records";

type Listed = { key: string };

const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

/** The dialog that lists the kept graphs. */
export function showRecent(keeper: Keeper): void {
  const { shelf, autosave } = keeper;
  const list = h("ul", { class: "recent" });
  const deletions = h("div", { role: "status" });
  const refusal = h("p", { class: "recent-refusal", role: "alert" });
  const footnote = h("p", { class: "recent-footnote" });
  const dialog = openDialog("Recent graphs", "narrow", refusal, deletions, list, footnote);
  let [renaming, requests] = [false, 0];
  autosave.flush();
  dialog.addEventListener("close", watch([shelf.revision, autosave.state], refresh));

  async function refresh(): Promise<void> {
    const request = ++requests;
    const records = await shelf.list();
    if (request !== requests || renaming) return;
    const focused = [...list.querySelectorAll("button")].indexOf(document.activeElement as HTMLButtonElement);
    fill(list, ...records.map(row));
    if (focused >= 0) list.querySelectorAll("button")[focused]?.focus();
    const usual = records.length
      ? "They are kept in this browser only. Export a graph that must outlast it."
      : "Nothing yet. A graph appears here once you edit it.";
    fill(footnote, shelf.failure.value ?? usual);
  }

  /** Toasts lie behind the dialog, so it shows its own refusals. */
  async function attempt(action: () => Promise<unknown>): Promise<void> {
    fill(refusal);
    await action().catch((problem: unknown) => fill(refusal, sentence(problem)));
    await refresh();
  }

  function detail(record: Listed): string {
    if (!isEntry(record)) return sentence(faultOf(record));
    const size = `${count(record.vertices, "vertex", "vertices")}, ${count(record.edges, "edge")}`;
    return `${size} · ${WHEN.format(record.saved)}`;
  }

  function row(record: Listed): HTMLElement {
    const [name, isOpen] = [nameOf(record), record.key === autosave.key];
    const unsaved = shelf.failure.value !== null && shelf.isWaiting(record.key);
    const open = async (): Promise<unknown> => (isOpen || (await keeper.open(record))) && dialog.close();
    const opener = h(
      "button",
      { type: "button", class: "recent-open", onclick: () => attempt(open) },
      h(
        "span",
        {},
        h("strong", {}, name),
        isOpen && h("span", { class: "chip" }, "Open"),
        unsaved && h("span", { class: "chip bad" }, "Not saved"),
      ),
      h("span", { class: "muted" }, detail(record)),
    );
    return h(
      "li",
      {},
      opener,
      isEntry(record) &&
        button(`Rename ${name}`, () => rename(record, record.title, opener), {
          icon: "pencil",
          kind: "icon",
          title: "Rename",
        }),
      button(`Delete ${name}`, () => attempt(() => remove(record)), { icon: "trash", kind: "icon", title: "Delete" }),
    );
  }

  function rename(record: Listed, title: string, opener: HTMLElement): void {
    if (renaming) return;
    const field = h("input", { class: "field", value: title, "aria-label": "New title", onblur: () => finish(true) });
    field.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault();
      finish(event.key === "Enter");
      opener.focus();
    });
    renaming = opener.hidden = true;
    opener.before(field);
    field.focus();
    field.select();

    function finish(accepted: boolean): void {
      if (!renaming) return;
      renaming = opener.hidden = false;
      field.remove();
      if (accepted && field.value !== title) void attempt(() => keeper.rename(record, field.value));
    }
  }

  async function remove(record: Listed): Promise<void> {
    const restore = await keeper.remove(record);
    const undo = button("Undo", () =>
      attempt(async () => {
        await restore();
        notice.remove();
        list.querySelector("button")?.focus();
      }),
    );
    const notice = h("p", { class: "recent-deleted" }, h("span", {}, `Deleted “${nameOf(record)}”.`), undo);
    deletions.append(notice);
    undo.focus();
  }
}
