import type { App } from "../app";
import { Signal, watch } from "../core/signal";

const STORAGE_KEY = "terrace.theme";

/** Follows the system's theme until the user picks one. */
export function installTheme({ commands }: App): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const chosen = new Signal(recall());
  const isDark = (): boolean => (chosen.value ? chosen.value === "dark" : system.matches);
  watch([chosen], () => {
    document.documentElement.dataset.theme = chosen.value ?? "system";
  });
  commands.dependOn(chosen);
  commands.add({
    id: "dark",
    label: "Dark theme",
    icon: "theme",
    menu: "View",
    separated: true,
    checked: isDark,
    run() {
      chosen.set(isDark() ? "light" : "dark");
      try {
        localStorage.setItem(STORAGE_KEY, chosen.value ?? "");
      } catch {
        // With storage blocked, the choice lasts as long as the page.
      }
    },
  });
}

function recall(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    return null;
  }
}
