import { fill, h } from "../core/dom";
import { watch } from "../core/signal";
import { count, sentence } from "../core/words";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import type { Keeper } from "./keeper";
import { faultOf, isEntry, type Listed, nameOf, newestFirst } from "./records";

function when(saved: number): string {
  const date = new Date(saved);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString("en", { timeStyle: "short" })
    : date.toLocaleDateString("en", { dateStyle: "medium" });
}

/** The dialog that lists the kept graphs. */
export function showRecent(keeper: Keeper): void {
  const { shelf, autosave } = keeper;
  const list = h("ul", { class: "recent" });
  /** A deleted graph keeps its row, so that no other one moves under the pointer. */
  const deleted = new Map<string, Listed & { restore(): Promise<void> }>();
  const refusal = h("p", { class: "recent-refusal", role: "alert" });
  const footnote = h("p", { class: "recent-footnote" });
  const dialog = openDialog("Recent graphs", "narrow", refusal, list, footnote);
  let [renaming, requests] = [false, 0];
  autosave.flush();
  dialog.addEventListener("close", watch([shelf.revision, autosave.state], refresh));

  async function refresh(): Promise<void> {
    const request = ++requests;
    const records = await shelf.list();
    if (request !== requests || renaming) return;
    const focused = [...list.children].findIndex((item) => item.contains(document.activeElement));
    const rows = [...records.filter(({ key }) => !deleted.has(key)), ...deleted.values()].sort(newestFirst);
    fill(list, ...rows.map((record) => (deleted.has(record.key) ? deletedRow(record) : row(record))));
    list.children[focused]?.querySelector("button")?.focus();
    const usual = rows.length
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
    return `${size} · ${when(record.saved)}`;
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
        isOpen && h("span", { class: "chip" }, "Current"),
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
    if (deleted.has(record.key)) return;
    const removal = keeper.remove(record);
    deleted.set(record.key, { ...record, restore: async () => (await removal)() });
    await removal.catch((problem: unknown) => {
      deleted.delete(record.key);
      throw problem;
    });
  }

  function deletedRow(record: Listed): HTMLElement {
    const undo = async (): Promise<void> => {
      await deleted.get(record.key)?.restore();
      deleted.delete(record.key);
    };
    return h(
      "li",
      { class: "recent-deleted" },
      h("span", {}, `Deleted “${nameOf(record)}”`),
      button("Undo", () => attempt(undo), { title: `Bring back ${nameOf(record)}` }),
    );
  }
}
