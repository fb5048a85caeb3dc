// The sandbox for the library in someone else's page. Bundlers move a package's files, or leave them behind, each in
// its own way. So this one needs no file: its worker is a text, with QuickJS inside.
import { browserSpawn } from "./browser-spawn";
import workerSource from "./embedded-worker.ts?worker-script";
import { Sandbox } from "./sandbox";

let workerAddress: string | undefined;

function newWorker(): Worker {
  workerAddress ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  return new Worker(workerAddress, { name: "formula-lab-sandbox" });
}

export function embeddedSandbox(): Sandbox {
  return new Sandbox(browserSpawn(newWorker, "the page's content security policy must allow worker-src blob:"));
}
