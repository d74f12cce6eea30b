import type { App } from "../app";
import { byId } from "../core/dom";
import { sentence } from "../core/words";
import { commandButton } from "../ui/buttons";
import { share } from "./dialog";
import "./share.css";

export { linkTo, onLink } from "./links";

export function installShare({ commands, store, toasts }: App): void {
  commands.add({
    id: "share",
    label: "Share or embed…",
    icon: "link",
    menu: "File",
    separated: true,
    run: () => share(store.instance.value).catch((problem: unknown) => toasts.refuse(sentence(problem))),
  });
  byId("header-end").append(commandButton(commands, "share", "primary", "Share"));
}
