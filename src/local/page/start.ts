// Starts this tab's worker, and sends the page's requests to the browser's own store from then on.
import type { StoreAddress } from "../../api/channel-messages";
import { setTransport } from "../../api/request";
import type { WorkerNews } from "../worker";
import { PageClient } from "./page-client";

export interface Tab {
  address: StoreAddress;
  /** Whether its own worker holds the database. */
  isLeading: boolean;
}

/** It has a hash in its name that changes with any of the app's files. */
export function mainScript(): string {
  return document.querySelector<HTMLScriptElement>("script[type=module]")?.src ?? "";
}

/**
 * `folder` is the app's on its host. Each has a store of its own, since their releases may differ. `onChange` is called
 * when any tab may have changed the data.
 */
export function startStore(folder: string, onChange: () => void): Promise<Tab> {
  const worker = new Worker(new URL("../worker.ts", import.meta.url), { type: "module", name: "store" });
  worker.postMessage({ name: `formula-lab ${folder}`, version: mainScript() } satisfies StoreAddress);
  let tab: Tab | undefined;
  let client: PageClient | undefined;

  addEventListener("beforeunload", (event) => {
    if (tab?.isLeading && client?.work?.isChanging) event.preventDefault();
  });
  // A page that the browser keeps for its Back button would go on holding the database.
  addEventListener("pagehide", () => {
    client?.close();
    worker.terminate();
  });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

  return new Promise((resolve, reject) => {
    worker.onerror = () =>
      reject(new Error("Formula Lab's files could not be loaded. Check the connection, and reload."));
    worker.onmessage = ({ data }: MessageEvent<WorkerNews>) => {
      if (data.kind === "started") {
        tab = { address: data.address, isLeading: false };
        client = new PageClient(data.address, onChange);
        setTransport(client);
        resolve(tab);
      } else if (tab) tab.isLeading = true;
    };
  });
}
