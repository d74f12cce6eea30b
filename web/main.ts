import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import { installAbout } from "./about";
import { createApp } from "./app";
import { installConstraints } from "./constraints";
import { byId } from "./core/dom";
import { sentence } from "./core/words";
import { installEditor } from "./editor";
import { loadEngine } from "./engine/engine";
import { installExercises } from "./exercises";
import { installFiles } from "./files";
import { installGroups } from "./groups";
import { installIntervals } from "./intervals";
import { installKeep } from "./keep";
import { installLearn } from "./learn";
import { registerOffline } from "./offline/register";
import { openFirstGraph } from "./opening";
import { installPlayer } from "./player";
import { installPresenting } from "./presenting";
import { installReductions } from "./reductions";
import { installShare } from "./share";
import { isEmbed, openEmbed } from "./share/embed";
import { installSolution } from "./solution";
import { installText } from "./text";
import { installHeader } from "./ui/header";
import { installShortcuts } from "./ui/shortcuts";
import { installTheme } from "./ui/theme";
import { installAdvice } from "./welcome";
import { installWhy } from "./why";

/** In the order of their entries in menus and tabs. */
const FEATURES = [
  installEditor,
  installSolution,
  installConstraints,
  installGroups,
  installIntervals,
  installWhy,
  installText,
  installLearn,
  installExercises,
  installAbout,
  installPlayer,
  installFiles,
  installShare,
  installReductions,
  installPresenting,
  installAdvice,
  installTheme,
  installShortcuts,
  installHeader,
];

async function start(): Promise<void> {
  const app = createApp(await loadEngine((share) => byId("loading-bar").setAttribute("value", String(share))));
  const keeper = isEmbed() ? undefined : installKeep(app);
  for (const install of FEATURES) install(app);
  await (keeper ? openFirstGraph(app, keeper) : openEmbed(app));
  byId("loading").remove();
  if (!keeper) return;
  registerOffline(() =>
    app.toasts.note("A new release of Terrace is ready.", { label: "Reload", run: () => location.reload() }),
  );
}

start().catch((problem: unknown) => {
  byId("loading-bar").hidden = true;
  byId("loading-text").textContent = `Terrace could not start. ${sentence(problem)}`;
});
