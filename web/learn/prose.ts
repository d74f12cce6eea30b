import { type Child, h } from "../core/dom";

/** Turns *terms* and **names of controls** into elements. */
export function prose(text: string): Child[] {
  return text.split(/(\*\*.+?\*\*|\*.+?\*)/).map((part) => {
    if (part.startsWith("**")) return h("strong", {}, part.slice(2, -2));
    return part.startsWith("*") ? h("em", {}, part.slice(1, -1)) : part;
  });
}

export function plain(text: string): string {
  return text.replaceAll("*", "");
}
