// Finds out whether a browser gives a page files of its own. It shares no code with the app, so an app that falls back
// to memory by mistake is found out.
import type { Driver } from "./driver";

/** In the page. Only a worker may write such files. Gives the reason if it can't. */
function tryToWrite(): Promise<string> {
  const script = `(async () => {
    const root = await navigator.storage.getDirectory();
    const file = await (await root.getFileHandle("probe", { create: true })).createSyncAccessHandle();
    file.write(new Uint8Array(1), { at: 0 });
    file.close();
    await root.removeEntry("probe");
  })().then(() => postMessage(""), (error) => postMessage(String(error)))`;
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => reject(new Error("The probe's worker did not start."));
  });
}

/** Undefined if there is storage. `plainPage` is on the app's host, and has no policy that forbids the probe's worker. */
export async function whyNoStorage(browser: Driver, plainPage: string): Promise<string | undefined> {
  await browser.open(plainPage);
  return (await browser.evaluate(tryToWrite)) || undefined;
}
