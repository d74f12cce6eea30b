import { wasmBytes, wasmURL, workerSource } from "terrace:assets";
import { Lane } from "./lane";

/** The Go side of Terrace, compiled once and run in as many workers as there are lanes. */
export class Engine {
  // A Blob, because a page opened from disk may not start a worker from a file.
  private readonly workerURL = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  private readonly quick = this.lane();

  constructor(private readonly module: WebAssembly.Module) {
    this.quick.warmUp();
  }

  /** For operations that always end soon. They share one worker and answer in order. */
  call<Reply>(op: string, request: object): Promise<Reply> {
    return this.quick.call(op, request);
  }

  /** For operations that may take long. The worker starts with the first call. */
  lane(): Lane {
    return new Lane(() => {
      const worker = new Worker(this.workerURL);
      worker.postMessage({ module: this.module });
      return worker;
    });
  }
}

export async function loadEngine(progress: (share: number) => void): Promise<Engine> {
  const response = await fetch(wasmURL);
  if (!response.ok || !response.body) throw new Error(`the solver could not be fetched (HTTP ${response.status})`);
  let received = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, output) {
      received += chunk.length;
      progress(Math.min(1, received / wasmBytes));
      output.enqueue(chunk);
    },
  });
  // Unpacked and typed here, so that neither depends on how the host is set up.
  const wasm = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  const typed = new Response(wasm, { headers: { "Content-Type": "application/wasm" } });
  return new Engine(await WebAssembly.compileStreaming(typed));
}
