import { type Child, h } from "../core/dom";
import { button } from "./buttons";

/** Opens a modal dialog, which removes itself when it closes. */
export function openDialog(title: string, size: "narrow" | "wide", ...body: Child[]): HTMLDialogElement {
  const dialog: HTMLDialogElement = h(
    "dialog",
    {
      class: `dialog ${size}`,
      "aria-label": title,
      onclose: () => dialog.remove(),
      onpointerdown: (event: PointerEvent) => event.target === dialog && dialog.close(),
    },
    h(
      "header",
      {},
      h("h2", {}, title),
      button("Close", () => dialog.close(), { icon: "close", kind: "icon" }),
    ),
    h("div", { class: "dialog-body", tabindex: 0 }, ...body),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
