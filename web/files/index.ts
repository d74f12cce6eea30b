import type { App } from "../app";
import { isEmbed } from "../share/embed";
import { installExport } from "./export";
import { installIntake } from "./intake";
import { installMending } from "./mend";
import { Reader } from "./reader";
import "./files.css";

/** Brings graphs in from files and the clipboard, and takes figures and files out. */
export function installFiles(app: App): void {
  // An embedded figure keeps its graph, and leaves the keys to the page around it.
  if (isEmbed()) return;
  installIntake(app, new Reader(app, installMending(app)));
  installExport(app);
}
