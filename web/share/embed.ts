import type { App } from "../app";
import { byId, h } from "../core/dom";
import { sentence } from "../core/words";
import { button, commandButton } from "../ui/buttons";
import { splitFragment } from "./fragment";
import { EMBED, linkTo, readLink } from "./links";
import "./embed.css";

/** How far beside a vertex a finger still takes hold of it, in pixels. */
const FINGER_REACH = 12;

export const isEmbed = (): boolean => splitFragment(location.hash)?.mode === EMBED;

/** Turns the page into a compact figure of its link. Rejects if the link cannot be opened. */
export async function openEmbed(app: App): Promise<void> {
  const { store, commands, toasts } = app;
  document.body.classList.add("embed");
  addEventListener("hashchange", () => location.reload());
  const link = await readLink(app);
  if (!link || !(await store.open(link.instance))) throw new Error("this link holds no graph that can be shown");
  document.title = link.instance.title ?? "Terrace";

  const full = h("a", { id: "open-in-full", target: "_blank", rel: "noopener" }, "Open in Terrace ↗");
  const follow = async (): Promise<void> => {
    const instance = store.instance.value;
    const address = await linkTo(instance);
    if (instance === store.instance.value) full.href = address;
  };
  await follow();
  store.instance.subscribe(() => follow().catch((problem: unknown) => toasts.refuse(sentence(problem))));
  const reset = button("Reset", () => store.open(link.instance), { kind: "quiet" });
  byId("workbench").append(
    byId("verdict-bar"),
    h(
      "div",
      { id: "embed-bar" },
      h("h1", { class: "unseen" }, document.title),
      commandButton(commands, "untangle", "quiet"),
      reset,
      full,
    ),
  );
  letHostScroll(app);
}

/** The wheel and a swipe scroll the page around the figure. Only a finger on a vertex drags. */
function letHostScroll({ editor }: App): void {
  document.addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), {
    capture: true,
  });
  editor.element.addEventListener(
    "touchstart",
    (event) => {
      const { left, top } = editor.element.getBoundingClientRect();
      const held = [...event.touches].some(({ clientX, clientY }) =>
        editor.frame.vertexAt([clientX - left, clientY - top], FINGER_REACH),
      );
      if (held) event.preventDefault();
    },
    { passive: false },
  );
}
