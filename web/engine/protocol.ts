// Payloads are JSON text, which is what Go reads and writes.

export type ToWorker = { module: WebAssembly.Module } | { op: string; request: string };

export type FromWorker = { progress: string } | { reply: string } | { error: string } | { crash: string };
