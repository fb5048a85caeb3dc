// The page's side of `offline-worker.ts`.
import { mainScript } from "./start";

const LOOK_MILLISECONDS = 60 * 60 * 1000;

interface Listeners {
  /** All of the app's files are in the browser. */
  onReady(): void;
  /** The host has other files than those that this tab runs. */
  onUpdate(): void;
}

/** Does nothing in a browser that has no service workers here. */
export async function keepFilesOffline({ onReady, onUpdate }: Listeners): Promise<void> {
  const workers = navigator.serviceWorker;
  const registration = await workers?.register("offline.js").catch(() => undefined);
  if (!registration) return;
  workers.onmessage = ({ data: files }: MessageEvent<string[]>) => {
    if (!files.includes(mainScript())) onUpdate();
  };
  // It fails while the browser is offline.
  const look = (): unknown => document.hidden || registration.update().catch(() => {});
  document.addEventListener("visibilitychange", look);
  addEventListener("focus", look);
  setInterval(look, LOOK_MILLISECONDS);
  await workers.ready;
  onReady();
}
