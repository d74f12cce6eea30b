// What Terrace stores. Every later release must read what this one writes.
//
//   IndexedDB "terrace"   store "entries"        an Entry, by its key
//                         store "texts"          the instance as JSON, by the same key
//   localStorage          terrace.last           the key of the graph that was open last
//                         terrace.rescue.KEY     a Save as JSON, if a page closed before IndexedDB had it
//   sessionStorage        terrace.tab            a Tab as JSON
//
// A key names one state of a graph, and what it holds never changes: a save adds a new key and drops the
// one that it grew from. So two tabs that grow from the same state end up with an entry each.

import type { Instance } from "../core/instance";
import { jsonOf } from "./checked";

export const VERSION = 1;

/** What the list shows of a graph. */
export interface Entry {
  version: number;
  key: string;
  /** Milliseconds since 1970. */
  saved: number;
  title: string;
  vertices: number;
  edges: number;
}

/** A record of the list. Unless it is an Entry, it is damaged or of a newer version. */
export interface Listed {
  key: string;
  saved?: unknown;
}

export const newestFirst = (a: Listed, b: Listed): number => (Number(b.saved) || 0) - (Number(a.saved) || 0);

export interface Kept {
  entry: Entry;
  text: string;
}

export interface Save extends Kept {
  /** The keys of earlier states, which go once this one is stored. */
  replaces: string[];
}

/** What a reload comes back to. With neither entry nor text, that is the welcome graph. */
export interface Tab {
  version: number;
  entry?: Entry;
  /** Left out if there is no room for it. */
  text?: string;
  /** The mode of the link that opened it. */
  mode?: string;
}

export function keptFrom(instance: Instance, saved = Date.now()): Kept {
  const key = [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("-");
  const { title = "", vertices, edges = [] } = instance;
  return {
    entry: { version: VERSION, key, saved, title, vertices: vertices.length, edges: edges.length },
    text: jsonOf(instance),
  };
}

export function isEntry(record: unknown): record is Entry {
  const { version, key, saved, title, vertices, edges } = Object(record);
  const typed = [key, title].every((text) => typeof text === "string") && [vertices, edges].every(Number.isInteger);
  return version === VERSION && typed && !Number.isNaN(new Date(saved).getTime()) && typeof saved === "number";
}

export function isSave(record: unknown): record is Save {
  const { entry, text, replaces } = Object(record);
  return (
    isEntry(entry) &&
    typeof text === "string" &&
    Array.isArray(replaces) &&
    replaces.every((key) => typeof key === "string")
  );
}

/** Why a record that is no Entry cannot be read. */
export function faultOf(record: unknown): string {
  return Object(record).version > VERSION ? "it was saved by a newer version of Terrace" : "it is damaged";
}

export function nameOf(record: unknown): string {
  const { title } = Object(record);
  return typeof title === "string" && title.trim() ? title : "Untitled graph";
}
