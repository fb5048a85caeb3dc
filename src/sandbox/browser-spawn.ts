import type { SpawnWorker } from "./watchdog";

/** `loadFailure` is said when the worker fails without a message, as it does when its script can't be loaded. */
export function browserSpawn(newWorker: () => Worker, loadFailure: string): SpawnWorker {
  return (onMessage, onError) => {
    const worker = newWorker();
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onError(event.message ?? loadFailure);
    };
    return { post: (request, transfer) => worker.postMessage(request, transfer), terminate: () => worker.terminate() };
  };
}
