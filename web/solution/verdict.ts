import type { App } from "../app";
import { byId, fill, h } from "../core/dom";
import type { Verdict } from "../core/instance";
import { watch } from "../core/signal";
import type { Solve } from "../core/solving";
import { duration } from "../core/words";
import { button } from "../ui/buttons";
import { type IconName, icon } from "../ui/icons";

/** A solve that ends sooner than this never says that it is working. */
const PATIENCE_MILLIS = 150;
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

interface Wording {
  icon: IconName;
  headline: string;
  detail: string;
}

const HEADLINES: Record<Verdict, [IconName, string]> = {
  yes: ["check", "Yes, it can be drawn without crossings"],
  no: ["close", "No, it cannot be drawn without crossings"],
  unknown: ["help", "Unknown: the solver could not decide"],
};

function wordingOf(solve: Solve): Wording {
  switch (solve.state) {
    case "solving":
      return { icon: "help", headline: "Solving…", detail: "You can keep editing." };
    case "stopped":
      return { icon: "stop", headline: "Unknown: you stopped the solver", detail: "The next edit starts it again." };
    case "failed":
      return { icon: "warning", headline: "No verdict", detail: solve.message };
    case "answered": {
      const { verdict, problem, millis, algorithm } = solve.answer;
      const [name, headline] = HEADLINES[verdict];
      return {
        icon: name,
        headline,
        detail: [problem, algorithm !== "exact" && algorithm, duration(millis)].filter(Boolean).join(" · "),
      };
    }
  }
}

export function installVerdict({ solving }: App): void {
  const [status, actions] = [byId("verdict"), byId("verdict-actions")];
  const progress = h("span", { class: "progress-text" });
  const stop = button("Stop", () => solving.stop(), { icon: "stop" });
  const again = button("Solve again", () => solving.solve(), { icon: "play" });
  let patience: ReturnType<typeof setTimeout> | undefined;

  function say({ icon: name, headline, detail }: Wording, tone: string): void {
    status.dataset.tone = tone;
    fill(
      status,
      h("span", { class: "verdict-mark" }, icon(name)),
      h("span", { class: "verdict-words" }, h("strong", {}, headline), h("span", { title: detail }, detail)),
    );
  }

  watch([solving.current, solving.concealed, solving.explanation], () => {
    const told = solving.explanation.value?.summary ?? "";
    const notes = (solving.shownAnswer?.notes ?? []).filter((note) => !told.includes(note));
    fill(byId("notes"), ...notes.map((note) => h("li", {}, note)));
  });
  watch([solving.current, solving.concealed], () => {
    const [solve, answer] = [solving.current.value, solving.shownAnswer];
    const [hidden, busy] = [solving.concealed.value !== null, solve.state === "solving"];
    status.dataset.verdict = answer?.verdict ?? "unknown";
    status.setAttribute("aria-busy", String(busy));
    if (solve.state === "solving" && !hidden) {
      progress.textContent =
        solve.work > 0 ? `${duration(performance.now() - solve.started)} · ${COMPACT.format(solve.work)} steps` : "";
      patience ??= setTimeout(() => {
        say(wordingOf(solve), "busy");
        fill(actions, progress, stop);
      }, PATIENCE_MILLIS);
      return;
    }
    clearTimeout(patience);
    patience = undefined;
    if (hidden)
      say(
        { icon: "eye", headline: "Can it be drawn without crossings?", detail: solving.answer?.problem ?? "" },
        "unknown",
      );
    else say(wordingOf(solve), answer?.verdict ?? "unknown");
    fill(actions, !hidden && solve.state === "stopped" && again);
  });
}
