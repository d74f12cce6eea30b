// Modules that the build makes up, in internal/build/site.go.

declare module "terrace:assets" {
  /** The solver's worker as a classic script, with Go's wasm_exec.js in front. */
  export const workerSource: string;
  /** The gzipped WebAssembly module: relative to the page, or a data: URL in the one-file build. */
  export const wasmURL: string;
  /** The size of what wasmURL points to. */
  export const wasmBytes: number;
  /** False in the one-file build. */
  export const hosted: boolean;
}

/** For the service worker only. */
declare module "terrace:release" {
  /** Changes whenever any file of the site does. */
  export const release: string;
  /** The files that index.html names. */
  export const linked: string[];
  /** The files that the page fetches by itself. */
  export const fetched: string[];
}

declare module "*.css";
