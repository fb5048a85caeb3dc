import { Sandbox } from "./sandbox";

export function browserSandbox(options?: ConstructorParameters<typeof Sandbox>[1]): Sandbox {
  return new Sandbox((onMessage, onError) => {
    const worker = new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module", name: "sandbox" });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onError(event.message ?? "its files could not be loaded");
    };
    return { post: (request, transfer) => worker.postMessage(request, transfer), terminate: () => worker.terminate() };
  }, options);
}
