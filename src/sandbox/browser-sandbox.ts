import { browserSpawn } from "./browser-spawn";
import { Sandbox } from "./sandbox";

function newWorker(): Worker {
  return new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module", name: "sandbox" });
}

export function browserSandbox(options?: ConstructorParameters<typeof Sandbox>[1]): Sandbox {
  return new Sandbox(browserSpawn(newWorker, "its files could not be loaded"), options);
}
