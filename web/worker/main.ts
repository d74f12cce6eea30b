import type { FromWorker, ToWorker } from "../engine/protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Set by wasm/main.go. It returns nothing once the Go program has died. */
declare function terraceCall(op: string, request: string, progress: (json: string) => void): FromWorker | undefined;

const send: (message: FromWorker) => void = self.postMessage.bind(self);
let started: Promise<void> | undefined;

async function start(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  void go.run(await WebAssembly.instantiate(module, go.importObject));
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      started = start(data.module);
      await started;
      return;
    }
    await started;
    send(terraceCall(data.op, data.request, (progress) => send({ progress })) ?? { crash: "it ran out of memory" });
  } catch (problem) {
    send({ crash: String(problem) });
  }
};
