import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { Sandbox } from "./sandbox";

export function nodeSandbox(options?: ConstructorParameters<typeof Sandbox>[1]): Sandbox {
  return new Sandbox((onMessage, onError) => {
    const worker = new Worker(createRequire(import.meta.url).resolve("#sandbox-worker"), { execArgv: [] });
    worker.on("message", onMessage).on("error", (error) => onError(error.message));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      terminate: () => void worker.terminate(),
    };
  }, options);
}
